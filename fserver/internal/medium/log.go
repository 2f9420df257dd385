package medium

import (
	"maps"
	"slices"

	"example.com/applecrate/emulator"
)

// Keep starts the log.
func (m *Medium) Keep() {
	m.oldest, m.present, m.heldFirst = map[int]*block{}, map[int]*block{}, m.holding
}

// Position returns how many events there have been.
func (m *Medium) Position() int { return m.dropped + m.next }

// LogSize returns about how much memory Forget could free.
func (m *Medium) LogSize() int { return len(m.log) * eventSize }

// GoBack puts the medium at an earlier Position, or the latest, and keeps it from the disk.
func (m *Medium) GoBack(position int) {
	m.past, m.next, m.holding = true, position-m.dropped, m.heldFirst
	m.pauseDisk()
	maps.Copy(m.present, m.oldest)
	for _, e := range m.log[:m.next] {
		e.applyTo(m.present)
		m.holding = e.holding
	}
}

// Ahead reports whether a disk of the host's has taken more than the crate has given it so far.
// Empty transactions do not count.
func (m *Medium) Ahead() bool {
	matters := func(e event) bool { return m.holding || e.changes != nil }
	return !m.inMemory && !m.detached && slices.ContainsFunc(m.log[m.next:], matters)
}

// GoOn makes the present position the latest. If the medium was Ahead, the disk gets no more writes.
func (m *Medium) GoOn() {
	if folder, ok := m.disk.(interface{ CutShort() }); ok && m.Ahead() {
		folder.CutShort()
	}
	m.detached = m.detached || m.Ahead()
	dropsFuture := m.next < len(m.log)
	if t, can := m.disk.(emulator.Transactor); can && dropsFuture && !m.detached && m.log[len(m.log)-1].holding {
		_ = t.Commit() // of nothing
	}
	if m.inMemory && dropsFuture {
		for n, contents := range m.present {
			_ = m.disk.WriteBlock(n, contents[:]) // memory has taken this block before
		}
	}
	m.log, m.past = slices.Delete(m.log, m.next, len(m.log)), false
	m.pauseDisk()
}

// pauseDisk keeps a folder from taking the guest's calls for its own.
func (m *Medium) pauseDisk() {
	if folder, ok := m.disk.(interface{ Pause(bool) }); ok {
		folder.Pause(!m.attached())
	}
}

// Forget drops the log before a position.
func (m *Medium) Forget(position int) {
	count := position - m.dropped
	for _, e := range m.log[:count] {
		e.applyTo(m.oldest)
		m.heldFirst = e.holding
	}
	m.log, m.dropped, m.next = slices.Delete(m.log, 0, count), position, m.next-count
}
