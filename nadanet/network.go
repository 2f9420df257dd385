package nadanet

import "time"

// Machine is an emulated computer that a Network can run.
//
// If it also has the methods BeginTrial() and EndTrial(keep bool), the Fast scheduler will run it
// on guesses. Between the two, Run must stop before any annunciator changes, and before anything
// else that EndTrial(false) could not undo.
type Machine interface {
	// Run advances the machine to the given time or a few cycles past it, or less far if a
	// pushbutton's level is not known yet.
	Run(until time.Duration)
	// Now returns a time before which the machine will make no further access.
	Now() time.Duration
}

type trialMachine interface {
	BeginTrial()
	EndTrial(keep bool)
}

// Scheduler is a way to share the host's time among the machines. It never changes a result.
type Scheduler int

const (
	// Fast runs each machine as far as it can at a time.
	Fast Scheduler = iota
	// Lockstep always runs one instruction of the machine that is furthest behind.
	Lockstep
)

// longestSlice bounds the history that the lines have to keep.
const longestSlice = 50 * time.Millisecond

// Network is a wire and the machines on it.
type Network struct {
	scheduler Scheduler
	cards     []*Card
	wire      line
	noise     noise
	watchers  []func(at time.Duration, high bool)

	now time.Duration
	// horizon is the time up to which reads are answered: no change before it is still to come.
	horizon time.Duration

	talkers []*Card // the latest first
	trials  batch
	crew    crew
}

// NewNetwork returns an idle wire with no machines.
func NewNetwork(scheduler Scheduler) *Network {
	return &Network{scheduler: scheduler}
}

// Attach adds a machine, before the first Run. The caller plugs the card into its game port.
func (n *Network) Attach(machine Machine) *Card {
	card := &Card{network: n, machine: machine, chainOut: &line{}}
	card.trials, _ = machine.(trialMachine)
	n.cards = append(n.cards, card)
	return card
}

// Watch has edge called for each change of the wire's level, in order, once it is final.
func (n *Network) Watch(edge func(at time.Duration, high bool)) {
	n.watchers = append(n.watchers, edge)
}

// Now returns the time that every machine has reached, and up to which watchers have seen the wire.
func (n *Network) Now() time.Duration { return n.now }

// Run advances all machines to the given time. How a stretch of time is divided among calls
// makes no difference. Between calls, the machines may be looked at, typed on and reset.
func (n *Network) Run(until time.Duration) {
	for _, card := range n.cards {
		card.now, card.refused = card.machine.Now(), false
	}
	for n.now < until {
		n.runSlice(min(until, n.now+longestSlice))
	}
}

func (n *Network) runSlice(until time.Duration) {
	n.horizon = n.now
	n.noise.disturb(&n.wire, until)
	if n.scheduler == Lockstep {
		n.runLockstep(until)
	} else {
		n.runFast(until)
	}
	// Every machine now finishes its instruction unless that reads beyond the slice,
	// so that both schedulers leave it in the same place.
	for _, card := range n.cards {
		if !card.refused || card.now <= until {
			card.run(until, until)
		}
		card.chainOut.settle(until, nil)
		card.wireCursor = 0
	}
	n.wire.settle(until, n.watchers)
	n.now = until
}

// slowest returns the machine that is furthest behind, or nil if all have reached the given time.
func (n *Network) slowest(until time.Duration) *Card {
	var slowest *Card
	for _, card := range n.cards {
		if card.now < until {
			slowest, until = card, card.now
		}
	}
	return slowest
}

func (n *Network) runLockstep(until time.Duration) {
	for card := n.slowest(until); card != nil; card = n.slowest(until) {
		card.run(card.now, card.now+1)
	}
}
