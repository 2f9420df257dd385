package nadanet

import (
	"math/rand/v2"
	"time"
)

// An archive saves or loads the fields that are named to it. The names are those of a stored format, so they never change.
type archive = interface {
	Loading() bool
	Field(name string, value any)
	Group(name string, members func())
	Items(name string, count int, resize func(count int), item func(i int))
	Require(ok bool, fault string)
}

// latestTime is over a century away, and leaves room for sums.
const latestTime = forever / 2

// Archive saves or loads the wire and the noise, between runs. It is for package fserver, which has the other end.
func (n *Network) Archive(a archive) {
	a.Field("now", &n.now)
	a.Require(n.now >= 0 && n.now < latestTime, "the time is impossible")
	a.Group("wire", func() { n.wire.archive(a, n.now) })
	a.Group("noise", func() { n.noise.archive(a, n.now) })
}

// Archive is [Network.Archive] for the card. It comes after the network's, and the machine's own.
func (c *Card) Archive(a archive) {
	a.Field("sending", &c.sending)
	a.Field("chain-high", &c.chainHigh)
	a.Field("unplugged", &c.unplugged)
	a.Field("last-sent", &c.lastSent)
	a.Field("deaf-until", &c.deafUntil)
	a.Group("chain", func() { c.chainOut.archive(a, c.network.now) })
	if a.Loading() {
		c.wireCursor, c.chainCursor, c.refused = 0, 0, false
		now := c.machine.Now()
		a.Require(now >= c.network.now && now-c.network.now < time.Second && c.lastSent <= now, "a machine is out of step with the wire")
	}
}

func (l *line) archive(a archive, now time.Duration) {
	a.Field("settled", &l.settled)
	a.Items("changes", len(l.changes), func(count int) { l.changes = make([]change, count) }, func(i int) {
		a.Field("at", &l.changes[i].at)
		a.Field("drive", &l.changes[i].drive)
		a.Require(l.changes[i].at >= now, "a line's changes are out of order")
		now = l.changes[i].at
	})
}

func (z *noise) archive(a archive, now time.Duration) {
	a.Field("mean-gap", &z.meanGap)
	a.Field("next", &z.next)
	if z.meanGap == 0 {
		*z = noise{}
		return
	}
	if z.source == nil {
		z.source = new(rand.PCG)
		z.random = rand.New(z.source)
	}
	a.Field("random", z.source)
	a.Require(z.meanGap >= time.Second/maxGlitchRate && z.meanGap < latestTime/4 && z.next >= now, "the noise is impossible")
}
