package main

import (
	"encoding/json"
	"fmt"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// workplace is a folder in which to run crate; @ in a command line stands for it.
type workplace struct {
	*testing.T
	dir string
}

type ending struct {
	status         int
	stdout, stderr string
}

func newWorkplace(t *testing.T, files map[string]string) workplace {
	t.Parallel()
	w := workplace{t, t.TempDir()}
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
		require.NoError(t, os.WriteFile(w.path(name), []byte(text), 0o666))
	}
	return w
}

func (w workplace) path(name string) string { return filepath.Join(w.dir, name) }

func (w workplace) read(name string) string {
	data, err := os.ReadFile(w.path(name))
	require.NoError(w, err)
	return string(data)
}

func (w workplace) crate(line, stdin string) ending {
	var stdout, stderr strings.Builder
	root, args := newRootCommand(), strings.Fields(line)
	for i := range args {
		args[i] = strings.ReplaceAll(args[i], "@/", w.dir+"/")
	}
	root.SetArgs(args)
	root.SetIn(strings.NewReader(stdin))
	root.SetOut(&stdout)
	root.SetErr(&stderr)
	status := execute(w.Context(), root)
	return ending{status, stdout.String(), stderr.String()}
}

// expect runs command lines, each with its status, its output and a part of its standard error.
func (w workplace) expect(endings map[string]ending) {
	for line, want := range endings {
		got := w.crate(line, "")
		assert.Equal(w, want.status, got.status, line)
		assert.Equal(w, want.stdout, got.stdout, line)
		assert.Contains(w, got.stderr, want.stderr, line)
	}
}

const saver = "10 GOSUB 50000: POKE 768,65\n20 RQ$ = \"BSAVE NEW\" + IS$ + \",A768,L1\": GOSUB 51000: PRINT RC\n"

func remarks(lines int) string {
	var program strings.Builder
	for line := range lines {
		fmt.Fprintf(&program, "%d REM %s\n", line, strings.Repeat("X", 230))
	}
	return program.String()
}

func TestExitStatuses(t *testing.T) {
	w := newWorkplace(t, map[string]string{
		"ok.bas": `10 PRINT "HI"`, "bad.bas": "10 PRINT 1\n20 GOTO 5", "loop.bas": "10 GOTO 10", "text.bas": "PRINT 1",
		"large.bas": remarks(190), "medium.bas": remarks(150), "clash.bas": "50500 END", "data/.keep": "",
	})
	w.expect(map[string]ending{
		"run @/ok.bas":                                {0, "HI\n", "3 machines on builtin firmware"},
		"run --clients 2 @/ok.bas":                    {0, "03| HI\n04| HI\n", "4 machines"},
		"basic @/ok.bas --client-mhz 8":               {0, "HI\n", ""},
		"run @/ok.bas --clients 2 --on 4=@/bad.bas":   {1, "03| HI\n04| 1\n", "crate: machine 4: UNDEF'D STATEMENT ERROR in line 20"},
		"basic @/bad.bas":                             {1, "1\n", "line 20"},
		"run @/loop.bas --limit 8s":                   {3, "", "machine 3 (client) is in line 10"},
		"run @/loop.bas --limit 1ms":                  {3, "", "waits to be booted"},
		"run @/none.bas":                              {2, "", "none.bas"},
		"run @/text.bas":                              {2, "", "text.bas:1"},
		"run @/large.bas":                             {2, "", "large.bas: the program is too large"},
		"run @/ok.bas --on 2=@/large.bas":             {2, "", "large.bas: the program is too large"},
		"run @/ok.bas --on 1=@/medium.bas":            {2, "", "medium.bas: the "},
		"run @/clash.bas --clients 2 --on 3=@/ok.bas": {2, "", "clash.bas: line 50500 is in the way"},
		"basic @/large.bas --files @/data":            {2, "", "large.bas: the program is too large"},
		"run @/ok.bas --disk=":                        {2, "", "--disk has an empty path"},
		"run @/ok.bas --add-server @/data":            {2, "", "ID=PATH"},
		"run @/\x1B[2J.bas":                           {2, "", "^[[2J.bas"},
		"run":                                         {2, "", "usage: crate run"},
		"demo extra":                                  {2, "", "usage: crate demo"},
		"demo --clients 0":                            {2, "", "1 to 29 clients"},
		"demo --clients 30":                           {2, "", "1 to 29 clients"},
		"demo --model 2c":                             {2, "", "--model is 2e or 2e-enhanced"},
		"demo --server-mhz 2":                         {2, "", "--server-mhz is 1 or 8"},
		"demo --limit 5":                              {2, "", "as in --limit 5s"},
		"demo --on 4":                                 {2, "", "ID=PROG.bas"},
		"demo --unplug 3":                             {2, "", "ID@TIME"},
		"demo --disk a --files b":                     {2, "", "not both"},
		"demo --disk @/none.po":                       {2, "", "none.po"},
		"demo --trace @/no/such/folder":               {2, "", "no/such/folder"},
		"basic @/ok.bas --clients 2":                  {2, "", "needs a network"},
		"bench wyre":                                  {2, "", "no experiment"},
		"frobnicate":                                  {2, "", "unknown command"},
	})
}

func TestStandardInputIsTheKeyboard(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": "10 INPUT N: PRINT N * N: GOTO 10"})
	assert.Equal(t, ending{0, "?3\n9\n?4\n16\n?", ""}, w.crate("basic @/p.bas", "3\n4\n"))
}

func TestTheJSONReportHasThePromisedKeys(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": saver})
	got := w.crate("run @/p.bas --json", "")
	require.Zero(t, got.status, got.stderr)
	var report map[string]any
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &report))
	requireKeys := func(object any, keys string) {
		for key := range strings.FieldsSeq(keys) {
			require.Contains(t, object, key)
		}
	}
	requireKeys(report, "firmware emulated_seconds wall_seconds machines requests wire")
	client := report["machines"].([]any)[2]
	requireKeys(client, "id role mhz cycles status output")
	requireKeys(report["requests"].([]any)[0], "client command result bytes start_seconds seconds")
	requireKeys(report["wire"], "packets edges utilisation sha256")
	assert.Equal(t, "128\n", client.(map[string]any)["output"])
	assert.InEpsilon(t, 1_020_484*report["emulated_seconds"].(float64), client.(map[string]any)["cycles"], 0.005)
}

func TestTraceWaveformAndScreensAreWritten(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": saver, "trace": "an earlier run"})
	require.Equal(t, 2, w.crate("run @/p.bas --trace @/trace --clients 99", "").status)
	assert.Equal(t, "an earlier run", w.read("trace"))

	require.Zero(t, w.crate("run @/p.bas --trace @/trace --vcd @/vcd --screens @/screens", "").status)
	assert.Contains(t, w.read("trace"), "PUTMSG")
	assert.Regexp(t, `\$var wire 1 \S+ wire \$end`, w.read("vcd"))
	for _, name := range []string{"01", "02", "03"} {
		_, err := png.Decode(strings.NewReader(w.read("screens/" + name + ".png")))
		assert.NoError(t, err)
	}
}

func TestATraceNeverReplacesTheUsersFiles(t *testing.T) {
	files := map[string]string{"program": saver, "other": saver, "unused.BAS": saver}
	w := newWorkplace(t, files)
	require.Zero(t, w.crate("disk new @/image", "").status)
	image := w.read("image")
	for _, flags := range []string{
		"--trace @/./program", "--vcd @/other --on 3=@/other", "--vcd @/image --disk @/image",
		"--trace @/image --add-server 9=@/image", "--trace @/unused.BAS", "--trace @/new --vcd @/new",
	} {
		got := w.crate("run @/program "+flags, "")
		assert.Equal(t, 2, got.status, flags)
		assert.Regexp(t, "would overwrite|both name", got.stderr)
	}
	for name, text := range files {
		assert.Equal(t, text, w.read(name))
	}
	assert.True(t, image == w.read("image"))
}

func TestAFurtherServerHasItsOwnVolume(t *testing.T) {
	w := newWorkplace(t, map[string]string{"first/ORIGINAL": "DATA", "second/.keep": ""})
	got := w.crate("run ../../fserver/examples/two-servers.bas --files @/first --add-server 20=@/second --compare", "")
	require.Zero(t, got.status, got.stderr)
	assert.Equal(t, "SERVER 1 HAS NO COPY3\nSERVER 20 HAS COPY3\n", got.stdout)
	assert.Equal(t, "DATA", w.read("second/COPY3#062000"))
}

func TestAFileGoesThroughAClientUnchanged(t *testing.T) {
	data := make([]byte, 30*1024)
	for i := range data {
		data[i] = byte(i*i>>5 + i)
	}
	w := newWorkplace(t, map[string]string{
		"data":  string(data),
		"p.bas": "10 GOSUB 50000: RQ$ = \"BLOAD IN\": GOSUB 51000\n20 RQ$ = \"BSAVE OUT,A$2000,L30720\": GOSUB 51000",
	})
	for _, line := range []string{"disk new @/v.po", "disk put @/v.po @/data IN --type BIN --aux 0x2000", "run @/p.bas --disk @/v.po", "disk check @/v.po"} {
		got := w.crate(line, "")
		require.Zero(t, got.status, got.stderr)
	}
	assert.True(t, string(data) == w.crate("disk get @/v.po OUT", "").stdout)
}

func TestCompareRunsTwiceButWritesOnce(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": "10 GOSUB 50000: RQ$ = \"CREATE ONCE\": GOSUB 51000: PRINT RC", "files/old.txt": "x"})
	got := w.crate("run @/p.bas --files @/files --compare --profile", "")
	require.Zero(t, got.status, got.stderr)
	assert.Equal(t, "128\n", got.stdout)
	assert.Regexp(t, `3( +\d+){10} +[1-8]\.\d\d +"CREATE ONCE"`, got.stderr)
	assert.Contains(t, got.stderr, "Machine 1 (server), 1 MHz")
	assert.DirExists(t, w.path("files/ONCE"))
}

func TestBenchPrintsRowsAndDrawsPlots(t *testing.T) {
	w := newWorkplace(t, nil)
	got := w.crate("bench wire chunks --json --plots @/plots", "")
	require.Zero(t, got.status, got.stderr)
	var results struct{ Rows []map[string]any }
	require.NoError(t, json.Unmarshal([]byte(got.stdout), &results))
	assert.Subset(t, results.Rows[0], map[string]any{"experiment": "wire", "unit": "KB/s", "published": 10.5, "calibrated": true})
	for _, name := range []string{"sizes", "chunks"} {
		_, err := png.Decode(strings.NewReader(w.read("plots/" + name + ".png")))
		assert.NoError(t, err)
	}
	assert.Regexp(t, `card +KB/s +44.4 +4\d(\.\d)? +[01]\.\d\d +within 10% +met, calibrated`, w.crate("bench storage", "").stdout)
}

func TestHelpVersionAndCompletion(t *testing.T) {
	w := newWorkplace(t, nil)
	assert.Contains(t, w.crate("run --help", "").stdout, "Examples:")
	assert.Contains(t, w.crate("--version", "").stdout, "crate version")
	assert.Contains(t, w.crate("completion bash", "").stdout, "__crate")
	assert.Contains(t, w.crate("__complete demo --model 2", "").stdout, "2e-enhanced")
}
