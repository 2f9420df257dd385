package main

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// An imageShell runs whole command lines in a folder, for which @ stands.
type imageShell struct{ diskShell }

// newImageShell has save.bas, which saves the file GUEST, and prints SAVED.
func newImageShell(t *testing.T) imageShell {
	s := imageShell{newDiskShell(t)}
	s.write("save.bas", `10 POKE 768,42: PRINT CHR$(4)"BSAVE GUEST,A768,L1": PRINT "SAVED"`)
	s.write("note.txt", "NOTED\n")
	return s
}

// status returns what a command line prints on both streams, and its exit status.
func (s imageShell) status(line, keys string) (string, int) {
	args := strings.Fields(line)
	for i := range args {
		args[i] = strings.Replace(args[i], "@", s.dir+string(filepath.Separator), 1)
	}
	return s.execute(keys, args)
}

func (s imageShell) ok(format string, args ...any) string {
	s.t.Helper()
	line := fmt.Sprintf(format, args...)
	out, status := s.status(line, "")
	require.Zero(s.t, status, "%s\n%s", line, out)
	return out
}

// requireWritable has a command and a guest write to an image, and reads both files back.
func (s imageShell) requireWritable(image string) {
	s.t.Helper()
	s.ok("disk put %s @note.txt HOST", image)
	require.Contains(s.t, s.ok("basic @save.bas --disk %s", image), "SAVED")
	require.Equal(s.t, "NOTED\n", s.ok("disk get %s HOST --text", image))
	require.Equal(s.t, "*", s.ok("disk get %s GUEST", image))
	require.Contains(s.t, s.ok("disk check %s", image), "\nok\n")
}

// bootable returns a disk in ProDOS order that starts, and prints STARTED.
func bootable(t *testing.T, blocks int) []byte {
	set, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	v, err := set.NewVolume("MINE", blocks)
	require.NoError(t, err)
	startup, err := applesoft.Tokenize([]byte(`10 PRINT "STARTED"`))
	require.NoError(t, err)
	require.NoError(t, v.WriteFile("STARTUP", startup, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))
	return v.Device().(*prodos.Image).Bytes()
}

// requireOpens lists, serves and boots an image of a bootable disk, and returns what the boot printed.
func (s imageShell) requireOpens(name string, data []byte) string {
	s.t.Helper()
	s.write(name, string(data))
	s.write("run.bas", `10 PRINT CHR$(4)"RUN STARTUP"`)
	require.Contains(s.t, s.ok("disk ls @%s", name), "\nSTARTUP ")
	require.Contains(s.t, s.ok("basic @run.bas --disk @%s", name), "STARTED")
	out := s.ok("run --boot @%s", name)
	require.Contains(s.t, out, "STARTED")
	require.True(s.t, s.read(name) == string(data), "reading %s changed it", name)
	return out
}

// requireRefused wants one cause from every command.
func (s imageShell) requireRefused(name, cause string) {
	s.t.Helper()
	for _, line := range []string{"disk check @%s", "disk mkdir @%s D", "basic @save.bas --disk @%s", "run --boot @%s"} {
		out, status := s.status(fmt.Sprintf(line, name), "")
		assert.Equal(s.t, exit.BadInput, status, "%s: %s\n%s", name, line, out)
		assert.Regexp(s.t, regexp.QuoteMeta(name)+": .*"+regexp.QuoteMeta(cause), out, line)
	}
}

func TestAShortImageOpensAndGrows(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	const present = 96 * prodos.BlockSize
	disk, large := bootable(t, 1600), strings.Repeat("large", 10_000)
	s.write("large", large)
	s.write("zeros", string(make([]byte, 100)))
	for name, data := range map[string][]byte{
		"a.po": disk[:present], "ragged.hdv": disk[:present+7], "floppy.po": bootable(t, 280)[:present], "a.do": inOrder(dosSectors, disk)[:present],
		"a.2mg": withComment(twoIMG(disk[:present], 1, 0)), "cut.2mg": twoIMG(disk, 1, 0)[:64+present],
	} {
		s.requireOpens(name, data)
		s.ok("disk put @%s @large LARGE", name)
		s.ok("disk put @%s @zeros ZEROS", name) // its block reads the same unwritten, but the file must have it
		s.requireWritable("@" + name)
		assert.True(t, s.ok("disk get @%s LARGE", name) == large, name)
		assert.Equal(t, s.read("zeros"), s.ok("disk get @%s ZEROS", name), name)
		assert.Less(t, len(s.read(name)), 200*prodos.BlockSize, "%s grows no more than it must", name)
	}

	grown := []byte(s.read("a.2mg"))
	length, commentAt := le.Uint32(grown[0x1C:]), le.Uint32(grown[0x20:])
	assert.Equal(t, length, le.Uint32(grown[0x14:])*prodos.BlockSize)
	assert.Equal(t, 64+length, commentAt)
	assert.Equal(t, comment, string(grown[commentAt:]))
}

func TestAShortImageOfAFloppysSizeBootsFromTheBlockCard(t *testing.T) {
	useMadeUpDiskIIROM(t)
	s := newImageShell(t)
	s.write("a.po", string(bootable(t, 1600)[:280*prodos.BlockSize]))
	s.write("fill.bas", `10 FOR I = 1 TO 5: PRINT CHR$(4)"BSAVE F"I",A2048,L30000": NEXT`)
	s.ok("basic @fill.bas --boot @a.po --limit 1m")
	assert.Greater(t, len(s.read("a.po")), 280*prodos.BlockSize)
	s.requireWritable("@a.po")
}

func TestAShortImageThatHasLostFilesSaysSo(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	s.write("large", strings.Repeat("large", 10_000))
	s.write("whole.po", string(bootable(t, 1600)))
	s.ok("disk put @whole.po @large LARGE")
	s.write("cut.po", s.read("whole.po")[:100*prodos.BlockSize])
	s.requireRefused("cut.po", "/MINE/LARGE: the image is cut short: it has 100 of the volume's 1600 blocks")
	assert.Contains(t, s.ok("disk get @cut.po STARTUP --text"), "STARTED")
	_, err := s.try("disk get @cut.po LARGE")
	assert.ErrorContains(t, err, "cut short")
}

func TestPLASMAsShortImage(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	s.copyReference("PLASMA/images/apple/PLASMA-2.1.po", "plasma.po")
	assert.Contains(t, s.ok("run --boot @plasma.po"), "PLASMA 2.1")
	s.write("large", strings.Repeat("large", 100_000))
	s.ok("disk put @plasma.po @large LARGE")
	s.requireWritable("@plasma.po")
	assert.Greater(t, len(s.read("plasma.po")), 800<<10)
}

// copyReference copies a public image into the folder.
func (s imageShell) copyReference(source, name string) {
	data, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), source))
	if err != nil {
		s.t.Skipf("$CRATE_REFERENCES does not hold %s", source)
	}
	s.write(name, string(data))
}

func TestAnImageIsWrittenWhereNoJournalCanBe(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	long := strings.Repeat("n", 248) + ".po"
	s.ok("disk new @%s", long)
	s.requireWritable("@" + long)

	if runtime.GOOS != "linux" {
		return
	}
	// Once it has no other name, the file lies in a folder that takes no new one, as if mounted there.
	s.ok("disk new @mounted.po")
	file, err := os.Open(filepath.Join(s.dir, "mounted.po"))
	require.NoError(t, err)
	defer file.Close()
	require.NoError(t, os.Remove(file.Name()))
	s.requireWritable(fmt.Sprint("/proc/self/fd/", file.Fd()))
}

func TestLowerCaseFlagsAreShownAndKept(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	s.ok("disk new @gs.po --name WORK")
	s.ok("disk mkdir @gs.po GAMES")
	s.ok("disk put @gs.po @note.txt GAMES/READ.ME2")
	s.ok("disk put @gs.po @note.txt OLD")
	s.ok("basic @save.bas --disk @gs.po")
	const header, entry, games, caseFlags = 2*512 + 4, 39, 7*512 + 4, 0x1C
	for offset, flags := range map[int]uint16{
		header + 0x16:                0b1_0111 << 11,
		header + entry + caseFlags:   0b1_01111 << 10,
		games + entry + caseFlags:    0b1_01111011 << 7, // a period or a digit has no lower case
		header + 2*entry + caseFlags: 0x7FFF,            // without the top bit they are version numbers
		header + 3*entry + caseFlags: 0xFFFF,
	} {
		s.patch("gs.po", offset, byte(flags))
		s.patch("gs.po", offset+1, byte(flags>>8))
	}
	requireCase := func() {
		t.Helper()
		assert.Regexp(t, `(?s)^/Work\n.*\nGames  .*\nGames/Read.Me2  .*\nOLD  .*\nguest  `, s.ok("disk ls @gs.po -r"))
		assert.Regexp(t, `(?s)^/Work/Games\n.*\nRead.Me2  `, s.ok("disk ls @gs.po GAMES"))
		assert.Regexp(t, `(?s)^/Work/Games/Read.Me2\n.*\nRead.Me2  `, s.ok("disk ls @gs.po games/read.me2"))
	}
	requireCase()

	s.ok("disk put @gs.po @save.bas GAMES/READ.ME2")
	s.write("lock.bas", `10 PRINT CHR$(4)"LOCK GUEST": PRINT CHR$(4)"UNLOCK GUEST"`)
	s.ok("basic @lock.bas --disk @gs.po")
	s.requireWritable("@gs.po")
	requireCase()

	s.ok("disk rm @gs.po GUEST")
	s.ok("disk put @gs.po @note.txt OTHER")
	assert.Contains(t, s.ok("disk ls @gs.po"), "\nOTHER ")
}
