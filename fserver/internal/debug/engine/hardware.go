package engine

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/value"
)

// The names of the scopes that an editor treats in its own way.
const (
	RegistersScope = "Registers"
	MemoryScope    = "Memory"
)

var registerNames = []string{"PC", "A", "X", "Y", "S", "P"}

func (d *Debugger) hardwareScopes(m *machine) []value.Value {
	var switches, screen []value.Value
	for name, on := range m.Machine.Switches() {
		switches = append(switches, value.Value{Name: name, Text: map[bool]string{false: "off", true: "on"}[on]})
	}
	for row := range strings.Lines(m.Machine.Text()) {
		screen = append(screen, value.Value{Name: fmt.Sprintf("%02d", len(screen)+1), Text: strings.TrimSuffix(row, "\n")})
	}
	registers := value.Value{Name: RegistersScope, Parts: len(registerNames), Part: func(n int) value.Value { return d.register(m, registerNames[n]) }}
	return []value.Value{
		registers, value.Group("Soft switches", switches), memoryPages(m), value.Group("Screen", screen),
		value.Group("Machine", []value.Value{
			{Name: "time", Text: fmt.Sprintf("%.6f s", d.Now().Seconds())},
			{Name: "cycles", Text: fmt.Sprint(m.Machine.Cycles())},
			{Name: "status", Text: m.Status()},
			{Name: "request", Text: d.lastRequestOf(m.ID)},
		}),
	}
}

// memoryPages shows what the CPU sees, a page and then a row at a time.
func memoryPages(m *machine) value.Value {
	const pageSize, rowSize = 0x100, 0x10
	scope := csource.Scope{Memory: m.Machine}
	row := func(at uint16) value.Value {
		v := value.Value{Name: fmt.Sprintf("$%04X", at), Place: value.At(at, rowSize), Parts: rowSize}
		v.Part = func(n int) value.Value {
			cell := scope.Show(csource.Variable{Name: fmt.Sprintf("$%04X", at+uint16(n)), Address: at + uint16(n), Type: csource.Unknown(1)})
			cell.Expression = ""
			return cell
		}
		for n := range uint16(rowSize) {
			v.Text += fmt.Sprintf("%02X ", m.Machine.Peek(at+n))
		}
		v.Text = strings.TrimSpace(v.Text)
		return v
	}
	return value.Value{Name: MemoryScope, Parts: pageSize, Part: func(page int) value.Value {
		start := uint16(page * pageSize)
		return value.Value{
			Name: fmt.Sprintf("$%02Xxx", page), Place: value.At(start, pageSize),
			Parts: pageSize / rowSize, Part: func(n int) value.Value { return row(start + uint16(n*rowSize)) },
		}
	}}
}

// Read returns a machine's memory as its CPU sees it, up to its end. Soft switches read as 0.
func (d *Debugger) Read(id int, address uint16, count int) ([]byte, error) {
	m, err := d.machine(id)
	if err != nil {
		return nil, err
	}
	data := make([]byte, max(0, min(count, 1<<16-int(address))))
	for i := range data {
		data[i] = m.Machine.Peek(address + uint16(i))
	}
	return data, nil
}

func byteRegisters(r *emulator.Registers) map[string]*byte {
	return map[string]*byte{"A": &r.A, "X": &r.X, "Y": &r.Y, "S": &r.S, "P": &r.P}
}

func readRegister(r emulator.Registers, name string) (n int, found bool) {
	if name = strings.ToUpper(name); name == "PC" || !slices.Contains(registerNames, name) {
		return int(r.PC), name == "PC"
	}
	return int(*byteRegisters(&r)[name]), true
}

func (d *Debugger) register(m *machine, name string) value.Value {
	n, _ := readRegister(m.Machine.Registers(), name)
	v, largest := value.Value{Name: name, Text: fmt.Sprintf("$%02X", n)}, math.MaxUint8
	switch name {
	case "PC":
		v.Text, largest = fmt.Sprintf("$%04X", n), math.MaxUint16
	case "P":
		v.Text += " " + spellFlags(byte(n))
	}
	v.Assign = func(expression string) ([]value.Write, error) {
		given, err := d.codeScope(Frame{machine: m}).Integer(expression)
		if err != nil {
			return nil, err
		} else if given < 0 || given > largest {
			return nil, fmt.Errorf("%d does not fit in %s", given, name)
		}
		registers := m.Machine.Registers()
		if name == "PC" {
			registers.PC = uint16(given)
		} else {
			*byteRegisters(&registers)[name] = byte(given)
		}
		return nil, d.change(func() { m.Machine.SetRegisters(registers) })
	}
	return v
}

// spellFlags has a capital for each that is set.
func spellFlags(p byte) string {
	flags := []byte("nv--dizc")
	for i, letter := range flags {
		if p<<i&0x80 != 0 && letter != '-' {
			flags[i] = letter - 'a' + 'A'
		}
	}
	return string(flags)
}
