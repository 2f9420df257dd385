package emulator

import "example.com/applecrate/emulator/internal/cpu"

// bus is the machine as its CPU sees it, wherever the page tables do not reach.
type bus Machine

// access is one bus cycle.
type access struct {
	end   cpu.Clock
	addr  uint16
	step  uint8
	write bool
	value byte
}

// stall is an instruction that has stopped before one of its accesses.
//
// The CPU goes on by starting the instruction again. The accesses that it has already made are
// then replayed, with their old values and with no effect.
type stall struct {
	waiting, replaying bool
	// An instruction ends on the CPU that started it, and at the same speed.
	cmos, cached bool
	step         uint8
	end, busFree cpu.Clock
	values       [8]byte // of the reads that are not from memory, by step
}

func (b *bus) Read(addr uint16, end cpu.Clock, step int) (byte, cpu.Clock) {
	m := (*Machine)(b)
	if m.stall.replaying {
		if step < int(m.stall.step) {
			return m.replayRead(addr, step), end
		}
		end = m.endReplay()
	}
	// Most reads that come here are of the wire, so they take the shortest way.
	if n := uint(addr) - firstPushbutton; n < uint(len(m.port.inputs)) && step == cpu.AbsoluteOperand {
		value, next := m.readPushbutton(n, end, step)
		if next == cpu.Refused {
			return 0, m.refuse(access{end: end, step: cpu.AbsoluteOperand})
		}
		m.stall.values[step] = value
		return value, next
	}
	a := access{end: end, addr: addr, step: uint8(step)}
	if step == 0 && m.cpu.IsWatched(addr) {
		if m.trial.active {
			return 0, m.refuse(a)
		}
		m.notifyWatchers(a)
	}
	if page := m.cpu.ReadPages[addr>>8]; page != nil {
		return page[byte(addr)], end
	}
	if !m.accessIO(&a) {
		return 0, m.refuse(a)
	}
	m.stall.values[step&7] = a.value
	return a.value, a.end
}

func (b *bus) Write(addr uint16, value byte, end cpu.Clock, step int) cpu.Clock {
	m := (*Machine)(b)
	if m.stall.replaying {
		if step < int(m.stall.step) {
			return end
		}
		end = m.endReplay()
	}
	page := m.writeMap[addr>>8]
	if page != nil && !m.probes.writes.inPage[addr>>8] {
		m.openForWriting(byte(addr >> 8))
		if m.beam.shows(byte(addr >> 8)) {
			m.noteChange(&page[byte(addr)], value, end)
		}
		page[byte(addr)] = value
		return end
	}
	a := access{end: end, addr: addr, step: uint8(step), write: true, value: value}
	if page != nil && !m.writeWatched(&a) || page == nil && !m.accessIO(&a) {
		return m.refuse(a)
	}
	return end
}

func (m *Machine) refuse(a access) cpu.Clock {
	m.stall.waiting, m.stall.step = true, a.step
	m.stall.end, m.stall.busFree = a.end, m.cpu.Cache.BusFree
	return cpu.Refused
}

// resume tries to finish the stalled instruction.
func (m *Machine) resume() {
	m.stall.waiting, m.stall.replaying = false, true
	m.continueCPU(m.cpu.Now + 1)
	m.stall.replaying = false
}

func (m *Machine) replayRead(addr uint16, step int) byte {
	if page := m.cpu.ReadPages[addr>>8]; page != nil {
		return page[byte(addr)]
	}
	return m.stall.values[step&7]
}

// endReplay returns the time at which the stalled access was due.
func (m *Machine) endReplay() cpu.Clock {
	m.stall.replaying = false
	m.cpu.Cache.BusFree = m.stall.busFree
	m.cpu.Limit = 0
	return m.stall.end
}
