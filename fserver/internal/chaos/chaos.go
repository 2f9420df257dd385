// Package chaos draws an endless, seeded series of things that go wrong on a wire.
//
// Outages come one at a time, with a calm between them that is longer than any burst of noise. So
// no two add up to more than the 30 s that a file request outlasts, and a failure under chaos is
// a fault of the program's. Resets and noise come by themselves, during outages too.
package chaos

import (
	"math/rand/v2"
	"time"
)

// The kinds of upset.
const (
	Outage = "outage"
	Reset  = "reset"
	Noise  = "noise"
)

// A span is the range from which a time is drawn.
type span struct{ least, most time.Duration }

var (
	// The first upsets come early, so that a short program meets one.
	beforeFirst    = span{0, 3 * time.Second}
	betweenOutages = span{4 * time.Second, 12 * time.Second}
	betweenOthers  = span{2 * time.Second, 14 * time.Second}
	// One kind of outage is over within NadaNet's retries, one about as they run out, and one long after.
	outages = []span{{20 * time.Millisecond, time.Second}, {time.Second, 6 * time.Second}, {6 * time.Second, 20 * time.Second}}
	bursts  = span{100 * time.Millisecond, 2 * time.Second}
)

// Glitches a second: the least damages some packets, and the most nearly all.
const leastNoise, mostNoise = 50, 1500

// Upset is one thing that goes wrong.
type Upset struct {
	Kind       string
	Machine    int // 0 for noise
	Start, End time.Duration
	Glitches   int // a second
}

// Plan is the series for one seed.
type Plan struct {
	random        *rand.Rand
	source        *rand.PCG // random's
	machines      []int
	messageServer int
	outage, other Upset // the next of each
}

// New returns a plan that begins at the given time. If messageServer is 0, nothing is reset.
func New(seed uint64, machines []int, messageServer int, start time.Duration) *Plan {
	const stream = 2 // the crate's phases and its noise have the first two
	source := rand.NewPCG(seed, stream)
	p := &Plan{random: rand.New(source), source: source, machines: machines, messageServer: messageServer}
	p.drawOutage(start + p.draw(beforeFirst))
	p.drawOther(start + p.draw(beforeFirst))
	return p
}

// Due takes the next upset off the plan, if it starts by the given time.
func (p *Plan) Due(now time.Duration) (upset Upset, ok bool) {
	switch {
	case p.outage.Start <= now:
		upset = p.outage
		p.drawOutage(upset.End + p.draw(betweenOutages))
	case p.other.Start <= now:
		upset = p.other
		p.drawOther(upset.End + p.draw(betweenOthers))
	default:
		return upset, false
	}
	return upset, true
}

func (p *Plan) draw(s span) time.Duration {
	return s.least + time.Duration(p.random.Int64N(int64(s.most-s.least)+1))
}

func (p *Plan) drawOutage(start time.Duration) {
	machine, length := p.machines[p.random.IntN(len(p.machines))], outages[p.random.IntN(len(outages))]
	p.outage = Upset{Kind: Outage, Machine: machine, Start: start, End: start + p.draw(length)}
}

func (p *Plan) drawOther(start time.Duration) {
	if p.messageServer != 0 && p.random.IntN(2) == 0 {
		p.other = Upset{Kind: Reset, Machine: p.messageServer, Start: start, End: start}
		return
	}
	p.other = Upset{Kind: Noise, Start: start, End: start + p.draw(bursts), Glitches: leastNoise + p.random.IntN(mostNoise-leastNoise+1)}
}
