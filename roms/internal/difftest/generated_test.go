package difftest

import (
	"fmt"
	"hash/crc32"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

const (
	generatedRecord = "testdata/generated.txt"
	recordedSeeds   = 1024
	sweptSeeds      = 3000
	// notComparable stands in the record for a program that crashes Apple's ROM or has a known difference.
	notComparable = "--------"
)

// knownDifferences gives the seeds that meet a row of the table in docs/basic.md.
func knownDifferences() map[uint64]string {
	const (
		collection = "Applesoft's garbage collection loses an intermediate string"
		comparison = "Applesoft miscompares an intermediate string"
	)
	return map[uint64]string{
		648: collection, 1746: collection, 1935: collection, 2613: collection, 2982: collection,
		1309: comparison, 2082: comparison,
		1530: "Applesoft compares a number with a string comparison",
		901:  "Applesoft's RETURN stops at a loop whose variable is at $xxFF",
	}
}

func digest(o outcome) string { return fmt.Sprintf("%08X", crc32.ChecksumIEEE([]byte(o.String()))) }

func writeGeneratedRecord(t *testing.T, g grammar) {
	var digests []string
	for seed := range uint64(recordedSeeds) {
		if apple := play(t, roms.Apple, g.generate(seed)); apple.hasCrashed() || knownDifferences()[seed] != "" {
			digests = append(digests, notComparable)
		} else {
			digests = append(digests, digest(apple))
		}
	}
	var record strings.Builder
	for row := range slices.Chunk(digests, 8) {
		fmt.Fprintln(&record, strings.Join(row, " "))
	}
	require.NoError(t, os.WriteFile(generatedRecord, []byte(record.String()), 0o644))
}

// The record has a digest of Apple's outcome for each seed.
func TestGeneratedAgainstRecord(t *testing.T) {
	g := readGrammar(t)
	if *update {
		writeGeneratedRecord(t, g)
	}
	record, err := os.ReadFile(generatedRecord)
	require.NoError(t, err)
	digests := strings.Fields(string(record))
	require.GreaterOrEqual(t, len(digests)-strings.Count(string(record), notComparable), 1000)
	for seed, want := range digests {
		if want == notComparable || !isLong() && seed%3 != 0 {
			continue
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			// One ROM serves both CPUs.
			model := []emulator.Model{emulator.Enhanced, emulator.Unenhanced}[seed%2]
			ours := newSession(t, roms.Builtin, model, g.generate(uint64(seed))).play()
			assert.Equal(t, want, digest(ours), "CRATE_LONG=1 go test -run 'GeneratedAgainstApple/^%d$' shows the difference", seed)
		})
	}
}

func TestGeneratedAgainstApple(t *testing.T) {
	rig.Load(t, roms.Apple, emulator.Enhanced)
	g := readGrammar(t)
	first, end := uint64(recordedSeeds), uint64(recordedSeeds+100)
	if isLong() {
		first, end = 0, sweptSeeds
	}
	for seed := first; seed < end; seed++ {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			expectSame(t, g.generate(seed), knownDifferences()[seed])
		})
	}
}

func TestGeneratedInEightyColumns(t *testing.T) {
	rig.Load(t, roms.Apple, emulator.Enhanced)
	g := readGrammar(t)
	seeds := uint64(10)
	if isLong() {
		seeds = 300
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := g.generate(seed)
			s.commands = slices.Insert(s.commands, 0, "PR#3")
			expectSame(t, s, "")
		})
	}
}

// expectSame compares a script on both sets. With a cause, they have to differ.
func expectSame(t *testing.T, s script, cause string) {
	apple, differs := compare(t, s)
	switch {
	case apple.hasCrashed():
		t.Skip("Apple's ROM crashes")
	case cause != "":
		assert.NotEmpty(t, differs, "no longer differs: %s", cause)
	case differs != "":
		s = shrink(t, s)
		_, differs = compare(t, s)
		t.Errorf("%s\n%s", strings.Join(s.commands, "\n"), differs)
	}
}
