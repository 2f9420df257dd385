package debugger_test

import (
	"encoding/base64"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
)

// compile builds a file of testdata with cc65, and returns the program and the source.
func compile(t *testing.T, name string, flags ...string) (program, source string) {
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("cc65 is not installed")
	}
	text, err := os.ReadFile(filepath.Join("testdata", name))
	require.NoError(t, err)
	source = writeProgram(t, name, string(text))
	stem := strings.TrimSuffix(name, filepath.Ext(name))
	build := exec.Command("cl65", append(flags, "-t", "apple2", "-g", "-Wl", "--dbgfile,"+stem+".dbg", "-o", stem, name)...)
	build.Dir = filepath.Dir(source)
	output, err := build.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return filepath.Join(build.Dir, stem), source
}

func TestCIsSteppedByLine(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for _, flags := range [][]string{nil, {"-Oirs"}} {
			program, source := compile(t, "tally.c", flags...)
			e := launch(t, setup{Config: fserver.Config{Firmware: firmware}, path: program, alone: true, launch: args{"stopOnEntry": true}})
			e.breakIn(source, args{"line": 32, "condition": "i == 1"})
			e.moves(
				"continue", "1: main tally.c:30:1",
				"continue", "1: main tally.c:32:1",
				"stepIn", "1: sum tally.c:14:1",
				"next", "1: sum tally.c:15:1",
				"next", "1: sum tally.c:16:1",
				"stepIn", "1: sum tally.c:14:1",
				"next", "1: sum tally.c:15:1",
				"next", "1: sum tally.c:16:1",
				"next", "1: sum tally.c:18:1",
			)
			require.Equal(t, []string{"sum tally.c:18:1", "sum tally.c:16:1", "main tally.c:32:1"}, e.stack(1))
			require.Equal(t, []string{"n = 1", "below = 0"}, e.list("Locals"))
			frames := e.frames(1)
			require.Equal(t, "2", e.evaluateIn(frames[1].Id, "n"))
			require.Equal(t, `"ab"`, e.evaluateIn(frames[2].Id, "word"))
			e.moves("stepOut", "1: sum tally.c:16:1", "stepOut", "1: main tally.c:32:1", "next", "1: main tally.c:33:1")
			require.Equal(t, "4", e.evaluate("total"))
			e.moves("stepBack", "1: main tally.c:32:1")
			require.Equal(t, "1", e.evaluate("total"))
			e.moves("stepBack", "1: main tally.c:31:1", "stepBack", "1: main tally.c:33:1")
			require.Equal(t, "0", e.evaluate("i"))
		}
	})
}

func TestCVariablesHaveTheirTypes(t *testing.T) {
	program, _ := compile(t, "tally.c")
	e := launch(t, setup{path: program, alone: true})
	e.breakAtName("mark if x == 2")
	e.moves("continue", "1: mark tally.c:23:1")
	globals := e.list("Globals")
	require.Regexp(t, `^greeting = \$\w{4} "HI"$`, globals[1])
	require.Equal(t, []string{"big = -70000", globals[1], "points = struct[3]", "total = 10"}, globals)
	require.Equal(t, []string{"x = 1", "tag = 66 'B'"}, e.list("Globals", "points", "[1]"))
	require.Equal(t, "11", e.evaluate("(p - 1)->x + (p == &points[2]) * SLOTS + FULL"))

	e.watch(e.open("Locals", "p", "*p"), "x")
	e.moves("continue", "1: mark tally.c:23:1")
	require.Equal(t, "(*p).x is 2, written by mark (tally.c:23)", e.stop.Text)
	e.breakAtName("write total")
	e.moves("reverseContinue", "1: main tally.c:32:1")
	require.Equal(t, "total is 10, written by main (tally.c:32)", e.stop.Text)

	e.do("setDataBreakpoints", nil)
	require.Equal(t, "-5", e.evaluate("total = -5"))
	e.evaluate("word[0] = 'X'")
	e.do("setVariable", args{"variablesReference": e.open("Globals"), "name": "big", "value": "1 << 20"})
	require.Contains(t, e.refusal("evaluate", args{"expression": "word[1] = 256", "context": "repl"}), "does not fit")
	e.moves("continue", "exit 0")
	require.Equal(t, "XB -5 1048576\n", strings.ToUpper(e.printed))
}

func TestCLocalsAreFoundWhereverTheyAreKept(t *testing.T) {
	for _, flags := range [][]string{nil, {"-Or"}, {"--static-locals"}} {
		program, source := compile(t, "storage.c", flags...)
		e := launch(t, setup{path: program, alone: true})
		e.breakIn(source, args{"line": 11})
		e.moves("continue", "1: work storage.c:11:1")
		require.ElementsMatch(t, []string{"first = 1", "last = 70000", "calls = 101", `name = "abc"`, "quick = 3", "plain = -4"}, e.list("Locals"), flags)
	}
}

func TestAssemblyIsSteppedByLine(t *testing.T) {
	program, source := compile(t, "count.s", "-C", "apple2-asm.cfg", "-u", "__EXEHDR__")
	e := launch(t, setup{path: program, alone: true})
	e.breakIn(source, args{"line": 7, "condition": "x == 2"})
	e.moves(
		"continue", "1: loop count.s:7:1",
		"next", "1: loop count.s:8:1",
		"next", "1: loop count.s:9:1",
		"stepBack", "1: loop count.s:8:1",
		"stepBack", "1: loop count.s:7:1",
		"stepIn", "1: bump count.s:15:1",
		"next", "1: bump count.s:16:1",
	)
	require.Equal(t, []string{"count = $0001"}, e.list("Globals"))
	require.Equal(t, "loop count.s:7:1", e.stack(1)[1])
	listing := ask[dap.DisassembleResponseBody](e, "disassemble", args{"memoryReference": e.frames(1)[0].InstructionPointerReference, "instructionCount": 1})
	require.Equal(t, "INC count", listing.Instructions[0].Instruction)
	require.Equal(t, 16, listing.Instructions[0].Line)
	e.moves("stepOut", "1: loop count.s:8:1")
	e.evaluate("count = $40")
	e.moves("continue", "exit 0")
	require.Equal(t, "41", strings.TrimSpace(e.printed))
}

// counting is LDX #3; JSR $200D; DEX; BNE $2002; TYA; JMP PRBYTE; NOP; and at $200D: INY; STY $300; RTS.
const counting = "\xA2\x03\x20\x0D\x20\xCA\xD0\xFA\x98\x4C\xDA\xFD\xEA\xC8\x8C\x00\x03\x60"

func TestCodeWithNoSourceIsDisassembled(t *testing.T) {
	for _, mhz := range []int{1, 8} {
		e := launch(t, setup{Config: fserver.Config{ClientMHz: mhz}, path: writeProgram(t, "count#062000", counting), alone: true, launch: args{"stopOnEntry": true}})
		steps := func(pairs ...string) {
			t.Helper()
			for ; len(pairs) > 0; pairs = pairs[2:] {
				e.move(pairs[0])
				top := e.frames(1)[0]
				text := ask[dap.SourceResponseBody](e, "source", args{"sourceReference": top.Source.SourceReference}).Content
				require.Equal(t, pairs[1], strings.Join(strings.Fields(strings.Split(text, "\n")[top.Line-1]), " "), "%s at %d MHz", pairs[0], mhz)
			}
		}
		steps("continue", "2000 A2 03 LDX #$03")
		require.Equal(t, "$10", ask[dap.SetVariableResponseBody](e, "setVariable", args{"variablesReference": e.open("Registers"), "name": "Y", "value": "16"}).Value)
		steps("next", "2002 20 0D 20 JSR $200D", "next", "2005 CA DEX", "stepBack", "2011 60 RTS", "stepBack", "200E 8C 00 03 STY $0300",
			"stepOut", "2005 CA DEX", "stepIn", "2006 D0 FA BNE $2002", "stepIn", "2002 20 0D 20 JSR $200D", "stepIn", "200D C8 INY")
		require.Subset(t, e.list("Registers"), []string{"PC = $200D", "X = $02", "Y = $11"})
		require.Subset(t, e.list("Soft switches"), []string{"TEXT = on", "RAMRD = off"})

		e.requireVerified(e.set("setInstructionBreakpoints", args{"breakpoints": []args{{"instructionReference": "0x012000", "offset": 5, "condition": "X == 1"}}}))
		steps("continue", "2005 CA DEX")
		read := ask[dap.ReadMemoryResponseBody](e, "readMemory", args{"memoryReference": "0x010300", "count": 1})
		require.Equal(t, base64.StdEncoding.EncodeToString([]byte{0x13}), read.Data)
		require.Equal(t, "$0300 = $13", e.list("Memory", "$03xx", "$0300")[0])
		e.breakAtName("write $300")
		steps("reverseContinue", "2011 60 RTS")
		require.Equal(t, "$0300 is 13 (was 12), written by the instruction at $200E", e.stop.Text)

		e.do("setInstructionBreakpoints", nil)
		e.do("writeMemory", args{"memoryReference": "0x012008", "data": base64.StdEncoding.EncodeToString([]byte{0x8A})}) // TXA
		e.moves("continue", "exit 0")
		require.Equal(t, "00", strings.TrimSpace(e.printed))
	}
}

func TestDisassemblyGivesExactlyWhatIsAskedFor(t *testing.T) {
	e := launch(t, setup{path: writeProgram(t, "count#062000", counting), alone: true, launch: args{"stopOnEntry": true}})
	e.move("continue")
	list := func(at string, skip, count int) (texts []string) {
		for _, in := range ask[dap.DisassembleResponseBody](e, "disassemble", args{"memoryReference": at, "instructionOffset": skip, "instructionCount": count}).Instructions {
			texts = append(texts, in.Address+" "+in.Instruction)
		}
		require.Len(t, texts, count)
		return texts
	}
	require.Equal(t, []string{"0x012009 JMP $FDDA", "0x01200C NOP", "0x01200D INY"}, list("0x01200D", -2, 3))
	require.Equal(t, []string{"0x012005 DEX"}, list("0x012000", 2, 1))
	require.Equal(t, "0x00FFFF (no memory)", list("0x010000", -50, 100)[49])
	require.Contains(t, list("0x01FFF0", 0, 50)[49], "(no memory)")
}
