// Package cratetest runs a crate inside a Go test.
//
// All limits are in emulated time, so a test passes or fails the same way on every host.
// A failure shows each machine's screen and the last packets on the wire.
package cratetest

import (
	"errors"
	"fmt"
	"strings"
	"testing"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet/analyser"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// Crate is a crate whose methods fail the test instead of returning errors.
type Crate struct {
	*fserver.Crate
	tb      testing.TB
	packets recentPackets
}

// Boot switches a crate on. It skips the test if the firmware is Apple's and has not been imported.
func Boot(tb testing.TB, config fserver.Config) *Crate {
	tb.Helper()
	return start(tb, config, fserver.New)
}

// Resume starts from a state, which many tests can share, also in parallel. Each gets disks of its own.
func Resume(tb testing.TB, state *fserver.State) *Crate {
	tb.Helper()
	return start(tb, fserver.Config{}, state.Resume)
}

func start(tb testing.TB, config fserver.Config, build func(fserver.Config) (*fserver.Crate, error)) *Crate {
	tb.Helper()
	c, onPacket := &Crate{tb: tb}, config.OnPacket
	config.OnPacket = func(packet *analyser.Packet) {
		c.packets.add(packet)
		if onPacket != nil {
			onPacket(packet)
		}
	}
	var err error
	if c.Crate, err = build(config); errors.Is(err, roms.ErrNotImported) {
		tb.Skip(err)
	} else if err != nil {
		tb.Fatal(err)
	}
	tb.Cleanup(func() {
		if err := c.Close(); err != nil {
			tb.Error(err)
		}
	})
	return c
}

// WaitFor runs until a machine has printed the text or shows it, for at most the given time.
func (c *Crate) WaitFor(id int, text string, within time.Duration) {
	c.tb.Helper()
	const betweenLooks = 20 * time.Millisecond
	board, limit := c.board(id), c.Now()+within
	for !strings.Contains(board.Output(), text) && !strings.Contains(board.Machine.Text(), text) {
		if c.Now() >= limit {
			c.Fatalf("machine %d did not show %q within %v", id, text, within)
		}
		c.Run(min(limit, c.Now()+betweenLooks))
	}
}

// WaitForEnd runs until every program has ended without an error, for at most the given time.
func (c *Crate) WaitForEnd(within time.Duration) {
	c.tb.Helper()
	if err := c.Finish(c.tb.Context(), c.Now()+within); err != nil {
		c.Fatalf("%v", err)
	}
}

// Type queues keys on a machine; a line feed is the Return key.
func (c *Crate) Type(id int, keys string) {
	c.tb.Helper()
	c.board(id).Machine.Type(keys)
}

// Memory returns some of a machine's memory, as its CPU sees it.
func (c *Crate) Memory(id int, addr uint16, count int) []byte {
	c.tb.Helper()
	machine, data := c.board(id).Machine, make([]byte, count)
	for i := range data {
		data[i] = machine.Peek(addr + uint16(i))
	}
	return data
}

// File returns a file of the served volume.
func (c *Crate) File(path string) []byte {
	c.tb.Helper()
	data, err := c.volume().ReadFile(path)
	if err != nil {
		c.Fatalf("%v", err)
	}
	return data
}

// PutFile writes a binary file to the served volume, with the address at which it loads.
// See also [Crate.PutText] and [Crate.PutProgram].
func (c *Crate) PutFile(path string, addr uint16, data []byte) {
	c.tb.Helper()
	c.put(path, data, prodos.Attributes{Type: prodos.BIN, Aux: addr})
}

// PutText writes a text file to the served volume, converted as a folder's .txt files are.
func (c *Crate) PutText(path, text string) {
	c.tb.Helper()
	c.putText(path, text, prodos.Attributes{Type: prodos.TXT})
}

// PutProgram writes an Applesoft program to the served volume, from its listing or its tokens.
func (c *Crate) PutProgram(path, program string) {
	c.tb.Helper()
	c.putText(path, program, prodos.Attributes{Type: prodos.BAS, Aux: 0x801})
}

func (c *Crate) putText(path, text string, attributes prodos.Attributes) {
	c.tb.Helper()
	data, err := prodos.FromText(attributes.Type, []byte(text))
	if err != nil {
		c.Fatalf("%s: %v", path, err)
	}
	c.put(path, data, attributes)
}

func (c *Crate) put(path string, data []byte, attributes prodos.Attributes) {
	c.tb.Helper()
	if err := c.volume().WriteFile(path, data, attributes); err != nil {
		c.Fatalf("%v", err)
	}
}

// Fatalf fails the test, and shows the screens and the last packets.
func (c *Crate) Fatalf(format string, args ...any) {
	c.tb.Helper()
	var state strings.Builder
	for _, board := range c.Boards() {
		fmt.Fprintf(&state, "--- machine %d (%s, %s)\n%s\n", board.ID, board.Role, board.Status(), strings.Trim(board.Machine.Text(), "\n"))
	}
	c.tb.Fatalf("%s\nat %v:\n%s--- last packets\n%s", fmt.Sprintf(format, args...), c.Now(), state.String(), c.packets)
}

func (c *Crate) board(id int) *fserver.Board {
	c.tb.Helper()
	board := c.Board(id)
	if board == nil {
		c.Fatalf("there is no machine %d", id)
	}
	return board
}

func (c *Crate) volume() *prodos.Volume {
	c.tb.Helper()
	volume, err := c.Volume()
	if err != nil {
		c.Fatalf("%v", err)
	}
	return volume
}
