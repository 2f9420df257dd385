// Package profile measures the emulated time that a machine spends in each Applesoft line.
package profile

import (
	"cmp"
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/inspect"
)

// executeStatement is where Applesoft starts on a statement, with its line number set.
const executeStatement = 0xD820

// Line is the cost of a line, with all that it waited for.
type Line struct {
	// Program counts the programs that the machine has run, from 1.
	Program, Number int
	Statements      int
	Time            time.Duration
}

// Profile watches one machine.
type Profile struct {
	machine *emulator.Machine
	console *console.Console
	lines   map[[2]int]*Line

	program    int
	programEnd uint16
	current    *Line
	since      time.Duration
}

// Start watches the program that the console follows, and those that it runs in its place.
func Start(m *emulator.Machine, c *console.Console) *Profile {
	p := &Profile{machine: m, console: c, lines: map[[2]int]*Line{}}
	inspect.WatchROM(m, executeStatement, p.onStatement)
	return p
}

func (p *Profile) onStatement() {
	p.account()
	if p.current = nil; p.console.State != console.Running {
		return
	}
	// The start is no guide, since a program moves it before it runs another elsewhere.
	if end := inspect.Program(p.machine).End; end != p.programEnd {
		p.program, p.programEnd = p.program+1, end
	}
	key := [2]int{p.program, inspect.Line(p.machine)}
	if p.lines[key] == nil {
		p.lines[key] = &Line{Program: key[0], Number: key[1]}
	}
	p.current = p.lines[key]
	p.current.Statements++
}

func (p *Profile) account() {
	now := p.machine.Now()
	if p.console.Over() {
		now = p.console.EndedAt
	}
	if p.current != nil {
		p.current.Time += now - p.since
	}
	p.since = now
}

// Lines returns the lines that have run, the costliest first.
func (p *Profile) Lines() []Line {
	p.account()
	lines := make([]Line, 0, len(p.lines))
	for _, line := range p.lines {
		lines = append(lines, *line)
	}
	slices.SortFunc(lines, func(a, b Line) int {
		return cmp.Or(cmp.Compare(b.Time, a.Time), a.Program-b.Program, a.Number-b.Number)
	})
	return lines
}
