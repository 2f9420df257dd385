package nadanet

import (
	"runtime"
	"sync/atomic"
	"time"
)

// A batch takes some microseconds, which is less than it takes to wake a thread. So helpers spin
// between batches, and leave when none has come for a while. The scheduler's own goroutine works
// too, and waits only for trials that a helper has begun. Where the cores have other work, that wait
// is long or the helpers never arrive; it then works alone for a time that doubles.

const (
	// worthSharing is the least emulated time in a batch for which other cores pay.
	worthSharing = 4 * time.Millisecond
	// idleSpins is about a millisecond. Spins are counted, since the core has no clock of the host's.
	idleSpins   = 1 << 20
	yieldEvery  = 1 << 13
	judgedEvery = 512 // batches
	longestRest = 256 * judgedEvery
)

// batch is trials that may run in any order, or at once.
type batch struct {
	cards          []*Card
	horizon, until time.Duration
}

func (b *batch) reset(horizon, until time.Duration) { *b = batch{b.cards[:0], horizon, until} }

func (b *batch) run(index int) { b.cards[index].try(b.horizon, b.until) }

// crew runs batches.
type crew struct {
	helpers int32 // how many there may be
	batch   *batch
	shared  bool

	// What the helpers have been worth since they were last judged.
	batches, helped, stalls int
	rest, nextRest          int

	_ [cacheLine]byte
	// unclaimed is a range of the batch: its start in the low half, and its end in the high.
	// The scheduler takes from the start and helpers from the end, so a machine tends to keep its core.
	unclaimed atomic.Uint64
	_         [cacheLine]byte
	done      atomic.Int32 // by helpers
	awake     atomic.Int32
	_         [cacheLine]byte
}

const cacheLine = 64

// SetCores lets the Fast scheduler use up to so many of the host's cores, in place of one. It changes
// no result. Only trials run on other goroutines, and never after Run has returned.
func (n *Network) SetCores(cores int) {
	n.crew.helpers = int32(min(max(cores, 1), runtime.GOMAXPROCS(0)) - 1)
}

// start offers a batch of so much emulated time to the helpers.
func (c *crew) start(b *batch, work time.Duration) {
	c.batch, c.shared = b, c.helpers > 0 && work >= worthSharing
	if c.shared && c.rest > 0 {
		c.rest, c.shared = c.rest-1, false
	}
	if !c.shared {
		return
	}
	c.done.Store(0)
	c.unclaimed.Store(uint64(len(b.cards)) << 32)
	for c.awake.Load() < min(c.helpers, int32(work/worthSharing)) {
		c.awake.Add(1)
		go c.help()
	}
}

// finish runs what is left of the batch, and waits for the helpers' part.
func (c *crew) finish() {
	if !c.shared {
		for index := range c.batch.cards {
			c.batch.run(index)
		}
		return
	}
	theirs := int32(len(c.batch.cards))
	for index, ok := c.claim(false); ok; index, ok = c.claim(false) {
		c.batch.run(index)
		theirs--
	}
	spins := 1
	for ; c.done.Load() < theirs; spins++ {
		if spins%yieldEvery == 0 && spins > idleSpins {
			runtime.Gosched()
		}
	}
	c.judge(theirs > 0, spins > idleSpins)
}

func (c *crew) claim(last bool) (index int, ok bool) {
	for {
		both := c.unclaimed.Load()
		start, end := uint32(both), uint32(both>>32)
		switch {
		case start == end:
			return 0, false
		case last && c.unclaimed.CompareAndSwap(both, both-1<<32):
			return int(end - 1), true
		case !last && c.unclaimed.CompareAndSwap(both, both+1):
			return int(start), true
		}
	}
}

func (c *crew) help() {
	defer c.awake.Add(-1)
	for spins := 1; spins < idleSpins; spins++ {
		if index, ok := c.claim(true); ok {
			c.batch.run(index)
			c.done.Add(1)
			spins = 0
		} else if spins%yieldEvery == 0 {
			runtime.Gosched()
		}
	}
}

func (c *crew) judge(helped, stalled bool) {
	const mostStalls = 2
	if c.batches++; helped {
		c.helped++
	}
	if stalled {
		c.stalls++
	}
	if c.batches < judgedEvery && c.stalls < mostStalls {
		return
	}
	if c.stalls >= mostStalls || c.helped < c.batches*2/3 {
		c.nextRest = min(2*c.nextRest+judgedEvery, longestRest)
		c.rest = c.nextRest
	} else {
		c.nextRest /= 4
	}
	c.batches, c.helped, c.stalls = 0, 0, 0
}
