// Package speed holds the benchmarks behind docs/performance.md. `make bench` runs them.
package speed

import (
	"errors"
	"fmt"
	"io"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/roms"
)

type builder func(fserver.Config) (*fserver.Crate, error)

// timeRuns makes whole runs on one core, and returns the mean wall time of one, and the last.
func timeRuns(b *testing.B, build builder, config fserver.Config) (time.Duration, fserver.Report) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	config.Output = io.Discard
	var crate *fserver.Crate
	for b.Loop() {
		var err error
		if crate, err = build(config); errors.Is(err, roms.ErrNotImported) {
			b.Skip(err)
		}
		require.NoError(b, err)
		require.NoError(b, crate.Finish(b.Context(), time.Hour))
	}
	return b.Elapsed() / time.Duration(b.N), crate.Report()
}

func reportMHz(b *testing.B, wall time.Duration, report fserver.Report) {
	var cycles int64
	for _, machine := range report.Machines {
		cycles += machine.Cycles
	}
	b.ReportMetric(float64(cycles)/1e6/wall.Seconds(), "MHz")
}

const applesoftLoop = "10 FOR I=1 TO 100000:A=I*I/3+1:NEXT"

func BenchmarkApplesoftLoop(b *testing.B) {
	program := []byte(applesoftLoop)
	for _, config := range []fserver.Config{
		{Firmware: roms.Apple, ClientMHz: 1}, {Firmware: roms.Builtin, ClientMHz: 1}, {Firmware: roms.Builtin, ClientMHz: 8},
	} {
		b.Run(fmt.Sprintf("%s/%dMHz", config.Firmware, config.ClientMHz), func(b *testing.B) {
			config.Program = program
			wall, report := timeRuns(b, fserver.NewAlone, config)
			reportMHz(b, wall, report)
		})
	}
}

func BenchmarkDemo(b *testing.B) {
	for _, config := range []fserver.Config{
		{Clients: 7, ServerMHz: 1}, {Clients: 15, ServerMHz: 1}, {Clients: 29, ServerMHz: 1}, {Clients: 7, ServerMHz: 8},
	} {
		b.Run(fmt.Sprintf("%dclients/%dMHz", config.Clients, config.ServerMHz), func(b *testing.B) {
			wall, report := timeRuns(b, fserver.NewDemo, config)
			b.ReportMetric(report.EmulatedSeconds/wall.Seconds(), "x-real-time")
			b.ReportMetric(1e6*wall.Seconds()/report.EmulatedSeconds/float64(len(report.Machines)), "µs/machine-second")
			reportMHz(b, wall, report)
		})
	}
}
