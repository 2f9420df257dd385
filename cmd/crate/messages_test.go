package main

import (
	"os"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// fails is a program on one client, with what its failure says.
func fails(program string, says ...string) scenario {
	return scenario{program: program, line: "run @/p.bas", status: 1, says: says}
}

func TestAFailureQuotesTheUsersLine(t *testing.T) {
	playAll(t, map[string]scenario{
		"keyword": fails("80 Total=1", "crate: machine 3: SYNTAX ERROR in line 80\n  80 Total=1\n  warning: line 80: TOTAL holds the keyword TO\n"),
		"callers": fails("10 GOSUB 20\n20 FOR I = 1 TO 2: GOSUB 30\n30 X = 1 / 0",
			"in line 30\n  30 X = 1 / 0\n  called from 20 FOR I = 1 TO 2: GOSUB 30\n  called from 10 GOSUB 20\n"),
		"only the warnings that bear on it": {
			program: "10 SUM1 = 1: SUM2 = 0\n20 PRINT 1 / SUM1\n30 GOTO 5", line: "basic @/p.bas", status: 1, says: []string{"SUM2 is the same as SUM1"},
			then: func(w workplace, got ending) { assert.NotContains(w, got.stderr, "no line 5") },
		},
		"request": fails("10 GOSUB 50000\n20 RQ$ = \"BLOAD \" + \"NONE\": GOSUB 51000",
			`machine 3: PATH NOT FOUND (6) for the request "BLOAD NONE" in line 20`+"\n  20 RQ$ = "),
		"own STOP":     fails("10 EH = 1: RQ$ = \"BLOAD NONE\": GOSUB 51000: STOP", "machine 3: STOP in line 10"),
		"unknown verb": fails(`10 RQ$ = "CATALOG": GOSUB 51000`, "SYNTAX ERROR (16)", "FSERVER takes BLOAD"),
		"HGR":          fails(remarks(25)+"30 HGR\n"+`40 RQ$ = "STATS": GOSUB 51000`, "UNDEF'D STATEMENT ERROR in line 40", "has been overwritten", "from $2000", "erases", "client routines", "use HGR2"),
		"load over it": fails(`10 RQ$ = "BSAVE X,A8192,L900": GOSUB 51000: RQ$ = "BLOAD X,A2100": GOSUB 51000`, "has been overwritten", `"BLOAD X,A2100"`),
		"JSON": {
			program: "80 TOTAL=1", line: "run @/p.bas --json", status: 1,
			then: func(w workplace, got ending) {
				client := reportOf(w, got).Machines[2]
				assert.Equal(w, "machine 3: SYNTAX ERROR in line 80", client.Error)
				assert.Equal(w, []string{"80 TOTAL=1", "warning: line 80: TOTAL holds the keyword TO"}, client.Notes)
			},
		},
		"disk command, alone": {program: `10 PRINT CHR$(4)"CATALOG"`, line: "basic @/p.bas", says: []string{`the disk command "CATALOG" was only printed`}},
	})
}

const (
	misnamed = `10 GOSUB 50000: FSIZE=100: RQ$="STATS": GOSUB 51000`
	unserved = "FSRV is 100, but no server polls that queue"
)

func TestANameThatSetsFSRVIsBlamed(t *testing.T) {
	playAll(t, map[string]scenario{
		"FSIZE":        fails(misnamed, `NO ANSWER (49) for the request "STATS" in line 10`, unserved, "FSIZE is the same as the client routines' FSRV"),
		"at the limit": {program: misnamed, line: "run @/p.bas --limit 12s", status: 3, says: []string{"its message in queue 100", unserved, "FSIZE"}},
	})
}

func TestThePapersListingGetsTheSameMessages(t *testing.T) {
	listing, err := os.ReadFile("../../../shared/paper/client-listing.bas")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	require.NoError(t, err)
	routines := "\n49999 END\n" + string(listing)
	playAll(t, map[string]scenario{
		"request": fails(`20 GOSUB 50000: RQ$ = "DELETE NONE": GOSUB 51000`+routines, `PATH NOT FOUND (6) for the request "DELETE NONE" in line 20`),
		"FSIZE":   {program: misnamed + routines, line: "run @/p.bas", status: 3, says: []string{"nothing more can happen", unserved, "FSRV is the same as FSIZE"}},
	})
}

func TestAFailedCommandSaysWhichToWhomAndWhy(t *testing.T) {
	busy := fails("10 IF PEEK(972) = 3 THEN FOR I = 1 TO 2000: NEXT: END\n20 & TIMEOUT(5): & PEEKINC(3,768,1,V)",
		"machine 4: &PEEKINC to machine 3 got no answer (DATA ERROR) in line 20", "answers only in &SERVE", "machine 3 is in line 10")
	busy.line += " --clients 2"
	unplugged := fails("10 & TIMEOUT(5)\n20 & PEEK(2,0,1,768): GOTO 20", "&PEEK to machine 2 got no answer", "machine 2 is unplugged")
	unplugged.line += " --unplug 2@9s"
	playAll(t, map[string]scenario{
		"busy": busy, "unplugged": unplugged,
		"absent":       fails("10 & TIMEOUT(5): & POKE(9,768,1,768)", "&POKE to machine 9 got no answer", "there is no machine 9"),
		"empty":        fails(`10 IF "A:" > "" THEN & GETMSG(2,7,L,768)`, "&GETMSG to machine 2 was refused", "queue 7 is empty"),
		"protected":    fails("10 & POKE(2,47104,10,768)", "&POKE to machine 2 was refused", "10 bytes at $B800"),
		"itself":       fails("10 & CALL(3,768)", "&CALL to machine 3 had a bad argument", "to itself"),
		"long message": fails("10 & PUTMSG(2,7,300,768)", "1 to 255 bytes, not 300"),
	})
}

func TestAFailureIsPrintedOnceAndWhenItHappens(t *testing.T) {
	w := newWorkplace(t, map[string]string{
		"boss.bas": `10 PRINT "FIRST": X = 1 / 0`, "worker.bas": `10 FOR I = 1 TO 3000: NEXT: PRINT "LATER"`,
	})
	var both strings.Builder
	root := newRootCommand()
	root.SetArgs([]string{"run", "--on", "3=" + w.path("boss.bas"), "--on", "4=" + w.path("worker.bas")})
	root.SetOut(&both)
	root.SetErr(&both)
	assert.Equal(t, 1, execute(t.Context(), root))
	assert.Regexp(t, `^03\| FIRST\ncrate: machine 3: DIVISION BY ZERO ERROR in line 10\n  10 PRINT .*\n04\| LATER\n4 machines.*\n.*real time\n$`, both.String())
}

func TestCheck(t *testing.T) {
	w := newWorkplace(t, map[string]string{
		"good.bas": saver, "text.bas": "PRINT 1", "clash.bas": "10 GOSUB 51000\n50500 END",
		"bad.bas":   "\n10 GOSUB 50000: FSIZE = 1\n20 TOTAL = 1: GOTO 99\n",
		"hgr.bas":   remarks(25) + "30 HGR: GOSUB 51000",
		"alone.bas": remarks(25) + "30 HGR: FSIZE = 1",
	})
	assert.Equal(t, ending{}, w.crate("check @/good.bas @/alone.bas ../../fserver/examples/lock.bas ../../fserver/examples/mandelbrot.bas", ""))
	assert.Equal(t, ending{1, strings.ReplaceAll(`@:2: line 10: FSIZE is the same as the client routines' FSRV, since only two characters of a name count
  10 GOSUB 50000: FSIZE = 1
@:3: line 20: TOTAL holds the keyword TO
  20 TOTAL = 1: GOTO 99
@:3: line 20: there is no line 99
  20 TOTAL = 1: GOTO 99
`, "@", w.path("bad.bas")), "crate: 3 warnings\n"}, w.crate("check @/bad.bas", ""))
	assert.Contains(t, w.crate("check @/hgr.bas", "").stdout, "line 30: HGR clears memory from $2000")
	for _, name := range []string{"text.bas", "clash.bas", "none.bas"} {
		got := w.crate("check @/bad.bas @/"+name, "")
		assert.Equal(t, 2, got.status)
		assert.Contains(t, got.stderr, name)
	}
}

func TestRNDCanFollowIDAndSeed(t *testing.T) {
	playAll(t, map[string]scenario{"three boards": {
		program: "10 PRINT RND(1);\" \";PEEK(78)\n20 X = RND(-(PEEK(970) + 256 * PEEK(971) + 65536 * PEEK(972))): PRINT RND(1)",
		line:    "run @/p.bas --clients 3 --json --seed 1",
		then: func(w workplace, got ending) {
			first := reportOf(w, got)
			again := func(seed string) ending {
				return w.crate("run @/p.bas --clients 3 --json --firmware "+first.Firmware+" --seed "+seed, "")
			}
			plain, seeded := map[string]bool{}, map[string]bool{}
			for _, run := range []ending{got, again("1"), again("2")} {
				for _, client := range reportOf(w, run).Machines[2:] {
					lines := strings.Split(client.Output, "\n")
					plain[lines[0]], seeded[lines[1]] = true, true
				}
			}
			assert.Len(w, plain, 1)
			assert.Len(w, seeded, 6)
		},
	}})
}
