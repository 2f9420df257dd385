package bench

import (
	"errors"
	"os"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

// shortfalls are the rows that docs/measurements.md lists as missed, with bounds that keep them from getting worse.
var shortfalls = map[string][2]float64{
	"32 KB of a remote file, from the server's card": {7.1, 8},
	"32 KB of a remote disk, from the server's card": {6.7, 8},
	"200 lines on a remote disk, not yet read":       {1.45, 1.85},
}

func TestEveryRowMeetsItsTargetOrIsAKnownShortfall(t *testing.T) {
	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		t.Run(firmware, func(t *testing.T) {
			if firmware == roms.Apple && os.Getenv("CRATE_LONG") == "" {
				t.Skip("set CRATE_LONG=1 to repeat the experiments on Apple's firmware")
			}
			finished, chosen := 0, Experiments()
			if os.Getenv("CRATE_LONG") == "" {
				chosen = []string{"wire", "storage", "bload", "assembly"}
			}
			results, err := Run(t.Context(), Options{Firmware: firmware, Experiments: chosen, Progress: func(done, total int) { finished = 100 * done / total }})
			if errors.Is(err, roms.ErrNotImported) {
				t.Skip(err)
			}
			require.NoError(t, err)
			assert.Equal(t, 100, finished)
			targets, misses := map[string]int{}, 0
			for _, row := range results.Rows {
				if bounds, known := shortfalls[row.Name]; known {
					assert.True(t, bounds[0] < row.Measured && row.Measured < bounds[1], "%s is %g", row.Name, row.Measured)
				} else {
					assert.False(t, row.Missed, "%s: %s is %g %s, and must be %s", row.Experiment, row.Name, row.Measured, row.Unit, row.Target)
				}
				if row.Missed {
					misses++
				}
				if row.Target != "" {
					targets[row.Experiment]++
				}
			}
			assert.Len(t, targets, len(chosen))
			assert.Equal(t, 2, targets["storage"]+len(results.Notes)-misses, "the floppy is measured, or a note says why not")
			assert.Equal(t, slices.Contains(chosen, "busy"), len(results.Timeline) > 0)
		})
	}
}

func TestTargetsCanBeMissed(t *testing.T) {
	for name, judge := range map[string]func(*Row){
		"within":  func(r *Row) { r.within(9) },
		"at most": (*Row).atMostPublished,
		"above":   func(r *Row) { r.above(110) },
		"between": func(r *Row) { r.between(90, 109) },
	} {
		row := (&Row{Measured: 110}).published(100)
		judge(row)
		assert.True(t, row.Missed, name)
	}
}

func TestAMissIsExplained(t *testing.T) {
	l := &lab{results: &Results{}, experiment: "wire"}
	l.row("good", "KB/s", 10.4).published(10.5).within(3)
	l.row("bad", "KB/s", 9).published(10.5).within(3)
	for _, e := range experiments() {
		l.explainMisses(e)
	}
	require.Len(t, l.results.Notes, 1)
	assert.Contains(t, l.results.Notes[0], `"bad" is 9 KB/s, and its target is "within 3%". It rests on the cycle counts`)
}

func TestBandwidthLeavesOutTheFixedCost(t *testing.T) {
	assert.InDelta(t, 4, bandwidth([]float64{1024, 2048, 8192}, []float64{3.25, 3.5, 5}), 1e-9)
}

func TestAnUnknownExperimentIsNamed(t *testing.T) {
	_, err := Run(t.Context(), Options{Experiments: []string{"wyre"}})
	assert.ErrorContains(t, err, `no experiment "wyre"; they are wire, storage`)
}
