package statetest

import (
	"flag"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/prodos"
)

var record = flag.Bool("record", false, "write the samples of today's format, which must not be released yet")

// TestStoredStatesStillOpen runs the states of each format to their ends, on the guest software that they hold.
func TestStoredStatesStillOpen(t *testing.T) {
	t.Parallel()
	today := fmt.Sprint("testdata/format-", archive.Version)
	if *record {
		recordSamples(t, today)
	}
	require.DirExists(t, today, "a new format needs samples: run this test with -record")
	samples, err := filepath.Glob("testdata/format-*/*.state")
	require.NoError(t, err)
	for _, sample := range samples {
		want, err := os.ReadFile(strings.TrimSuffix(sample, ".state") + ".txt")
		require.NoError(t, err)
		assert.Equal(t, string(want), story(t, sample), sample)
	}
}

// story has the moment exactly, but of the rest no times, since the emulator's may yet be corrected.
func story(t *testing.T, path string) string {
	state, err := fserver.ReadState(path)
	require.NoError(t, err)
	crate := resume(t, state, fserver.Config{Unattended: true})
	var text strings.Builder
	start := pictureOf(t, crate)
	fmt.Fprintf(&text, "at %v, wire %s\n", crate.Now(), start.Report.Wire.SHA256)
	for i, machine := range start.Report.Machines {
		fmt.Fprintf(&text, "machine %d, cycle %d: %s\n", machine.ID, machine.Cycles, start.Machines[i])
	}
	fmt.Fprintln(&text, "fails:", crate.Finish(t.Context(), 5*time.Minute) != nil)
	end := pictureOf(t, crate)
	for _, machine := range end.Report.Machines {
		fmt.Fprintf(&text, "machine %d, %s: %s, printed %q\n", machine.ID, machine.Role, machine.Status, machine.Output)
	}
	var requests []string
	for _, r := range end.Report.Requests {
		requests = append(requests, fmt.Sprintf("machine %d asked %q: %d\n", r.Client, r.Command, r.Result))
	}
	text.WriteString(strings.Join(slices.Sorted(slices.Values(requests)), ""))
	for _, name := range slices.Sorted(maps.Keys(end.Files)) {
		fmt.Fprintln(&text, "file", name, end.Files[name])
	}
	return text.String()
}

func recordSamples(t *testing.T, dir string) {
	require.NoError(t, os.MkdirAll(dir, 0o777))
	write := func(name string, crate *fserver.Crate) {
		path := filepath.Join(dir, name)
		require.NoError(t, stateOf(t, crate).WriteFile(path+".state"))
		require.NoError(t, os.WriteFile(path+".txt", []byte(story(t, path+".state")), 0o666))
	}
	for name, config := range map[string]fserver.Config{
		"workstation": {Program: []byte(appender), NetDisks: []fserver.NetDisk{{ID: 3, Name: "OWN"}}, ServerMHz: 8},
		"chaos":       {Program: []byte(saver), Clients: 2, Programs: map[int][]byte{4: []byte("10 STOP")}, Chaos: true, Noise: 5, Profile: true, Explain: true},
	} {
		edges := 0
		config.OnEdge, config.Unattended = func(time.Duration, bool) { edges++ }, true
		crate, err := fserver.New(config)
		require.NoError(t, err)
		for !strings.Contains(crate.Board(3).Output(), " 1\n") {
			crate.Run(crate.Now() + 10*time.Millisecond)
		}
		for edges = 0; edges < 20; { // into a packet
			crate.Run(crate.Now() + 50*time.Microsecond)
		}
		write(name, crate)
	}
	floppy, err := emulator.NewFloppy(prodos.NewImage(280))
	require.NoError(t, err)
	crate, err := fserver.NewAlone(fserver.Config{
		Program: []byte(strings.Replace(scribbler, "PRINT S", `PRINT "READ"`, 1)), BootCard: emulator.NewDiskII(nil, floppy), Until: []string{"READ\nREAD\nREAD"},
	})
	require.NoError(t, err)
	runTo(crate, 1900*time.Millisecond)
	write("floppy", crate)
}
