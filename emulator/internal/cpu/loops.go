package cpu

import "math"

// Waiting machines spend their time in loops whose outcome is plain arithmetic.
// The functions here jump over whole passes of such loops, and leave the last pass to the
// instruction loop, so that flags and timing come out as if every pass had run.

const (
	opBPL    = 0x10
	opBITAbs = 0x2C
	opBMI    = 0x30
	opJMP    = 0x4C
	opDEY    = 0x88
	opLDAAbs = 0xAD
	opINY    = 0xC8
	opDEX    = 0xCA
	opBNE    = 0xD0
	opINX    = 0xE8
	opNOP    = 0xEA
)

// counter is an index register that a loop steps towards zero.
type counter struct {
	register *byte
	step     byte
}

func (c *CPU) counterOf(opcode byte) counter {
	switch opcode {
	case opDEX:
		return counter{&c.X, 0xFF}
	case opDEY:
		return counter{&c.Y, 0xFF}
	case opINX:
		return counter{&c.X, 1}
	case opINY:
		return counter{&c.Y, 1}
	}
	return counter{}
}

// advance takes up to the given number of steps, stops short of zero, and says how many it took.
func (k counter) advance(steps Clock) Clock {
	steps = min(steps, Clock(-*k.register*k.step-1))
	*k.register += byte(steps) * k.step
	return steps
}

// skipCountdown is called when a BNE has just gone back to the one-byte instruction at pc,
// in the same page. It returns the time after the passes that it skipped.
func (c *CPU) skipCountdown(pc uint16, now Clock) Clock {
	const pass = 5 * Cycle
	page := c.ReadPages[pc>>8]
	if page == nil || now >= c.Limit || c.watchesAny(pc, 2) {
		return now
	}
	count := c.counterOf(page[byte(pc)])
	if count.register == nil {
		return now
	}
	// The run must not end before the next pass has set the flags.
	return now + pass*count.advance((c.Limit-now-1)/pass)
}

// Loop is a loop that only polls one bit, and perhaps counts. Pass is its length, or 0 for no loop.
type Loop struct {
	Pass  Clock
	count counter
}

// Skip is for a Bus that is serving the loop's read, of a bit that will stay as it is until steady.
// It skips the passes that would change nothing else, and returns when the read now ends.
func (c *CPU) Skip(loop Loop, end, steady Clock) Clock {
	const readCycles = 4 * Cycle
	span := min(steady, c.Limit+readCycles-1) - end
	if span < loop.Pass {
		return end
	}
	passes := Clock(uint32(min(span, math.MaxUint32)) / uint32(loop.Pass))
	if loop.count.register != nil {
		passes = loop.count.advance(passes)
	}
	return end + passes*loop.Pass
}

// PollingLoop follows the code from the read at PC, given bit 7 of what it reads. It is a Loop if it
// leads back there through nothing but tests of the bit, one counter, jumps and NOPs.
// It is not for use under RunCached.
func (c *CPU) PollingLoop(high bool) Loop {
	const shortest = 8 // bytes: a read, a branch out, a count and a branch back
	page, at := c.ReadPages[c.PC>>8], uint(byte(c.PC))
	if page == nil || page[at] != opBITAbs && page[at] != opLDAAbs {
		return Loop{}
	}
	if at < 0x100-shortest && page[at+6] == opBNE && page[at+7] == 0x100-shortest && !c.watchesAny(c.PC, shortest) {
		// The usual form needs no walk.
		switch count := c.counterOf(page[at+5]); {
		case count.register == nil || page[at+3] != opBMI && page[at+3] != opBPL:
		case high == (page[at+3] == opBMI):
			return Loop{}
		default:
			return Loop{11 * Cycle, count}
		}
	}
	pass, count := c.walkLoop(high)
	return Loop{pass, count}
}

func (c *CPU) walkLoop(high bool) (pass Clock, count counter) {
	const longestLoop = 8
	if _, _, ok := c.code(c.PC); !ok {
		return 0, counter{}
	}
	pc, cycles := c.PC+3, Clock(4)
	for range longestLoop {
		if pc == c.PC {
			return cycles * Cycle, count
		}
		opcode, operand, ok := c.code(pc)
		counting, taken := count.register != nil, false
		switch {
		case !ok:
			return 0, counter{}
		case opcode == opJMP:
			pc, cycles = operand, cycles+3
			continue
		case opcode == opNOP:
			pc, cycles = pc+1, cycles+2
			continue
		case !counting && (opcode == opBMI || opcode == opBPL):
			taken = high == (opcode == opBMI)
		case counting && opcode == opBNE:
			taken = true
		case !counting && c.counterOf(opcode).register != nil:
			count = c.counterOf(opcode)
			pc, cycles = pc+1, cycles+2
			continue
		default:
			return 0, counter{}
		}
		pc, cycles = pc+2, cycles+2
		if taken {
			target := pc + uint16(int8(operand))
			if cycles++; target>>8 != pc>>8 {
				return 0, counter{}
			}
			pc = target
		}
	}
	return 0, counter{}
}

// code returns the instruction at pc, if it is not watched and all its fetches are from plain memory.
func (c *CPU) code(pc uint16) (opcode byte, operand uint16, ok bool) {
	first, last := c.ReadPages[pc>>8], c.ReadPages[(pc+2)>>8]
	if first == nil || last == nil || c.IsWatched(pc) {
		return 0, 0, false
	}
	low := c.ReadPages[(pc+1)>>8][byte(pc+1)]
	return first[byte(pc)], uint16(low) | uint16(last[byte(pc+2)])<<8, true
}
