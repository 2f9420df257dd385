package releasetest

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"
)

const checkout = "../../.."

// A release is its folder in testdata.
type release string

// The files of a release.
const (
	commitFile      = "commit"
	commandsFile    = "commands.txt"
	jsonFile        = "json.txt"
	windowFlagsFile = "window-flags.txt"
	windowJSONFile  = "window-json.txt"
	storedArchive   = "stored.zip"
	storedFile      = "stored.txt"
)

func (r release) path(file string) string { return filepath.Join(string(r), file) }

func (r release) facts(t *testing.T, file string) []string {
	text, err := os.ReadFile(r.path(file))
	require.NoError(t, err)
	require.NotEmpty(t, text)
	return strings.FieldsFunc(string(text), func(c rune) bool { return c == '\n' || c == '\r' })
}

// checkKept reports each fact in a file that is not among those of today.
func (r release) checkKept(t *testing.T, file string, today []string) {
	t.Helper()
	for _, fact := range r.facts(t, file) {
		if !slices.Contains(today, fact) {
			t.Errorf("%s is no longer true: %s", r.path(file), fact)
		}
	}
}

func forEachRelease(t *testing.T, name string, test func(*testing.T, release)) {
	folders, err := filepath.Glob("testdata/release-*")
	require.NoError(t, err)
	require.NotEmpty(t, folders)
	for _, folder := range folders {
		t.Run(filepath.Base(folder)+"/"+name, func(t *testing.T) { test(t, release(folder)) })
	}
}

// A program is a build of crate or crate-window, and a folder to run it in.
type program struct{ name, binary, dir string }

func build(t *testing.T, source, name string) program {
	p := program{name, filepath.Join(t.TempDir(), name+".exe"), t.TempDir()}
	cmd := exec.Command("go", "build", "-tags=", "-buildvcs=false", "-ldflags=-w", "-o", p.binary, "./cmd/"+name)
	cmd.Dir = source
	output, err := cmd.CombinedOutput()
	require.NoError(t, err, "%s", output)
	return p
}

// buildToday builds the checkout's program. The cache of test results cannot see what another
// process reads, so this lists the source too, and a change to it runs the tests again.
func buildToday(t *testing.T, name string) program {
	require.NoError(t, fs.WalkDir(os.DirFS(checkout), ".", func(path string, _ fs.DirEntry, err error) error {
		if slices.Contains([]string{"bin", "build", "dist"}, path) {
			return fs.SkipDir
		}
		return err
	}))
	return build(t, checkout, name)
}

// storeFolder is the program's firmware store, within its folder.
const storeFolder = "store"

func (p program) command(name string, args ...string) *exec.Cmd {
	cmd := exec.Command(name, args...)
	cmd.Dir = p.dir
	cmd.Env = append(os.Environ(), "CRATE_FIRMWARE="+storeFolder)
	return cmd
}

// try returns the standard output and standard error of a command line.
func (p program) try(line string) (output, complaint string, err error) {
	var stderr bytes.Buffer
	cmd := p.command(p.binary, strings.Fields(line)...)
	cmd.Stderr = &stderr
	stdout, err := cmd.Output()
	return string(stdout), strings.TrimSpace(stderr.String()), err
}

func (p program) run(t *testing.T, line string) string {
	t.Helper()
	output, complaint, err := p.try(line)
	require.NoError(t, err, "%s %s\n%s", p.name, line, complaint)
	return output
}

func (p program) write(t *testing.T, name string, data []byte) {
	require.NoError(t, os.WriteFile(filepath.Join(p.dir, name), data, 0o666))
}

func TestCrate(t *testing.T) {
	crate := buildToday(t, "crate")
	commands, keys := commandFacts(t, crate, ""), jsonFacts(t, crate)
	forEachRelease(t, "commands", func(t *testing.T, r release) { r.checkKept(t, commandsFile, commands) })
	forEachRelease(t, "JSON", func(t *testing.T, r release) { r.checkKept(t, jsonFile, keys) })
	forEachRelease(t, "stored", func(t *testing.T, r release) { checkStored(t, r, crate) })
}

func TestWindow(t *testing.T) {
	if os.Getenv("CRATE_WINDOW_TEST") == "" {
		t.Skip("set CRATE_WINDOW_TEST=1, and run under xvfb-run, to test the real window")
	}
	window := buildToday(t, "crate-window")
	flags, keys := windowFlagFacts(t, window), windowJSONFacts(t, window)
	forEachRelease(t, "flags", func(t *testing.T, r release) { r.checkKept(t, windowFlagsFile, flags) })
	forEachRelease(t, "JSON", func(t *testing.T, r release) { r.checkKept(t, windowJSONFile, keys) })
}
