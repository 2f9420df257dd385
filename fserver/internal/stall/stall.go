// Package stall finds out that nothing can ever happen again in a crate that gets no more input.
//
// The crate as a whole never repeats itself, since its crystals drift and NadaNet numbers its
// requests. So each machine is taken alone. It is settled if it only serves, waits for a key, or
// comes round to the very state that it had before. That holds for ever if its inputs do, so the
// wire may carry only requests whose answer cannot change: refusals and PEEKs at a machine that
// only serves, and requests that nobody can answer. In any doubt, the crate goes on.
//
// Looking slows a machine down, so it is done in short attempts, and only while nothing is printed
// and no disk is used. An attempt starts with one machine, and takes in the others when that one
// repeats. Every second attempt tries twice as hard, every fourth four times, and so on, so that
// a loop of any length is found in the end, and a short one soon.
package stall

import (
	"math/bits"
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/nadanet/analyser"
)

// firstAttempt is how long the crate has to be quiet for it.
const firstAttempt = 2 * time.Second

// Member is a machine of the crate.
type Member struct {
	ID      int
	Machine *emulator.Machine
	// Events is a count that grows when the machine does anything that shows outside, apart from using the wire.
	Events        func() int64
	Plugged       func() bool
	WaitingForKey func() bool
	// Forgiving is set if the machine's software takes no answer as it takes a refusal.
	Forgiving bool
}

// Detector watches one crate.
type Detector struct {
	members []Member
	noisy   bool

	events      int64
	stirred     bool
	quietSince  time.Duration
	nextAttempt time.Duration
	failures    int // of attempts since then

	// watches is the present attempt's, in the order of members.
	watches []*watch
	// answered has the IDs of the machines that have answered during it.
	answered  []int
	lastRound bool
}

// New returns a detector for the machines, of which the likeliest to be busy should come first.
func New(members []Member, noisy bool) *Detector { return &Detector{members: members, noisy: noisy} }

// Stir says that the crate is not to be taken for stalled now.
func (d *Detector) Stir() { d.stirred = true }

// Observe takes an operation on the wire.
func (d *Detector) Observe(op *analyser.Operation) {
	const ioPage = 0xC000
	sender := slices.IndexFunc(d.members, func(m Member) bool { return m.ID == op.From })
	looks := op.Kind == analyser.Peek && op.Address+op.Length <= ioPage
	switch {
	case sender < 0 || d.noisy && !d.members[sender].Forgiving:
		d.Stir()
	case op.Outcome == analyser.Unanswered:
		if sender < len(d.watches) {
			d.watches[sender].noteUnanswered(op.To)
		}
	case op.Kind == analyser.Boot && !d.noisy:
		// Every board that could hear it has heard it before.
	case op.Outcome == analyser.Done && !looks:
		d.Stir()
	case d.watches != nil && !slices.Contains(d.answered, op.To):
		d.answered = append(d.answered, op.To)
	}
}

// Stalled is to be called at short, fixed intervals, between runs of the machines.
func (d *Detector) Stalled(now time.Duration) bool {
	var events int64
	for _, member := range d.members {
		events += member.Events()
	}
	if d.stirred || events != d.events {
		d.endAttempt()
		d.events, d.stirred = events, false
		d.quietSince, d.nextAttempt, d.failures = now, now+firstAttempt, 0
	}
	if now < d.nextAttempt {
		return false
	}
	if len(d.watches) == 0 || d.watches[len(d.watches)-1].isPromising() {
		d.widen()
	}
	settled := len(d.watches) == len(d.members)
	for i, w := range d.watches {
		if w.advance(now); w.stage == busy {
			// It is the likeliest to be busy the next time too.
			d.members[0], d.members[i] = d.members[i], d.members[0]
			return d.giveUp(now)
		}
		settled = settled && w.stage >= looping
	}
	switch {
	case !settled:
		return false
	case !d.inputsAreFixed():
		return d.giveUp(now)
	case d.lastRound:
		return true
	}
	// One that settled early may have been moved by what a slower one has done since.
	d.lastRound = true
	for _, w := range d.watches {
		w.askAgain(now)
	}
	return false
}

func (d *Detector) widen() {
	end := len(d.members)
	if len(d.watches) == 0 {
		end = 1
	}
	for _, member := range d.members[len(d.watches):end] {
		d.watches = append(d.watches, newWatch(member, d.effort()))
	}
}

func (d *Detector) effort() int { return 1 << bits.TrailingZeros(uint(d.failures+1)) }

// giveUp rests for several times as long as the attempt can have cost.
func (d *Detector) giveUp(now time.Duration) bool {
	d.endAttempt()
	d.nextAttempt = now + time.Duration(d.effort())*firstAttempt + (now-d.quietSince)/16
	d.failures++
	return false
}

func (d *Detector) endAttempt() {
	for _, w := range d.watches {
		w.stop()
	}
	d.watches, d.answered, d.lastRound = nil, nil, false
}

func (d *Detector) inputsAreFixed() bool {
	for _, asked := range d.watches {
		mayHearNoise := d.noisy && asked.followsCode && !asked.Forgiving
		if mayHearNoise || asked.stage != serving && slices.Contains(d.answered, asked.ID) {
			return false
		}
		for _, asker := range d.watches {
			if slices.Contains(asker.unanswered, asked.ID) && asker.Plugged() && asked.Plugged() && asked.mayAnswer() {
				return false
			}
		}
	}
	return true
}
