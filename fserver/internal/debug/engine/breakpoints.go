package engine

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/inspect"
)

// Breakpoint is a reason to stop, on every machine that its condition covers.
type Breakpoint struct {
	ID int
	// Place is where it stands, if that is in a source.
	Place

	condition condition
	event     string
	// stopsAnyStep is set if it counts on one machine while another is stepped.
	stopsAnyStep bool
	// sparesServers leaves out our own software, unless the condition names its machine.
	sparesServers bool
	watch         func(s *search, m *machine)
}

// SetBreakpoints replaces a group of them.
func (d *Debugger) SetBreakpoints(group string, breakpoints []*Breakpoint) {
	d.breakpoints[group] = breakpoints
	if s := d.search; s != nil && (!s.backward || s.from != s.to) {
		d.arm(s)
	}
}

func (d *Debugger) newBreakpoint(condition string) (*Breakpoint, error) {
	parsed, err := d.parseCondition(condition)
	d.lastID++
	return &Breakpoint{ID: d.lastID, condition: parsed}, err
}

// BreakAt returns a breakpoint at a place, or at the next one below that has code. Column 0 is the row's start.
func (d *Debugger) BreakAt(place Place, condition string) (*Breakpoint, error) {
	b, err := d.newBreakpoint(condition)
	if err != nil {
		return nil, err
	}
	source := place.Source
	if source.basic != nil {
		return b, d.standAtStatement(b, place, AtLine)
	}
	row, code := d.codeAtRow(source, place.Row)
	if row == 0 {
		return nil, fmt.Errorf("%s has no code from line %d on", source.Name, place.Row)
	}
	if b.Place = (Place{source, row, 1}); source.machine != nil {
		b.condition.machines = []int{source.machine.ID}
	}
	return b, d.standAtCode(b, code, AtLine)
}

// BreakAtAddress returns one before an instruction of a machine.
func (d *Debugger) BreakAtAddress(id int, address uint16, condition string) (*Breakpoint, error) {
	b, err := d.newBreakpoint(condition)
	if err == nil {
		_, err = d.machine(id)
	}
	if err != nil {
		return nil, err
	}
	b.condition.machines = []int{id}
	return b, d.standAtCode(b, []codePoint{{nil, address}}, AtAddress)
}

var (
	writeName = regexp.MustCompile(`^(?i:write)\s+(.+)$`)
	lineName  = regexp.MustCompile(`^(?:(.+):)?(\d+)$`)
)

// BreakAtName returns one at a function or label, at an address such as $0803, at an Applesoft line
// such as 210 or fserver.bas:210, or at a write, as in "write N".
func (d *Debugger) BreakAtName(name, condition string) (*Breakpoint, error) {
	name = strings.TrimSpace(name)
	if what := writeName.FindStringSubmatch(name); what != nil {
		return d.BreakAtWrite(what[1], condition)
	}
	b, err := d.newBreakpoint(condition)
	if err != nil {
		return nil, err
	}
	if line := lineName.FindStringSubmatch(name); line != nil {
		number, _ := strconv.Atoi(line[2])
		return b, d.standAtLineNumber(b, line[1], number)
	}
	var code []codePoint
	if address, isAddress := parseAddress(name); isAddress {
		code, b.sparesServers = append(code, codePoint{nil, address}), true
	}
	for _, program := range d.programs {
		if address, found := program.Address(name); found {
			code, b.Place = append(code, codePoint{program, address}), d.placeOfCode(program, address)
		}
	}
	if code == nil {
		return nil, fmt.Errorf("there is no function or label %s; other forms are $0803, 210, fserver.bas:210 and write N", name)
	}
	return b, d.standAtCode(b, code, AtFunction)
}

func parseAddress(text string) (address uint16, ok bool) {
	base := 10
	for _, prefix := range []string{"$", "0x", "0X"} {
		if digits, found := strings.CutPrefix(text, prefix); found {
			text, base = digits, 16
		}
	}
	n, err := strconv.ParseUint(text, base, 16)
	return uint16(n), err == nil
}

// standAtLineNumber takes the first source that has the line: one with the name, or else one of the user's.
func (d *Debugger) standAtLineNumber(b *Breakpoint, name string, number int) error {
	for _, source := range d.sources {
		if source.basic == nil || !strings.EqualFold(source.Name, name) && (name != "" || source.basic.BuiltIn) {
			continue
		}
		if line := source.basic.Find(number); line != nil {
			return d.standAtStatement(b, Place{Source: source, Row: line.Row}, AtFunction)
		}
	}
	if name == "" {
		return fmt.Errorf("your programs have no line %d", number)
	}
	return fmt.Errorf("there is no %s with a line %d", name, number)
}

func (d *Debugger) standAtStatement(b *Breakpoint, place Place, reason string) error {
	source := place.Source.basic
	line := source.AtRow(place.Row)
	if line == nil {
		return fmt.Errorf("%s has no statement from line %d on", source.Name, place.Row)
	}
	if line.Row != place.Row {
		place.Column = 0
	}
	statement := line.AtColumn(place.Column)
	b.Place = Place{place.Source, line.Row, statement.Column}
	b.watch = func(s *search, m *machine) {
		s.watchStatements(m, func(byte) {
			if inspect.Line(m.Machine) != line.Number {
				return
			}
			tokens, _ := inspect.FindLine(m.Machine, line.Number)
			if inspect.Word(m.Machine, inspect.TextPointer) == tokens.Start+uint16(statement.Offset) && d.library.Identify(m.Machine).Runs(line.Number, source) {
				d.stopIf(s, m, b, reason, func() Frame { return Frame{machine: m, inBASIC: true} })
			}
		})
	}
	if b.condition.text == "" {
		return nil
	}
	_, err := basic.Parse(b.condition.text)
	return err
}

// codePoint is an address in a linked program, or in whatever is there if that is nil.
type codePoint struct {
	program *symbols.Program
	address uint16
}

// codeAtRow returns the first row from the given one that has code, or 0, and where that starts.
func (d *Debugger) codeAtRow(source *Source, row int) (found int, code []codePoint) {
	if row >= 1 && row <= len(source.addresses) {
		return row, []codePoint{{nil, source.addresses[row-1]}}
	}
	for _, program := range d.programs {
		for _, line := range program.Stops() {
			if line.Row < row || found != 0 && line.Row > found || d.findFile(line.Path) != source {
				continue
			}
			if line.Row != found {
				found, code = line.Row, nil
			}
			code = append(code, codePoint{program, line.Start})
		}
	}
	return found, code
}

func (d *Debugger) standAtCode(b *Breakpoint, code []codePoint, reason string) error {
	b.watch = func(s *search, m *machine) {
		for _, point := range code {
			s.watchCode(m, point.program, point.address, func() {
				d.stopIf(s, m, b, reason, func() Frame {
					top := d.codeFrames(m)[0]
					top.innermost = true
					return top
				})
			})
		}
	}
	if b.condition.text == "" {
		return nil
	}
	return csource.Check(b.condition.text)
}

func (d *Debugger) stopIf(s *search, m *machine, b *Breakpoint, reason string, frame func() Frame) {
	if holds, trouble := d.test(b.condition, frame); holds {
		s.add(beforeInstruction(m, Stop{Reason: reason, Breakpoint: b.ID, Text: trouble}))
	}
}
