// Package symbols reads ld65's debug file: the lines, functions and variables of a program in C or assembly.
package symbols

import (
	"slices"

	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/inspect"
)

// Program is one that ld65 has linked.
type Program struct {
	// Lines is in the order of the addresses. A line of source may have several stretches of code.
	Lines     []Line
	Functions []*Function
	// Warnings are about source files that are missing, or have changed.
	Warnings []string

	segments []segment
	globals  []global
	labels   map[uint16]string
	numbers  map[string]uint16
	// stackPointer is the address of that of C, whose registers follow it.
	stackPointer uint16
}

// Line is a stretch of code that one row of a file made.
type Line struct {
	inspect.Span
	Path string
	Row  int
}

// Function is one of C's, or a .proc.
type Function struct {
	inspect.Span
	Name string
	// Body is where it has stored its last parameter, which comes in registers.
	Body uint16

	pushed       int // the size of that parameter
	locals       []local
	statics      []csource.Variable
	module       string
	declarations *csource.Declarations // nil for assembly
}

// local is a variable on C's stack, or in a register.
type local struct {
	name       string
	offset     int
	inRegister bool
	*csource.Type
}

type global struct {
	csource.Variable
	module string
}

// segment is one that the program's file holds.
type segment struct {
	start uint16
	data  []byte
}

// IsAt reports whether a machine has this program's code around an address. A program may change
// some of its bytes, so most are enough.
func (p *Program) IsAt(m inspect.Memory, address uint16) bool {
	const reach = 16
	for _, s := range p.segments {
		at := int(address) - int(s.start)
		if at < 0 || at >= len(s.data) {
			continue
		}
		from, to, same := max(0, at-reach), min(len(s.data), at+reach), 0
		for i := from; i < to; i++ {
			if m.Peek(s.start+uint16(i)) == s.data[i] {
				same++
			}
		}
		if 3*same >= 2*(to-from) {
			return true
		}
	}
	return false
}

// IsIn reports whether a machine has any of the program's code.
func (p *Program) IsIn(m inspect.Memory) bool {
	return len(p.Lines) > 0 && p.IsAt(m, p.Lines[0].Start)
}

// LineAt returns the line whose code holds an address, or nil.
func (p *Program) LineAt(address uint16) *Line {
	after, _ := slices.BinarySearchFunc(p.Lines, int(address)+1, func(l Line, a int) int { return int(l.Start) - a })
	if after > 0 && p.Lines[after-1].Holds(address) {
		return &p.Lines[after-1]
	}
	return nil
}

// FunctionAt returns the innermost function that holds an address, or nil.
func (p *Program) FunctionAt(address uint16) (found *Function) {
	for _, f := range p.Functions {
		if f.Holds(address) && (found == nil || found.Holds(f.Start)) {
			found = f
		}
	}
	return found
}

// Stops returns the lines at whose start the source has a meaning: all but the storing of a parameter.
func (p *Program) Stops() []Line {
	stops := slices.Clone(p.Lines)
	for i, line := range stops {
		if f := p.FunctionAt(line.Start); f != nil && line.Start < f.Body {
			stops[i].Start = f.Body
		}
	}
	return slices.DeleteFunc(stops, func(l Line) bool { return l.Start >= l.End })
}

// Label returns the name of an address, or "".
func (p *Program) Label(address uint16) string { return p.labels[address] }

// Address returns that of a function's body or of a label.
func (p *Program) Address(name string) (address uint16, found bool) {
	if at := slices.IndexFunc(p.Functions, func(f *Function) bool { return f.Name == name }); at >= 0 {
		return p.Functions[at].Body, true
	}
	address, found = p.numbers[name]
	return address, found
}

// Globals returns the variables with fixed addresses, with those of a function's own file first. It may be nil.
func (p *Program) Globals(f *Function) []csource.Variable {
	var own, others []csource.Variable
	for _, g := range p.globals {
		if f != nil && g.module == f.module {
			own = append(own, g.Variable)
		} else {
			others = append(others, g.Variable)
		}
	}
	return append(own, others...)
}

// StackPointer returns C's.
func (p *Program) StackPointer(m inspect.Memory) uint16 { return inspect.Word(m, p.stackPointer) }

// Locals returns a function's parameters and variables, given C's stack pointer as it was called.
// A function that it has called may have borrowed the registers, so only the innermost has those.
func (p *Program) Locals(f *Function, entered uint16, innermost bool) (variables []csource.Variable) {
	const registersAfterPointer = 20
	for _, l := range f.locals {
		base := entered - uint16(f.pushed)
		if l.inRegister {
			base = p.stackPointer + registersAfterPointer
		}
		if innermost || !l.inRegister {
			variables = append(variables, csource.Variable{Name: l.name, Address: base + uint16(l.offset), Type: l.Type})
		}
	}
	return variables
}

// Statics returns the function's variables that have fixed addresses.
func (f *Function) Statics() []csource.Variable { return slices.Clone(f.statics) }

// HasLocals reports whether the function has parameters or variables that are not static.
func (f *Function) HasLocals() bool { return len(f.locals) > 0 }

// Declarations returns those of the function's file, or nil.
func (f *Function) Declarations() *csource.Declarations {
	if f == nil {
		return nil
	}
	return f.declarations
}
