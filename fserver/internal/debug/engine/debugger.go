// Package engine debugs a whole crate: it moves through the run in either direction, stops all
// machines at one instant, and says where each is.
//
// A breakpoint never holds a machine back, so it cannot change the run. The crate runs a little
// past it while watchers note their hits, and then its history takes it back to the earliest.
// Going backwards is the same search over earlier stretches, for the latest.
package engine

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/debug/symbols"
	"example.com/applecrate/fserver/internal/debug/value"
)

// Config says what a crate runs, and where the debugger's words go.
type Config struct {
	// Limit ends the run, in emulated time.
	Limit time.Duration
	// Programs has the file of each machine's program, by ID.
	Programs map[int]string
	// Folder has programs that may be RUN later, or is "".
	Folder string
	// DebugFiles are ld65's, beyond those that lie beside the Programs.
	DebugFiles []string
	// Print gets the programs' output, and Note a line from the debugger.
	Print, Note func(text string)
}

// Debugger controls a crate. It is for one goroutine.
type Debugger struct {
	config   Config
	crate    *fserver.Crate
	history  *fserver.History
	wire     *Wire
	machines []*machine // by ID

	library  *basic.Library
	programs []*symbols.Program
	sources  []*Source

	breakpoints map[string][]*Breakpoint // by group
	lastID      int
	parsed      map[string]*basic.Expression // since a condition is tested at every pass

	// at is the moment of the last stop. Behind a Zip Chip the crate may stand a cache miss earlier.
	at     time.Duration
	search *search // nil while stopped
	// endShown is set once the user has seen the end of the run, and failureShown an error on the way.
	endShown, failureShown bool
}

// machine is a board with what the debugger keeps about it.
type machine struct {
	*fserver.Board
	entry   uint16 // where its machine code starts, or 0
	calls   calls
	printed int  // how much of its output has been passed on
	prints  bool // it may have more
}

// New takes control of a crate whose Config the Wire has tapped.
func New(crate *fserver.Crate, wire *Wire, config Config) (*Debugger, error) {
	history, err := crate.KeepHistory(0)
	if err != nil {
		return nil, err
	}
	d := &Debugger{
		config: config, crate: crate, history: history, wire: wire, at: crate.Now() - 1,
		parsed:  map[string]*basic.Expression{},
		library: basic.NewLibrary(), breakpoints: map[string][]*Breakpoint{},
	}
	for _, board := range crate.Boards() {
		d.machines = append(d.machines, &machine{Board: board, calls: calls{}, printed: len(board.Output())})
	}
	slices.SortFunc(d.machines, func(a, b *machine) int { return a.ID - b.ID })
	if err := d.readSources(); err != nil {
		return nil, err
	}
	for _, m := range d.machines {
		d.followCalls(m)
		m.followOutput()
	}
	return d, nil
}

// Boards returns the machines, by ID.
func (d *Debugger) Boards() (boards []*fserver.Board) {
	for _, m := range d.machines {
		boards = append(boards, m.Board)
	}
	return boards
}

// Now returns the emulated time.
func (d *Debugger) Now() time.Duration { return d.crate.Now() }

// Running reports whether a motion is under way.
func (d *Debugger) Running() bool { return d.search != nil }

func (d *Debugger) machine(id int) (*machine, error) {
	if at := slices.IndexFunc(d.machines, func(m *machine) bool { return m.ID == id }); at >= 0 {
		return d.machines[at], nil
	}
	return nil, fmt.Errorf("there is no machine %d", id)
}

// FirstClient returns the ID of the machine to show when no other is meant.
func (d *Debugger) FirstClient() int {
	at := slices.IndexFunc(d.machines, func(m *machine) bool { return m.Role == fserver.RoleClient })
	return d.machines[max(at, 0)].ID
}

// Write changes a machine's RAM. Like any change, it starts a new future.
func (d *Debugger) Write(id int, writes []value.Write) error {
	const ioStart, ioEnd = 0xC000, 0xD000
	m, err := d.machine(id)
	if err != nil {
		return err
	}
	for _, w := range writes {
		if end := int(w.Address) + len(w.Data); end > ioStart && (w.Address < ioEnd || m.Machine.ROMSelected() || end > 1<<16) {
			return fmt.Errorf("there is no RAM at $%04X", max(w.Address, ioStart))
		}
	}
	return d.change(func() {
		for _, w := range writes {
			for i, b := range w.Data {
				m.Machine.Poke(w.Address+uint16(i), b)
			}
		}
	})
}

func (d *Debugger) change(input func()) error {
	if d.Running() {
		return errors.New("the crate is running: pause it first")
	}
	d.crate.Do(input)
	d.wire.forgetAfter(d.Now())
	for _, m := range d.machines {
		m.calls.forgetAfter(m.Machine.Now())
		m.printed = min(m.printed, len(m.Output()))
	}
	d.endShown, d.failureShown = false, false
	d.passOnNotes()
	return nil
}

func (d *Debugger) passOnNotes() {
	for _, note := range d.history.Notes() {
		d.config.Note(note)
	}
}

// seek goes to a moment, or as near as the history reaches.
func (d *Debugger) seek(moment time.Duration) error {
	earliest, latest := d.history.Span()
	if moment = min(max(moment, earliest), latest); moment == d.Now() {
		return nil
	}
	return d.history.Seek(moment)
}
