package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestABadFlagSaysWhatToWriteInstead(t *testing.T) {
	w := newWorkplace(t, nil)
	for line, want := range map[string]string{
		"demo --limit 90":                     `--limit takes a time with its unit, as in --limit 90s, not "90"`,
		"demo --limit soon":                   `--limit takes a time such as 90s, 5m or 2h, not "soon"`,
		"demo --clients abc":                  `--clients takes a whole number, as in --clients 3, not "abc"`,
		"demo --clients 99999999999999999999": `--clients takes a smaller number, not "99999999999999999999"`,
		"demo --server-mhz fast":              `--server-mhz takes 1 or 8, not "fast"`,
		"bench --seed -1":                     `--seed takes a whole number from 0 up, as in --seed 3, not "-1"`,
		"demo --noise loud":                   `--noise takes a number, as in --noise 2.5, not "loud"`,
		"demo --json=yes":                     `--json takes no value, not "yes"`,
		"demo --vcd":                          "--vcd needs a value: write the wire to FILE as a waveform",
		"demo --limt 5s":                      "unknown flag: --limt; did you mean --limit?",
		"demo -json":                          "unknown shorthand flag: 'j' in -json; did you mean --json?",
		"disk new --frobnicate":               "unknown flag: --frobnicate; crate disk new --help lists the flags",
	} {
		assert.Equal(t, ending{2, "", "crate: " + want + "\n"}, w.crate(line, ""))
	}
}

func TestOnTakesRangesAndCanStandForTheProgram(t *testing.T) {
	w := newWorkplace(t, map[string]string{"a.bas": `10 PRINT "A"`, "b.bas": `10 PRINT "B"`})
	w.expect(map[string]ending{
		"run @/a.bas --clients 3 --on 4-5=@/b.bas":     {0, "03| A\n04| B\n05| B\n", "5 machines"},
		"run --on 3,5-6=@/b.bas --on 4=@/a.bas":        {0, "03| B\n04| A\n05| B\n06| B\n", "6 machines"},
		"run --clients 3 --on 3-4=@/b.bas":             {2, "", "client 5 has no program"},
		"run --on 1=@/b.bas":                           {2, "", "client 3 has no program"},
		"run @/a.bas --clients 2 --on 3-5=@/b.bas":     {2, "", "machine 5: there is no such machine"},
		"run @/a.bas --on 3-4=@/b.bas --on 4=@/a.bas":  {2, "", "names machine 4 twice"},
		"run @/a.bas --on 5-4=@/b.bas":                 {2, "", "4-9=worker.bas"},
		"run @/a.bas --on 3-99999999999=@/b.bas":       {2, "", "4-9=worker.bas"},
		"run @/a.bas --add-server 20-21=@/same-folder": {2, "", "ID=PATH"},
	})
}
