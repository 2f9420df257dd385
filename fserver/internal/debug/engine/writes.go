package engine

import (
	"fmt"
	"regexp"
	"strings"
	"time"

	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/csource"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

// burstGap is longer than the pause between the bytes of one number, or of one packet.
const burstGap = 200 * time.Microsecond

// addressRange may be followed by a name for it.
var addressRange = regexp.MustCompile(`^([$\d]\w*)(?:\.\.(\S+))?(?: (.+))?$`)

// WriteTarget returns what to give BreakAtWrite for a variable of a frame's machine, or "" if it has no place.
func WriteTarget(f Frame, v value.Value) string {
	switch _, err := basic.Parse(v.Expression); {
	case f.inBASIC && err == nil && v.Place != inspect.Span{}:
		return fmt.Sprintf("@%d %s", f.Machine(), v.Expression)
	case v.Place == inspect.Span{}:
		return ""
	}
	return strings.TrimSpace(fmt.Sprintf("@%d $%04X..$%04X %s", f.Machine(), v.Place.Start, v.Place.End-1, v.Expression))
}

// BreakAtWrite returns a breakpoint after each write to an address, a range such as $300..$30F, or a variable.
// The target may begin with a list of machines, as a condition does.
func (d *Debugger) BreakAtWrite(target, condition string) (*Breakpoint, error) {
	b, err := d.newBreakpoint(condition)
	if err != nil {
		return nil, err
	}
	what, err := d.parseCondition(target)
	if err != nil {
		return nil, err
	}
	if b.sparesServers = true; what.machines != nil {
		b.condition.machines = what.machines
	}
	if parts := addressRange.FindStringSubmatch(what.text); parts != nil {
		first, firstOK := parseAddress(parts[1])
		last, lastOK := parseAddress(parts[2])
		if parts[2] == "" {
			last, lastOK = first, true
		}
		if !firstOK || !lastOK || last < first {
			return nil, fmt.Errorf("%s is not an address, or a range such as $300..$30F", what.text)
		}
		d.standAtMemory(b, nil, first, last, parts[3])
		return b, nil
	}
	for _, program := range d.programs {
		scope := csource.Scope{Memory: d.machines[0].Machine, Variables: program.Globals(nil)}
		if v, err := scope.Evaluate(what.text); err == nil && v.Place != (inspect.Span{}) {
			d.standAtMemory(b, program, v.Place.Start, v.Place.End-1, what.text)
			return b, nil
		}
	}
	variable, err := basic.Parse(what.text)
	if err != nil || !variable.IsVariable() {
		return nil, fmt.Errorf("%s is not a variable or an address", what.text)
	}
	b.watch = func(s *search, m *machine) { d.watchVariable(s, m, b, variable) }
	return b, nil
}

// burst joins the writes of one value into one hit, at the last of them.
type burst struct {
	hit    *hit
	first  uint16
	old    map[uint16]byte
	memory inspect.Memory
}

// Peek gives the memory as it was before.
func (b *burst) Peek(address uint16) byte {
	if old, written := b.old[address]; written {
		return old
	}
	return b.memory.Peek(address)
}

// writeWatch is a breakpoint at a write, on one machine.
type writeWatch struct {
	*Debugger
	search     *search
	machine    *machine
	breakpoint *Breakpoint
	// describe words the change, given the memory before it.
	describe func(before inspect.Memory) string
	current  *burst
}

// continues reports whether a write belongs to the last one. A 6502 writes twice to change a byte.
func (w *writeWatch) continues(address uint16) bool {
	if w.current == nil {
		return false
	}
	pause := w.machine.Machine.Now() - w.current.hit.at
	return pause < burstGap && address != w.current.first || pause < 2*time.Microsecond
}

func (w *writeWatch) note(address uint16, old byte) {
	m := w.machine
	if !w.continues(address) {
		w.current = &burst{first: address, old: map[uint16]byte{}, memory: m.Machine}
		w.current.hit = w.search.add(hit{Stop: Stop{Reason: AtWrite, Machine: m.ID, Breakpoint: w.breakpoint.ID}})
	}
	b, pc := w.current, m.Machine.Registers().PC
	if _, written := b.old[address]; !written {
		b.old[address] = old
	}
	holds, trouble := w.test(w.breakpoint.condition, func() Frame { return w.frames(m)[0] })
	b.hit.at, b.hit.withdrawn = m.Machine.Now(), !holds
	b.hit.explain = func() string {
		return strings.TrimSuffix(fmt.Sprintf("%s, written by %s; %s", w.describe(b), w.writer(m, address, pc), trouble), "; ")
	}
}

// standAtMemory watches some addresses, while a machine has the program if there is one.
func (d *Debugger) standAtMemory(b *Breakpoint, program *symbols.Program, first, last uint16, name string) {
	const mostShown = 8
	b.watch = func(s *search, m *machine) {
		w := &writeWatch{Debugger: d, search: s, machine: m, breakpoint: b}
		w.describe = func(before inspect.Memory) string {
			if now, err := d.Evaluate(d.frames(m)[0], name); err == nil && now.Place.Start == first && now.Parts == 0 {
				return fmt.Sprintf("%s is %s", name, now.Text)
			}
			what := strings.TrimSuffix(fmt.Sprintf("$%04X..$%04X", first, last), fmt.Sprintf("..$%04X", first))
			if what = strings.TrimSpace(name + " " + what); last-first >= mostShown {
				return what
			}
			return fmt.Sprintf("%s is % X (was % X)", what, inspect.Bytes(m.Machine, first, last+1), inspect.Bytes(before, first, last+1))
		}
		s.needsLag = true
		s.keep(m.Machine.WatchWrites(first, last, func(address uint16, old byte) {
			if program == nil || program.IsIn(m.Machine) {
				w.note(address, old)
			}
		}))
	}
}

// watchVariable follows an Applesoft variable by its name, since it may not exist yet, and arrays move.
func (d *Debugger) watchVariable(s *search, m *machine, b *Breakpoint, variable *basic.Expression) {
	const firstRAM, lastRAM = 0x200, 0xBFFF
	w := &writeWatch{Debugger: d, search: s, machine: m, breakpoint: b, describe: func(before inspect.Memory) string {
		now, _ := basic.Scope{Memory: m.Machine}.Evaluate(variable)
		was, _ := basic.Scope{Memory: before}.Evaluate(variable)
		if now.Parts > 0 {
			return "an element of " + now.Name
		}
		return fmt.Sprintf("%s is %s (was %s)", now.Name, now.Text, was.Text)
	}}
	stores := basic.Stores{Machine: m.Machine, Variable: variable}
	s.needsLag = true
	s.keep(m.Machine.WatchWrites(firstRAM, lastRAM, func(address uint16, old byte) {
		if kind := stores.Judge(address); kind == basic.Assigned || kind == basic.Pointed && w.continues(address) {
			w.note(address, old)
		}
	}))
}
