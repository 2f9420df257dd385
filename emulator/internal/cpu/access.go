package cpu

// lastWhole is the last place in a page at which any instruction lies wholly inside it.
const lastWhole = 0xFD

func word(code *Page, at uint) uint16 { return uint16(code[at]) | uint16(code[at+1])<<8 }

// The exact loops come here when their inline access does not apply.

func (c *CPU) read(addr, pc uint16, now Clock, step int) (byte, Clock) {
	c.PC = pc
	return c.Bus.Read(addr, now+Cycle, step)
}

func (c *CPU) write(addr uint16, value byte, pc uint16, now Clock, step int) Clock {
	c.PC = pc
	return c.Bus.Write(addr, value, now+Cycle, step)
}

// readEnding makes a read whose timing is already worked out.
func (c *CPU) readEnding(addr, pc uint16, end Clock, step int) (byte, Clock) {
	if page := c.ReadPages[addr>>8]; page != nil {
		return page[byte(addr)], end
	}
	c.PC = pc
	return c.Bus.Read(addr, end, step)
}

// readCached repeats readEnding, to save a second call on each miss of the cache.
func (c *CPU) readCached(addr, pc uint16, now Clock, step int) (byte, Clock) {
	end := c.Cache.timeRead(addr, now)
	if page := c.ReadPages[addr>>8]; page != nil {
		return page[byte(addr)], end
	}
	c.PC = pc
	return c.Bus.Read(addr, end, step)
}

func (c *CPU) readOpcode(pc uint16, end Clock) (byte, Clock) {
	if page := c.ReadPages[pc>>8]; page != nil && !c.IsWatched(pc) {
		return page[byte(pc)], end
	}
	c.PC = pc
	return c.Bus.Read(pc, end, 0)
}

func (c *CPU) writeCached(addr uint16, value byte, pc uint16, now Clock, step int) Clock {
	c.PC = pc
	return c.Bus.Write(addr, value, c.Cache.timeWrite(addr, now), step)
}

// oneCycleNOP tells the 65C02's only opcodes that do not read the byte after them.
func oneCycleNOP(opcode byte) bool { return opcode&3 == 3 }

// fetch makes the first two cycles of an instruction. It counts two cycles for a one-cycle
// NOP too, as the inline fetch does, and that opcode's case gives one back.
func (c *CPU) fetch(pc uint16, now Clock, cmos bool) (opcode, operand byte, end Clock) {
	if opcode, now = c.readOpcode(pc, now+Cycle); now < 0 {
		return 0, 0, Refused
	}
	if cmos && oneCycleNOP(opcode) {
		return opcode, 0, now + Cycle
	}
	operand, now = c.readEnding(pc+1, pc, now+Cycle, 1)
	return opcode, operand, now
}

func (c *CPU) fetchCached(pc uint16, now Clock) (opcode, operand byte, end Clock) {
	if page := c.unwatched[pc>>8]; page != nil && byte(pc) != 0xFF && !oneCycleNOP(page[byte(pc)]) {
		return page[byte(pc)], page[byte(pc)+1], c.Cache.timeRead(pc+1, c.Cache.timeRead(pc, now))
	}
	if opcode, now = c.readOpcode(pc, c.Cache.timeRead(pc, now)); now < 0 {
		return 0, 0, Refused
	}
	if oneCycleNOP(opcode) {
		return opcode, 0, now + 1
	}
	operand, now = c.readCached(pc+1, pc, now, 1)
	return opcode, operand, now
}
