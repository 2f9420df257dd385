package emulator

import "example.com/applecrate/emulator/internal/cpu"

const (
	ioPage        = 0xC0
	expansionPage = 0xC8
	languagePage  = 0xD0
)

// Each 8 KB of each memory has a tag of its own in a Zip Chip's cache.
const (
	tagMain = 1 + 8*iota
	tagAux
	tagROM
	tagBank1 // added to the tag of main or auxiliary RAM
)

// memory is RAM and ROM, and where each page of the address space leads.
//
// The CPU has the table for reading. Its table for writing holds a subset of writeMap:
// a page is only entered there by a first write, which a trial has to see.
type memory struct {
	// Bank 1 of the language card lies where the I/O space leaves a hole, at $C000.
	main, aux [0x10000]byte
	rom       [romSize]byte
	discard   cpu.Page // takes the writes to ROM

	writeMap [256]*cpu.Page
}

// clearRAM leaves the stripes that dynamic RAM shows at power-on.
func (m *memory) clearRAM() {
	for addr := range m.main {
		m.main[addr] = 0
		if addr&2 == 0 {
			m.main[addr] = 0xFF
		}
	}
	m.aux = m.main
}

// target is a page of physical memory with its cache tag.
type target struct {
	page *cpu.Page
	tag  byte
}

var noTarget = target{nil, cpu.Uncached}

func (m *memory) ramPage(aux bool, page int) target {
	if aux {
		return target{(*cpu.Page)(m.aux[page<<8:]), byte(tagAux + page>>5)}
	}
	return target{(*cpu.Page)(m.main[page<<8:]), byte(tagMain + page>>5)}
}

func (m *memory) romPage(page int) target {
	return target{(*cpu.Page)(m.rom[(page-ioPage)<<8:]), byte(tagROM + page>>5)}
}

func (m *Machine) mapRead(page int, to target) {
	m.cpu.Cache.ReadTags[page] = to.tag
	m.cpu.MapRead(byte(page), to.page)
}

func (m *Machine) mapWrite(page int, to target) {
	m.writeMap[page], m.cpu.Cache.WriteTags[page] = to.page, to.tag
	m.cpu.WritePages[page] = nil
}

func (m *Machine) mapAll() {
	for page := ioPage; page < languagePage; page++ {
		m.mapWrite(page, noTarget)
	}
	m.mapRead(ioPage, noTarget)
	m.mapLowRAM()
	m.mapSlots()
	m.mapLanguageCard()
}

// Peek returns the byte that the CPU would read, with no side effect. Soft switches read as 0.
func (m *Machine) Peek(addr uint16) byte {
	page := m.cpu.ReadPages[addr>>8]
	if page == nil {
		page = m.slotPage(int(addr >> 8)).page
	}
	if page == nil {
		return 0
	}
	return page[byte(addr)]
}

// Poke stores a byte in the RAM that the CPU would write. It does not touch soft switches.
func (m *Machine) Poke(addr uint16, value byte) {
	if page := m.writeMap[addr>>8]; page != nil {
		page[byte(addr)] = value
	}
}
