package fserver

import (
	"cmp"
	"fmt"
	"slices"
	"time"
)

// FaultKind is something that can be done to a board.
type FaultKind int

// The kinds of fault.
const (
	Unplug FaultKind = iota // takes the board off the wire
	Replug
	Reset
)

// Fault is done to the board with the ID at an emulated time.
type Fault struct {
	At   time.Duration
	ID   int
	Kind FaultKind
}

func (c *Crate) planFaults(faults []Fault) error {
	for _, fault := range faults {
		switch {
		case c.Board(fault.ID) == nil:
			return fmt.Errorf("a fault is planned for machine %d, but %s", fault.ID, c.describeIDs())
		case fault.At < 0:
			return fmt.Errorf("a fault is planned for %v, before the crate is switched on", fault.At)
		case fault.Kind < Unplug || fault.Kind > Reset:
			return fmt.Errorf("unknown kind of fault %d", fault.Kind)
		}
	}
	c.faults = slices.Clone(faults)
	slices.SortStableFunc(c.faults, func(a, b Fault) int { return cmp.Compare(a.At, b.At) })
	return nil
}

// applyFaults does those that are due, and returns the time of the next, or the given time if that is sooner.
func (c *Crate) applyFaults(until time.Duration) time.Duration {
	for ; len(c.faults) > 0; c.faults = c.faults[1:] {
		fault := c.faults[0]
		if fault.At > c.Now() {
			return min(until, fault.At)
		}
		if board := c.Board(fault.ID); fault.Kind == Reset {
			board.Reset()
		} else {
			c.mischief.handOverOutage(fault.ID)
			board.Card.SetPlugged(fault.Kind == Replug)
		}
	}
	return until
}
