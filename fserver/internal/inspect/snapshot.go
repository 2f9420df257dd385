package inspect

import "example.com/applecrate/emulator"

// Snapshot is a machine's registers, and the memory that its CPU sees.
type Snapshot struct {
	registers emulator.Registers
	memory    [0x10000]byte
	differed  uint16 // where to look first
}

// Take copies a machine.
func Take(m *emulator.Machine) *Snapshot {
	s := &Snapshot{registers: m.Registers()}
	for addr := range s.memory {
		s.memory[addr] = m.Peek(uint16(addr))
	}
	return s
}

// Peek implements Memory.
func (s *Snapshot) Peek(addr uint16) byte { return s.memory[addr] }

// Matches reports whether the machine is in the snapshot's state again, apart from the given
// spans and the free part of the stack. It is quick to say no.
func (s *Snapshot) Matches(m *emulator.Machine, ignored ...Span) bool {
	if m.Registers() != s.registers {
		return false
	}
	freeStack := Span{stackPage, stackPage + uint16(s.registers.S) + 1}
	counts := func(addr uint16) bool {
		for _, span := range ignored {
			if span.Holds(addr) {
				return false
			}
		}
		return !freeStack.Holds(addr)
	}
	if m.Peek(s.differed) != s.memory[s.differed] && counts(s.differed) {
		return false
	}
	for addr, value := range &s.memory {
		if m.Peek(uint16(addr)) != value && counts(uint16(addr)) {
			s.differed = uint16(addr)
			return false
		}
	}
	return true
}
