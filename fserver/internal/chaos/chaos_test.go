package chaos_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/fserver/internal/chaos"
)

func TestThePlanStaysWithinWhatARequestOutlasts(t *testing.T) {
	plan, hit := chaos.New(1, []int{1, 2, 3}, 2, time.Second), map[chaos.Upset]bool{}
	var calmSince, longest time.Duration
	for upset, due := plan.Due(time.Hour); due; upset, due = plan.Due(time.Hour) {
		assert.GreaterOrEqual(t, upset.Start, time.Second)
		hit[chaos.Upset{Kind: upset.Kind, Machine: upset.Machine}] = true
		if upset.Kind != chaos.Outage {
			assert.LessOrEqual(t, upset.End-upset.Start, 2*time.Second)
			continue
		}
		if calmSince > 0 {
			assert.GreaterOrEqual(t, upset.Start-calmSince, 4*time.Second)
		}
		calmSince, longest = upset.End, max(longest, upset.End-upset.Start)
	}
	assert.InDelta(t, 19.5, longest.Seconds(), 0.5)
	assert.Equal(t, map[chaos.Upset]bool{
		{Kind: chaos.Outage, Machine: 1}: true, {Kind: chaos.Outage, Machine: 2}: true, {Kind: chaos.Outage, Machine: 3}: true,
		{Kind: chaos.Reset, Machine: 2}: true, {Kind: chaos.Noise}: true,
	}, hit)
}
