package main

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/prodos"
)

func TestARemoteDiskInAServedFolder(t *testing.T) {
	w := newWorkplace(t, map[string]string{
		"log.bas":       `10 D$ = CHR$(4): PRINT D$"OPEN NAME": PRINT D$"READ NAME": INPUT A$: PRINT D$"APPEND /WORK/LOG": PRINT A$: PRINT D$"CLOSE"`,
		"data/name.txt": "Ada\n",
	})
	for range 2 {
		require.Zero(t, w.crate("run @/log.bas --files @/data --net-disk 3=work", "").status)
	}
	assert.Equal(t, ending{0, "Ada\nAda\n", ""}, w.crate("disk get @/data/DISKS/WORK#060000 LOG --text", ""))
}

func TestMistakesWithWorkstations(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": "10 END", "high#06a000": "\x60", "empty#062000": "", "raw": "\xA9\xD8\x4C\xED\xFD", "x.bin": "\xA9\xD8\x4C\xED\xFD", "x#060300": "\xA9\xD8\x4C\xED\xFD"})
	for line, want := range map[string]string{
		"run @/p.bas --net-disk WORK":                   `--net-disk takes ID=NAME or all=NAME, as in 3=WORK, not "WORK"`,
		"run @/p.bas --net-disk 0=WORK":                 "--net-disk takes ID=NAME",
		"run @/p.bas --clients 2 --net-disk 3-4=WORK":   "one machine may write a disk, or all may read it",
		"run @/p.bas --workstations --server applesoft": "workstations need the assembly server",
		"run @/p.bas --net-boot @/none.po":              "none.po",
		"basic @/p.bas --workstations":                  "--workstations needs a network",
		"run @/high#06a000":                             "high#06a000: the program lies at $A000-$A000",
		"run @/raw":                                     "if it is machine code, give it a name like raw#062000",
		"run @/p.bas --workstations --compare=servers":  "workstations need the assembly server",
		"basic @/empty#062000":                          "the file is empty",
		"run @/p.bas --on 2=@/x#060300":                 "machine 2 cannot be given a program",
	} {
		got := w.crate(line, "")
		assert.Equal(t, exit.BadInput, got.status, line)
		assert.Contains(t, got.stderr, want, line)
	}
	assert.Equal(t, "X", strings.TrimSpace(w.crate("basic @/x.bin", "").stdout))
}

// stationWriter closes a file on the served volume and one on its own disk, and then prints their number.
const stationWriter = `
10 D$ = CHR$(4): FOR N = 0 TO 45: FOR K = 0 TO 1: F$ = MID$("/W/F",1 + 3 * K) + STR$(N)
20 PRINT D$"OPEN "F$: PRINT D$"WRITE "F$: FOR I = 0 TO 9 * N: PRINT N" "I: NEXT: PRINT D$"CLOSE"
30 NEXT: PRINT N: NEXT
40 GOTO 10`

func TestAKillLeavesAWorkstationsClosedFilesWhole(t *testing.T) {
	t.Parallel()
	binary := filepath.Join(t.TempDir(), "crate.exe")
	out, err := exec.Command("go", "build", "-o", binary, ".").CombinedOutput()
	require.NoError(t, err, "%s", out)
	random := rand.New(rand.NewPCG(13, 13))
	for kill := range max(2, killCount()/5) {
		dir := t.TempDir()
		flags := []string{"--net-disk", "3=W", "--files", dir}
		read := func(name string) ([]byte, error) { return readHostFile(filepath.Join(dir, name)) }
		if image := filepath.Join(dir, "served.po"); kill%2 == 0 {
			fresh, err := prodos.New("SERVED", 3200)
			require.NoError(t, err)
			require.NoError(t, prodos.CreateImage(image, fresh.Device()))
			flags[2], flags[3], read = "--disk", image, func(name string) ([]byte, error) { return readSoundImage(image, name) }
		}
		p := startProgram(t, binary, "run", stationWriter, flags...)
		p.await(1 + random.IntN(min(20, killCount())))
		time.Sleep(time.Duration(random.IntN(40_000_000)))
		require.NoError(t, p.Process.Kill())
		p.finish()

		image, err := read("DISKS/W")
		require.NoError(t, err)
		disk, err := prodos.DecodeImage(image)
		require.NoError(t, err)
		report, err := disk.Check()
		require.NoError(t, err)
		require.Empty(t, report.Damage)
		for n := range p.acknowledged {
			var want []byte
			for i := range 9*n + 1 {
				want = fmt.Appendf(want, "%d %d\r", n, i)
			}
			for _, readFile := range []func(string) ([]byte, error){read, disk.ReadFile} {
				got, err := readFile(fmt.Sprint("F", n))
				require.NoError(t, err)
				require.Equal(t, string(want), string(got))
			}
		}
	}
}

// readHostFile returns what the guest wrote to a file of a served folder.
func readHostFile(path string) ([]byte, error) {
	if text, err := os.ReadFile(path + ".txt"); err == nil {
		return prodos.FromText(prodos.TXT, text)
	}
	return os.ReadFile(path + "#060000")
}

func readSoundImage(image, name string) (data []byte, err error) {
	err = prodos.ViewImage(image, func(v *prodos.Volume) error {
		if report, err := v.Check(); err != nil || len(report.Damage)+len(report.Mistakes) > 0 {
			return fmt.Errorf("%+v: %w", report, err)
		}
		data, err = v.ReadFile(name)
		return err
	})
	return data, err
}

func TestNetBootTakesNoProgram(t *testing.T) {
	w := newWorkplace(t, map[string]string{"p.bas": `10 PRINT "FROM MY DISK"`})
	require.Zero(t, w.crate("disk new @/boot.po --bootable", "").status)
	require.Zero(t, w.crate("disk put @/boot.po @/p.bas STARTUP", "").status)
	got := w.crate("run --net-boot @/boot.po", "")
	assert.Zero(t, got.status, got.stderr)
	assert.Contains(t, got.stdout, "FROM MY DISK")
}
