package bootdisk

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func writeImage(t *testing.T, name string, data []byte) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, data, 0o600))
	return path
}

func bytesOf(v *prodos.Volume) []byte { return v.Device().(*prodos.Image).Bytes() }

func builtinDisk(t *testing.T, blocks int) string {
	t.Helper()
	set, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	v, err := set.NewVolume("MINE", blocks)
	require.NoError(t, err)
	return writeImage(t, "mine.po", bytesOf(v))
}

// publicDisk returns a copy of a public image.
func publicDisk(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), name))
	if err != nil {
		t.Skipf("$CRATE_REFERENCES does not hold %s", name)
	}
	return writeImage(t, filepath.Base(name), data)
}

func skipUnlessImported(t *testing.T, err error) {
	t.Helper()
	if errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	require.NoError(t, err)
}

// A step types some keys, and waits for text on the screen.
type step struct{ keys, want string }

// session switches a machine on with an image, goes through the steps, and switches it off.
func session(t *testing.T, firmware, path string, steps ...step) {
	t.Helper()
	set, err := roms.Load(firmware, emulator.Enhanced)
	skipUnlessImported(t, err)
	disk, err := Open(path)
	require.NoError(t, err)
	m, err := emulator.New(emulator.Config{ROM: set.ROM})
	require.NoError(t, err)
	require.NoError(t, m.Insert(7, emulator.NewBlockCard(disk.Device)))
	if disk.DiskII != nil {
		require.NoError(t, m.Insert(6, disk.DiskII))
	}
	for _, s := range steps {
		m.Type(s.keys)
		for limit := m.Now() + time.Minute; !strings.Contains(m.Text(), s.want); m.Run(m.Now() + time.Second/4) {
			require.Less(t, m.Now(), limit, "no %q on the screen:\n%s", s.want, m.Text())
		}
	}
	require.NoError(t, disk.Close())
}

// saveAndRestart saves a program, switches the machine off, and runs the program after another boot.
func saveAndRestart(t *testing.T, firmware, path, saveCommand string, toPrompt ...step) {
	t.Helper()
	save := step{"NEW\n10 PRINT 6*7*101\n" + saveCommand + " KEPT\nPRINT 1000+234\n", "1234"}
	session(t, firmware, path, append(toPrompt, save)...)
	session(t, firmware, path, append(toPrompt, step{"RUN KEPT\n", "4242"})...)
}

func TestFloppiesKeepAFileAcrossARestart(t *testing.T) {
	_, err := roms.DiskIIROM()
	skipUnlessImported(t, err)
	prompt := step{"", "\n]"}
	for _, test := range []struct {
		name, firmware, image, save string
		toPrompt                    []step
	}{
		{"DOS 3.3", roms.Apple, "izapple2/resources/dos33.dsk", "SAVE", []step{prompt}},
		{"DOS 3.3 formats its disk", roms.Apple, "izapple2/resources/dos33.dsk", "INIT", []step{prompt}},
		{"DOS 3.3 on the built-in ROM", roms.Builtin, "izapple2/resources/dos33.dsk", "SAVE", []step{prompt}},
		{"ProDOS", roms.Apple, "izapple2/resources/ProDOS_2_4_3.po", "SAVE", []step{{"", "BASIC.SYSTEM"}, {"BB\n", "PRODOS BASIC"}}},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			saveAndRestart(t, test.firmware, publicDisk(t, test.image), test.save, test.toPrompt...)
		})
	}
	t.Run("the built-in disk system", func(t *testing.T) {
		t.Parallel()
		saveAndRestart(t, roms.Builtin, builtinDisk(t, 280), "SAVE", prompt)
	})
	t.Run("DOS 3.3 from a WOZ image", func(t *testing.T) {
		t.Parallel()
		path := publicDisk(t, "CiderPress2/TestData/woz/dos33master_2.woz")
		data, err := os.ReadFile(path)
		require.NoError(t, err)
		const checksumAt, protectedAt = 8, 22
		clear(data[checksumAt:][:4])
		data[protectedAt] = 0
		saveAndRestart(t, roms.Apple, writeImage(t, "dos.woz", data), "SAVE", prompt)
	})
}

func TestWithoutTheROMAProDOSDiskBootsFromTheBlockCard(t *testing.T) {
	t.Setenv("CRATE_FIRMWARE", t.TempDir())
	for _, blocks := range []int{280, 1600} {
		saveAndRestart(t, roms.Builtin, builtinDisk(t, blocks), "SAVE", step{"", "\n]"})
	}
}

func TestDisksThatCannotBootAreRefused(t *testing.T) {
	t.Setenv("CRATE_FIRMWARE", t.TempDir())
	dataOnly, err := prodos.New("DATA", 1600)
	require.NoError(t, err)
	for _, test := range []struct {
		name  string
		data  []byte
		cause string
	}{
		{"other.dsk", append([]byte("\x01\x4C\x01\x08"), make([]byte, 280*prodos.BlockSize-4)...), "only a Disk II can boot it"},
		{"blank.dsk", make([]byte, 280*prodos.BlockSize), "no boot block"},
		{"blank.nib", make([]byte, 35*6656), "no boot block"},
		{"dos32.nib", bytes.Repeat([]byte("\xFF\xD5\xAA\xB5"), 35*6656/4), "13 sectors a track"},
		{"short.woz", []byte("WOZ2\xFF\n\r\n\x00\x00\x00\x00"), "damaged WOZ image"},
		{"other.hdv", make([]byte, 1600*prodos.BlockSize), "not a ProDOS volume"},
		{"data.po", bytesOf(dataOnly), "no boot block"},
	} {
		path := writeImage(t, test.name, test.data)
		for range 2 { // the first refusal must not leave it locked
			_, err := Open(path)
			require.ErrorContains(t, err, test.cause)
			require.ErrorContains(t, err, path)
		}
	}
}
