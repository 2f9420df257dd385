package debugger_test

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/nadanet"
)

const race = "../examples/race.bas"

// TestTheRaceOfTheManual follows docs/debugging.md, and requires that the page quotes what it sees.
func TestTheRaceOfTheManual(t *testing.T) {
	page, err := os.ReadFile("../../docs/debugging.md")
	require.NoError(t, err)
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		e := launch(t, setup{Config: fserver.Config{Firmware: firmware, Clients: 2, Seed: 1}, path: race})
		says := func(text string) {
			t.Helper()
			require.Equal(t, text, e.stop.Text)
			require.Contains(t, string(page), fmt.Sprintf("machine %d: %s", e.stop.ThreadId, text))
		}
		e.moves("continue", "3: line 110 race.bas:11:59")
		says("STOP in line 110")
		require.Equal(t, "03| THE SUM IS 1\n", e.printed)

		e.breakAtName("write 768 if @3")
		e.move("reverseContinue")
		says(`$0300 is 01 (was 01), written by machine 1's &POKE, for machine 3's request "BLOAD SUM"`)

		e.breakAtName()
		e.breakOn("request", "BSAVE SUM")
		var writers []int
		for range 2 {
			e.move("reverseContinue")
			says(`request "BSAVE SUM,A768,L1"`)
			writers = append(writers, e.stop.ThreadId)
			require.Equal(t, "1", e.evaluate("N"))
			require.Equal(t, "GOSUB in line 70 race.bas:7:31", e.stack(e.stop.ThreadId)[1])
		}
		require.Equal(t, []int{3, 4}, writers)
		// Before the first has saved, the second has asked for the old sum.
		require.Contains(t, e.stack(3), "GOSUB in line 50 race.bas:5:23")
	})
}

func TestAllMachinesStopAtOneInstant(t *testing.T) {
	const program = "10 ID = PEEK(972)\n20 N = N + 1: IF N < 400 GOTO 20\n"
	see := func(scheduler nadanet.Scheduler) (seen []string) {
		e := launch(t, setup{Config: fserver.Config{Clients: 3, Scheduler: scheduler, Server: fserver.ServerAssembly}, path: writeProgram(t, "count.bas", program)})
		require.Len(t, ask[dap.ThreadsResponseBody](e, "threads", nil).Threads, 5)
		e.breakAt(args{"line": 2, "condition": "ID = 4 AND N = 50"})
		e.moves("continue", "4: line 20 count.bas:2:4")
		for _, board := range e.crate.Boards() {
			require.InDelta(t, e.crate.Now(), board.Machine.Now(), float64(8*time.Microsecond), "an instruction is the most that one is ahead")
			seen = append(seen, fmt.Sprint(e.stack(board.ID), board.Machine.Registers()))
		}
		return seen
	}
	fast := see(nadanet.Fast)
	if os.Getenv("CRATE_LONG") != "" {
		require.Equal(t, see(nadanet.Lockstep), fast)
	}
}

func TestFSERVERAndTheClientRoutinesHaveSource(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		e := launch(t, setup{Config: fserver.Config{Firmware: firmware}, path: writeProgram(t, "ask.bas", "10 GOSUB 50000\n20 RQ$ = \"BLOAD NONE\": GOSUB 51000\n")})
		e.breakAt(args{"line": 2, "column": 24})
		e.moves("continue", "3: line 20 ask.bas:2:24", "stepIn", "3: line 51000 client.bas:8:7", "next", "3: line 51010 client.bas:9:7")

		e.breakAtName("fserver.bas:200")
		e.move("continue")
		top := e.frames(1)[0]
		text := ask[dap.SourceResponseBody](e, "source", args{"sourceReference": top.Source.SourceReference}).Content
		require.True(t, strings.HasPrefix(strings.Split(text, "\n")[top.Line-1], "200 "))
		require.Equal(t, "0", e.evaluate("Z(0)"))
		require.Contains(t, e.move("next"), "1: line 200 fserver.bas")
		require.Equal(t, "1", e.evaluate("Z(0)"))

		e.breakAtName("write RC if @1 RC = 6")
		e.move("continue")
		require.Regexp(t, `^RC is 6 \(was \d+\), written by line \d+ of fserver.bas, for machine 3's request "BLOAD NONE"$`, e.stop.Text)

		e.breakAtName()
		e.do("setExceptionBreakpoints", args{"filters": []string{"error", "failed-request"}})
		require.Contains(t, e.move("continue"), "3: line 51030 client.bas")
		require.Equal(t, `PATH NOT FOUND (6) for the request "BLOAD NONE"`, e.stop.Text)
		require.Equal(t, "GOSUB in line 20 ask.bas:2:24", e.stack(3)[1])
		require.Contains(t, e.move("continue"), "3: line 51060 client.bas")

		// A copy in a file, as in a checkout, takes the place of ours.
		e.breakIn("../guest/fserver.bas", args{"line": top.Line})
		require.Contains(t, e.move("reverseContinue"), "3: line 51030")
		require.Contains(t, e.move("reverseContinue"), "1: line 200 fserver.bas")
		require.NotEmpty(t, e.frames(1)[0].Source.Path)
	})
}

func TestStepsAndWritesKeepToTheUsersProgram(t *testing.T) {
	e := launch(t, setup{path: writeProgram(t, "short.bas", "10 N = 1: PRINT N\n")})
	e.breakAtName("write N") // FSERVER has an N too
	e.breakOn("end", "")
	e.moves("continue", "3: line 10 short.bas:1:4", "next", "3: line 10 short.bas:1:11", "next", "3: at the prompt")
}

func TestAWriteNamesTheMachineThatAskedForIt(t *testing.T) {
	const program = "10 IF PEEK(972) = 3 THEN POKE 768,0: & SERVE(200): END\n20 FOR I = 1 TO 500: NEXT: POKE 800,7: & POKE(3,768,1,800)\n"
	for _, workstations := range []bool{false, true} {
		e := launch(t, setup{Config: fserver.Config{Clients: 2, Workstations: workstations, Server: fserver.ServerAssembly}, path: writeProgram(t, "poke.bas", program)})
		e.breakAtName("write $300 if @3 PEEK(768) = 7")
		e.moves("continue", "3: line 10 poke.bas:1:38")
		require.Equal(t, "$0300 is 07 (was 00), written by machine 4's &POKE", e.stop.Text)
	}
}

func TestAWorkstationsRequestsStop(t *testing.T) {
	e := launch(t, setup{Config: fserver.Config{Workstations: true}, path: writeProgram(t, "load.bas", "10 PRINT CHR$(4);\"BLOAD NONE\"\n")})
	e.breakOn("failed-request", "NONE")
	e.moves("continue", "3: line 10 load.bas:1:4")
	require.Regexp(t, `^FILE NOT FOUND \(70\) for the request ".*NONE.*"$`, e.stop.Text)
}

func TestARequestWithNoAnswerStops(t *testing.T) {
	const program = "10 GOSUB 50000: & TIMEOUT(1): EH = 1: RQ$ = \"STATS\": GOSUB 51000\n"
	s := setup{Config: fserver.Config{Server: fserver.ServerAssembly}, path: writeProgram(t, "lost.bas", program)}
	e := launch(t, s)
	e.breakAt(args{"line": 1})
	e.move("continue")
	e.crate.Do(func() { e.crate.Board(2).Card.SetPlugged(false) })
	e.breakOn("failed-request", "")
	e.move("continue")
	require.Equal(t, `NO ANSWER (49) for the request "STATS"`, e.stop.Text)
}

func TestPauseStopsARunInEitherDirection(t *testing.T) {
	e := alone(t, "", "10 N = N + 1: GOTO 10\n")
	e.breakAt(args{"line": 1, "condition": "N = 2000"})
	e.move("continue")
	e.breakAt(args{"line": 1, "condition": "N < 0"})
	for _, way := range []struct{ command, then string }{{"continue", "N >= 2000"}, {"reverseContinue", "N > 0"}} {
		e.do(way.command, args{"threadId": 1})
		require.Contains(t, e.move("pause"), "1: line 10")
		require.Equal(t, "pause", e.stop.Reason)
		require.Equal(t, "1", e.evaluate(way.then))
	}
	stale := e.top()
	e.move("next")
	require.Contains(t, e.refusal("scopes", args{"frameId": stale}), "the crate has moved")
}
