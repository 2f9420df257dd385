package softwaretest

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/roms"
)

// requireShows boots a program on the built-in ROM, and waits for each text in turn.
func (p program) requireShows(t *testing.T, texts ...string) {
	t.Helper()
	loadFirmware(t, roms.Apple) // for the Disk II's ROM
	r, err := p.boot(t, loadFirmware(t, roms.Builtin))
	require.NoError(t, err)
	for _, text := range texts {
		for !strings.Contains(r.Text(), text) {
			require.Less(t, r.Now(), time.Minute, "no %q on the screen:\n%s", text, r.Text())
			r.Run(r.Now() + time.Second/10)
		}
	}
	require.Empty(t, r.strays)
}

func TestOlderProDOSBootsOnTheBuiltInROM(t *testing.T) {
	t.Parallel()
	for version, disk := range map[string]struct{ image, then string }{
		"1.1.1": {"AppleCommander/lib/ac-api/src/test/resources/disks/MERLIN8PRO1.DSK", "By Glen Bredon"},
		"1.9":   {"PLASMA/images/apple/ROGUE.PO", "By Resman"},
		"2.0.3": {"bobbin/disk/ProDOS_2_0_3.dsk", "PRODOS BASIC 1.5"},
	} {
		t.Run(version, func(t *testing.T) {
			t.Parallel()
			bootDisk(disk.image).requireShows(t, version, disk.then)
		})
	}
}

func TestApplePascalLooksAsOnApples(t *testing.T) {
	t.Parallel()
	const booted, loaded = 25 * time.Second, 8 * time.Second
	for _, image := range []string{"CiderPress2/TestData/pascal/Apple Pascal1.po", "izapple2/resources/Apple II Pascal 1.3 APPLE1_ 680-0283-A.dsk"} {
		t.Run(image, func(t *testing.T) {
			t.Parallel()
			bootDisk(image).requireShows(t, "Command: ")
			// The Filer lists the disk, and then the Editor takes some text.
			bootDisk(image, step{"", booted}, step{"F", loaded}, step{"E:\n", loaded}, step{"QE", loaded},
				step{"\nIThe quick brown fox\n  jumps over\x08\x08\x08\x08past the lazy dog\x03", loaded}).requireSame(t)
		})
	}
}
