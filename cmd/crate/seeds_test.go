package main

import (
	"encoding/json"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fragile uses an & command with no care for outages.
const fragile = `10 GOSUB 50000: RQ$ = "CREATE MINE": GOSUB 51000` + "\n20 FOR I = 1 TO 250: & PEEK(2,768,1,768): NEXT\n"

func TestSeedsFindAFaultAndSayHowToRepeatIt(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": fragile, "data/keep": "1"})
	got := w.crate("run @/p.bas --files @/data --chaos --seeds 1-8 --json --reset 2@1s --reset 2@5s", "")
	var report struct{ Runs []struct{ Seed, Exit int } }
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &report))
	require.Len(t, report.Runs, 8)
	failed := 0
	for i, run := range report.Runs {
		assert.Equal(t, i+1, run.Seed)
		failed += run.Exit
	}
	assert.Equal(t, 1, got.status)
	assert.Less(t, failed, 8)
	assert.Contains(t, got.stderr, "8 of 8 runs done")
	entries, err := os.ReadDir(w.path("data"))
	require.NoError(t, err)
	assert.Len(t, entries, 1, "no file has changed")

	repeats := regexp.MustCompile(`crate: seed \d+: exit 1: (.*)\n  crate (.*)\n`).FindAllStringSubmatch(got.stderr, -1)
	require.Len(t, repeats, failed)
	require.NotEmpty(t, repeats)
	assert.Contains(t, repeats[0][2], "--reset 2@1s --reset 2@5s")
	again := w.crate(repeats[0][2], "")
	assert.Equal(t, 1, again.status)
	assert.Contains(t, again.stderr, repeats[0][1])
	assert.Regexp(t, `chaos: at [\d.]+ s, machine [23] is off the wire for`, again.stderr)
}

func TestTheDemoOutlastsChaos(t *testing.T) {
	w := newWorkplace(t, nil)
	line := "demo --chaos --seeds 1-2 --clients 1"
	if os.Getenv("CRATE_LONG") != "" {
		line = "demo --chaos --seeds 1-200"
	}
	for _, server := range []string{"applesoft", "assembly"} {
		got := w.crate(line+" --server "+server, "")
		assert.Zero(t, got.status, got.stderr)
		assert.Contains(t, got.stderr, "seeds passed")
	}
}

func TestChaosIsAFunctionOfTheSeed(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": saver + "30 FOR I = 1 TO 3000: NEXT"})
	first, second := reportOf(w, w.crate("run @/p.bas --chaos --seed 5 --json", "")), reportOf(w, w.crate("run @/p.bas --chaos --seed 5 --json --scheduler lockstep", ""))
	assert.NotEmpty(t, first.Chaos)
	assert.Equal(t, first.Chaos, second.Chaos)
	assert.Equal(t, first.Wire, second.Wire)
	assert.NotEqual(t, first.Chaos, reportOf(w, w.crate("run @/p.bas --chaos --seed 6 --json", "")).Chaos)
}

func TestSeedsLeaveABootDiskAsItWas(t *testing.T) {
	w := newWorkplace(t, map[string]string{"s.bas": `10 PRINT CHR$(4)"CREATE MINE": INPUT A: IF A <> 7 THEN STOP`})
	require.Zero(t, w.crate("roms export @/out", "").status)
	for _, disk := range []string{"out/builtin.hdv", "out/builtin.dsk"} {
		require.Zero(t, w.crate("disk put @/"+disk+" @/s.bas STARTUP", "").status)
		before := w.read(disk)
		assert.Zero(t, w.crate("run --seeds 1-2 --boot @/"+disk, "7\n").status, disk)
		assert.Equal(t, 1, w.crate("run --seeds 1 --boot @/"+disk, "8\n").status, disk)
		assert.True(t, before == w.read(disk), disk)
	}
}

func TestMistakesWithSeeds(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": "10 END", "bad.bas": "END"})
	for line, cause := range map[string]string{
		"run @/p.bas --seeds 9-1":                    "as in 1-200",
		"run @/p.bas --seeds 1..9":                   "as in 1-200",
		"run @/p.bas --seeds 0-18446744073709551615": "at most",
		"run @/p.bas --seeds 1-9 --seed 3":           "--seed is for a single run",
		"run @/p.bas --seeds 1-9 --trace @/t":        "--trace is for a single run",
		"run @/bad.bas --seeds 1-9":                  "bad.bas",
		"basic @/p.bas --chaos":                      "needs a network",
	} {
		got := w.crate(line, "")
		assert.Equal(t, 2, got.status, line)
		assert.Equal(t, 1, strings.Count(got.stderr, cause), "%s: %s", line, got.stderr)
	}
}

func TestTheRepeatedCommandIsQuoted(t *testing.T) {
	assert.Equal(t, `3=a.bas 'it'\''s mine' '' '*.csv'`, strings.Join([]string{quoteForShell("3=a.bas"), quoteForShell("it's mine"), quoteForShell(""), quoteForShell("*.csv")}, " "))
}
