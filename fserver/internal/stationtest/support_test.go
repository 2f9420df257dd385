package stationtest

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/cratetest"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const limit = 20 * time.Minute

func long() bool { return os.Getenv("CRATE_LONG") == "1" }

// pick returns the size of a test: small, or large with CRATE_LONG=1.
func pick(small, large int) int {
	if long() {
		return large
	}
	return small
}

// eachFirmware leaves Apple's for the long run.
func eachFirmware(t *testing.T, test func(t *testing.T, firmware string)) {
	t.Parallel()
	for _, firmware := range []string{roms.Builtin, roms.Apple}[:pick(1, 2)] {
		t.Run(firmware, func(t *testing.T) {
			t.Parallel()
			test(t, firmware)
		})
	}
}

// basic lets a program write a disk command as {OPEN T}.
func basic(text string) []byte {
	return []byte(strings.NewReplacer("{", `PRINT CHR$(4)"`, "}", `"`).Replace(text))
}

func boot(t *testing.T, config fserver.Config) *cratetest.Crate {
	config.Workstations = true
	return cratetest.Boot(t, config)
}

func run(t *testing.T, config fserver.Config) *cratetest.Crate {
	c := boot(t, config)
	c.WaitForEnd(limit)
	return c
}

func newVolume(t *testing.T, blocks int) *prodos.Volume {
	volume, err := prodos.New("DATA", blocks)
	require.NoError(t, err)
	return volume
}

func lines(data []byte) []string { return strings.Split(strings.TrimSuffix(string(data), "\r"), "\r") }

// moved adds up the bytes of the requests that start with the text.
func moved(c *cratetest.Crate, start string) (bytes int) {
	for _, request := range c.Requests(0) {
		if strings.HasPrefix(request.Command, start) {
			bytes += request.Bytes
		}
	}
	return bytes
}

// openDisk opens a remote disk as `crate disk` would once it has been fetched.
func openDisk(t *testing.T, c *cratetest.Crate, name string) *prodos.Volume {
	disk, err := prodos.DecodeImage(c.File("DISKS/" + name))
	require.NoError(t, err)
	return disk
}

func requireClean(t *testing.T, volume *prodos.Volume) {
	report, err := volume.Check()
	require.NoError(t, err)
	require.True(t, report.Clean(), "%+v", report)
}

// compile builds a program with the library's Makefile, from a folder of sources.
func compile(t *testing.T, folder, name string, settings ...string) []byte {
	if _, err := exec.LookPath("cl65"); err != nil {
		t.Skip("cc65 is not installed")
	}
	library, err := filepath.Abs("../../cc65/library.mk")
	require.NoError(t, err)
	makefile := "Makefile"
	if _, err := os.Stat(filepath.Join(folder, makefile)); err != nil {
		makefile = library
	}
	build := t.TempDir()
	arguments := append([]string{"-s", "-C", folder, "-f", makefile, "BUILD=" + build, filepath.Join(build, name)}, settings...)
	output, err := exec.CommandContext(t.Context(), "make", arguments...).CombinedOutput()
	require.NoError(t, err, "%s", output)
	program, err := fserver.ReadProgram(filepath.Join(build, name))
	require.NoError(t, err)
	return program
}
