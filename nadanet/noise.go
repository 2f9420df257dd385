package nadanet

import (
	"fmt"
	"math/rand/v2"
	"time"
)

// A glitch lasts from a fraction of a bit to a whole one.
const (
	shortestGlitch = 1 * time.Microsecond
	longestGlitch  = 8 * time.Microsecond
	maxGlitchRate  = 100_000
)

type noise struct {
	random  *rand.Rand // nil on a clean wire
	source  *rand.PCG  // random's
	meanGap time.Duration
	next    time.Duration
}

// SetNoise turns the wire's level over, from now on, for 1 to 8 µs at a time and about
// perSecond times a second. The seed decides when. A rate of 0 ends the noise.
func (n *Network) SetNoise(perSecond float64, seed uint64) error {
	if !(perSecond >= 0 && perSecond <= maxGlitchRate) {
		return fmt.Errorf("noise is from 0 to %d glitches a second, not %g", maxGlitchRate, perSecond)
	}
	n.noise = noise{}
	if perSecond > 0 {
		// A year is as good as never, and keeps the sums in range.
		gap := min(float64(time.Second)/perSecond, float64(365*24*time.Hour))
		source := rand.NewPCG(seed, 0)
		n.noise = noise{random: rand.New(source), source: source, meanGap: time.Duration(gap), next: n.now}
		n.noise.next += n.noise.between(0, 2*n.noise.meanGap)
	}
	return nil
}

// between uses integers only, so that every host draws the same times.
func (z *noise) between(low, high time.Duration) time.Duration {
	return low + time.Duration(z.random.Int64N(int64(high-low)+1))
}

// disturb adds the glitches that start before the given time.
func (z *noise) disturb(wire *line, until time.Duration) {
	for z.random != nil && z.next < until {
		wire.add(z.next, oneGlitch)
		wire.add(z.next+z.between(shortestGlitch, longestGlitch), -oneGlitch)
		z.next += z.between(0, 2*z.meanGap)
	}
}
