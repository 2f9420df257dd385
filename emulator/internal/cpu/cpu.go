// Package cpu is the NMOS 6502 and the Enhanced //e's 65C02, exact to the bus cycle.
//
// Every cycle is a memory access, the dummy ones too. An access goes through a page table
// to plain memory, or to the Bus where the table has no page. The instruction loops are
// generated from the tables in gen/, so an access to plain memory costs no call.
//
// The Bus may refuse an access. The CPU then abandons the instruction with its registers as
// they were, and the next run starts that instruction again. This lets a machine wait in
// the middle of an instruction for news from another one.
//
// Nothing in a crate interrupts, so there are no IRQ and NMI pins.
package cpu

//go:generate go run ./gen

// Clock counts eighths of a motherboard cycle, which are the cycles of an 8 MHz Zip Chip.
type Clock int64

const (
	// Cycle is one motherboard cycle.
	Cycle Clock = 8
	// Refused is what the Bus returns for an access that must wait.
	Refused Clock = -1
)

// Page is 256 bytes of plain memory.
type Page = [256]byte

// Bus serves the accesses for which the page tables have no page.
//
// The access is number step of its instruction, where 0 is the opcode fetch, and its cycle
// ends at the given time. The Bus returns the time from which to go on, or Refused.
// During the call, PC holds the address of the instruction.
type Bus interface {
	Read(addr uint16, end Clock, step int) (byte, Clock)
	Write(addr uint16, value byte, end Clock, step int) Clock
}

// AbsoluteOperand is the step at which an instruction reads an operand whose address it holds.
const AbsoluteOperand = 3

// Bits of the status register.
const (
	flagCarry     = 0x01
	flagZero      = 0x02
	flagInterrupt = 0x04
	flagDecimal   = 0x08
	flagsPushed   = 0x30
	flagOverflow  = 0x40
	flagNegative  = 0x80
)

// State is all that an instruction changes inside the CPU.
type State struct {
	Now        Clock
	PC         uint16
	A, X, Y, S byte

	// The last result stands for two flags: Z is a zero low byte, N is bit 7 of either byte.
	nz       uint16
	carry    byte // 0 or 1
	overflow byte // in bit 7
	modes    byte // the D and I flags
}

// CPU is a processor with its view of memory.
type CPU struct {
	State
	// Limit ends a run at the first instruction that would start at or after it.
	// The Bus may lower it.
	Limit Clock
	Bus   Bus

	// firstUnwatched is where in its page the quick loop's stretch starts.
	firstUnwatched uint

	// ReadPages is set through MapRead.
	ReadPages, WritePages [256]*Page
	// unwatched is ReadPages without the pages that are in watched.
	unwatched [256]*Page
	watched   [256]*watchedPage
	Cache     Cache
	Strays    Strays
}

// P returns the status register as PHP pushes it.
func (s *State) P() byte {
	p := flagsPushed | s.modes | s.carry | s.overflow>>1&flagOverflow
	if byte(s.nz) == 0 {
		p |= flagZero
	}
	if s.nz&0x8080 != 0 {
		p |= flagNegative
	}
	return p
}

// SetP loads the status register as PLP does.
func (s *State) SetP(p byte) {
	s.nz = uint16(p&flagNegative)<<8 | uint16(^p&flagZero)
	s.carry = p & flagCarry
	s.overflow = p << 1
	s.modes = p & (flagDecimal | flagInterrupt)
}

// Reset takes the seven cycles of the reset sequence, which ends at the given address.
func (s *State) Reset(vector uint16, cmos bool) {
	s.PC = vector
	s.S -= 3
	s.modes |= flagInterrupt
	if cmos {
		s.modes &^= flagDecimal
	}
	s.Now += 7 * Cycle
}
