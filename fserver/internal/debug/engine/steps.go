package engine

import (
	"errors"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/check"
	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/disasm"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/inspect"
)

// Motion is a way to move through the run.
type Motion int

// The motions. Back undoes Over.
const (
	Continue Motion = iota
	Reverse
	Into
	Over
	Out
	Back
)

// Move starts a motion for a machine, which Advance carries out. A step is by statement or by line,
// or by instruction if that is asked for or there is no source.
func (d *Debugger) Move(motion Motion, id int, byInstruction bool) error {
	m, err := d.machine(id)
	isStep := motion != Continue && motion != Reverse
	if err != nil && !isStep {
		m, err = d.machine(d.FirstClient())
	}
	if err != nil {
		return err
	}
	if d.Running() {
		return errors.New("the crate is running already")
	}
	s := &search{backward: motion == Reverse || motion == Back, subject: m}
	if isStep {
		s.ends = m.Status() == fserver.StatusRunning
		switch top := d.frames(m)[0]; {
		case byInstruction || top.Source == nil && !top.inBASIC:
			err = d.planInstructionStep(s, motion)
		case top.inBASIC:
			s.goal = d.statementGoal(motion, top)
		default:
			s.goal = d.lineGoal(motion, top)
		}
	}
	if err == nil {
		d.start(s)
	}
	return err
}

// MoveToEntry starts a run up to the first statement or line of the user's own programs.
func (d *Debugger) MoveToEntry() {
	d.start(&search{goal: func(s *search) {
		for _, m := range d.machines {
			if !d.runsOurSoftware(m) {
				s.watchEntry(m)
			}
		}
	}})
}

func (s *search) watchEntry(m *machine) {
	reached := func() {
		if m.Status() == fserver.StatusRunning {
			s.add(beforeInstruction(m, Stop{Reason: Entry}))
		}
	}
	if m.entry == 0 {
		s.watchStatements(m, func(byte) { reached() })
		return
	}
	s.keep(m.Machine.Watch(m.entry, reached))
}

func beforeInstruction(m *machine, stop Stop) hit {
	stop.Machine = m.ID
	return hit{Stop: stop, at: m.Machine.Now(), inInstruction: m.Machine.Zip()}
}

func (s *search) reach() { s.add(beforeInstruction(s.subject, Stop{Reason: Stepped})) }

// watchStatements has notify called before each statement of a program, with its first token.
func (s *search) watchStatements(m *machine, notify func(token byte)) {
	s.keep(inspect.WatchROM(m.Machine, execute, func() {
		if token, counts := basic.StatementAt(m.Machine); counts {
			notify(token)
		}
	}))
}

// watchCode is Machine.Watch while the machine has a program there.
func (s *search) watchCode(m *machine, program *symbols.Program, address uint16, notify func()) {
	s.keep(m.Machine.Watch(address, func() {
		if program == nil || program.IsAt(m.Machine, address) {
			notify()
		}
	}))
}

// watchLines ends the step at the first line of C or assembly that is wanted.
func (d *Debugger) watchLines(s *search, wanted func() bool) {
	for _, program := range d.programs {
		for _, line := range program.Stops() {
			s.keep(s.subject.Machine.Watch(line.Start, func() {
				if wanted() && program.IsAt(s.subject.Machine, line.Start) {
					s.reach()
				}
			}))
		}
	}
}

func (d *Debugger) statementGoal(motion Motion, from Frame) func(*search) {
	m := from.machine
	depth := len(inspect.Callers(m.Machine))
	if motion == Out {
		depth--
	}
	return func(s *search) {
		s.watchStatements(m, func(byte) {
			if (motion == Into || len(inspect.Callers(m.Machine)) <= depth) && !d.atGuard(m) {
				s.reach()
			}
		})
		if motion == Into {
			d.watchLines(s, func() bool { return true })
		}
	}
}

// atGuard tells the line that was put before the client routines, which the user has not written.
func (d *Debugger) atGuard(m *machine) bool {
	const guard = check.SetUpLine - 1
	if inspect.Line(m.Machine) != guard {
		return false
	}
	source, _ := d.library.Identify(m.Machine).Line(guard)
	return source != nil && source.Path == ""
}

func (d *Debugger) lineGoal(motion Motion, from Frame) func(*search) {
	m := from.machine
	return func(s *search) {
		s.watchStatements(m, func(byte) { s.reach() }) // of a program that has called the code
		d.watchLines(s, func() bool {
			now := topLink(m.Machine)
			return motion == Into || now.slot > from.link.slot || now == from.link && motion != Out
		})
		if motion == Out && d.placeOfCode(d.programAt(m, from.link.call), from.link.call).Source != nil {
			s.watchReturn(from.link)
		}
	}
}

func (s *search) watchReturn(l link) {
	m := s.subject.Machine
	s.keep(m.Watch(resumeAt(m, l.call-2), func() {
		if stackPage+uint16(m.Registers().S) > l.slot {
			s.reach()
		}
	}))
}

func (d *Debugger) planInstructionStep(s *search, motion Motion) error {
	m := s.subject.Machine
	registers := m.Registers()
	switch l := topLink(m); {
	case motion == Back:
		s.known = &hit{Stop: Stop{Reason: Stepped, Machine: s.subject.ID}, at: m.Now() - 1, inInstruction: true, exact: true}
	case motion == Out && l.slot == stackEnd:
		return errors.New("nothing has called this code")
	case motion == Out:
		s.goal = func(s *search) { s.watchReturn(l) }
	case motion == Over && m.Peek(registers.PC) == disasm.JSR:
		s.goal = func(s *search) { s.watchReturn(link{stackPage + uint16(registers.S) - 1, registers.PC + 2}) }
	case !d.over():
		d.runInstruction(s.subject)
		s.known = &hit{Stop: Stop{Reason: Stepped, Machine: s.subject.ID}, at: d.Now()}
	}
	return nil
}

// catchUp runs the others to the end of a machine's instruction, which may have been waiting for them.
func (d *Debugger) catchUp(m *machine) {
	for d.Now() < m.Machine.Now() && !d.over() {
		d.crate.Run(min(m.Machine.Now(), d.config.Limit))
	}
}

func (d *Debugger) runInstruction(m *machine) {
	d.catchUp(m)
	for cycles := m.Machine.Cycles(); m.Machine.Cycles() == cycles && !d.over(); d.catchUp(m) {
		d.crate.Run(d.Now() + 1)
	}
}

// seekInstruction goes to the start of the instruction that a machine was making at a moment, or
// of the last one at an address shortly before that.
func (d *Debugger) seekInstruction(m *machine, moment time.Duration, address *uint16) error {
	reach := 20 * time.Microsecond
	if address != nil {
		reach = 2 * time.Millisecond
	}
	if err := d.seek(moment - reach); err != nil {
		return err
	}
	start := moment
	for d.catchUp(m); d.Now() <= moment; d.runInstruction(m) {
		if address == nil || *address == m.Machine.Registers().PC {
			start = d.Now()
		}
		if d.Now() == moment || d.over() {
			break
		}
	}
	return d.seek(start)
}
