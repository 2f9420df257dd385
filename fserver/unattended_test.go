package fserver_test

import (
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

func TestOnlyAnUnattendedCrateStopsEarly(t *testing.T) {
	t.Parallel()
	config := fserver.Config{Program: []byte("10 INPUT A: PRINT A * 2")}
	attended := must(t)(fserver.New(config))
	assert.ErrorContains(t, attended.Finish(t.Context(), 15*time.Second), "the limit of 15s ran out")
	attended.Board(3).Machine.Type("21\n")
	require.NoError(t, attended.Finish(t.Context(), time.Minute))
	assert.Equal(t, "?21\n42\n", attended.Board(3).Output())

	config.Unattended = true
	unattended := must(t)(fserver.New(config))
	var limit *fserver.LimitError
	require.ErrorAs(t, unattended.Finish(t.Context(), time.Hour), &limit)
	assert.Contains(t, limit.Doing[2], "waiting for a key")
	assert.Less(t, unattended.Now(), 10*time.Second)
}

// BenchmarkWatching gives the time of a silent computation that is watched, as a share of the same one left alone.
// Runs repeat exactly, so each stretch counts with its quickest time, which leaves out other work on the host.
func BenchmarkWatching(b *testing.B) {
	program := []byte("10 A = I * I / 3 + 1: I = I + 1: GOTO 10")
	for name, watched := range map[string]fserver.Config{
		"stall": {Program: program, Unattended: true},
		"texts": {Program: program, Until: []string{"NEVER"}},
	} {
		b.Run(name, func(b *testing.B) {
			quickest := slices.Repeat([]time.Duration{time.Hour}, 2*3000)
			for b.Loop() {
				var crates [2]*fserver.Crate
				for i, config := range []fserver.Config{{Program: program}, watched} {
					var err error
					crates[i], err = fserver.NewAlone(config)
					require.NoError(b, err)
				}
				for turn := range quickest {
					started := time.Now()
					crates[turn%2].Run(crates[turn%2].Now() + 100*time.Millisecond)
					quickest[turn] = min(quickest[turn], time.Since(started))
				}
			}
			var spent [2]time.Duration
			for turn, took := range quickest {
				spent[turn%2] += took
			}
			b.ReportMetric(spent[1].Seconds()/spent[0].Seconds(), "x-unwatched")
		})
	}
}
