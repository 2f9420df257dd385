// Package console follows the Applesoft program on a machine from outside: when it starts,
// what it prints, and how it ends. It only watches documented entry points of the firmware.
package console

import (
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// State is how far a program has got.
type State int

// The states, in the order in which they come.
const (
	Waiting State = iota
	Running
	Ended
	Failed
)

// startKind is what shows that a program has started. States hold these numbers.
type startKind int

const (
	byStatement startKind = iota
	byFirstByte
	byBootBlock
)

// Console follows one run of one program.
type Console struct {
	Transcript
	State   State
	EndedAt time.Duration
	// Failure is the first one, or nil. A session goes on after it, and is Failed when it ends.
	Failure *Failure
	// Events counts the characters printed and the looks for a key of the host's.
	Events int64
	// DiskCommand is the start of the first one that was printed with no disk system to take it.
	DiskCommand string

	machine *emulator.Machine
	program []byte
	session bool
	// sentLater is set once another machine has started a program here in place of the first.
	sentLater bool
	started   image // the program as it started
	startsBy  startKind
	startsAt  uint16 // for machine code
	// cancelStart is nil unless the console is watching for the program's start.
	cancelStart func()
	endsAtQuit  bool
	unsaved     func() bool // nil without a card that holds writes back
	keyboard    *keyboard   // nil without one

	column        byte // where the cursor would be if nothing but printing moved it
	inDiskCommand bool
	shown         tail // what reached the screen, in any state
	sent          tail // what went to the output hook, which may lead to a file or a card
	lookout       *lookout

	outOfKeys      bool // is why the program has ended
	keyWait        keyWait
	callersAtError []int
	inMonitor      bool
	lastHook       uint16
}

// Follow watches for the given tokenised program to start, or for any if that is nil.
func Follow(m *emulator.Machine, program []byte) *Console {
	c := &Console{machine: m, program: program}
	c.watchForStart()
	inspect.WatchROM(m, printAnywhere, c.onOutput)
	inspect.WatchROM(m, printOnScreen, func() { c.onCharacter(screenColumn(m)) })
	c.followEightyColumns()
	c.watchEndings()
	watchKeyWaits(m, func() { c.keyWait = keyWait{m.Registers().S, returnAddress(m)} })
	return c
}

// FollowSession takes all that the machine does from now on as the program, prompts and errors too.
func (c *Console) FollowSession() {
	c.stopStart()
	c.State, c.session = Running, true
}

// FollowNext is for when another machine has started a program on this one, at the given time.
// If the first had ended it stays so, but a failure of the new one counts.
func (c *Console) FollowNext(at time.Duration) {
	if c.State == Running || c.State == Ended && c.EndedAt < at {
		c.sentLater, c.started = c.State == Ended, copyProgram(c.machine)
	}
}

// Restart watches for the program to start again.
func (c *Console) Restart() {
	if c.session {
		return
	}
	c.State, c.Failure, c.sentLater, c.shown, c.sent = Waiting, nil, false, nil, nil
	c.outOfKeys = false
	c.EndedAt = min(c.EndedAt, c.machine.Now())
	c.watchForStart()
}

// Over reports whether the program has ended or failed.
func (c *Console) Over() bool { return c.State >= Ended }

// End declares the program ended.
func (c *Console) End() {
	if !c.Over() {
		c.State, c.EndedAt = Ended, c.machine.Now()
		c.stopStart()
		c.mark(c.EndedAt)
		if c.unsaved != nil && !c.session && c.unsaved() {
			c.EndedAt = notYet
		}
	}
	if c.Failure != nil {
		c.State = Failed
	}
}

func (c *Console) watchForStart() {
	c.stopStart()
	switch m := c.machine; c.startsBy {
	case byFirstByte:
		c.cancelStart = m.Watch(c.startsAt, c.onFirstByte)
	case byBootBlock:
		c.cancelStart = m.Watch(c.startsAt, c.onBootBlock)
	default:
		c.cancelStart = inspect.WatchROM(m, inspect.NextStatement, c.onStatement)
	}
}

func (c *Console) stopStart() {
	if c.cancelStart != nil {
		c.cancelStart()
		c.cancelStart = nil
	}
}

func (c *Console) onStatement() {
	m := c.machine
	if m.Peek(inspect.TextPointer+1) == inputPage || !c.holdsProgram(inspect.Program(m).Start) {
		return
	}
	c.start(copyProgram(m))
}

func (c *Console) start(program image) {
	m := c.machine
	c.State, c.column, c.started = Running, screenColumn(m), program
	c.stopStart()
	if c.lookout != nil {
		c.lookout.onStart(m.Text())
	}
}

func (c *Console) holdsProgram(start uint16) bool {
	for i, value := range c.program {
		if c.machine.Peek(start+uint16(i)) != value {
			return false
		}
	}
	return true
}
