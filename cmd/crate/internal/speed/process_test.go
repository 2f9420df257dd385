//go:build linux

package speed

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"

	"github.com/stretchr/testify/require"
)

const limitRanOut = 3 // an exit status

// prepare builds crate, and writes a program beside it.
func prepare(b *testing.B, program string) (crate, programPath string) {
	dir := b.TempDir()
	crate, programPath = filepath.Join(dir, "crate"), filepath.Join(dir, "program.bas")
	output, err := exec.Command("go", "build", "-o", crate, "../..").CombinedOutput()
	require.NoError(b, err, "%s", output)
	require.NoError(b, os.WriteFile(programPath, []byte(program), 0o666))
	return crate, programPath
}

func BenchmarkStartUp(b *testing.B) {
	crate, program := prepare(b, `10 GOSUB 50000: RQ$ = "BSAVE F,A768,L16": GOSUB 51000`)
	for b.Loop() {
		require.NoError(b, exec.Command(crate, "run", program).Run())
	}
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s")
}

func BenchmarkCrateBench(b *testing.B) {
	crate, _ := prepare(b, "")
	for b.Loop() {
		require.NoError(b, exec.Command(crate, "bench").Run())
	}
	b.ReportMetric(b.Elapsed().Seconds()/float64(b.N), "s")
}

// BenchmarkMemory gives the peak resident size of 17 machines that compute, print and make
// file requests without end, with a trace.
func BenchmarkMemory(b *testing.B) {
	crate, program := prepare(b, "10 GOSUB 50000\n20 N = N + 1: POKE 768,N - 256 * INT(N / 256): PRINT N\n"+
		`30 RQ$ = "BSAVE F" + STR$(ID) + ",A768,L16": GOSUB 51000: RQ$ = "BLOAD F" + STR$(ID): GOSUB 51000: GOTO 20`)
	for _, limit := range []string{"1h", "10h"} {
		b.Run(limit, func(b *testing.B) {
			for b.Loop() {
				run := exec.Command(crate, "run", program, "--clients", "15", "--limit", limit, "--trace", os.DevNull)
				err := run.Run()
				require.Equal(b, limitRanOut, run.ProcessState.ExitCode(), err)
				b.ReportMetric(float64(run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "MB")
			}
		})
	}
}
