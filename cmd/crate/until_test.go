package main

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestUntilAndFailOn(t *testing.T) {
	const counts = `10 I = I + 1: PRINT "STEP";I;" OK": GOTO 10`
	pokesHI := "10 " + pokes(1024+39, 200) + ": " + pokes(1152, 9) // over the end of a row, and inverse
	playAll(t, map[string]scenario{
		"printed":          {program: counts, line: "run @/p.bas --until STEP2", then: printsOnly("STEP1 OK\nSTEP2 OK\n")},
		"printed, to fail": {program: counts, line: "basic @/p.bas --until STEP3 --fail-on NEVER --fail-on STEP2", status: 1, says: []string{`machine 1: showed "STEP2"`}},
		"both in one line": {program: counts, line: "basic @/p.bas --until STEP1 --fail-on OK", status: 1},
		"cleared at once":  {program: `10 PRINT "SEEN";: HOME: GOTO 10`, line: "basic @/p.bas --client-mhz 8 --until SEEN"},
		"on the screen":    {program: pokesHI + "\n20 GOTO 20", line: "run @/p.bas --clients 2 --until HI"},
		"there at the end": {program: pokesHI, line: "basic @/p.bas --fail-on HI", status: 1},
		"under --boot":     {startup: counts, line: "run --boot @/boot.po --until STEP9"},
		"never":            {program: "10 END", line: "run @/p.bas --until DONE", status: 1, says: []string{`none showed "DONE"`}},
		"not by the limit": {program: counts, line: "basic @/p.bas --until DONE --limit 2s", status: 3, says: []string{`no program has shown "DONE"`}},
		"our own screens":  {program: "10 END", line: "run @/p.bas --fail-on GOT --fail-on QUEUE --fail-on NADANET"},
		"error afterwards": {program: `10 PRINT "DONE": STOP`, line: "basic @/p.bas --until DONE"},
		"error beforehand": {
			program: "10 IF PEEK(972) = 3 THEN STOP\n20 FOR I = 1 TO 500: NEXT: PRINT \"DONE\"", line: "run @/p.bas --clients 2 --until DONE", status: 1,
		},
		"in an error message": {program: `10 PRINT CHR$(4)"BLOAD X"`, line: "basic @/p.bas --files @/d --until FOUND", status: 1},
		"no text":             {program: "10 END", line: "basic @/p.bas --until=", status: 2, says: []string{"--until takes"}},
		"a file is being rewritten": {
			program: `10 PRINT CHR$(4)"BSAVE OLD,A768,L1": PRINT "HALF"` + "\n20 GOTO 20", files: map[string]string{"d/OLD#060300": "WHOLE"},
			line: "basic @/p.bas --files @/d --until HALF",
			then: func(w workplace, _ ending) { assert.DirExists(w, w.path("d/.deleted")) },
		},
	})
}

func TestTheReportHasEachScreen(t *testing.T) {
	playAll(t, map[string]scenario{"poked": {
		program: "10 HOME: " + pokes(1152+2, 200, 201) + ": VTAB 10", line: "run @/p.bas --json",
		then: func(w workplace, got ending) {
			machines := reportOf(w, got).Machines
			assert.Len(w, machines[2].Screen, 24)
			assert.Equal(w, []string{"", "  HI", ""}, machines[2].Screen[:3])
			assert.Contains(w, machines[1].Screen, "NADANET MESSAGE SERVER")
		},
	}})
}
