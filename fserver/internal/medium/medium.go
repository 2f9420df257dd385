// Package medium stands between a block card and a disk, so that a crate can go back and the disk need not.
//
// The disk always has what the latest moment left. The medium logs each write, and in the past it
// reads from that log and passes nothing on. If a new future starts before a write that the disk has
// taken, the disk's blocks no longer fit the guest's idea of them. It is then left as it is for good.
package medium

import (
	"slices"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
)

type block = [prodos.BlockSize]byte

// An event is a write, or the start or end of a transaction.
type event struct {
	changes []change
	err     error
	holding bool // after it
}

type change struct {
	n        int
	contents *block
}

// eventSize is about what one takes, with its block.
const eventSize = prodos.BlockSize + 64

// Medium is a disk in a drive. Until Keep is called, it only passes calls on.
type Medium struct {
	disk emulator.BlockDevice
	// inMemory is set for a disk that stands for nothing else, and so can be taken back.
	inMemory bool
	holding  bool

	oldest    map[int]*block // each block that has been written, as it was before the log; nil without a log
	present   map[int]*block // the same blocks, as the crate has them now
	log       []event
	dropped   int  // events before the log
	heldFirst bool // as the log starts
	next      int  // in the log

	past, detached bool
}

// New returns a medium for the disk.
func New(disk emulator.BlockDevice, inMemory bool) *Medium {
	return &Medium{disk: disk, inMemory: inMemory}
}

// Disk returns what New was given.
func (m *Medium) Disk() emulator.BlockDevice { return m.disk }

// attached reports whether writes reach the disk.
func (m *Medium) attached() bool { return !m.past && !m.detached }

// Blocks implements emulator.BlockDevice.
func (m *Medium) Blocks() int { return m.disk.Blocks() }

// ReadOnly implements emulator.BlockDevice.
func (m *Medium) ReadOnly() bool { return m.disk.ReadOnly() }

// ReadBlock implements emulator.BlockDevice.
func (m *Medium) ReadBlock(n int, p []byte) error {
	if !m.attached() && m.present[n] != nil {
		copy(p, m.present[n][:])
		return nil
	}
	return m.disk.ReadBlock(n, p)
}

// WriteBlock implements emulator.BlockDevice.
func (m *Medium) WriteBlock(n int, p []byte) error {
	if m.oldest == nil || n < 0 || n >= m.Blocks() || len(p) < prodos.BlockSize || m.ReadOnly() {
		return m.disk.WriteBlock(n, p) // with a log, only to have it refused
	}
	if m.oldest[n] == nil {
		m.oldest[n] = m.read(n)
	}
	return m.happen(event{changes: []change{{n, new(block(p))}}}, func() error { return m.disk.WriteBlock(n, p) })
}

func (m *Medium) read(n int) *block {
	contents := new(block)
	_ = m.disk.ReadBlock(n, contents[:]) // one that cannot be read has nothing to come back to
	return contents
}

// happen passes an event on and logs it, or in the past gives the answer that the disk gave.
func (m *Medium) happen(e event, passOn func() error) error {
	switch e.holding = m.holding; {
	case m.oldest == nil:
		return passOn()
	case !m.past:
		if !m.detached {
			e.err = passOn()
		}
		if e.err != nil {
			e.changes = m.afterRefusal(e)
		}
		m.log = append(m.log, e)
	case m.next < len(m.log) && m.log[m.next].err != nil:
		e = m.log[m.next]
	}
	m.next = min(m.next+1, len(m.log))
	e.applyTo(m.present)
	return e.err
}

// afterRefusal finds out what the disk holds now, since a folder takes back the whole call of which it refuses a write.
func (m *Medium) afterRefusal(refused event) (changes []change) {
	const longestCall = 64
	for _, e := range append(slices.Clone(m.log[max(0, len(m.log)-longestCall):]), refused) {
		for _, c := range e.changes {
			now := m.read(c.n)
			if was := m.present[c.n]; was == nil || *was != *now {
				changes, m.present[c.n] = append(changes, change{c.n, now}), now
			}
		}
	}
	return changes
}

func (e event) applyTo(blocks map[int]*block) {
	for _, c := range e.changes {
		blocks[c.n] = c.contents
	}
}

// Hold implements emulator.Transactor.
func (m *Medium) Hold() {
	m.holding = true
	_ = m.transact(func(t emulator.Transactor) error { t.Hold(); return nil })
}

// Commit implements emulator.Transactor.
func (m *Medium) Commit() error {
	m.holding = false
	return m.transact(emulator.Transactor.Commit)
}

// Abandon implements emulator.Transactor.
func (m *Medium) Abandon() {
	if t, can := m.disk.(emulator.Transactor); !m.holding && can && m.attached() {
		t.Abandon() // every reset comes here, and changes nothing
	} else if m.holding {
		m.holding = false
		_ = m.transact(func(t emulator.Transactor) error { t.Abandon(); return nil })
	}
}

func (m *Medium) transact(passOn func(emulator.Transactor) error) error {
	t, can := m.disk.(emulator.Transactor)
	if !can {
		return nil
	}
	return m.happen(event{}, func() error { return passOn(t) })
}
