package mirror_test

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const mark = 0x380 // an RTS, called after each step of a program

// A watchedDisk calls written after each of the guest's writes.
type watchedDisk struct {
	*prodos.Disk
	written func()
}

func (d watchedDisk) WriteBlock(n int, p []byte) error {
	defer d.written()
	return d.Disk.WriteBlock(n, p)
}

// runSteps runs each step as a line of BASIC in which @ stands for PRINT CHR$(4).
func runSteps(tb testing.TB, firmware string, disk watchedDisk, steps []string, finished func()) *fserver.Crate {
	program := fmt.Sprintf("1 POKE %d,96\n", mark)
	for i, step := range steps {
		program += fmt.Sprintf("%d %s: CALL %d\n", 10+i, strings.ReplaceAll(step, "@", "PRINT CHR$(4)"), mark)
	}
	crate, err := fserver.NewAlone(fserver.Config{Firmware: firmware, Volume: disk, Program: []byte(program)})
	if errors.Is(err, roms.ErrNotImported) {
		tb.Skip(err)
	}
	require.NoError(tb, err)
	machine := crate.Boards()[0].Machine
	disk.Follow(machine)
	machine.Watch(mark, finished)
	require.NoError(tb, crate.Finish(tb.Context(), 10*time.Minute))
	return crate
}

func eachFirmware(t *testing.T, test func(t *testing.T, firmware string)) {
	for _, firmware := range []string{roms.Builtin, roms.Apple} {
		t.Run(firmware, func(t *testing.T) {
			t.Parallel()
			test(t, firmware)
		})
	}
}

func mount(tb testing.TB, files map[string]string) (string, *prodos.Disk) {
	dir := tb.TempDir()
	for name, contents := range files {
		path := filepath.Join(dir, name)
		require.NoError(tb, errors.Join(os.MkdirAll(filepath.Dir(path), 0o777), os.WriteFile(path, []byte(contents), 0o666)))
	}
	disk, err := prodos.MountFolder(dir)
	require.NoError(tb, err)
	tb.Cleanup(func() { _ = disk.Close() })
	return dir, disk
}

// hostFiles returns all that is outside .deleted. A folder's path ends in a slash.
func hostFiles(t *testing.T, dir string) map[string]string {
	files := map[string]string{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(path string, e fs.DirEntry, err error) error {
		if path == ".deleted" && e.IsDir() {
			return fs.SkipDir
		}
		if e.IsDir() {
			files[path+"/"] = ""
			return err
		}
		data, err := os.ReadFile(filepath.Join(dir, path))
		files[path] = string(data)
		return err
	}))
	return files
}

func guestFiles(t *testing.T, v *prodos.Volume, except string) map[string]string {
	entries, err := v.ListAll("")
	require.NoError(t, err)
	files := map[string]string{}
	for _, e := range entries {
		data, _ := v.ReadFile(e.Path) // a directory has none
		if e.Type == prodos.BAS {
			data, err = prodos.ToText(e.Type, data)
			require.NoError(t, err)
		}
		files[e.Path] = fmt.Sprintf("%v %x", e.Attributes, data)
	}
	delete(files, except)
	return files
}

// mliCall returns a step that makes an MLI call, as machine code would, with its parameters at $320.
func mliCall(call int, parameters ...int) string {
	code := []string{}
	for i, b := range []int{0x20, 0x00, 0xBF, call, 0x20, 0x03, 0x60} {
		code = append(code, fmt.Sprintf("POKE %d,%d", 0x300+i, b))
	}
	for i, b := range parameters {
		code = append(code, fmt.Sprintf("POKE %d,%d", 0x320+i, b))
	}
	return strings.Join(code, ":") + ":CALL 768"
}

func TestTheFolderIsWholeAtEveryMoment(t *testing.T) {
	t.Parallel()
	const lines = `FOR I = 1 TO 150: PRINT "LINE "I * N: NEXT: N = N + 1: @""`
	// open is the file whose changes the host must not have yet.
	steps := []struct{ text, open string }{
		{text: `@"BSAVE NEW,A$D000,L1500"`}, {text: `@"BSAVE NEW,A$D100,L1500"`}, {text: `@"BSAVE NEW,A$D100,L5000"`},
		{text: `@"BSAVE NEW,A$D200,L600"`}, {text: `@"BSAVE NEW,A$E000,L900,B140000"`}, {text: `@"BSAVE NEW,A$D000,L0"`},
		{text: `@"BSAVE SMALL,A$D000,L3"`}, {text: `@"BSAVE SMALL,A$D007,L3"`}, {text: `@"BSAVE EMPTY,A$D000,L0"`},
		{text: `@"SAVE P"`}, {text: `N = 1: @"STORE V"`}, {text: `A$ = "MORE": @"STORE V"`}, {text: `@"CREATE E,TTXT"`},
		{text: `@"CREATE D/SUB"`}, {text: `@"BSAVE D/THIRTEENTH,A$D000,L9"`}, {text: `@"RENAME D,DIR"`}, {text: `@"DELETE DIR/F3"`},
		{text: `@"DELETE DIR/SUB"`}, {text: `@"LOCK P"`}, {text: `@"RENAME SMALL,LITTLE"`},
		{`@"OPEN LOG"`, "LOG"}, {`@"WRITE LOG": ` + lines, "LOG"}, {`@"BSAVE DURING,A$D000,L700"`, "LOG"}, {text: `@"FLUSH LOG"`},
		{`@"WRITE LOG": ` + lines, "LOG"}, {text: `@"CLOSE"`},
		{`@"OPEN LOG": @"WRITE LOG": ` + lines, "LOG"}, {`@"DELETE DURING"`, "LOG"}, {text: mliCall(0xCD, 1, 0)},
		{`@"WRITE LOG": ` + lines, "LOG"}, {text: `@"CLOSE LOG"`},
		{`@"APPEND NOTES": ` + lines, "NOTES"}, {text: `@"CLOSE"`}, {text: `@"OPEN NOTHING": @"CLOSE"`},
	}
	eachFirmware(t, func(t *testing.T, firmware string) {
		files := map[string]string{"notes.txt": "café\r\n"}
		for i := range 11 {
			files[fmt.Sprint("d/f", i)] = "x"
		}
		dir, disk := mount(t, files)
		guest, err := prodos.Open(disk)
		require.NoError(t, err)
		var texts []string
		for _, step := range steps {
			texts = append(texts, step.text)
		}
		before, done := hostFiles(t, dir), 0
		var moments []map[string]string
		runSteps(t, firmware, watchedDisk{disk, func() { moments = append(moments, hostFiles(t, dir)) }}, texts, func() {
			step, after := steps[done], hostFiles(t, dir)
			for _, moment := range moments {
				require.True(t, maps.Equal(moment, before) || maps.Equal(moment, after), "during %s: %v", step.text, slices.Sorted(maps.Keys(moment)))
			}
			for _, name := range []string{"LOG.txt", "notes.txt"} {
				if strings.EqualFold(name, step.open+".txt") {
					require.Equal(t, before[name], after[name], step.text)
				}
			}
			host, _, _, err := prodos.Folder{Path: dir}.Read()
			require.NoError(t, err)
			require.Equal(t, guestFiles(t, guest, step.open), guestFiles(t, host, step.open), "after %s", step.text)
			before, moments, done = after, nil, done+1
		})
		require.Equal(t, len(steps), done)
	})
}

func TestARefusedCommandLeavesTheVolumeSound(t *testing.T) {
	t.Parallel()
	if runtime.GOOS == "windows" {
		t.Skip("a folder cannot be made read-only here")
	}
	eachFirmware(t, func(t *testing.T, firmware string) {
		long := strings.Repeat("x", 2000)
		dir, disk := mount(t, map[string]string{"ro/small": "s", "ro/long": long, "small": "s", "long": long, ".deleted": "in the way"})
		require.NoError(t, os.Chmod(filepath.Join(dir, "ro"), 0o555))
		t.Cleanup(func() { _ = os.Chmod(filepath.Join(dir, "ro"), 0o777) })
		before := hostFiles(t, dir)
		steps, want := []string{"ONERR GOTO 63000"}, ""
		for _, c := range []struct{ command, code string }{
			{"DELETE RO/SMALL", "4"}, {"DELETE RO/LONG", "4"}, {"BSAVE RO/NEW,A0,L9", "4"}, {"BSAVE RO/LONG,A0,L9", "4"}, {"CREATE RO/D", "4"},
			{"RENAME RO/SMALL,RO/S", "4"}, {"LOCK RO/SMALL", "4"}, {"DELETE SMALL", "8"}, {"DELETE LONG", "8"},
		} {
			steps, want = append(steps, `N = N + 1: @"`+c.command+`"`), want+c.code+"\n"
		}
		steps = append(steps, `@"BSAVE NEW,A$D000,L9000": @"DELETE NEW": END`+"\n63000 PRINT PEEK(222): ON N GOTO 12,13,14,15,16,17,18,19,20")
		crate := runSteps(t, firmware, watchedDisk{disk, func() {}}, steps, func() {})
		assert.Equal(t, want, crate.Boards()[0].Output())

		guest, err := prodos.Open(disk)
		require.NoError(t, err)
		report, err := guest.Check()
		require.NoError(t, err)
		assert.Empty(t, append(report.Damage, report.Mistakes...))
		host, _, _, err := prodos.Folder{Path: dir}.Read()
		require.NoError(t, err)
		assert.Equal(t, guestFiles(t, host, ""), guestFiles(t, guest, ""))
		require.NoError(t, disk.Close())
		assert.Equal(t, before, hostFiles(t, dir))
	})
}

func TestFilesLeftOpen(t *testing.T) {
	t.Parallel()
	const write = `FOR I = 1 TO 300: PRINT "NEW": NEXT: @""`
	eachFirmware(t, func(t *testing.T, firmware string) {
		for cutShort, want := range map[bool][]string{false: {"./", "NEW.txt", "old.txt", "old.txt~guest"}, true: {"./", "old.txt", "old.txt~guest"}} {
			old := strings.Repeat("OLD\n", 500)
			dir, disk := mount(t, map[string]string{"old.txt": old})
			runSteps(t, firmware, watchedDisk{disk, func() {}}, []string{`@"OPEN NEW": @"OPEN OLD": @"WRITE OLD": ` + write}, func() {
				if cutShort {
					disk.CutShort()
				}
				require.NoError(t, disk.Close())
			})
			files := hostFiles(t, dir)
			assert.Equal(t, want, slices.Sorted(maps.Keys(files)))
			assert.Equal(t, old, files["old.txt"])
		}
	})
}
