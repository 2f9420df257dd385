package chaos

import (
	"math/rand/v2"
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/archive"
)

// Archive saves or loads the plan of a crate that has the given machines.
func (p *Plan) Archive(a *archive.Archive, machines []int, now time.Duration) {
	if p.source == nil {
		p.source = new(rand.PCG)
		p.random, p.machines = rand.New(p.source), machines
	}
	a.Field("random", p.source)
	a.Field("message-server", &p.messageServer)
	a.Group("outage", func() { p.outage.Archive(a, machines) })
	a.Group("other", func() { p.other.Archive(a, machines) })
	isTimely := func(u Upset) bool { return u.Kind != "" && u.Start > now-time.Second }
	a.Require(isTimely(p.outage) && isTimely(p.other) && (p.messageServer == 0 || slices.Contains(machines, p.messageServer)), "the plan of chaos is impossible")
}

// Archive is Plan.Archive for one upset.
func (u *Upset) Archive(a *archive.Archive, machines []int) {
	a.Field("kind", &u.Kind)
	a.Field("machine", &u.Machine)
	a.Field("start", &u.Start)
	a.Field("end", &u.End)
	a.Field("glitches", &u.Glitches)
	a.Require(u.Start >= 0 && u.End >= u.Start && u.End < 1<<62 && (u.Kind == Noise || slices.Contains(machines, u.Machine)), "an upset is impossible")
}
