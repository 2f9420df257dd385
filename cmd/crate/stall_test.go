package main

import (
	"fmt"
	"testing"

	"github.com/stretchr/testify/assert"
)

const poller = "10 & GETMSG#(2,20,L,768): IF PEEK(1) THEN & SERVE(10): GOTO 10\n20 PRINT \"WENT ON\""

func TestACrateInWhichNothingCanHappenStopsAtOnce(t *testing.T) {
	stalls := func(program, command string, says ...string) scenario {
		return scenario{program: program, line: command + " @/p.bas --limit 1m", status: 3, says: append(says, "since nothing more can happen")}
	}
	crashed := stalls(poller, "run --clients 3 --on 3=@/boss.bas", "DIVISION BY ZERO", "machine 5 (client) is in line 10, waiting for a message in queue 20 on machine 2")
	crashed.files, crashed.status = map[string]string{"boss.bas": "10 X = 1 / 0"}, 1
	playAll(t, map[string]scenario{
		"the boss has crashed": crashed,
		"INPUT on a board": stalls("10 PRINT CHR$(4)\"OPEN X\"\n20 INPUT A$", "run --noise 20",
			"line 20, waiting for a key, but a plain board has no keyboard", `"OPEN X" was only printed: a plain board has no disk system`),
		"GOTO":                      stalls("10 GOTO 10", "basic --files @/d", "is in line 10, in a loop that changes nothing\n  10 GOTO 10"),
		"a long lap":                stalls("10 FOR I = 1 TO 1000: NEXT: GOTO 10", "basic"),
		"one variable":              stalls("10 FOR NUM1 = 1 TO 5\n20 NUM2 = 1\n30 NEXT", "basic", "NUM2 is the same as NUM1"),
		"machine code":              stalls("10 "+pokes(768, 0x4C, 0, 3)+": CALL 768", "basic", "is in machine code at $0300, called from line 10"),
		"a counted wait":            stalls("10 "+pokes(768, 0xE6, 0x4E, 0xD0, 2, 0xE6, 0x4F, 0xAD, 0, 0xC0, 0x10, 0xF5)+": CALL 768", "run"),
		"serving":                   stalls("10 & SERVE(9): GOTO 10", "run --client-mhz 8", "waiting in &SERVE"),
		"serving from machine code": stalls("10 "+pokes(768, 0x20, 40, 0, 0x4C, 0, 3)+": POKE 770,PEEK(975): & SERVE(2): CALL 768", "run", "machine code at $030"),
		"dropped":                   stalls("10 CALL 973", "run", "has dropped its program"),
		"peeking":                   stalls("10 & PEEK(2,768,1,768): GOTO 10", "run", "watching $0300 on machine 2"),
		"no replug":                 stalls(poller, "run --unplug 3@8s", "it is unplugged"),
		"an absent board":           stalls("10 END", "run --unplug 3@0s", "waits to be booted; it is unplugged"),
	})
}

func TestACrateThatCanGoOnIsLeftAlone(t *testing.T) {
	const done = ": PRINT \"WENT ON\""
	goesOn := func(program, command string) scenario {
		return scenario{program: program, line: command + " @/p.bas", prints: "WENT ON"}
	}
	withOther := func(other, flags string) scenario {
		s := goesOn(poller, "run --clients 2 --on 3=@/other.bas"+flags)
		s.files = map[string]string{"other.bas": other}
		return s
	}
	// This counts in the language card, and hides it while it pauses.
	hidden := "10 " + pokes(768, 0xAD, 0x83, 0xC0, 0xAD, 0x83, 0xC0, 0xEE, 2, 0xD0, 0xD0, 3, 0xEE, 3, 0xD0) + "\n20 " +
		pokes(782, 0xAD, 3, 0xD0, 0x2C, 0x82, 0xC0, 0x29, 0x20, 0xD0, 7, 0xA2, 0, 0xCA, 0xD0, 0xFD, 0xF0, 0xE1, 0x60) + "\n30 CALL 768" + done
	waitsThenCounts := []int{0xAD, 0x62, 0xC0, 0x29, 0x80, 0xF0, 0xF9, 0xCA, 0xD0, 0xFD, 0x88, 0xD0, 0xFA, 0xC6, 6, 0xD0, 0xF6, 0x60}
	reset := scenario{program: "10 GOTO 10", line: "run @/p.bas --reset 3@15s", status: 1, says: []string{"was reset"}}
	playAll(t, map[string]scenario{
		"a count in an array":        goesOn("10 A(1) = A(1) + 1: X = 0 + 0\n20 IF A(1) < 1500 GOTO 10\n30 REM\n40 X = 1"+done, "basic"),
		"a count on the disk":        goesOn("10 D$ = CHR$(4): POKE 768,0: PRINT D$\"BSAVE N,A768,L1\"\n20 PRINT D$\"BLOAD N\": IF PEEK(768) < 40 THEN POKE 768,PEEK(768) + 1: PRINT D$\"BSAVE N\": POKE 768,0: GOTO 20\n30 X = 1"+done, "basic --files @/d"),
		"a count out of sight":       goesOn(hidden, "basic"),
		"a count on another machine": goesOn("10 & PEEKINC(2,768,32,V%): IF V% < 9000 OR V% > 9100 THEN V% = 0: GOTO 10\n20 X = 1"+done, "run"),
		"a rare number":              goesOn("10 X = RND(-1)\n20 IF RND(1) > .0005 GOTO 20\n30 X = 1"+done, "basic"),
		"the floating bus":           {program: "10 IF PEEK(-16352) <> 77 GOTO 10", line: "basic @/p.bas --limit 8s", status: 3, says: []string{"the limit of 8s"}},
		"a long &SERVE":              goesOn("10 & SERVE(600)"+done, "run"),
		"one on the master":          {program: "10 END", files: map[string]string{"m.bas": "10 IF 1 THEN & SERVE(600)" + done}, line: "run @/p.bas --on 1=@/m.bas", prints: "WENT ON"},
		"a wait for the wire": {
			program: "10 " + pokes(768, waitsThenCounts...) + "\n20 POKE 6,120: FOR I = 1 TO 200: NEXT: CALL 768" + done,
			line:    "run @/p.bas --on 1=@/m.bas --until WENT", prints: "WENT ON",
			files: map[string]string{"m.bas": "10 & SERVE(250): & PEEK(2,768,1,768): GOTO 10"},
		},
		"a slow boss":            withOther("10 FOR I = 1 TO 9000: NEXT: & PUTMSG(2,20,1,768)", ""),
		"a boss to be replugged": withOther("10 & SERVE(250)\n20 & PUTMSG#(2,20,1,768): IF PEEK(1) GOTO 20", " --unplug 3@7s --replug 3@30s"),
		"a reset to come":        reset,
		"noise":                  {program: "10 & GETMSG#(2,20,L,768): IF PEEK(0) = 2 GOTO 10", line: "run @/p.bas --noise 1 --limit 12s", status: 3, says: []string{"the limit of 12s"}},
	})
}

func TestLookingForAStallChangesNothing(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": poller})
	fast, lockstep := w.crate("run @/p.bas --json", ""), w.crate("run @/p.bas --json --scheduler lockstep", "")
	assert.Equal(t, fast.stderr, lockstep.stderr)
	stalled := reportOf(w, fast)
	// A fault that is still to come keeps the crate from looking.
	unwatched := reportOf(w, w.crate(fmt.Sprintf("run @/p.bas --json --reset 3@1h --limit %gs", stalled.EmulatedSeconds), ""))
	assert.Equal(t, unwatched.Wire, stalled.Wire)
	assert.Equal(t, unwatched.Machines, stalled.Machines)
}
