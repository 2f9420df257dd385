package difftest

import (
	"flag"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

var update = flag.Bool("update", false, "record what Apple's ROM does, under testdata")

func isLong() bool { return os.Getenv("CRATE_LONG") != "" }

func play(t testing.TB, firmware string, s script) outcome {
	t.Helper()
	return newSession(t, firmware, emulator.Enhanced, s).play()
}

// compare plays a script on both sets, and returns Apple's outcome and how ours differs.
func compare(t testing.TB, s script) (outcome, string) {
	t.Helper()
	apple := play(t, roms.Apple, s)
	return apple, difference(apple, play(t, roms.Builtin, s))
}

// shrink drops every command that a difference does not need.
func shrink(t testing.TB, s script) script {
	for i := len(s.commands) - 1; i >= 0; i-- {
		shorter := s
		shorter.commands = slices.Concat(s.commands[:i], s.commands[i+1:])
		if apple, differs := compare(t, shorter); differs != "" && !apple.hasCrashed() {
			s = shorter
		}
	}
	return s
}

// Each pair of programs has to be told apart by the named observation.
func TestDifferencesAreSeen(t *testing.T) {
	for observation, pair := range map[string][2]string{
		"output":     {"PRINT 1", "PRINT 2"},
		"video mode": {"POKE 49235,0", "POKE 49234,0"},
		"text":       {"POKE 2039,1", "POKE 2039,2"},
		"auxiliary":  {"PR#3:PRINT:POKE 49237,0:POKE 2039,1:POKE 49236,0", "PR#3:PRINT:POKE 49237,0:POKE 2039,2:POKE 49236,0"},
		"hi-res":     {"HGR:HCOLOR=3:HPLOT 1,1", "HGR:HCOLOR=3:HPLOT 1,2"},
		"program":    {"REM A", "REM B"},
		"pointers":   {"DIM A(1)", "DIM A(2)"},
	} {
		var outcomes [2]outcome
		for i, line := range pair {
			outcomes[i] = play(t, roms.Builtin, script{commands: []string{"1 " + line, "HOME:RUN"}})
			_, outcomes[i].transcript, _ = strings.Cut(outcomes[i].transcript, "RUN")
		}
		assert.Regexp(t, "^"+observation, difference(outcomes[0], outcomes[1]))
	}
}
