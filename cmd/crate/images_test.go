package main

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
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
	var out bytes.Buffer
	root := newRootCommand()
	root.SetOut(&out)
	root.SetErr(&out)
	root.SetIn(strings.NewReader(keys))
	args := strings.Fields(line)
	for i := range args {
		args[i] = strings.Replace(args[i], "@", s.dir+string(filepath.Separator), 1)
	}
	root.SetArgs(args)
	status := execute(s.t.Context(), root)
	return out.String(), status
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
