package main

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/roms"
)

// noteProgram writes a text file, reads it back and prints it.
const noteProgram = `10 D$=CHR$(4): PRINT "ROOT ";SQR(2)
20 PRINT D$"OPEN NOTE": PRINT D$"WRITE NOTE": PRINT "KEPT ";6*7: PRINT D$"CLOSE"
30 PRINT D$"OPEN NOTE": PRINT D$"READ NOTE": INPUT A$: PRINT D$"CLOSE"
40 PRINT: PRINT A$
`

// exportedDisks returns a folder with the built-in firmware, and noteProgram as note.bas.
func exportedDisks(t *testing.T) diskShell {
	t.Helper()
	s := newDiskShell(t)
	s.run("roms export @")
	s.write("note.bas", noteProgram)
	return s
}

// boot runs a command line with --boot, and returns its output and its exit status.
func (s diskShell) boot(image, keys string, args ...string) (string, int) {
	return s.execute(keys, append(args, "--boot", filepath.Join(s.dir, image)))
}

func (s diskShell) execute(keys string, args []string) (string, int) {
	var out bytes.Buffer
	root := newRootCommand()
	root.SetOut(&out)
	root.SetErr(&out)
	root.SetIn(strings.NewReader(keys))
	root.SetArgs(args)
	status := execute(s.t.Context(), root)
	return out.String(), status
}

func requireProgramKeepsItsNote(t *testing.T, images ...string) {
	t.Helper()
	s := exportedDisks(t)
	for _, image := range images {
		out, status := s.boot(image, "", "basic", filepath.Join(s.dir, "note.bas"))
		require.Zero(t, status, out)
		assert.Contains(t, out, "KEPT 42")
		assert.Equal(t, "KEPT 42\n", s.run("disk get @"+image+" NOTE --text"))
		s.run("disk check @" + image)
	}
}

func TestBootFromTheBlockCard(t *testing.T) {
	t.Setenv("CRATE_FIRMWARE", t.TempDir())
	requireProgramKeepsItsNote(t, "builtin.po", "builtin.dsk", "builtin.hdv")

	s := newDiskShell(t)
	s.write("other.dsk", "\x01\x4C\x01\x08"+string(make([]byte, 143_356)))
	out, status := s.boot("other.dsk", "", "run")
	assert.Equal(t, exit.BadInput, status)
	assert.Contains(t, out, "crate roms import")
}

// useMadeUpDiskIIROM makes a firmware store with a Disk II that can take a floppy, but not boot it.
func useMadeUpDiskIIROM(t *testing.T) {
	store := newDiskShell(t)
	store.write("disk2.rom", string(make([]byte, 256)))
	t.Setenv("CRATE_FIRMWARE", store.dir)
}

func TestADiskWithNoBootBlockIsRefused(t *testing.T) {
	s := newDiskShell(t)
	s.write("p.bas", "10 END")
	s.write("blank.dsk", string(make([]byte, 143_360)))
	s.write("cpm.dsk", strings.Repeat("\xE5", 143_360))
	s.write("blank.nib", strings.Repeat("\xFF", 232_960))
	s.run("disk new @data.po --size 140K")
	s.write("data.nib", string(nib(t, []byte(s.read("data.po")), 6656)))
	s.run("disk new @data.do")
	s.run("disk new @data.2mg --size 140K")
	s.run("disk new @data.hdv")
	refused := func() {
		for _, image := range []string{"blank.dsk", "cpm.dsk", "data.po", "data.do", "data.2mg", "data.hdv", "blank.nib", "data.nib"} {
			for _, command := range [][]string{{"run"}, {"basic", filepath.Join(s.dir, "p.bas")}} {
				out, status := s.boot(image, "", command...)
				assert.Equal(t, exit.BadInput, status, out)
				assert.Contains(t, out, image+": the disk has no boot block")
			}
		}
	}
	t.Setenv("CRATE_FIRMWARE", t.TempDir())
	refused()
	useMadeUpDiskIIROM(t)
	refused()
}

func TestBootFromADiskII(t *testing.T) {
	t.Parallel()
	if _, err := roms.DiskIIROM(); err != nil {
		t.Skip(err)
	}
	requireProgramKeepsItsNote(t, "builtin.po", "builtin.dsk")
}

func TestBootDOS33AndTypeAtTheMaster(t *testing.T) {
	t.Parallel()
	if _, err := roms.DiskIIROM(); err != nil {
		t.Skip(err)
	}
	s := newImageShell(t)
	s.copyReference("izapple2/resources/dos33.dsk", "dos.dsk")
	out, status := s.boot("dos.dsk", "NEW\n10 PRINT 6*7*101\nSAVE KEPT\n", "run")
	require.Zero(t, status, out)
	out, status = s.boot("dos.dsk", "RUN KEPT\n", "run")
	require.Zero(t, status, out)
	assert.Contains(t, out, "4242")
}
