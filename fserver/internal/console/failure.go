package console

import (
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// Failure is how a program failed, with what is needed to explain it.
type Failure struct {
	At    time.Duration
	Cause string
	// Line is -1 if there is none. Callers are the lines of the open GOSUBs, the latest first.
	Line    int
	Callers []int
	// Message is what the machine printed about it.
	Message string
	// Hint is a sentence to go with the cause, or "".
	Hint string
	// Overwritten is the part of the program that has changed since it started.
	Overwritten inspect.Span
	// Program is the tokenised program, as it was before that.
	Program []byte
	Memory  *inspect.Snapshot
	// Events is the console's count at that moment.
	Events int64
}

// Fail ends the program with a cause that the machine does not print.
func (c *Console) Fail(cause string) {
	if !c.Over() {
		c.noteFailure(cause, "")
		c.End()
	}
}

// noteFailure ends anything but a session, and returns the failure for its details to be filled in.
func (c *Console) noteFailure(cause, hint string) *Failure {
	m := c.machine
	f := &Failure{At: m.Now(), Cause: cause, Line: -1, Hint: hint, Overwritten: c.started.changes(m), Memory: inspect.Take(m)}
	f.Events = c.Events
	overwritten := f.Overwritten != inspect.Span{}
	if f.Program = c.started.tokens; !overwritten {
		f.Program = inspect.Tokens(m)
	}
	if c.State != Waiting && (overwritten || inspect.InProgram(m)) {
		f.Line, f.Callers = inspect.Line(m), inspect.Callers(m)
	}
	if c.Failure == nil {
		c.Failure = f
	}
	if !c.session {
		c.End()
	}
	return f
}

// image is a copy of a program.
type image struct {
	place  inspect.Span
	tokens []byte
}

func copyProgram(m *emulator.Machine) image {
	return image{inspect.Program(m), inspect.Tokens(m)}
}

// changes returns the span from the first byte that differs to the last, if the machine still takes this for its program.
func (i image) changes(m *emulator.Machine) (changed inspect.Span) {
	if inspect.Word(m, inspect.ProgramEnd) != i.place.End {
		return changed
	}
	for offset, token := range i.tokens {
		if addr := i.place.Start + uint16(offset); m.Peek(addr) != token {
			if changed.End = addr + 1; changed.Start == 0 {
				changed.Start = addr
			}
		}
	}
	return changed
}

// endsTooSoon reports whether Applesoft has found the end of the program where the copy has a further line.
func (i image) endsTooSoon(m *emulator.Machine) bool {
	at := inspect.Word(m, inspect.TextPointer)
	if !i.place.Holds(at) || !i.place.Holds(at+2) || m.Peek(at) != 0 || m.Peek(at+2) != 0 {
		return false
	}
	was := i.tokens[at-i.place.Start:]
	changed := i.changes(m)
	// A program may cut itself short on purpose, with a POKE or two.
	return (was[0] != 0 || was[2] != 0) && changed.End-changed.Start > 2 && changed.End > at
}
