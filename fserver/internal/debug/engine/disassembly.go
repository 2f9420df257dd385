package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/disasm"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/inspect"
)

// Instruction is one in a machine's memory. Its Source is nil if it has none.
type Instruction struct {
	// Address is outside 0 to $FFFF for one that only fills a listing.
	Address            int
	Bytes, Text, Label string
	Place
}

// Disassemble returns count instructions, from the one that is skip before or after an address.
func (d *Debugger) Disassemble(id, address, skip, count int) ([]Instruction, error) {
	const most = 1 << 16
	m, err := d.machine(id)
	if err != nil {
		return nil, err
	}
	if count < 0 || count > most || skip < -most || skip > most {
		return nil, fmt.Errorf("a machine has at most %d instructions", most)
	}
	var list []Instruction
	if skip < 0 {
		starts := disasm.Before(m.Machine, uint16(min(max(address, 0), most-1)), -skip)
		for i := skip + len(starts); i < 0; i++ {
			list = append(list, d.instruction(m, i))
		}
		for _, at := range starts {
			list = append(list, d.instruction(m, int(at)))
		}
	}
	for skip = max(skip, 0); len(list) < skip+count; address += int(disasm.Size(m.Machine, uint16(address))) {
		list = append(list, d.instruction(m, address))
	}
	return list[skip : skip+count], nil
}

func (d *Debugger) instruction(m *machine, address int) Instruction {
	at := uint16(address)
	if int(at) != address {
		return Instruction{Address: address, Text: "(no memory)"}
	}
	program, label := d.programAt(m, at), func(uint16) string { return "" }
	if program != nil {
		label = program.Label
	}
	return Instruction{
		Address: address, Bytes: fmt.Sprintf("% X", inspect.Bytes(m.Machine, at, at+disasm.Size(m.Machine, at))),
		Text: disasm.Spell(m.Machine, at, label), Label: label(at), Place: d.placeOfCode(program, at),
	}
}

// programAt returns the linked program whose code a machine has at an address, or nil.
func (d *Debugger) programAt(m *machine, address uint16) *symbols.Program {
	for _, program := range d.programs {
		if program.IsAt(m.Machine, address) {
			return program
		}
	}
	return nil
}

func (d *Debugger) placeOfCode(program *symbols.Program, address uint16) Place {
	if program == nil || program.LineAt(address) == nil {
		return Place{}
	}
	line := program.LineAt(address)
	return Place{d.findFile(line.Path), line.Row, 1}
}

// disassembly returns an address's place in a listing. One that is still right is used again, so that an editor steps through it.
func (d *Debugger) disassembly(m *machine, address uint16) Place {
	const before, rows = 16, 128
	for _, source := range slices.Backward(d.sources) {
		if row := slices.Index(source.addresses, address); source.machine == m && row >= 0 && strings.Contains(source.Text, d.instruction(m, int(address)).row()) {
			return Place{source, row + 1, 1}
		}
	}
	list, _ := d.Disassemble(m.ID, int(address), -before, rows) // the arguments are in range
	source := &Source{Name: fmt.Sprintf("machine-%d-%04X-%d.dis", m.ID, address, len(d.sources)), machine: m}
	for _, in := range list {
		if in.Bytes != "" || in.Address == int(address) {
			source.addresses, source.Text = append(source.addresses, uint16(in.Address)), source.Text+in.row()
		}
	}
	return Place{d.addSource(source), slices.Index(source.addresses, address) + 1, 1}
}

func (in Instruction) row() string {
	return fmt.Sprintf("%04X  %-8s  %-12s %s\n", in.Address, in.Bytes, in.Label, in.Text)
}
