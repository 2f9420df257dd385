package checkpoint

import "time"

const (
	// recent is the past that is to be quick to reach.
	recent = 10 * time.Minute
	// widestGap bounds the wait for any moment that is kept at all.
	widestGap = 2 * time.Minute
	// Before the recent past, a gap may be this many times as wide.
	olderDiscount = 64
)

// LeastUseful returns which of some checkpoints, in order of time, to give up for memory. It is
// never the last, and the first only if the loss of any other would leave too wide a gap.
func LeastUseful(list []*Checkpoint) int {
	now, least, leastLoss := list[len(list)-1].At, 0, widestGap
	for i := 1; i < len(list)-1; i++ {
		gap := list[i+1].At - list[i-1].At
		loss := gap
		if now-list[i+1].At > recent {
			loss /= olderDiscount
		}
		if gap <= widestGap && loss < leastLoss {
			least, leastLoss = i, loss
		}
	}
	// The far past goes before the recent one gets slow.
	if least > 0 && now-list[1].At > recent && leastLoss > widestGap/olderDiscount {
		return 0
	}
	return least
}
