package emulator

import "slices"

// writeWatchers follow what the CPU stores. Their pages stay out of the CPU's own table.
type writeWatchers struct {
	all    []*writeWatcher
	inPage [256]bool
}

type writeWatcher struct {
	first, last uint16
	notify      func(addr uint16, old byte)
}

// WatchWrites has notify called after each byte that the CPU stores in memory from first to last,
// whatever the bank, until cancel is called. PC is then still the address of the instruction, and
// Now the end of the write. It may do what the notify of Watch may. Poke is not reported.
func (m *Machine) WatchWrites(first, last uint16, notify func(addr uint16, old byte)) (cancel func()) {
	w := &writeWatcher{first, last, notify}
	// The list is replaced, not changed, since a watcher may be the caller.
	m.setWriteWatchers(append(slices.Clone(m.probes.writes.all), w))
	return func() {
		m.setWriteWatchers(slices.DeleteFunc(slices.Clone(m.probes.writes.all), func(o *writeWatcher) bool { return o == w }))
	}
}

func (m *Machine) setWriteWatchers(all []*writeWatcher) {
	m.probes.writes = writeWatchers{all: all}
	for _, w := range all {
		for page := w.first >> 8; page <= w.last>>8; page++ {
			m.probes.writes.inPage[page], m.cpu.WritePages[page] = true, nil
		}
	}
}

// writeWatched stores a byte in a watched page. It returns false in a trial, which could be undone.
func (m *Machine) writeWatched(a *access) bool {
	if m.trial.active {
		return false
	}
	cell := &m.writeMap[a.addr>>8][byte(a.addr)]
	if m.beam.shows(byte(a.addr >> 8)) {
		m.noteChange(cell, a.value, a.end)
	}
	old := *cell
	*cell, m.cpu.Now = a.value, a.end
	for _, w := range m.probes.writes.all {
		if w.first <= a.addr && a.addr <= w.last {
			w.notify(a.addr, old)
		}
	}
	return true
}
