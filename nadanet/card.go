package nadanet

import "time"

const (
	wirePin  = 1 // Annunciator 1 and Pushbutton 1
	chainPin = 2 // Annunciator 2 and Pushbutton 2

	resetDeafness = 10 * time.Millisecond // Apple's ROMs look within 1.1 ms
)

// Card is one machine's connection to a Network. It plugs into the game port.
type Card struct {
	network *Network
	machine Machine
	trials  trialMachine // nil if the machine cannot undo

	sending, chainHigh, unplugged bool
	lastSent, deafUntil           time.Duration

	chainOut, chainIn       *line
	wireCursor, chainCursor int

	now time.Duration // the machine's, as of its last run
	// horizon is the time up to which this run's reads are answered.
	horizon time.Duration
	// refused is set if the last run ended at a read beyond the horizon.
	refused bool
	// assumed is the latest time for which the last run was told an input's level.
	assumed time.Duration
	onTrial bool
	habit   habit
	loud    int // how many more runs ahead are for real
}

// Follow connects the card's Pushbutton 2, which is otherwise grounded, to the Annunciator 2
// of the board before it in the boot chain.
func (c *Card) Follow(previous *Card) { c.chainIn = previous.chainOut }

// Annunciator tells the card that output n is on or off from the given time.
// Times must not go backwards, or lie before the machine's last Now.
func (c *Card) Annunciator(n int, on bool, at time.Duration) {
	switch {
	case n == wirePin && on != c.sending:
		c.sending = on
		if !c.unplugged {
			c.network.wire.add(at, outputChange(on))
			c.lastSent = at
		}
	case n == chainPin && on != c.chainHigh:
		c.chainHigh = on
		c.chainOut.add(at, outputChange(on))
	}
}

func outputChange(on bool) drive {
	if on {
		return oneOutput
	}
	return -oneOutput
}

// Pushbutton returns the level of input n at the given time, and the last time at which it is
// sure to be the same, unless the machine changes an annunciator.
//
// If that is earlier than at, other machines have yet to get that far and the level means
// nothing. The machine must then return from Run with Now equal to at, and ask again.
func (c *Card) Pushbutton(n int, at time.Duration) (high bool, steadyUntil time.Duration) {
	if n == wirePin && at <= c.deafUntil {
		return false, c.deafUntil
	}
	source, cursor := c.chainIn, &c.chainCursor
	if n == wirePin && !c.unplugged {
		source, cursor = &c.network.wire, &c.wireCursor
	} else if n != chainPin || source == nil {
		return false, forever
	}
	if at > c.horizon {
		c.refused = true
		return false, c.horizon
	}
	high, steadyUntil = source.read(at, cursor)
	steadyUntil = min(steadyUntil, c.horizon)
	c.assumed = max(c.assumed, steadyUntil)
	return high, steadyUntil
}

// SetPlugged connects the card to the wire, or takes it off, between two runs of the network.
// An unplugged machine reads an idle line. The boot chain stays as it is.
func (c *Card) SetPlugged(plugged bool) {
	if c.sending && plugged == c.unplugged {
		c.network.wire.add(c.machine.Now(), outputChange(plugged))
	}
	c.unplugged = !plugged
}

// Reset tells the card that its machine has been reset or switched on, between two runs of the
// network. The wire then reads low for a moment: Pushbutton 1 is also the Solid Apple key, and
// Apple's ROM would take traffic for the call to a self-test, which wipes the memory.
func (c *Card) Reset() { c.deafUntil = c.machine.Now() + resetDeafness }

// Plugged reports whether the card is on the wire.
func (c *Card) Plugged() bool { return !c.unplugged }

// LastSent returns when the card last changed its output to the wire, or 0, for a send light.
func (c *Card) LastSent() time.Duration { return c.lastSent }

func (c *Card) run(horizon, until time.Duration) {
	c.horizon, c.refused, c.assumed = horizon, false, 0
	c.machine.Run(until)
	c.now = c.machine.Now()
}
