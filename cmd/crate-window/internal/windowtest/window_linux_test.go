package windowtest

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/fserver"
)

func tileOf(board, enlarged int) layout.Tile {
	return layout.Arrange(layout.Window{Size: windowSize, Scale: 1, Boards: 4, Enlarged: enlarged}).Tiles[board]
}

func TestAUserAtTheWindow(t *testing.T) {
	d := newDesktop(t)
	d.run("crate", "disk", "new", "first.po", "--name", "FIRST")
	d.run("crate", "disk", "new", "second.po", "--name", "SECOND")
	d.open("--interactive", "--clients", "2", "--disk", "first.po", "--speed", "4", "--json")

	const client = 3 // machine 4, which does not have the keyboard at first
	screen := tileOf(client, client).Screen
	d.click(paint.Middle(tileOf(client, layout.NoneEnlarged).Screen))
	d.see(screen, "ID 04")
	// Ebitengine looks at the Return key once a frame, so each line is spread over three frames.
	enter := func(line string) {
		for part := range 3 {
			end := (part + 1) * len(line) / 3
			d.run("xdotool", "type", line[part*len(line)/3:end])
			d.see(screen, "]"+line[:end])
		}
		d.run("xdotool", "key", "Return")
	}

	t.Log("a typed request")
	enter(`POKE 8192,72:POKE 8193,73:GOSUB 50000`)
	enter(`RQ$="BSAVE TYPED,A8192,L2":GOSUB 51000:PRINT "RESULT ";RC`)
	d.see(screen, "RESULT 128")

	t.Log("a control key")
	d.run("xdotool", "type", "oops")
	d.see(screen, "oops")
	d.run("xdotool", "key", "ctrl+x")
	d.see(screen, `oops\`)

	t.Log("a paste")
	copier := d.command("xclip", "-selection", "clipboard")
	copier.Stdin = strings.NewReader(strings.Repeat("N = N + 1\n", 50) + "PRINT \"PASTED \";N\n")
	require.NoError(t, copier.Run())
	d.run("xdotool", "key", "ctrl+shift+v")
	d.see(screen, "PASTED 50")

	t.Log("a copy")
	d.run("xdotool", "key", "ctrl+shift+c")
	d.eventually(func() (bool, string) {
		copied, _ := d.command("xclip", "-out", "-selection", "clipboard").Output()
		return strings.Contains(string(copied), "\nPASTED 50\n"), "the clipboard has " + string(copied)
	})

	t.Log("a dropped disk and program")
	d.drop(filepath.Join(d.dir, "second.po"))
	d.drop(d.write("save.bas", `10 rq$ = "BSAVE DROPPED,A8193,L1": gosub 51000: print "SAVED "; rc`))
	d.see(screen, "10 RQ$")
	enter("CLEAR:RUN")
	d.see(screen, "SAVED 128")

	d.run("xdotool", "key", "F12")
	d.eventually(func() (bool, string) {
		_, err := os.Stat(filepath.Join(d.dir, "applecrate-001.png"))
		return err == nil, "no screenshot"
	})

	d.close()
	assert.Equal(t, "HI", d.run("crate", "disk", "get", "first.po", "TYPED"))
	assert.Equal(t, "I", d.run("crate", "disk", "get", "second.po", "DROPPED"))
	requests := parseReport(t, d.stdout.String()).Requests
	require.Len(t, requests, 2)
	assert.Equal(t, 4, requests[0].Client)
	assert.Regexp(t, `^4 machines on builtin firmware; .* frames a second\n$`, d.stderr.String(), "nothing else, with or without a sound card")
}

func TestWatchAndStates(t *testing.T) {
	d := newDesktop(t)
	const saves = `: RQ$ = "BSAVE OWN,A8192,L1": GOSUB 51000: PRINT "SAVED"`
	require.NoError(t, os.Mkdir(filepath.Join(d.dir, "data"), 0o777))
	d.write("a.bas", `10 PRINT "FIRST"`+saves)
	d.open("a.bas", "--clients", "2", "--files", "data", "--watch", "--speed", "4")
	const client = 2
	screen := tileOf(client, client).Screen
	d.run("xdotool", "key", "F2")
	d.see(screen, "SAVED")
	d.run("xdotool", "key", "shift+F12")
	d.eventually(func() (bool, string) {
		info, err := os.Stat(filepath.Join(d.dir, "applecrate-001.state"))
		return err == nil && info.Size() > 0, "no state"
	})

	d.write("a.bas", "NO NUMBER")
	d.eventually(func() (bool, string) { return strings.Contains(d.stderr.String(), "a.bas:1"), d.stderr.String() })
	d.see(screen, "FIRST")
	require.NoError(t, os.Rename(d.write(".new", `10 PRINT "SECOND"`), filepath.Join(d.dir, "a.bas")))
	d.see(screen, "SECOND")
	d.run("xdotool", "key", "shift+F11")
	d.see(screen, "FIRST")
	d.close()
	assert.Equal(t, []string{"crate: a.bas has", "crate: a.bas has"}, regexp.MustCompile(`crate: .* ha(s|ve)\b`).FindAllString(d.stderr.String(), -1))
}

func parseReport(t *testing.T, text string) (report fserver.Report) {
	require.NoError(t, json.Unmarshal([]byte(text), &report))
	report.WallSeconds = 0
	return report
}

func TestTheDemoIsTheSameAsHeadless(t *testing.T) {
	d := newDesktop(t)
	headless := parseReport(t, d.run("crate", "demo", "--json"))
	require.NotEmpty(t, headless.Wire.SHA256)
	assert.Equal(t, headless, parseReport(t, d.run("crate-window", "--json", "--exit", "--speed", "max", "--size", "640x440")))
}

func TestExitStatuses(t *testing.T) {
	d := newDesktop(t)
	d.write("bad.bas", "10 PRINT 1/0")
	for _, c := range []struct {
		display, args, says string
		status              int
	}{
		{d.display, "bad.bas --exit --speed max", "line 10", 1},
		{d.display, "--exit --limit 100ms", "limit", 3},
		{d.display, "--tint pink", "--tint", 2},
		{d.display, "--size 9x9", "--size", 2},
		{d.display, "--speed 0", "--speed", 2},
		{d.display, "missing.bas", "missing.bas", 2},
		{d.display, "missing.bas --watch", "missing.bas", 2},
		{d.display, "bad.bas --watch --exit", "--exit", 2},
		{d.display, "--load-state bad.bas", "bad.bas", 2},
		{"", "", "DISPLAY is not set", 2},
		{"nonsense", "", "cannot be opened", 2},
	} {
		cmd := d.command("crate-window", strings.Fields(c.args)...)
		cmd.Env = append(cmd.Env, "DISPLAY="+c.display)
		output, err := cmd.CombinedOutput()
		var exit *exec.ExitError
		require.ErrorAs(t, err, &exit, c.args)
		assert.Equal(t, c.status, exit.ExitCode(), c.args)
		assert.Contains(t, string(output), c.says)
		assert.NotContains(t, string(output), "goroutine")
	}
}

func TestHelpNeedsNoDisplay(t *testing.T) {
	d := newDesktop(t)
	assert.Regexp(t, `(?s)--interactive.*--clients N`, d.run("crate-window", "--help"))
	d.display = ""
	assert.Regexp(t, `(?s)--interactive.*crate run --help`, d.run("crate-window", "--help"))
}
