package engine

import (
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

// Scopes returns the groups of what can be seen from a frame.
func (d *Debugger) Scopes(f Frame) []value.Value {
	var scopes []value.Value
	if program := d.programOf(f); f.inBASIC {
		scopes = append(scopes, basicScope(f.machine).Variables())
	} else if program != nil {
		scope := d.codeScope(f)
		group := func(name string, variables []csource.Variable) value.Value {
			return value.Value{Name: name, Parts: len(variables), Part: func(n int) value.Value { return scope.Show(variables[n]) }}
		}
		if f.function.Declarations() != nil {
			scopes = append(scopes, group("Locals", f.locals()))
		}
		scopes = append(scopes, group("Globals", program.Globals(f.function)))
	}
	return append(scopes, d.hardwareScopes(f.machine)...)
}

func basicScope(m *machine) basic.Scope {
	between := m.Machine.ROMSelected() && m.Machine.Registers().PC == execute
	return basic.Scope{Memory: m.Machine, Busy: !between}
}

// programOf returns the frame's linked program, or else one that its machine has, or nil.
func (d *Debugger) programOf(f Frame) *symbols.Program {
	if at := slices.IndexFunc(d.programs, func(p *symbols.Program) bool { return p.IsIn(f.machine.Machine) }); f.program == nil && at >= 0 {
		return d.programs[at]
	}
	return f.program
}

func (f Frame) locals() []csource.Variable {
	if f.function == nil {
		return nil
	}
	m := f.machine.Machine
	entered, known := f.program.StackPointer(m), m.Registers().PC == f.function.Start && f.innermost
	// What the function has pushed may look like a nearer return address.
	for l := f.link; !known && l.slot < stackEnd; l = nextLink(m, l.slot+1) {
		entered, known = f.machine.calls.pointer(callPath{f.function.Start, l}, m.Now())
	}
	if !known {
		return f.function.Statics()
	}
	return append(f.program.Locals(f.function, entered, f.innermost), f.function.Statics()...)
}

func (d *Debugger) codeScope(f Frame) csource.Scope {
	program := d.programOf(f)
	scope := csource.Scope{Memory: f.machine.Machine, Declarations: f.function.Declarations(), Number: func(name string) (int, bool) {
		if program != nil {
			if address, found := program.Address(name); found {
				return int(address), true
			}
		}
		return readRegister(f.machine.Machine.Registers(), name)
	}}
	if program != nil {
		scope.Variables = append(f.locals(), program.Globals(f.function)...)
	}
	return scope
}

// Evaluate works out an expression in the frame's language.
func (d *Debugger) Evaluate(f Frame, expression string) (value.Value, error) {
	if !f.inBASIC {
		return d.codeScope(f).Evaluate(expression)
	}
	if d.parsed[expression] == nil {
		parsed, err := basic.Parse(expression)
		if err != nil {
			return value.Value{}, err
		}
		d.parsed[expression] = parsed
	}
	return basicScope(f.machine).Evaluate(d.parsed[expression])
}

// Assign gives a variable of the frame's machine the value of an expression.
func (d *Debugger) Assign(f Frame, variable value.Value, expression string) error {
	if variable.Assign == nil {
		if f.inBASIC && variable.Expression != "" && variable.Parts == 0 {
			return fmt.Errorf("%s is not a variable that the program has made yet", variable.Name)
		}
		return fmt.Errorf("%s cannot be set", variable.Name)
	}
	writes, err := variable.Assign(expression)
	if err != nil || len(writes) == 0 {
		return err
	}
	return d.Write(f.Machine(), writes)
}

// Set is Assign for a variable that an expression names. It returns the new value.
func (d *Debugger) Set(f Frame, target, expression string) (value.Value, error) {
	variable, err := d.Evaluate(f, target)
	if _, isRegister := readRegister(f.machine.Machine.Registers(), target); err == nil && isRegister && !f.inBASIC && variable.Place == (inspect.Span{}) {
		variable = d.register(f.machine, strings.ToUpper(target))
	}
	if err == nil {
		err = d.Assign(f, variable, expression)
	}
	if err != nil {
		return variable, err
	}
	return d.Evaluate(f, target)
}

var (
	typeCommand = regexp.MustCompile(`^(?i:TYPE) "(.*)"$`)
	printing    = regexp.MustCompile(`^(?i:PRINT|\?)`)
	letCommand  = regexp.MustCompile(`^(?i:LET)\s*([^=]+?)\s*=(.*)$`)
	pokeCommand = regexp.MustCompile(`^(?i:POKE)([^,]+),(.*)$`)
	assignment  = regexp.MustCompile(`^([^=!<>]+(?:->[^=!<>]+)*?)\s*=([^=].*)$`)
)

// Execute does a line of the debug console: an expression, an assignment, or keys to type.
// It reports whether that changed the machine.
func (d *Debugger) Execute(f Frame, line string) (result value.Value, changed bool, err error) {
	line = strings.TrimSpace(line)
	assigns := assignment
	if f.inBASIC {
		line, assigns = printing.ReplaceAllString(line, ""), letCommand
	}
	if keys := typeCommand.FindStringSubmatch(line); keys != nil {
		return result, true, d.change(func() { f.machine.Machine.Type(keys[1] + "\n") })
	}
	if sides := assigns.FindStringSubmatch(line); sides != nil {
		result, err = d.Set(f, strings.TrimSpace(sides[1]), sides[2])
		return result, true, err
	}
	if operands := pokeCommand.FindStringSubmatch(line); operands != nil && f.inBASIC {
		write, err := basicScope(f.machine).Poke(operands[1], operands[2])
		if err != nil {
			return result, false, err
		}
		return result, true, d.Write(f.Machine(), []value.Write{write})
	}
	if line == "" {
		return result, false, errors.New("there is no expression")
	}
	result, err = d.Evaluate(f, line)
	return result, false, err
}
