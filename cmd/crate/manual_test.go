package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
)

var (
	// codeBlock has the file's name if the text before it ends as in "Put this in `hello.bas`:".
	codeBlock = regexp.MustCompile("(?s)(?:in `([^`]+)`:\n\n)?```(\\w*)\n(.*?)```\n")
	// summary ends every run, and its figures are not the manual's to promise.
	summary = regexp.MustCompile(`(?m)^\d+ machines on \w+ firmware; requests: .*\n.* times real time\n`)
)

// reader follows a page in a folder beside the checkout, with this test binary as crate.
type reader struct {
	*testing.T
	dir    string
	env    []string
	status int
}

func newReader(t *testing.T) *reader {
	if runtime.GOOS == "windows" {
		t.Skip("the manual's commands are for a POSIX shell")
	}
	t.Parallel()
	self, err := os.Executable()
	require.NoError(t, err)
	checkout, err := filepath.Abs("../..")
	require.NoError(t, err)
	home, bin := t.TempDir(), t.TempDir()
	require.NoError(t, os.Symlink(self, filepath.Join(bin, "crate")))
	require.NoError(t, os.Symlink(checkout, filepath.Join(home, "applecrate")))
	require.NoError(t, os.Mkdir(filepath.Join(home, "work"), 0o777))
	env := append(os.Environ(), asCrate+"=1", "LC_ALL=C", "TMPDIR="+t.TempDir(), "PATH="+bin+":"+os.Getenv("PATH"))
	return &reader{T: t, dir: filepath.Join(home, "work"), env: env}
}

// follow saves the page's files, and types the commands of its console blocks.
func (r *reader) follow(page string) {
	text, err := os.ReadFile(filepath.Join("../..", page))
	require.NoError(r, err)
	require.Contains(r, string(text), "```console\n$ ")
	for _, block := range codeBlock.FindAllStringSubmatch(string(text), -1) {
		switch file, language, body := block[1], block[2], block[3]; {
		case language == "console":
			steps := strings.Split("\n"+strings.TrimSuffix(body, "\n"), "\n$ ")[1:]
			for i, step := range steps {
				command, printed, _ := strings.Cut(step+"\n", "\n")
				r.enter(command, printed)
				if showsStatus := i+1 < len(steps) && strings.HasPrefix(steps[i+1], "echo $?"); !showsStatus {
					require.Zero(r, r.status, command)
				}
			}
		case file != "":
			path := filepath.Join(r.dir, file)
			require.NoError(r, os.MkdirAll(filepath.Dir(path), 0o777))
			require.NoError(r, os.WriteFile(path, []byte(body), 0o666))
		}
	}
}

// enter runs a command, whose output must be what the page prints, where "..." stands for anything.
func (r *reader) enter(command, printed string) {
	if strings.HasPrefix(command, "go ") && os.Getenv("CRATE_LONG") == "" {
		r.Logf("set CRATE_LONG=1 to run %q too", command)
		return
	}
	var output bytes.Buffer
	shell := exec.CommandContext(r.Context(), "sh", "-c", fmt.Sprintf("(exit %d); %s", r.status, command))
	shell.Dir, shell.Env, shell.Stdout, shell.Stderr = r.dir, r.env, &output, &output
	if err := shell.Run(); err != nil {
		require.ErrorAs(r, err, new(*exec.ExitError))
	}
	r.status = shell.ProcessState.ExitCode()
	pattern := strings.NewReplacer("\n\\.\\.\\.\n", "\n.*", `\.\.\.`, ".*").Replace("\n" + regexp.QuoteMeta(summary.ReplaceAllString(printed, "")))
	got := "\n" + summary.ReplaceAllString(output.String(), "")
	require.True(r, regexp.MustCompile("(?s)^"+pattern+"$").MatchString(got), "$ %s%s\nbut the page has:\n%s", command, got, printed)
}

func TestTutorial(t *testing.T) {
	r := newReader(t)
	r.follow("docs/tutorial.md")

	for _, name := range []string{"hello.bas", "boss.bas", "worker.bas"} {
		written, err := applesoft.ReadFile(filepath.Join(r.dir, name))
		require.NoError(t, err)
		shipped, err := applesoft.ReadFile("../../fserver/examples/tutorial/" + name)
		require.NoError(t, err)
		assert.Equal(t, shipped, written, "the gallery's %s is the one that the reader ends with", name)
	}
}

// TestManual follows the worked examples of the other pages, whose reader has hello.bas and the examples at hand.
func TestManual(t *testing.T) {
	if os.Getenv("CRATE_LONG") == "" {
		t.Skip("set CRATE_LONG=1 to run the examples of every page")
	}
	for _, page := range []string{"../README", "assembly-server", "disk-system", "disks", "endings", "firmware", "folders", "fserver", "images",
		"measurements", "nadanet", "nadanet-wire", "programs", "protocol", "workstations"} {
		t.Run(filepath.Base(page), func(t *testing.T) {
			r := newReader(t)
			r.enter("ln -s ../applecrate/fserver . && cp fserver/examples/tutorial/hello.bas .", "")
			r.follow("docs/" + page + ".md")
		})
	}
}
