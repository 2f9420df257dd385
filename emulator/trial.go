package emulator

import "example.com/applecrate/emulator/internal/cpu"

// trial is a stretch of running that can be undone.
type trial struct {
	active bool
	cpu    cpu.State
	chips  chips
	saved  []savedPage

	// open lists the pages that the CPU may be writing without the bus seeing it.
	open   []byte
	isOpen [256]bool
}

type savedPage struct {
	page     *cpu.Page
	contents cpu.Page
}

// BeginTrial lets a scheduler run the machine on inputs that may turn out wrong. Until
// EndTrial, Run stops before anything that shows outside the machine or cannot be undone,
// and no other method may be called but Now.
func (m *Machine) BeginTrial() {
	t := &m.trial
	t.active, t.cpu, t.chips, t.saved = true, m.cpu.State, m.chips, t.saved[:0]
	m.beam.checkpoint(m.cpu.Now)
	for _, page := range t.open {
		m.cpu.WritePages[page], t.isOpen[page] = nil, false
	}
	t.open = t.open[:0]
}

// EndTrial keeps what has happened since BeginTrial, or undoes it.
func (m *Machine) EndTrial(keep bool) {
	t := &m.trial
	t.active = false
	m.probes.strays.endTrial(keep)
	if keep {
		return
	}
	m.cpu.State, m.chips = t.cpu, t.chips
	m.beam.rollBack()
	for i := len(t.saved) - 1; i >= 0; i-- {
		*t.saved[i].page = t.saved[i].contents
	}
}

func (m *Machine) openForWriting(number byte) {
	t, page := &m.trial, m.writeMap[number]
	// The CPU takes every page that it writes directly for one that a Zip Chip caches.
	direct := !m.zip.fitted || m.cpu.Cache.WriteTags[number] != cpu.Uncached
	direct = direct && !m.beam.shows(number)
	if t.active && (direct || !t.isOpen[number]) {
		t.saved = append(t.saved, savedPage{page, *page})
	}
	if !t.isOpen[number] {
		t.open, t.isOpen[number] = append(t.open, number), true
	}
	if direct {
		m.cpu.WritePages[number] = page
	}
}
