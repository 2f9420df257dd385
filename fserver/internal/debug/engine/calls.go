package engine

import (
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/debug/disasm"
	"example.com/applecrate/fserver/internal/inspect"
)

const stackPage, stackEnd = 0x100, 0x200

// link is a return address on the 6502's stack.
type link struct {
	slot uint16 // stackEnd if there is none
	// call is the last byte of the JSR.
	call uint16
}

// nextLink returns the first from a slot up. The stack does not mark them, so it is any word that points into a JSR.
func nextLink(m *emulator.Machine, slot uint16) link {
	for ; slot < stackEnd-1; slot++ {
		if call := inspect.Word(m, slot); m.Peek(call-2) == disasm.JSR {
			return link{slot, call}
		}
	}
	return link{slot: stackEnd}
}

func topLink(m *emulator.Machine) link { return nextLink(m, stackPage+uint16(m.Registers().S)+1) }

// resumeAt returns where a JSR comes back, which for the MLI is after its arguments.
func resumeAt(m *emulator.Machine, jsr uint16) uint16 {
	const mli, size = 0xBF00, 3
	if inspect.Word(m, jsr+1) == mli {
		return jsr + 2*size
	}
	return jsr + size
}

// calls notes C's stack pointer as each function is entered. cc65 keeps no frame pointer, so nothing
// else tells where its variables are. Only changes are kept, and one way to a function seldom has any.
type calls map[callPath][]entry

type callPath struct {
	function uint16
	link
}

type entry struct {
	at      time.Duration
	pointer uint16
}

func (d *Debugger) followCalls(m *machine) {
	if d.runsOurSoftware(m) {
		return
	}
	for _, program := range d.programs {
		for _, f := range program.Functions {
			if f.HasLocals() {
				m.Machine.Watch(f.Start, func() {
					m.calls.note(callPath{f.Start, topLink(m.Machine)}, entry{m.Machine.Now(), program.StackPointer(m.Machine)})
				})
			}
		}
	}
}

func (c calls) note(path callPath, e entry) {
	if known := c[path]; len(known) == 0 || known[len(known)-1].at < e.at && known[len(known)-1].pointer != e.pointer {
		c[path] = append(known, e)
	}
}

// pointer returns C's stack pointer at the last such call.
func (c calls) pointer(path callPath, now time.Duration) (pointer uint16, known bool) {
	for _, e := range slices.Backward(c[path]) {
		if e.at <= now {
			return e.pointer, true
		}
	}
	return 0, false
}

func (c calls) forgetAfter(now time.Duration) {
	for path, entries := range c {
		c[path] = slices.DeleteFunc(entries, func(e entry) bool { return e.at >= now })
	}
}
