package mathtest

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

var update = flag.Bool("update", false, "record what Apple's ROM does in "+recordFile)

const recordFile = "testdata/apple.txt"

// A trial makes one random call, and describes its inputs and its effects.
type trial func(b *bench, r *rand.Rand, next source) string

type subject struct {
	name  string
	trial trial
}

// A group is subjects that cost about the same to try.
type group struct {
	subjects []subject
	// trials is how many of each kind of input the record holds.
	trials int
	// tolerance is how far our mean cycles may be from Apple's, as a fraction.
	tolerance float64
}

func groups() []group {
	return []group{{floatSubjects(), 400, 0.10}, {hiresSubjects(), 40, 0.15}, {leaningSubjects(), 6, 0.15}}
}

// A record sums up the trials of one subject.
type record struct {
	digest string
	cycles float64
}

func (s subject) record(b *bench, trials int) record {
	digest := sha256.New()
	r := rand.New(rand.NewPCG(1, 1))
	for range trials {
		fmt.Fprintln(digest, s.trial(b, r, everyday))
	}
	cycles := float64(b.cycles) / float64(trials)
	for range trials {
		fmt.Fprintln(digest, s.trial(b, r, awkward))
	}
	return record{fmt.Sprintf("%.12x", digest.Sum(nil)), cycles}
}

func writeRecords(t *testing.T) {
	var text strings.Builder
	for _, g := range groups() {
		for _, s := range g.subjects {
			r := s.record(newBench(t, roms.Apple, emulator.Enhanced), g.trials)
			fmt.Fprintf(&text, "%-10s %s %8.0f\n", s.name, r.digest, r.cycles)
		}
	}
	require.NoError(t, os.WriteFile(recordFile, []byte(text.String()), 0o644))
}

func readRecords(t *testing.T) map[string]record {
	text, err := os.ReadFile(recordFile)
	require.NoError(t, err)
	records := map[string]record{}
	for line := range strings.Lines(string(text)) {
		var name string
		var r record
		_, err := fmt.Sscan(line, &name, &r.digest, &r.cycles)
		require.NoError(t, err)
		records[name] = r
	}
	return records
}

func TestAgainstRecord(t *testing.T) {
	if *update {
		writeRecords(t)
	}
	records := readRecords(t)
	for _, g := range groups() {
		for _, s := range g.subjects {
			t.Run(s.name, func(t *testing.T) {
				t.Parallel()
				// Short routines may also differ by a dozen instructions.
				const slack = 55
				apple, ours := records[s.name], s.record(newBench(t, roms.Builtin, emulator.Enhanced), g.trials)
				t.Logf("%s takes %.0f cycles, Apple's %.0f: %.2f", s.name, ours.cycles, apple.cycles, ours.cycles/apple.cycles)
				assert.Equal(t, apple.digest, ours.digest, "TestAgainstApple shows the calls that differ")
				assert.InDelta(t, apple.cycles, ours.cycles, max(slack, apple.cycles*g.tolerance), "mean cycles")
			})
		}
	}
}

// TestAgainstApple uses the other CPU and ROM than the record does, and other inputs.
func TestAgainstApple(t *testing.T) {
	for _, g := range groups() {
		trials := 2 * g.trials
		if os.Getenv("CRATE_LONG") != "" {
			trials = 250 * g.trials
		}
		for _, s := range g.subjects {
			t.Run(s.name, func(t *testing.T) {
				t.Parallel()
				apple, ours := newBench(t, roms.Apple, emulator.Unenhanced), newBench(t, roms.Builtin, emulator.Unenhanced)
				appleDice, ourDice := rand.New(rand.NewPCG(2, 2)), rand.New(rand.NewPCG(2, 2))
				differences := 0
				for i := 0; i < trials && differences < 5; i++ {
					next := []source{everyday, awkward, awkward}[i%3]
					if want, got := s.trial(apple, appleDice, next), s.trial(ours, ourDice, next); want != got {
						t.Errorf("trial %d\napple   %s\nbuiltin %s", i, want, got)
						differences++
					}
				}
			})
		}
	}
}
