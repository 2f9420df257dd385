package fserver

import (
	"fmt"
	"slices"

	"example.com/applecrate/fserver/internal/chaos"
	"example.com/applecrate/fserver/internal/console"
)

// Upset is something that Config.Chaos did.
type Upset struct {
	// Kind is "outage", "reset" or "noise".
	Kind string `json:"kind"`
	// Machine is 0 for noise.
	Machine      int     `json:"machine,omitempty"`
	StartSeconds float64 `json:"start_seconds"`
	Seconds      float64 `json:"seconds"`
}

// String describes the upset, as in "at 6.20 s, machine 3 is off the wire for 4.85 s".
func (u Upset) String() string {
	what := fmt.Sprintf("noise for %.2f s", u.Seconds)
	switch u.Kind {
	case chaos.Outage:
		what = fmt.Sprintf("machine %d is off the wire for %.2f s", u.Machine, u.Seconds)
	case chaos.Reset:
		what = fmt.Sprintf("machine %d is reset", u.Machine)
	}
	return fmt.Sprintf("at %.2f s, %s", u.StartSeconds, what)
}

// mischief is the state of a crate's chaos.
type mischief struct {
	plan    *chaos.Plan // nil during the boot
	lasting []chaos.Upset
	begun   []Upset
}

// makeChaos ends and begins the upsets that are due. It is called at each tick.
func (c *Crate) makeChaos() {
	m := &c.mischief
	if m.plan == nil {
		if !c.config.Chaos || c.master().console.State == console.Waiting {
			return
		}
		m.plan = c.planChaos()
	}
	m.lasting = slices.DeleteFunc(m.lasting, c.endIfDue)
	for upset, due := m.plan.Due(c.Now()); due; upset, due = m.plan.Due(c.Now()) {
		if c.begin(upset) {
			m.lasting = append(m.lasting, upset)
			m.begun = append(m.begun, Upset{upset.Kind, upset.Machine, c.Now().Seconds(), (upset.End - upset.Start).Seconds()})
		}
	}
}

func (c *Crate) planChaos() *chaos.Plan {
	messageServer := 0
	for _, board := range c.boards {
		if board.Role == RoleMessageServer {
			messageServer = board.ID
		}
	}
	return chaos.New(c.config.Seed, c.ids(), messageServer, c.Now())
}

// begin leaves alone a machine that the user has unplugged.
func (c *Crate) begin(upset chaos.Upset) (begun bool) {
	switch board := c.Board(upset.Machine); {
	case upset.Kind == chaos.Noise:
		c.setNoise(max(c.config.Noise, float64(upset.Glitches)))
	case upset.Kind == chaos.Reset:
		board.Reset()
	case !board.Card.Plugged():
		return false
	default:
		board.Card.SetPlugged(false)
	}
	return true
}

func (c *Crate) endIfDue(upset chaos.Upset) (ended bool) {
	if upset.End > c.Now() {
		return false
	}
	switch upset.Kind {
	case chaos.Noise:
		c.setNoise(c.config.Noise)
	case chaos.Outage:
		c.Board(upset.Machine).Card.SetPlugged(true)
	}
	return true
}

// handOverOutage leaves it to a planned fault when a machine comes back.
func (m *mischief) handOverOutage(id int) {
	m.lasting = slices.DeleteFunc(m.lasting, func(u chaos.Upset) bool { return u.Kind == chaos.Outage && u.Machine == id })
}

func (c *Crate) setNoise(perSecond float64) {
	_ = c.network.SetNoise(perSecond, c.config.Seed+uint64(c.Now())) // New has checked the rate
}
