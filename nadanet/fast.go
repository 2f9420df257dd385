package nadanet

import (
	"slices"
	"time"
)

// The Fast scheduler works in rounds of two steps. First, each machine that is not reading an input
// runs ahead, since it needs nobody. Then those that are reading run as a trial, on the guess that
// none of them will drive a line. A trial stops short of driving, so the earliest stop is the time
// up to which the guess was right. Trials that read past it are undone.
//
// A trial touches nothing outside its machine, so trials are what other cores may run.

// habit is what a machine did last. It decides how the machine is run next, and no result.
type habit uint8

const (
	computing habit = iota
	listening
	// blocked is at something that a trial may not do.
	blocked
	// undone is behind the horizon, and known not to drive a line before it.
	undone
)

const (
	// trialSlack lets a polling machine get to its first read beyond the horizon.
	trialSlack = 30 * time.Microsecond
	// longestGap is more than a packet has between two edges.
	longestGap = 100 * time.Microsecond
	// keptTalkers is how many of the machines that last broke a guess are tried before the others.
	keptTalkers = 2
	// loudRuns is how often a machine runs ahead for real after a trial was of no use to it.
	loudRuns = 16
	// noReads is a horizon that keeps a trial away from the lines.
	noReads = -1
)

func (n *Network) runFast(until time.Duration) {
	for n.slowest(until) != nil {
		n.runAhead(until)
		n.guess(until)
	}
}

// runAhead leaves every machine at a read, or at the end of the slice.
func (n *Network) runAhead(until time.Duration) {
	n.trials.reset(noReads, until)
	var total, longest time.Duration
	for _, card := range n.cards {
		if card.now >= until || card.habit != computing && card.habit != blocked {
			continue
		}
		total, longest = total+until-card.now, max(longest, until-card.now)
		if card.habit == computing && card.trials != nil && card.loud == 0 {
			n.trials.cards = append(n.trials.cards, card)
		}
	}
	if total == longest {
		n.trials.cards = n.trials.cards[:0] // a lone machine has no use for a trial
	}
	if len(n.trials.cards) > 0 {
		n.crew.start(&n.trials, total-longest)
	}
	for _, card := range n.cards {
		if !slices.Contains(n.trials.cards, card) {
			n.runForReal(card, until)
		}
	}
	if len(n.trials.cards) == 0 {
		return
	}
	n.crew.finish()
	for _, card := range n.trials.cards {
		if card.endTrial(until); card.habit == blocked {
			card.loud = loudRuns
			n.runForReal(card, until)
		}
	}
}

func (n *Network) runForReal(card *Card, until time.Duration) {
	for card.now < until && card.habit != undone && (card.habit != listening || card.now <= n.horizon) {
		card.run(n.horizon, until)
		card.habit, card.loud = computing, max(card.loud-1, 0)
		if card.refused {
			card.habit = listening
		}
	}
}

// guess moves the horizon as near to the end of the slice as it can be shown that no machine drives a line.
func (n *Network) guess(until time.Duration) {
	n.horizon = until
	for _, card := range n.cards {
		if card.trials == nil {
			n.horizon = min(n.horizon, card.now)
		}
	}
	// Who has talked is likely to talk again, and trying it first saves undoing the others.
	// But nobody is likely to while a packet is going out.
	midPacket := slices.ContainsFunc(n.cards, func(c *Card) bool { return c.lastSent > until-longestGap })
	for _, card := range n.talkers {
		if card.now < n.horizon && !midPacket {
			card.try(n.horizon, min(n.horizon+trialSlack, until))
			n.horizon = min(n.horizon, card.now)
		}
	}
	n.trials.reset(n.horizon, min(n.horizon+trialSlack, until))
	for _, card := range n.cards {
		if card.now < n.horizon {
			n.trials.cards = append(n.trials.cards, card)
		}
	}
	n.crew.start(&n.trials, n.listeningWork())
	n.crew.finish()
	if talker := n.slowest(until); talker != nil && talker.now <= n.horizon {
		n.horizon = talker.now
		n.noteTalker(talker)
	}
	for _, card := range n.cards {
		if card.onTrial {
			card.endTrial(n.horizon)
		}
	}
}

// listeningWork estimates what the trials cost, as the time for which one machine might compute instead.
func (n *Network) listeningWork() time.Duration {
	const each, forEachEdge, mostEdges = 200 * time.Microsecond, 20 * time.Microsecond, 100
	if len(n.trials.cards) < 2 {
		return 0
	}
	edges := len(n.wire.changes) - n.trials.cards[0].wireCursor
	return time.Duration(len(n.trials.cards)) * (each + forEachEdge*time.Duration(min(edges, mostEdges)))
}

func (n *Network) noteTalker(card *Card) {
	if card.trials == nil {
		return
	}
	if place := slices.Index(n.talkers, card); place >= 0 {
		n.talkers = slices.Delete(n.talkers, place, place+1)
	}
	n.talkers = slices.Insert(n.talkers[:min(len(n.talkers), keptTalkers-1)], 0, card)
}

func (c *Card) try(horizon, until time.Duration) {
	c.onTrial = true
	c.trials.BeginTrial()
	c.run(horizon, until)
	switch {
	case c.now < until && !c.refused:
		c.habit = blocked
	case c.refused || c.assumed > 0:
		c.habit = listening
	default:
		c.habit = computing
	}
}

// endTrial undoes the trial if it counted on a level past the horizon.
func (c *Card) endTrial(horizon time.Duration) {
	keep := c.assumed <= horizon || c.now <= horizon
	c.trials.EndTrial(keep)
	if c.onTrial = false; !keep {
		c.now, c.habit, c.refused = c.machine.Now(), undone, false
	}
}
