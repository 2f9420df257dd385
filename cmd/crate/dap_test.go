package main

import (
	"bufio"
	"bytes"
	"encoding/json"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/require"
)

func TestDAPWithMicrosoftsClient(t *testing.T) {
	const client = "testdata/dapclient"
	_, noNode := exec.LookPath("node")
	_, noCompiler := exec.LookPath("cl65")
	if _, noClient := os.Stat(filepath.Join(client, "node_modules")); noNode != nil || noCompiler != nil || noClient != nil {
		require.Empty(t, os.Getenv("CRATE_DAP_CLIENT"), "the client is not installed")
		t.Skip("it needs node, cc65 and: npm ci --prefix cmd/crate/" + client)
	}
	t.Parallel()
	self, err := os.Executable()
	require.NoError(t, err)
	node := exec.CommandContext(t.Context(), "node", "--test", "dap.test.js")
	node.Dir, node.Env = client, append(os.Environ(), "CRATE="+self, asCrate+"=1")
	output, err := node.CombinedOutput()
	require.NoError(t, err, "%s", output)
	require.Contains(t, string(output), " pass 3")
}

// debugOnce launches a configuration and lets it run. It returns why that was refused, or else the debug console's text.
func debugOnce(t *testing.T, configuration string) (refusal, console string) {
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	root := newRootCommand()
	root.SetArgs([]string{"dap"})
	root.SetIn(in)
	root.SetOut(out)
	status := make(chan int)
	go func() { status <- execute(t.Context(), root) }()
	go func() {
		for _, request := range []string{`"launch", "arguments": ` + configuration, `"configurationDone"`} {
			_ = dap.WriteBaseMessage(requests, []byte(`{"seq": 1, "type": "request", "command": `+request+`}`))
		}
	}()
	for reader, ended := bufio.NewReader(replies), false; !ended; {
		message, err := dap.ReadProtocolMessage(reader)
		require.NoError(t, err)
		switch m := message.(type) {
		case *dap.ErrorResponse:
			refusal, ended = m.Message, true
		case *dap.OutputEvent:
			console += m.Body.Output
		case *dap.StoppedEvent, *dap.TerminatedEvent:
			ended = true
		}
	}
	go func() { _, _ = io.Copy(io.Discard, replies) }()
	requests.Close()
	require.Zero(t, <-status)
	out.Close()
	return refusal, console
}

func inFolderWith(t *testing.T, files map[string]string) {
	t.Chdir(t.TempDir())
	for name, text := range files {
		require.NoError(t, os.MkdirAll(filepath.Dir(name), 0o777))
		require.NoError(t, os.WriteFile(name, []byte(text), 0o666))
	}
}

func TestDAPRefusesABadLaunchClearly(t *testing.T) {
	inFolderWith(t, map[string]string{"good.bas": "10 END\n", "bad.bas": "10 END\nPRINT\n", "junk.dbg": "hello\n"})
	for configuration, want := range map[string]string{
		`{}`:                      `needs a "program"`,
		`{"program": "none.bas"}`: "none.bas",
		`{"program": "bad.bas"}`:  `bad.bas:2: "PRINT" has no line number`,
		`{"program": "hello.c"}`:  `"program" is what cl65 has linked`,
		`{"program": "good.bas", "args": "--clients 2"}`:      `"args" takes a list of strings, not this string`,
		`{"program": "good.bas", "args": ["--clients", 2]}`:   `"args" takes a string, not this number`,
		`{"program": "good.bas", "args": ["--clients 2"]}`:    `"--clients 2" must be split`,
		`{"program": "good.bas", "args": ["--client", "2"]}`:  "--clients",
		`{"program": "good.bas", "args": ["--clients=40"]}`:   "1 to 29 clients",
		`{"program": "good.bas", "args": ["--seeds", "1-9"]}`: "give its --seed",
		`{"args": ["good.bas"]}`:                              `good.bas belongs in "program"`,
		`{"program": "good.bas", "command": "serve"}`:         "run, basic or demo",
		`{"program": "good.bas", "cwd": "nowhere"}`:           `"cwd"`,
		`{"program": "good.bas", "debugFiles": ["junk.dbg"]}`: "junk.dbg: it is not a debug file",
	} {
		refusal, _ := debugOnce(t, configuration)
		require.Contains(t, refusal, want, configuration)
	}
}

func TestDAPRunsAsCrateRunDoes(t *testing.T) {
	inFolderWith(t, map[string]string{
		"first.bas":       `10 GOSUB 50000: RQ$ = "BSAVE OUT,A768,L1": GOSUB 51000: RQ$ = "RUN SECOND": GOSUB 51000`,
		"data/second.bas": `10 PRINT "SECOND"`,
	})
	refusal, console := debugOnce(t, `{"program": "first.bas", "args": ["--files", "data", "--server", "assembly"]}`)
	require.Empty(t, refusal)
	require.Contains(t, console, "SECOND\n")
	written, err := filepath.Glob("data/OUT*")
	require.NoError(t, err)
	require.Len(t, written, 1)
	require.NoError(t, os.Remove(written[0]))

	var output bytes.Buffer
	root := newRootCommand()
	root.SetArgs(strings.Fields("run first.bas --files data --server assembly --json"))
	root.SetOut(&output)
	require.Zero(t, execute(t.Context(), root))
	var plain report
	require.NoError(t, json.Unmarshal(output.Bytes(), &plain))
	require.Contains(t, console, "wire.sha256 is "+plain.Wire.SHA256)
}

func TestSeedsFindTheRaceOfTheManual(t *testing.T) {
	var output bytes.Buffer
	root := newRootCommand()
	root.SetArgs(strings.Fields("run ../../fserver/examples/race.bas --clients 2 --seeds 1-2"))
	root.SetErr(&output)
	require.Equal(t, 1, execute(t.Context(), root))
	require.Contains(t, output.String(), "crate: seed 1: exit 1: machine 3: STOP in line 110\n")
	require.Contains(t, output.String(), "1 of 2 seeds failed")
}
