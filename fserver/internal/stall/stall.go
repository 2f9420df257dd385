// Package stall finds out that nothing can ever happen again in a crate that gets no more input.
//
// The crate as a whole never repeats itself, since its crystals drift and NadaNet numbers its
// requests. So each machine is taken alone. It is settled if it only serves, waits for a key, or
// comes round to the very state that it had before. That holds for ever if its inputs do, so the
// wire may carry only requests whose answer cannot change: refusals and PEEKs at a machine that
// only serves, and requests that nobody can answer. In any doubt, the crate goes on.
//
// Looking slows a machine down, so it is done in short attempts, ever further apart, and only
// while nothing is printed and no disk is used. An attempt starts with one machine, and takes
// in the others when that one repeats.
package stall

import (
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/nadanet/analyser"
)

// firstAttempt is how long the crate has to be quiet for it.
const firstAttempt = time.Second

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

	// watches is the present attempt's, in the order of members.
	watches []*watch
	// answered has the IDs of the machines that have answered during it.
	answered []int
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
		d.events, d.stirred, d.quietSince, d.nextAttempt = events, false, now, now+firstAttempt
	}
	if now < d.nextAttempt {
		return false
	}
	quiet := now - d.quietSince
	if len(d.watches) == 0 || d.watches[len(d.watches)-1].isPromising() {
		d.widen(quiet)
	}
	settled := len(d.watches) == len(d.members)
	for i, w := range d.watches {
		if w.advance(now); w.stage == busy {
			// It is the likeliest to be busy the next time too.
			d.members[0], d.members[i] = d.members[i], d.members[0]
			return d.giveUp(now + max(firstAttempt, quiet/4))
		}
		settled = settled && w.stage >= looping
	}
	if settled && !d.answersAreFixed() {
		return d.giveUp(now + max(firstAttempt, quiet))
	}
	return settled
}

func (d *Detector) widen(quiet time.Duration) {
	end := len(d.members)
	if len(d.watches) == 0 {
		end = 1
	}
	for _, member := range d.members[len(d.watches):end] {
		d.watches = append(d.watches, newWatch(member, quiet))
	}
}

func (d *Detector) giveUp(until time.Duration) bool {
	d.endAttempt()
	d.nextAttempt = until
	return false
}

func (d *Detector) endAttempt() {
	for _, w := range d.watches {
		w.stop()
	}
	d.watches, d.answered = nil, nil
}

func (d *Detector) answersAreFixed() bool {
	for _, asked := range d.watches {
		if asked.stage != serving && slices.Contains(d.answered, asked.ID) {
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
