package fserver

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/mixer"
	"example.com/applecrate/fserver/internal/requests"
	"example.com/applecrate/fserver/internal/stall"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/nadanet/analyser"
)

// tick is how often the crate looks whether its programs have ended. The ticks are fixed in
// emulated time, so that a run ends at the same moment however it is divided among calls.
const tick = 10 * time.Millisecond

// betweenLooks is how often Finish looks whether to go on.
const betweenLooks = 20 * tick

// Crate is a network of machines that has been switched on. It is for one goroutine at a time.
type Crate struct {
	config      Config
	netBooted   bool
	justResumed bool
	appleFiles  []archive.Source
	network     *nadanet.Network
	boards      []*Board // the master, the boot chain, then any further servers
	analyser    *analyser.Analyser
	requests    *requests.Log
	printer     *console.Printer // nil if nobody reads along
	sound       *mixer.Mixer     // nil if nobody listens
	faults      []Fault          // those still to come
	mischief    mischief
	done        bool
	gateway     *nfsGateway // nil without NFS
	launch      *launch     // nil unless a lone machine's program is still to be typed
	history     *History    // nil unless the crate can go back

	stall      *stall.Detector // nil unless the crate is unattended
	stalled    bool
	sighting   *sighting // the first text of Until or FailOn
	onFailure  func(error)
	toldStrays []uint16
}

// Now returns the emulated time since the crate was switched on.
func (c *Crate) Now() time.Duration { return c.network.Now() }

// Boards returns the master, then the boards in the order of the boot chain.
func (c *Crate) Boards() []*Board { return slices.Clone(c.boards) }

// Board returns the machine with the given ID, or nil.
func (c *Crate) Board(id int) *Board {
	for _, board := range c.boards {
		if board.ID == id {
			return board
		}
	}
	return nil
}

func (c *Crate) master() *Board { return c.boards[0] }

func (c *Crate) ids() []int {
	ids := make([]int, len(c.boards))
	for i, board := range c.boards {
		ids[i] = board.ID
	}
	return ids
}

func (c *Crate) describeIDs() string {
	return fmt.Sprintf("the machines are %v", slices.Sorted(slices.Values(c.ids())))
}

// Done reports whether every program has ended, the master has failed, or a text of Until or FailOn has come.
func (c *Crate) Done() bool { return c.done }

// Stalled reports whether Finish would stop an Unattended crate now, since nothing more can happen.
func (c *Crate) Stalled() bool { return c.stalled && c.Now()%betweenLooks == 0 }

// Run advances the crate to the given time. It returns early once, when the crate gets Done.
func (c *Crate) Run(until time.Duration) {
	c.takeNewKeys()
	for wasDone := c.done; c.Now() < until && c.done == wasDone; {
		nextTick := c.Now().Truncate(tick) + tick
		c.network.Run(c.applyFaults(c.history.nextStop(min(until, nextTick))))
		if c.Now() == nextTick {
			c.onTick()
		}
		c.history.arrive()
	}
}

func (c *Crate) onOperation(op *analyser.Operation) {
	c.requests.Observe(op)
	c.noteOperation(op)
	if c.gateway != nil {
		c.gateway.watch.Observe(op)
	}
	if c.config.OnOperation != nil {
		c.config.OnOperation(op)
	}
}

func (c *Crate) noteOperation(op *analyser.Operation) {
	if c.stall != nil {
		c.stall.Observe(op)
	}
	if sender := c.Board(op.From); sender != nil {
		sender.lastRequest = *op
		sender.lastRequest.Data = nil
	}
	if target := c.Board(op.To); target != nil && op.Kind == analyser.Start && op.Outcome == analyser.Done {
		target.console.FollowNext(op.Start)
	}
}

func (c *Crate) onTick() {
	c.analyser.Advance(c.Now())
	if c.config.KeptRequests != 0 {
		const mostOpen = 256 // more than all machines can have under way
		c.requests.Keep(max(c.config.KeptRequests, mostOpen))
	}
	c.advanceSound()
	c.makeChaos()
	if c.gateway != nil {
		c.gateway.onTick()
	}
	printed := c.Now()
	if c.printer != nil {
		printed = c.printer.Advance(c.Now())
	}
	c.tellStrays()
	if c.done {
		return
	}
	running := slices.ContainsFunc(c.boards, c.keepsRunning) || c.gateway != nil && c.gateway.starting()
	// A server gets time to complete or undo a request whose client has ended, so that no file is left half written.
	ended := c.master().console.State == console.Failed || !running && !c.requests.Busy(c.Now())
	c.done = c.lookForTexts(ended) || ended
	if c.done && c.gateway != nil {
		c.gateway.watch.Settle()
	}
	c.explainFailures(printed)
	if c.stall != nil {
		if len(c.faults) > 0 || c.config.Chaos || c.sighting != nil || !running {
			c.stall.Stir()
		}
		c.stalled = c.stall.Stalled(c.Now())
	}
}

// keepsRunning allows for a machine that has run ahead, and ended its program in the crate's future.
func (c *Crate) keepsRunning(b *Board) bool {
	return b.awaited && (!b.console.Over() || b.console.EndedAt > c.Now())
}

// Finish runs until the crate is Done, the emulated time reaches the limit, or the context ends.
// Programs that failed give a *ProgramError each, and the limit gives a *LimitError. So does an
// Unattended crate, as soon as it is sure to reach the limit with nothing done.
func (c *Crate) Finish(ctx context.Context, limit time.Duration) error {
	c.takeNewKeys()
	for !c.done && !c.Stalled() && c.Now() < limit && ctx.Err() == nil {
		c.Run(min(limit, c.Now().Truncate(betweenLooks)+betweenLooks))
		if c.printer != nil && c.printer.Err() != nil {
			return fmt.Errorf("writing the output: %w", c.printer.Err())
		}
	}
	if !c.done && ctx.Err() == nil {
		c.done = c.lookForTexts(true)
	}
	errs := []error{c.Err()}
	switch {
	case c.done:
	case ctx.Err() != nil:
		errs = append(errs, ctx.Err())
	default:
		errs = append(errs, c.limitError(limit))
	}
	return errors.Join(append(errs, c.flushOutput())...)
}

func (c *Crate) flushOutput() error {
	if c.printer == nil {
		return nil
	}
	if c.printer.Flush(); c.printer.Err() != nil {
		return fmt.Errorf("writing the output: %w", c.printer.Err())
	}
	return nil
}

// Close writes out the rest of the output, the trace, the waveform and the sound, and ends any NFS service.
// It closes no file of the caller's. A crate that has gone back first returns to its latest moment.
func (c *Crate) Close() error {
	if c.replaying() {
		c.history.returnToFront()
	}
	err := errors.Join(c.flushOutput(), c.analyser.Close(c.Now()), c.closeSound())
	if c.gateway != nil {
		return errors.Join(err, c.gateway.close())
	}
	return err
}
