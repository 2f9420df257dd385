package fserver

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/checkpoint"
	"example.com/applecrate/fserver/internal/medium"
)

const (
	defaultHistoryMemory = 64 << 20
	betweenCheckpoints   = time.Second
)

// History lets a crate go back. A run is a function of its inputs, so it keeps a checkpoint now and
// then, and the inputs between them, and reaches any other moment by running there again.
//
// The host sees each moment once. In the past nothing is written to a disk, the Output, the Trace, the
// VCD or the Sound, and WatchFailures is silent; other watchers are called again. What has been written is not undone.
type History struct {
	crate  *Crate
	memory int
	err    error // of a checkpoint that could not be made

	archive     archive.Archive
	store       checkpoint.Store
	checkpoints []*checkpoint.Checkpoint
	// front is the latest moment, while the crate is at an earlier one.
	front *checkpoint.Checkpoint
	// frontDisk is what the master serves there.
	frontDisk *medium.Medium

	inputs        []input
	droppedInputs int
	nextInput     int // in inputs
	inInput       bool
	media         []*medium.Medium // all that have been in a drive

	onRestore   []func()
	notes       []string
	toldOfFiles bool
}

type input struct {
	at    time.Duration
	apply func()
}

// KeepHistory lets the crate go back to any moment from now on, as far as the given number of bytes allows;
// 0 means 64 MB. Every change from outside must then be made through Do. A second call returns the same History.
func (c *Crate) KeepHistory(memory int) (*History, error) {
	switch {
	case c.history != nil:
		return c.history, nil
	case memory < 0:
		return nil, fmt.Errorf("a history cannot have %d bytes", memory)
	case c.gateway != nil:
		return nil, fmt.Errorf("a crate that serves NFS cannot go back: %w", errLiveClients)
	}
	h := &History{crate: c, memory: cmp.Or(memory, defaultHistoryMemory), archive: archive.Archive{Checkpoint: true}}
	if _, _, err := h.record(); err != nil {
		return nil, err
	}
	for _, board := range c.boards {
		for _, m := range board.media {
			h.keep(m)
		}
	}
	c.history = h
	h.addCheckpoint()
	return h, nil
}

// Do makes a change from outside, between runs: it types, resets, plugs or pokes. With a History, input is
// called again whenever a replay passes this moment, so it must do the same each time and touch only the crate.
// In the past, it starts a new future in place of the old. Mount, and writes to the Volume, need no Do.
func (c *Crate) Do(input func()) {
	if c.history == nil || c.history.inInput {
		input()
		return
	}
	c.history.do(input)
}

func (h *History) do(apply func()) {
	if h.Replaying() {
		h.diverge()
	}
	h.inputs = append(h.inputs, input{h.crate.Now(), apply})
	h.applyInputs()
}

func (h *History) applyInputs() {
	h.inInput = true
	for ; h.nextInput < len(h.inputs) && h.inputs[h.nextInput].at <= h.crate.Now(); h.nextInput++ {
		h.inputs[h.nextInput].apply()
		if c := h.crate; c.stall != nil {
			c.stall.Stir()
			c.stalled = false
		}
	}
	h.inInput = false
}

// Span returns the first and the last moment that Seek can reach.
func (h *History) Span() (earliest, latest time.Duration) {
	if h.front != nil {
		return h.checkpoints[0].At, h.front.At
	}
	return h.checkpoints[0].At, h.crate.Now()
}

// Checkpoints returns the moments that Seek reaches with no replay, in order.
func (h *History) Checkpoints() []time.Duration {
	moments := make([]time.Duration, len(h.checkpoints))
	for i, c := range h.checkpoints {
		moments[i] = c.At
	}
	return moments
}

// Replaying reports whether the crate is in its past. Run then repeats what happened, and goes on from the end of it.
func (h *History) Replaying() bool { return h.front != nil }

func (c *Crate) replaying() bool { return c.history != nil && c.history.Replaying() }

// WatchRestores has notify called whenever Seek has jumped to a checkpoint, before it runs on from there.
func (h *History) WatchRestores(notify func()) { h.onRestore = append(h.onRestore, notify) }

// Notes returns what the user should be told since the last call: which of the host's files have not gone back.
func (h *History) Notes() []string {
	notes := h.notes
	h.notes = nil
	return notes
}

// Seek puts the crate as it was when Run had reached the moment, and any inputs of that moment had been made.
// Boards and machines stay the same values, with their watchers.
func (h *History) Seek(moment time.Duration) error {
	c := h.crate
	earliest, latest := h.Span()
	if moment < earliest || moment > latest {
		return fmt.Errorf("the history has %v to %v, and not %v", earliest, latest, moment)
	}
	next, _ := slices.BinarySearchFunc(h.checkpoints, moment+1, func(c *checkpoint.Checkpoint, at time.Duration) int { return cmp.Compare(c.At, at) })
	from := h.checkpoints[next-1]
	if moment == latest && h.Replaying() {
		from = h.front
	}
	if c.Now() > moment || c.Now() < from.At {
		h.jump(from)
	}
	for c.Now() < moment && h.err == nil {
		c.Run(moment)
	}
	h.noteFiles()
	return h.err
}

func (h *History) jump(to *checkpoint.Checkpoint) {
	if !h.Replaying() {
		h.leaveFront()
	}
	if to == h.front {
		h.returnToFront()
	} else if h.restore(to); h.err == nil {
		h.applyInputs()
	}
	for _, notify := range h.onRestore {
		notify()
	}
}

// nextStop returns the given time, or an earlier one at which a replay has something to do.
func (h *History) nextStop(until time.Duration) time.Duration {
	if h == nil || !h.Replaying() {
		return until
	}
	if h.nextInput < len(h.inputs) {
		return min(until, h.inputs[h.nextInput].at)
	}
	return min(until, h.front.At)
}

// arrive is called after each step of a run.
func (h *History) arrive() {
	switch {
	case h == nil:
	case !h.Replaying():
		if h.crate.Now()-h.checkpoints[len(h.checkpoints)-1].At >= betweenCheckpoints {
			h.addCheckpoint()
		}
	case h.crate.Now() >= h.front.At:
		h.returnToFront()
	default:
		h.applyInputs()
	}
}
