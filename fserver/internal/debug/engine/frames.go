package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/inspect"
)

// Applesoft's entry EXECUTE, which every statement passes, and the last byte of the JSR to it.
const execute, statementCall = 0xD828, 0xD822

// Frame is a level of a machine's calls, or an open FOR. It is valid until the crate moves.
type Frame struct {
	Name string
	Place
	// PC is where its machine code is or will go on. Of Applesoft's frames only the first has one.
	PC     uint16
	HasPC  bool
	IsLoop bool

	machine *machine
	inBASIC bool
	// The rest is for machine code.
	program   *symbols.Program // may be nil
	function  *symbols.Function
	link      link // to its caller
	innermost bool // of those with source
}

// Machine returns the ID of the frame's machine.
func (f Frame) Machine() int { return f.machine.ID }

// Frames returns a machine's calls, the innermost first. Code with no source gets a disassembly.
func (d *Debugger) Frames(id int) ([]Frame, error) {
	m, err := d.machine(id)
	if err != nil {
		return nil, err
	}
	frames := d.frames(m)
	for i, f := range frames {
		if f.Source == nil && !f.inBASIC {
			frames[i].Place = d.disassembly(m, f.PC)
		}
	}
	return frames, nil
}

// frames leaves out the firmware and the libraries that are at work for a line of source.
func (d *Debugger) frames(m *machine) []Frame {
	code, statements := d.codeFrames(m), d.basicFrames(m)
	first := slices.IndexFunc(code, func(f Frame) bool { return f.Source != nil })
	switch owner := inspect.Locate(m.Machine).Owner; {
	case first >= 0:
		code = code[first:]
		code[0].innermost = true
	case owner == inspect.Prompt:
		code, statements = nil, []Frame{{Name: "at the prompt", machine: m, inBASIC: true}}
	case len(statements) > 0 && (owner != inspect.MachineCode || isFSERVER(statements[0].Source)):
		code = nil
	}
	frames := slices.Concat(code, statements)
	frames[0].PC, frames[0].HasPC = m.Machine.Registers().PC, true
	return frames
}

// isFSERVER tells the program whose helper in machine code is no more to its reader than the ROM is.
func isFSERVER(s *Source) bool { return s.basic.BuiltIn && strings.HasPrefix(s.Name, "fserver") }

func (d *Debugger) codeFrames(m *machine) (frames []Frame) {
	pc := m.Machine.Registers().PC
	inside := pc
	for next := topLink(m.Machine); ; next = nextLink(m.Machine, next.slot+2) {
		f := Frame{Name: fmt.Sprintf("$%04X", pc), PC: pc, HasPC: true, machine: m, program: d.programAt(m, inside), link: next}
		if f.program != nil {
			f.Place, f.function = d.placeOfCode(f.program, inside), f.program.FunctionAt(inside)
			f.Name = nameOfCode(f, inside)
		}
		frames = append(frames, f)
		if next.slot >= stackEnd || next.call == statementCall || f.Name == "main" {
			return frames
		}
		pc, inside = resumeAt(m.Machine, next.call-2), next.call
	}
}

// nameOfCode returns the function's name, or else that of the nearest label above.
func nameOfCode(f Frame, address uint16) string {
	const reach = 0x100
	if f.function != nil {
		return f.function.Name
	}
	for distance := uint16(0); distance < reach && (f.Source != nil || distance == 0); distance++ {
		if label := f.program.Label(address - distance); label != "" {
			return label
		}
	}
	return f.Name
}

func (d *Debugger) basicFrames(m *machine) (frames []Frame) {
	if !inspect.InProgram(m.Machine) {
		return nil
	}
	program := d.library.Identify(m.Machine)
	here := inspect.Frame{Line: inspect.Line(m.Machine), Text: inspect.Word(m.Machine, inspect.TextPointer)}
	for _, open := range append([]inspect.Frame{here}, inspect.Frames(m.Machine)...) {
		source, line := program.Line(open.Line)
		if line == nil {
			break // it is changing its stack or its program
		}
		f := Frame{
			Name: fmt.Sprint("line ", open.Line), machine: m, inBASIC: true, IsLoop: open.Loop != nil,
			Place: Place{d.basicSource(source), line.Row, line.Running(m.Machine, open.Text).Column},
		}
		if f.IsLoop {
			f.Name = basic.Scope{Memory: m.Machine}.DescribeLoop(open.Loop)
		} else if len(frames) > 0 {
			f.Name = "GOSUB in " + f.Name
		}
		frames = append(frames, f)
	}
	return frames
}

// where words the place of a frame that has source.
func (f Frame) where() string {
	if f.inBASIC {
		return f.Name + " of " + f.Source.Name
	}
	return fmt.Sprintf("%s (%s:%d)", f.Name, f.Source.Name, f.Row)
}
