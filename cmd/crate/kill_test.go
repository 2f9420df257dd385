package main

import (
	"bufio"
	"errors"
	"fmt"
	"maps"
	"math/rand/v2"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"runtime"
	"strconv"
	"syscall"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// endlessWriter saves two pieces of its ROM, overwrites the first, deletes the
// second, and so on. It prints the number of each request that returned 128.
const endlessWriter = `
10 GOSUB 50000
20 FOR N = 0 TO 2000: K = N - INT(N / 4) * 4
30 F$ = "D/F" + STR$(N - 2 * (K > 1))
40 L = N * 397: L = 1 + L - INT(L / 1500) * 1500 + 1500 * (K = 2)
50 RQ$ = "BSAVE " + F$ + ",A" + STR$(53248 + N) + ",L" + STR$(L)
60 IF K = 3 THEN RQ$ = "DELETE " + F$
70 GOSUB 51000: PRINT N: NEXT: END
`

// A writerModel is the files that endlessWriter should have left, by name.
type writerModel map[string]string

func writerTarget(n int) string { return fmt.Sprint("F", n-2*(n%4/2)) }

func (m writerModel) perform(n int, rom []byte) {
	length := 1 + n*397%1500
	switch n % 4 {
	case 2:
		length += 1500
	case 3:
		delete(m, writerTarget(n))
		return
	}
	m[writerTarget(n)] = string(rom[0x1000+n:][:length])
}

// requireAcknowledged checks that v holds the work of at least the acknowledged
// requests. Output may lag, so it can hold more, and part of one after those.
func requireAcknowledged(t *testing.T, v *prodos.Volume, acknowledged int, rom []byte) {
	entries, err := v.List("D")
	require.NoError(t, err)
	got := writerModel{}
	for _, e := range entries {
		data, err := v.ReadFile(e.Path)
		require.NoError(t, err)
		got[e.Name] = string(data)
	}
	want := writerModel{}
	for n := range acknowledged + 100 {
		if n >= acknowledged {
			a, b := maps.Clone(want), maps.Clone(got)
			delete(a, writerTarget(n))
			delete(b, writerTarget(n))
			if maps.Equal(a, b) {
				return
			}
		}
		want.perform(n, rom)
	}
	t.Fatalf("the volume matches no state after %d acknowledged requests", acknowledged)
}

// A writerProcess is the real crate binary, running a program that counts its commands.
type writerProcess struct {
	*exec.Cmd
	t            *testing.T
	lines        *bufio.Scanner
	acknowledged int
}

func startWriter(t *testing.T, binary string, flags ...string) *writerProcess {
	return startProgram(t, binary, "run", endlessWriter, flags...)
}

func startProgram(t *testing.T, binary, mode, source string, flags ...string) *writerProcess {
	program := filepath.Join(t.TempDir(), "writer.bas")
	require.NoError(t, os.WriteFile(program, []byte(source), 0o666))
	p := &writerProcess{Cmd: exec.CommandContext(t.Context(), binary, append([]string{mode, program}, flags...)...), t: t}
	out, err := p.StdoutPipe()
	require.NoError(t, err)
	p.lines = bufio.NewScanner(out)
	require.NoError(t, p.Start())
	return p
}

func (p *writerProcess) readLine() bool {
	if !p.lines.Scan() {
		return false
	}
	// A kill may cut the last line short.
	if p.lines.Text() == strconv.Itoa(p.acknowledged) {
		p.acknowledged++
	}
	return true
}

func (p *writerProcess) await(requests int) {
	for p.acknowledged < requests {
		require.True(p.t, p.readLine(), "the run ended after %d requests", p.acknowledged)
	}
}

// finish returns the exit status.
func (p *writerProcess) finish() int {
	for more := true; more; {
		more = p.readLine()
	}
	_ = p.Wait()
	return p.ProcessState.ExitCode()
}

func loadForKillTest(t *testing.T, firmware string) []byte {
	set, err := roms.Load(firmware, emulator.Enhanced)
	if err == nil {
		_, err = set.NewVolume("SYSTEM", 280)
	}
	if errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	require.NoError(t, err)
	return set.ROM
}

func TestKillsAndSignals(t *testing.T) {
	t.Parallel()
	binary := filepath.Join(t.TempDir(), "crate.exe")
	out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)

	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		for _, server := range []string{fserver.ServerApplesoft, fserver.ServerAssembly} {
			t.Run("image/"+firmware+"/"+server, func(t *testing.T) {
				t.Parallel()
				testKills(t, binary, firmware, server)
			})
			t.Run("live/"+firmware+"/"+server, func(t *testing.T) {
				t.Parallel()
				testFolderKills(t, binary, firmware, "run", "--server", server)
			})
		}
		t.Run("live/"+firmware+"/basic", func(t *testing.T) {
			t.Parallel()
			testFolderKills(t, binary, firmware, "basic")
		})
	}
	for name, end := range map[string]os.Signal{"interrupt": os.Interrupt, "terminate": syscall.SIGTERM, "hang-up": syscall.SIGHUP, "limit": nil} {
		t.Run("folder/"+name, func(t *testing.T) {
			t.Parallel()
			testFolderIsWrittenBack(t, binary, end)
		})
	}
}

func killCount() int {
	if os.Getenv("CRATE_LONG") != "" {
		return 200
	}
	return 3
}

func testKills(t *testing.T, binary, firmware, server string) {
	rom, random := loadForKillTest(t, firmware), rand.New(rand.NewPCG(7, 7))
	kills := killCount()
	bystander := rom[:5000]
	fresh, err := prodos.New("WORK", 1600)
	require.NoError(t, err)
	require.NoError(t, errors.Join(fresh.Mkdir("D"), fresh.WriteFile("BYSTANDER", bystander, prodos.Attributes{Type: prodos.BIN})))

	acknowledged, leaky, journals := 0, 0, 0
	for range kills {
		image := filepath.Join(t.TempDir(), "work.po")
		require.NoError(t, prodos.CreateImage(image, fresh.Device()))
		p := startWriter(t, binary, "--disk", image, "--firmware", firmware, "--server", server)
		p.await(1)
		require.ErrorContains(t, prodos.EditImage(image, func(*prodos.Volume) error { return nil }), "already open for writing")
		p.await(1 + random.IntN(70))
		time.Sleep(time.Duration(random.IntN(2) * random.IntN(10_000_000))) // half of the kills come at once
		require.NoError(t, p.Process.Kill())
		p.finish()
		acknowledged += p.acknowledged
		if _, err := os.Stat(image + "-journal"); err == nil {
			journals++
		}

		require.NoError(t, prodos.ViewImage(image, func(v *prodos.Volume) error {
			requireAcknowledged(t, v, p.acknowledged, rom)
			data, err := v.ReadFile("BYSTANDER")
			require.NoError(t, err)
			require.Equal(t, bystander, data)
			report, err := v.Check()
			require.Empty(t, append(report.Damage, report.Mistakes...))
			leaky += min(1, len(report.Leaked))
			return err
		}))
		s := diskShell{t, filepath.Dir(image)}
		s.run("disk check @work.po --fix")
		assert.Contains(t, s.run("disk check @work.po"), "\nok\n")
	}
	t.Logf("%d kills after %d acknowledged requests: %d left leaked blocks, %d a journal", kills, acknowledged, leaky, journals)
}

func testFolderIsWrittenBack(t *testing.T, binary string, end os.Signal) {
	if end != nil && (runtime.GOOS == "windows" || signal.Ignored(end)) {
		t.Skip("the signal cannot be sent here")
	}
	dir := t.TempDir()
	require.NoError(t, os.Mkdir(filepath.Join(dir, "d"), 0o777))
	var p *writerProcess
	if end != nil {
		p = startWriter(t, binary, "--files", dir)
		p.await(10)
		// timeout(1) signals twice, and the second must not kill the write-back.
		for sent := time.Now(); p.Process.Signal(end) == nil && time.Since(sent) < 20*time.Millisecond; {
			time.Sleep(time.Millisecond)
		}
		assert.Equal(t, exit.Interrupted, p.finish())
	} else {
		p = startWriter(t, binary, "--files", dir, "--limit", "40s")
		p.await(10)
		assert.Equal(t, exit.Limit, p.finish())
	}

	disk, err := prodos.MountFolder(dir)
	require.NoError(t, err)
	v, err := prodos.Open(disk)
	require.NoError(t, err)
	requireAcknowledged(t, v, p.acknowledged, loadForKillTest(t, roms.Builtin))
	require.NoError(t, disk.Close())
}
