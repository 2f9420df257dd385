//go:build linux

package speed

import (
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"text/tabwriter"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

const (
	release1 = "7a0947c"
	root     = "../../../.."
)

func buildRelease1(b *testing.B) string {
	dir := b.TempDir()
	build := exec.Command("sh", "-ec", `git -C "$1" archive "$2" | tar -x -C "$3"; cd "$3"; go build -o crate ./cmd/crate`, "sh", root, release1, dir)
	output, err := build.CombinedOutput()
	require.NoError(b, err, "release 1 must be in the git history: %s", output)
	return filepath.Join(dir, "crate")
}

// contestant is a command line, on so many cores; 0 is all.
type contestant struct {
	binary, args string
	cores        int
}

// speed returns how many times real time one run goes at, from the start of the process.
func (c contestant) speed(b *testing.B) float64 {
	run := exec.Command(c.binary, append(strings.Fields(c.args), "--json")...)
	if c.cores != 0 {
		run.Env = append(os.Environ(), fmt.Sprint("GOMAXPROCS=", c.cores))
	}
	start := time.Now()
	output, err := run.Output()
	wall := time.Since(start)
	if run.ProcessState.ExitCode() != limitRanOut || !strings.Contains(c.args, "--replug") {
		require.NoError(b, err, c.args)
	}
	var report struct {
		Emulated float64 `json:"emulated_seconds"`
	}
	require.NoError(b, json.Unmarshal(output, &report))
	return report.Emulated / wall.Seconds()
}

// race runs them in turn, so that all meet the same load on the host, and returns their median speeds.
func race(b *testing.B, contestants ...contestant) []float64 {
	const laps = 5
	speeds, medians := make([][laps]float64, len(contestants)), make([]float64, len(contestants))
	for lap := range laps {
		for i, c := range contestants {
			speeds[i][lap] = c.speed(b)
		}
	}
	for i := range speeds {
		slices.Sort(speeds[i][:])
		medians[i] = speeds[i][laps/2]
	}
	return medians
}

// BenchmarkAgainstRelease1 prints a table of speeds, in times real time.
func BenchmarkAgainstRelease1(b *testing.B) {
	old := buildRelease1(b)
	crate, serve := prepare(b, "10 &SERVE(): GOTO 10")
	loop, firmware := filepath.Join(b.TempDir(), "loop.bas"), roms.Apple
	require.NoError(b, os.WriteFile(loop, []byte(applesoftLoop), 0o666))
	if _, err := roms.Load(firmware, 0); err != nil {
		b.Log("the Applesoft loop runs on the built-in ROM:", err)
		firmware = roms.Builtin
	}
	lines := filepath.Join(b.TempDir(), "lines.bas")
	require.NoError(b, os.WriteFile(lines, []byte(`10 D$ = CHR$(4): F$ = "LOG": FOR I = 1 TO 20
20 PRINT D$;"APPEND ";F$: FOR J = 1 TO 20: PRINT I * J: NEXT: PRINT D$;"CLOSE": NEXT`), 0o666))

	table := tabwriter.NewWriter(os.Stdout, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "\nwork\trelease 1\tone core\tall cores\tratio\tcores' gain\ttarget")
	for _, row := range []struct {
		name, args string
		// standIn is what release 1 runs, if it lacks an option.
		standIn     string
		ratio, gain float64
	}{
		{name: "demo", args: "demo", ratio: 2},
		{name: "demo, 29 clients", args: "demo --clients 29", ratio: 2},
		{name: "demo, 8 MHz server", args: "demo --server-mhz 8", ratio: 2},
		// An event that is still to come keeps the run from being ended as stuck.
		{name: "15 clients that serve", args: "run " + serve + " --clients 15 --limit 10m --replug 3@10m", ratio: 4},
		{name: "Mandelbrot, 15 clients", args: "run " + root + "/fserver/examples/mandelbrot.bas --clients 15", gain: 1.6},
		// Release 1 ran this at 2.4 times AppleWin's speed, and the target is 3 times.
		{name: "Applesoft loop", args: "basic " + loop + " --limit 1h --firmware " + firmware, ratio: 3 / 2.4},
		{name: "demo, assembly server", args: "demo --server assembly", standIn: "demo"},
		{name: "7 workstations append", args: "run " + lines + " --workstations --clients 7", standIn: "demo"},
	} {
		before := contestant{binary: old, args: row.args}
		if row.standIn != "" {
			before.args = row.standIn
		}
		speeds := race(b, before, contestant{crate, row.args, 1}, contestant{crate, row.args, 0})
		ratio, gain := speeds[2]/speeds[0], speeds[2]/speeds[1]
		target := "none; release 1 ran the " + row.standIn
		if row.ratio != 0 {
			target = verdict("ratio", ratio, row.ratio)
		} else if row.gain != 0 {
			target = verdict("gain", gain, row.gain)
		}
		fmt.Fprintf(table, "%s\t%.0f\t%.0f\t%.0f\t%.2f\t%.2f\t%s\n", row.name, speeds[0], speeds[1], speeds[2], ratio, gain, target)
	}
	require.NoError(b, table.Flush())
}

func verdict(name string, got, want float64) string {
	if got < want {
		return fmt.Sprintf("%s %.3g: MISSED", name, want)
	}
	return fmt.Sprintf("%s %.3g: met", name, want)
}
