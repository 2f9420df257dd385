//go:build linux

package speed

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

// Each keeps 17 machines at work for as long as it runs.
var endlessWork = map[string]fserver.Config{
	"requests": {Program: []byte(`10 GOSUB 50000
		20 N = N + 1: POKE 16384, N - INT(N / 256) * 256: RQ$ = "BSAVE F" + IS$ + ",A16384,L4096": GOSUB 51000: PRINT N: GOTO 20`)},
	"computing":     {Program: []byte(churn)},
	"computing8MHz": {Program: []byte(churn), ClientMHz: 8},
	"workstations": {Workstations: true, Program: []byte(`10 D$ = CHR$(4): F$ = "F" + STR$(PEEK(972))
		20 PRINT D$"APPEND "F$: N = N + 1: PRINT N: PRINT D$"CLOSE": PRINT N: GOTO 20`)},
}

// churn leaves no machine idle, and changes 20 KB of each one's memory all the time.
const churn = "10 DIM A(4000)\n20 FOR I = 1 TO 99: A(RND(1) * 4000) = RND(1) + PEEK(972): NEXT: PRINT A(1): GOTO 20"

const workVariable = "CRATE_BENCH_WORK"

// BenchmarkGoingBackAndItsMemory runs a crate for 12 emulated minutes, and then seeks to the ends of the 20 longest stretches between
// the checkpoints of the last ten, and to 30 seeded moments. Each crate has a process to itself, for its peak memory.
func BenchmarkGoingBackAndItsMemory(b *testing.B) {
	for _, name := range slices.Sorted(maps.Keys(endlessWork)) {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				run := exec.Command(os.Args[0], "-test.run=^TestGoingBackOnce$")
				run.Env = append(os.Environ(), workVariable+"="+name)
				output, err := run.CombinedOutput()
				require.NoError(b, err, "%s", output)
				for line := range strings.Lines(string(output)) {
					if unit, number, ok := strings.Cut(strings.TrimSpace(line), "="); ok {
						value, err := strconv.ParseFloat(number, 64)
						require.NoError(b, err)
						b.ReportMetric(value, unit)
					}
				}
				b.ReportMetric(float64(run.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)/1024, "MB")
			}
		})
	}
}

func TestGoingBackOnce(t *testing.T) {
	config, chosen := endlessWork[os.Getenv(workVariable)]
	if !chosen {
		t.Skip("BenchmarkGoingBackAndItsMemory runs this")
	}
	const length, recent = 12 * time.Minute, 10 * time.Minute
	config.Clients = 15
	crate, err := fserver.New(config)
	require.NoError(t, err)
	history, err := crate.KeepHistory(0)
	require.NoError(t, err)
	crate.Run(length)
	require.NoError(t, crate.Err())
	require.Equal(t, length, crate.Now())

	checkpoints := history.Checkpoints()
	require.LessOrEqual(t, checkpoints[0], length-recent)
	gapBefore := func(at time.Duration) time.Duration { return at - checkpoints[slices.Index(checkpoints, at)-1] }
	ends := slices.DeleteFunc(slices.Clone(checkpoints), func(at time.Duration) bool { return at <= length-recent })
	slices.SortStableFunc(ends, func(a, b time.Duration) int { return cmp.Compare(gapBefore(b), gapBefore(a)) })
	moments, random := slices.Clone(ends[:min(20, len(ends))]), rand.New(rand.NewPCG(16, 4))
	for range 30 {
		moments = append(moments, length-time.Duration(random.Int64N(int64(recent))))
	}
	var worst, worstCPU, total time.Duration
	for _, moment := range moments {
		require.NoError(t, history.Seek(length))
		start, startCPU := time.Now(), cpuTime(t)
		require.NoError(t, history.Seek(moment-1))
		worst, worstCPU, total = max(worst, time.Since(start)), max(worstCPU, cpuTime(t)-startCPU), total+time.Since(start)
	}
	fmt.Printf("worst-s=%g\nworst-cpu-s=%g\nmean-s=%g\nwidest-gap-s=%g\n",
		worst.Seconds(), worstCPU.Seconds(), total.Seconds()/float64(len(moments)), gapBefore(ends[0]).Seconds())
}

func cpuTime(t *testing.T) time.Duration {
	var usage syscall.Rusage
	require.NoError(t, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}
