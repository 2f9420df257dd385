package debugger_test

import (
	"strings"
	"testing"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
)

func scratchVolume(t *testing.T) fserver.Config {
	volume, err := prodos.New("WORK", 280)
	require.NoError(t, err)
	return fserver.Config{Volume: volume.Device()}
}

// everywhere runs a test on both firmware sets, with a disk system and without.
func everywhere(t *testing.T, program string, test func(t *testing.T, e *editor)) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		t.Run("bare", func(t *testing.T) { test(t, alone(t, firmware, program)) })
		t.Run("disk", func(t *testing.T) { test(t, withDisk(t, firmware, program)) })
	})
}

func withDisk(t *testing.T, firmware, program string) *editor {
	config := scratchVolume(t)
	config.Firmware = firmware
	return launch(t, setup{Config: config, path: writeProgram(t, "test.bas", program), alone: true})
}

const nested = `10 for i = 1 to 5 step 2: gosub 100: next

20 ? "a:b": if i > 1 then print "DONE": end
  100 FOR J = 3 TO 2 STEP -1 : GOSUB 200 : NEXT : RETURN
200 N = N + 1: RETURN
`

func TestStepsGoByStatement(t *testing.T) {
	everywhere(t, nested, func(t *testing.T, e *editor) {
		e.breakAt(args{"line": 1})
		e.moves(
			"continue", "1: line 10 test.bas:1:4",
			"next", "1: line 10 test.bas:1:27",
			"next", "1: line 10 test.bas:1:38",
			"next", "1: line 10 test.bas:1:27",
			"stepIn", "1: line 100 test.bas:4:7",
			"stepIn", "1: line 100 test.bas:4:32",
			"stepIn", "1: line 200 test.bas:5:5",
		)
		require.Equal(t, []string{
			"line 200 test.bas:5:5", "GOSUB in line 100 test.bas:4:32", "FOR J = 3 TO 2 STEP -1 test.bas:4:7",
			"GOSUB in line 10 test.bas:1:27", "FOR I = 3 TO 5 STEP 2 test.bas:1:4",
		}, e.stack(1))
		e.moves("stepOut", "1: line 100 test.bas:4:44", "stepOut", "1: line 10 test.bas:1:38")
		require.Equal(t, "4", e.evaluate("N"))
		e.moves("stepBack", "1: line 10 test.bas:1:27")
		require.Equal(t, "2", e.evaluate("N"))

		e.breakAt(args{"line": 2})
		e.moves("continue", "1: line 20 test.bas:3:4", "next", "1: line 20 test.bas:3:13", "next", "1: line 20 test.bas:3:27")
		require.Equal(t, "a:b\n", e.printed)
		e.moves("stepBack", "1: line 20 test.bas:3:13", "stepBack", "1: line 20 test.bas:3:4", "continue", "exit 0")
		require.Equal(t, "a:b\nDONE\n", e.printed, "a replay prints nothing twice")
	})
}

func TestTheJumpOfAnIFIsPartOfIt(t *testing.T) {
	everywhere(t, "10 IF 1 GOTO 20\n20 IF 1 THEN 30\n30 IF 1 THEN GOTO 40\n40 END\n", func(_ *testing.T, e *editor) {
		e.breakAt(args{"line": 1})
		e.moves(
			"continue", "1: line 10 test.bas:1:4", "next", "1: line 20 test.bas:2:4", "next", "1: line 30 test.bas:3:4",
			"next", "1: line 30 test.bas:3:14", "next", "1: line 40 test.bas:4:4",
		)
	})
}

func TestBreakpointsTakeColumnsAndConditionsInBothDirections(t *testing.T) {
	everywhere(t, nested, func(t *testing.T, e *editor) {
		e.breakAt(args{"line": 5, "column": 18, "condition": "j = 2 and i > 1"})
		for _, move := range [][2]string{{"continue", "4"}, {"continue", "6"}, {"reverseContinue", "4"}} {
			e.moves(move[0], "1: line 200 test.bas:5:16")
			require.Equal(t, move[1], e.evaluate("N"))
		}
		e.move("reverseContinue")
		require.Equal(t, "this is as far back as the run is kept", e.stop.Text)
		e.moves("continue", "1: line 200 test.bas:5:16")
	})
}

func TestBreakpointsThatCannotStandSayWhy(t *testing.T) {
	e := alone(t, "", nested)
	answers := e.set("setBreakpoints", args{"source": args{"path": e.path}, "breakpoints": []args{
		{"line": 9}, {"line": 1, "condition": "N >"}, {"line": 1, "condition": "@7"}, {"line": 1, "condition": "RND(1) > .5"}, {"line": 1, "hitCondition": "3"},
	}})
	for i, want := range []string{"no statement from line 9", "SYNTAX ERROR at the end", "no machine 7", "cannot work out RND", "use a condition"} {
		require.False(t, answers[i].Verified)
		require.Contains(t, answers[i].Message, want)
	}
	places := ask[dap.BreakpointLocationsResponseBody](e, "breakpointLocations", args{"source": args{"path": e.path}, "line": 5})
	require.Equal(t, []dap.BreakpointLocation{{Line: 5, Column: 5}, {Line: 5, Column: 16}}, places.Breakpoints)

	e.breakAt(args{"line": 5, "condition": `N = "A"`})
	e.moves("continue", "1: line 200 test.bas:5:5")
	require.Contains(t, e.stop.Text, "TYPE MISMATCH")
}

func TestVariablesAreReadAndSet(t *testing.T) {
	const program = `10 DIM G(1,2),W$(1): G(1,0) = 7.5: W$(1) = "X" + CHR$(4)
20 COUNT% = -3: NAME$ = "BOB": X = 1E-3: DEF FN F(X) = X
30 F = FRE(0): PRINT COUNT%;NAME$;X;" ";G(0,2);W$(0);PEEK(768)
`
	everywhere(t, program, func(t *testing.T, e *editor) {
		e.breakAtName("30")
		e.move("continue")
		require.Equal(t, []string{"COUNT% = -3", `NAME$ = "BOB"`, "X = 1E-03", "G() = DIM G(1,2)", "W$() = DIM W$(1)"}, e.list("Variables"))
		require.Equal(t, []string{"G(0,0) = 0", "G(0,1) = 0", "G(0,2) = 0", "G(1,0) = 7.5", "G(1,1) = 0", "G(1,2) = 0"}, e.list("Variables", "G()"))
		require.Equal(t, `"X" + CHR$(4)`, e.evaluate("W$(1)"))

		set := func(reference int, name, value string) string {
			return ask[dap.SetVariableResponseBody](e, "setVariable", args{"variablesReference": reference, "name": name, "value": value}).Value
		}
		require.Equal(t, "300", set(e.open("Variables"), "COUNT%", "300.9"))
		require.Equal(t, `"BOBBY"`, set(e.open("Variables"), "NAME$", `NA$ + "BY"`))
		require.Equal(t, "-.25", set(e.open("Variables", "G()"), "G(0,2)", "-1/4"))
		e.do("setExpression", args{"frameId": e.top(), "expression": "W$(0)", "value": `"!"`})
		e.evaluate("let x = 1e10")
		e.evaluate("POKE $300,9")
		for expression, want := range map[string]string{
			"LET Q = 1": "not a variable that the program has made", `LET X = "A"`: "TYPE MISMATCH", "LET CO% = 40000": "ILLEGAL QUANTITY",
			"G(2,0)": "BAD SUBSCRIPT", "POKE -16368,0": "no RAM at $C010",
		} {
			require.Contains(t, e.refusal("evaluate", args{"expression": expression, "context": "repl"}), want)
		}
		e.moves("continue", "exit 0")
		require.Equal(t, "300BOBBY1E+10 -.25!9\n", e.printed)
	})
}

func TestExpressionsGiveWhatTheMachinePrints(t *testing.T) {
	expressions := []string{
		"1 + 2 * 3 ^ 2", "-2 ^ 2", "2 ^ -1", "7 / 2 - INT(-X)", "NOT 2 ^ 0", "NOT X OR X >= 1.5 AND X <> 2", "X =< 1", `A$ < "I"`, "999999999", "1E9",
		".01", ".0099", "-1 / 3", "123456.789E3", `LEFT$(A$,2) + RIGHT$(A$,9) + MID$(A$,2) + MID$(A$,4,1)`, `LEN(A$) + ASC(A$) + VAL("1 2X")`,
		"STR$(X * 2) + CHR$(65)", "SGN(-X) + ABS(-X) + SQR(16)", "PEEK(103)", "UNSET + LEN(U$) + U(3)", "NOT 0 + 1",
	}
	program := "10 X = 1.5: A$ = \"HELLO\"\n"
	for i, expression := range expressions {
		program += strings.Repeat("1", 1+i/9) + string(rune('1'+i%9)) + "0 PRINT " + expression + "\n"
	}
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		e := alone(t, firmware, program)
		e.breakAt(args{"line": 2})
		e.move("continue")
		var results string
		for _, expression := range expressions {
			results += strings.Trim(e.evaluate(expression), `"`) + "\n"
		}
		require.Equal(t, "1", e.evaluate("X = .1 + 1.4"), "numbers compare as they print")
		e.moves("continue", "exit 0")
		require.Equal(t, e.printed, results)
	})
}

func TestWritesToAVariableStopInTheirStatement(t *testing.T) {
	// Making B and C moves the arrays, and FRE moves the strings.
	const program = `10 DIM A(3): A(1) = 4: B = 1: C = 2: A(2) = 9
20 S$ = "A" + "B": T$ = S$ + "C": S$ = S$ + "D": F = FRE(0)
30 READ A(2),A(1): DATA 5,6
40 FOR K = 1 TO 2: NEXT: K% = 1
`
	everywhere(t, program, func(t *testing.T, e *editor) {
		e.breakAtName("write A(1)", "write S$", "write K if K <> 2", "write K%")
		stops := [][2]string{
			{"line 10 test.bas:1:14", "A(1) is 4 (was 0), written by line 10 of test.bas"},
			{"line 20 test.bas:2:4", `S$ is "AB" (was ""), written by line 20 of test.bas`},
			{"line 20 test.bas:2:35", `S$ is "ABD" (was "AB"), written by line 20 of test.bas`},
			{"line 30 test.bas:3:4", "A(1) is 6 (was 4), written by line 30 of test.bas"},
			{"line 40 test.bas:4:4", "K is 1 (was 0), written by line 40 of test.bas"},
			{"line 40 test.bas:4:20", "K is 3 (was 2), written by line 40 of test.bas"},
			{"line 40 test.bas:4:26", "K% is 1 (was 0), written by line 40 of test.bas"},
		}
		for _, stop := range stops {
			e.moves("continue", "1: "+stop[0])
			require.Equal(t, stop[1], e.stop.Text)
		}
		for i := len(stops) - 2; i >= 0; i-- {
			e.moves("reverseContinue", "1: "+stops[i][0])
			require.Equal(t, stops[i][1], e.stop.Text)
		}
		e.breakAtName()
		e.watch(e.open("Variables"), "A()")
		e.moves("continue", "1: line 10 test.bas:1:38", "continue", "1: line 30 test.bas:3:4", "continue", "1: line 30 test.bas:3:4", "continue", "exit 0")
	})
}

func TestErrorsStopWithTheStackIntact(t *testing.T) {
	const program = "10 ONERR GOTO 30\n20 X = 1 / 0\n30 POKE 216,0: GOSUB 100\n100 DIM A(1): A(2) = 1\n"
	everywhere(t, program, func(t *testing.T, e *editor) {
		e.moves("continue", "1: line 100 test.bas:4:15")
		require.Equal(t, "BAD SUBSCRIPT ERROR in line 100", ask[dap.ExceptionInfoResponseBody](e, "exceptionInfo", args{"threadId": 1}).Description)
		require.Equal(t, "GOSUB in line 30 test.bas:3:16", e.stack(1)[1])
		e.breakOn("trapped-error", "")
		e.moves("reverseContinue", "1: line 20 test.bas:2:4")
		require.Equal(t, "DIVISION BY ZERO ERROR in line 20", e.stop.Text)
		e.moves("continue", "exit 1")
	})
}

func TestDiskErrorsStop(t *testing.T) {
	const program = "10 ONERR GOTO 30\n20 PRINT CHR$(4);\"CREATE 1\"\n30 POKE 216,0: PRINT CHR$(4);\"BLOAD NONE\"\n"
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		e := withDisk(t, firmware, program)
		e.do("setExceptionBreakpoints", args{"filters": []string{"error", "trapped-error"}})
		e.moves("continue", "1: line 20 test.bas:2:4")
		require.Equal(t, "SYNTAX ERROR in line 20", e.stop.Text)
		e.moves("continue", "1: line 30 test.bas:3:16")
		require.Equal(t, "PATH NOT FOUND in line 30", e.stop.Text)
		e.moves("continue", "exit 1")
	})
}

func TestBRKStopsBeforeItself(t *testing.T) {
	everywhere(t, "10 POKE 768,232: POKE 769,0: CALL 768\n", func(t *testing.T, e *editor) {
		require.Contains(t, e.move("continue"), "1: $0301 machine-1-0301")
		require.Equal(t, "BRK at $0301", e.stop.Text)
		require.Equal(t, "line 10 test.bas:1:30", e.stack(1)[1])
		require.Contains(t, e.move("stepBack"), "1: $0300 machine-1-0301")
		require.Contains(t, e.move("continue"), "1: $0301 machine-1-0301")
		e.moves("continue", "exit 1")
	})
}

func TestAWaitForAKeyStopsAndTakesTyping(t *testing.T) {
	e := alone(t, "", "10 INPUT A\n20 PRINT A * 2\n")
	e.moves("continue", "1: line 10 test.bas:1:4")
	require.Contains(t, e.stop.Text, "waiting for a key")
	e.evaluate(`TYPE "21"`)
	e.breakOn("end", "")
	e.moves("continue", "1: at the prompt")
	require.Equal(t, []string{"A = 21"}, e.list("Variables"))
	e.moves("stepBack", "1: line 20 test.bas:2:4", "stepBack", "1: line 10 test.bas:1:4", "continue", "1: at the prompt", "continue", "exit 0")
	require.Equal(t, "?21\n42\n", e.printed)
}

func TestATokenisedProgramShowsAsItsListing(t *testing.T) {
	tokens, err := applesoft.Tokenize([]byte("10 A=1:B=2\n20 GOTO 10\n"))
	require.NoError(t, err)
	e := launch(t, setup{path: writeProgram(t, "loop#fc0801", string(tokens)), alone: true, launch: args{"stopOnEntry": true}})
	e.moves("continue", "1: line 10 loop#fc0801:1:4", "stepBack", "1: line 10 loop#fc0801:1:4")
	require.Equal(t, "there is no earlier step", e.stop.Text)
	source := e.frames(1)[0].Source
	require.Equal(t, "10 A = 1:B = 2\n20  GOTO 10\n", ask[dap.SourceResponseBody](e, "source", args{"sourceReference": source.SourceReference}).Content)
	e.requireVerified(e.set("setBreakpoints", args{"source": source, "breakpoints": []args{{"line": 2}}}))
	e.moves("continue", "1: line 20 loop#fc0801:2:5")
}
