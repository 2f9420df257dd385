package emulator

import (
	"errors"
	"fmt"

	"example.com/applecrate/emulator/internal/cpu"
)

// Card is a peripheral card. Its sixteen registers are at $C080 plus sixteen times its slot,
// and each access comes with the number of its motherboard cycle.
type Card interface {
	// ROM returns 256 bytes for the slot's page, optionally followed by 2 KB for $C800,
	// or nothing.
	ROM() []byte
	// Read returns a register. If the card does not drive the bus, the CPU reads it floating.
	Read(register byte, cycle int64) (value byte, driven bool)
	Write(register, value byte, cycle int64)
	Reset()
}

const (
	slotROMSize      = 0x100
	expansionROMSize = 0x800
	releaseExpansion = 0xCFFF
)

type slot struct {
	card Card
	rom  []byte
}

// slotROMs chooses what answers at $C100-$CFFF.
type slotROMs struct {
	internal, slot3Card bool
	// internalExpansion is set by an access to the internal $C300 page.
	internalExpansion bool
	// expansionSlot is the card whose ROM is at $C800, or 0.
	expansionSlot byte
}

// Insert puts a card into a slot, from 1 to 7.
func (m *Machine) Insert(number int, card Card) error {
	if number < 1 || number >= len(m.slots) {
		return fmt.Errorf("there is no slot %d; they run from 1 to 7", number)
	}
	rom := card.ROM()
	if size := len(rom); size != 0 && size != slotROMSize && size != slotROMSize+expansionROMSize {
		return fmt.Errorf("a card's ROM has %d or %d bytes, not %d", slotROMSize, slotROMSize+expansionROMSize, size)
	}
	if m.banked != nil && m.banked.page == ioPage+number {
		m.banked = nil
	}
	if banked, ok := card.(*BankedCard); ok {
		if m.banked != nil {
			return errors.New("a machine takes only one banked card")
		}
		m.banked, banked.machine, banked.page = banked, m, ioPage+number
	}
	m.slots[number] = slot{card, rom}
	m.mapSlots()
	m.mapLanguageCard()
	return nil
}

// slotPage returns what answers in a page of $C100-$CFFF.
func (m *Machine) slotPage(page int) target {
	s := m.banks.slotROMs
	expansion := page >= expansionPage
	if page == ioPage {
		return noTarget
	}
	if to, _ := m.banked.slotMemory(page); to.page != nil {
		return to
	}
	if s.internal || page == 0xC3 && !s.slot3Card || expansion && s.internalExpansion {
		return m.romPage(page)
	}
	rom, offset := m.slots[page&7].rom, 0
	if expansion {
		rom, offset = m.slots[s.expansionSlot].rom, slotROMSize+(page-expansionPage)<<8
	}
	if offset >= len(rom) {
		return noTarget
	}
	return target{(*cpu.Page)(rom[offset:]), cpu.Uncached}
}

// selected returns the switches as they are after an access to addr, in $C100-$CFFF.
func (m *Machine) selected(addr uint16) slotROMs {
	s, page := m.banks.slotROMs, int(addr>>8)
	switch {
	case page >= expansionPage && m.banked.showsBank():
	case addr == releaseExpansion:
		s.internalExpansion, s.expansionSlot = false, 0
	case page == 0xC3 && !s.slot3Card:
		s.internalExpansion = true
	case page < expansionPage && !s.internal && len(m.slots[page&7].rom) > slotROMSize:
		s.expansionSlot = byte(page & 7)
	}
	return s
}

// mapSlots maps the pages in which a read selects nothing new. The bus serves the others.
func (m *Machine) mapSlots() {
	for page := ioPage + 1; page < languagePage; page++ {
		to := m.slotPage(page)
		if m.selected(uint16(page<<8|0xFF)) != m.banks.slotROMs {
			to.page = nil
		}
		m.mapRead(page, to)
		_, to = m.banked.slotMemory(page)
		m.mapWrite(page, to)
	}
}

// romCard has a ROM and no registers.
type romCard []byte

// NewROMCard returns a card that holds nothing but the given ROM.
func NewROMCard(rom []byte) Card { return romCard(rom) }

func (c romCard) ROM() []byte                 { return c }
func (romCard) Read(byte, int64) (byte, bool) { return 0, false }
func (romCard) Write(byte, byte, int64)       {}
func (romCard) Reset()                        {}
