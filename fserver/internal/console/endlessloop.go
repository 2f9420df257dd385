package console

import "example.com/applecrate/emulator"

// endlessLoop finds out whether a machine that gets no input has come round to an earlier state, and so
// will go round for ever. A program that polls the keyboard while it works never does.
type endlessLoop struct {
	looks     int
	registers emulator.Registers
	memory    []byte
	differed  uint16 // where to look first
}

// repeats compares the machine with a copy that is renewed at doubling intervals, which finds
// a loop of any length.
func (r *endlessLoop) repeats(m *emulator.Machine) bool {
	const ramSize = 0xC000
	if r.looks++; r.looks&(r.looks-1) == 0 {
		r.registers, r.memory = m.Registers(), make([]byte, ramSize)
		for addr := range r.memory {
			r.memory[addr] = m.Peek(uint16(addr))
		}
		return false
	}
	if m.Registers() != r.registers || m.Peek(r.differed) != r.memory[r.differed] {
		return false
	}
	for addr, value := range r.memory {
		if m.Peek(uint16(addr)) != value {
			r.differed = uint16(addr)
			return false
		}
	}
	return true
}
