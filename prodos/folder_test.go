package prodos

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

// A hostTree is a host folder's files, by slash-separated path.
type hostTree map[string]string

const helloSource = "10 print \"Hi\"\r\n\r\n20 end\r\n"

var (
	basic = volume.Attributes{Type: volume.BAS, Aux: 0x801}
	text  = volume.Attributes{Type: volume.TXT}
)

// A workspace is a mounted folder, seen from both sides.
type workspace struct {
	t    *testing.T
	dir  string
	disk *Disk
	volumetest.Vandal
}

func newWorkspace(t *testing.T, files hostTree) *workspace {
	t.Parallel()
	w := &workspace{t: t, dir: filepath.Join(t.TempDir(), "files")}
	require.NoError(t, os.Mkdir(w.dir, 0o777))
	for name, contents := range files {
		w.hostWrite(name, contents)
	}
	w.mount()
	return w
}

func (w *workspace) mount() {
	var err error
	w.disk, err = MountFolder(w.dir)
	require.NoError(w.t, err)
	d := w.disk
	w.t.Cleanup(func() { _ = d.Close() })
	w.Vandal = volumetest.Vandalise(w.t, volumetest.Open(w.t, d))
}

func (w *workspace) path(name string) string { return filepath.Join(w.dir, filepath.FromSlash(name)) }

func (w *workspace) hostWrite(name, contents string) {
	require.NoError(w.t, os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
	require.NoError(w.t, os.WriteFile(w.path(name), []byte(contents), 0o666))
}

func (w *workspace) guestWrite(path, contents string, a volume.Attributes) {
	require.NoError(w.t, w.WriteFile(path, []byte(contents), a))
}

// expect compares the whole folder.
func (w *workspace) expect(want hostTree) {
	w.t.Helper()
	assert.Equal(w.t, want, readTree(w.t, w.dir))
}

func readTree(t *testing.T, dir string) hostTree {
	got := hostTree{}
	require.NoError(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, e fs.DirEntry, err error) error {
		if err == nil && e.Type().IsRegular() {
			got[name] = string(readHostFile(t, filepath.Join(dir, name)))
		}
		return err
	}))
	return got
}

func tokens(t *testing.T, source string) string {
	program, err := applesoft.Tokenize([]byte(source))
	require.NoError(t, err)
	return string(program)
}

func TestFolderNames(t *testing.T) {
	w := newWorkspace(t, hostTree{
		"hello.BAS": helloSource, "notes.txt": "\uFEFFa\r\nb\n", "Pic#064000": "p", "raw#FC0801.bas": tokens(t, "1 END") + "r", "data.bin": "d",
		"sub/deep/x.txt": "x", ".git/config": "", ".hidden": "",
	})
	assert.Empty(t, w.disk.Notes())
	volumetest.Model{
		"HELLO": []byte(tokens(t, helloSource)), "NOTES": []byte("a\rb\r"), "PIC": []byte("p"), "RAW": []byte(tokens(t, "1 END") + "r"),
		"DATA.BIN": []byte("d"), "SUB": nil, "SUB/DEEP": nil, "SUB/DEEP/X": []byte("x"),
	}.RequireOn(t, w.Volume)
	for path, want := range map[string]volume.Attributes{
		"/FILES/HELLO": basic, "NOTES": text, "PIC": {Type: volume.BIN, Aux: 0x4000}, "RAW": basic, "DATA.BIN": volumetest.Binary,
	} {
		entry, err := w.Stat(path)
		require.NoError(t, err)
		assert.Equal(t, want, entry.Attributes, path)
	}
}

func TestFolderLimits(t *testing.T) {
	files := hostTree{"big": ""}
	for i := range 100 {
		files[fmt.Sprint("f", i)] = "x"
	}
	w := newWorkspace(t, files)
	entries, err := w.List("")
	require.NoError(t, err)
	assert.Len(t, entries, 101, "more than a usual volume directory holds")
	w.disk.Hold() // and never committed, which spares the host 500 files
	for i := range 500 {
		w.guestWrite(fmt.Sprint("G", i), "", volumetest.Binary)
	}
	volumetest.RequireClean(t, w.Volume)

	require.NoError(t, os.Truncate(w.path("big"), MaxFileSize+1))
	w.mount()
	assert.Contains(t, notes(w.disk), "left out big: too large: the limit is 16 MB")

	for _, name := range []string{"big", "f0"} {
		require.NoError(t, os.Truncate(w.path(name), MaxFileSize))
	}
	_, err = MountFolder(w.dir)
	assert.ErrorIs(t, err, volume.ErrFull)

	// A file that needs another name never keeps a folder from being served.
	require.NoError(t, os.Rename(w.path("big"), w.path("a film.mp4")))
	w.mount()
	assert.Contains(t, notes(w.disk), "left out a film.mp4: the volume of 32 MB has no room for it")
}

func TestWriteBackForms(t *testing.T) {
	w := newWorkspace(t, hostTree{"hello.bas": helloSource, "notes.txt": "a\r\n", "Edit.BAS": "1 END", "pic#064000": "old", "data": "old"})
	w.guestWrite("HELLO", tokens(t, helloSource), basic)
	w.guestWrite("EDIT", tokens(t, "2 STOP")+"\x55", basic)
	w.guestWrite("PIC", "new", volume.Attributes{Type: volume.BIN, Aux: 0x4000})
	w.guestWrite("DATA", "new", volume.Attributes{Type: volume.BIN, Aux: 0x300})
	require.NoError(t, w.Mkdir("OUT"))
	w.guestWrite("OUT/LOG", "one\rtwo\r", text)
	w.guestWrite("OUT/HIGH", "\xC1\x8D", text)
	w.guestWrite("OUT/RECORDS", "a\r", volume.Attributes{Type: volume.TXT, Aux: 32})
	w.guestWrite("OUT/CODE", tokens(t, "1 END")+"machine code", basic)
	w.guestWrite("OUT/X.BAS", "x", volumetest.Binary)
	listing, err := applesoft.List([]byte(tokens(t, "2 STOP")))
	require.NoError(t, err)
	w.expect(hostTree{
		".deleted/Edit.BAS": "1 END", ".deleted/data": "old", ".deleted/pic#064000": "old",
		"hello.bas": helloSource, "notes.txt": "a\r\n", "Edit.BAS": listing, "pic#064000": "new", "data": "new",
		"OUT/LOG.txt": "one\ntwo\n", "OUT/HIGH#040000": "\xC1\x8D", "OUT/RECORDS#040020": "a\r",
		"OUT/CODE#fc0801": tokens(t, "1 END") + "machine code", "OUT/X.BAS#062000": "x",
	})
	assert.Contains(t, notes(w.disk), "does not record the address $0300")
}

func TestDeletesAndRenamesLoseNothing(t *testing.T) {
	w := newWorkspace(t, hostTree{
		"hello.bas": helloSource, "gone.txt": "gone", "pic#064000": "pic", "d/in.txt": "in", "d/.mine": "mine", "e/f": "f",
		".deleted/gone.txt": "earlier",
	})
	w.Rename("HELLO", "HI")
	w.Rename("D", "NEW")
	require.NoError(t, w.Remove("GONE"))
	require.NoError(t, w.Remove("E/F"))
	require.NoError(t, w.Remove("E"))
	w.guestWrite("E", "now a file", text)
	w.guestWrite("PIC", "moved", volume.Attributes{Type: volume.BIN, Aux: 0x6000})
	w.guestWrite("SCRATCH", "s", volumetest.Binary)
	want := hostTree{
		"HI.bas": helloSource, "NEW/in.txt": "in", "NEW/.mine": "mine", "E.txt": "now a file", "pic#066000": "moved",
		"SCRATCH#062000":    "s",
		".deleted/gone.txt": "earlier", ".deleted/gone.txt~2": "gone", ".deleted/e/f": "f", ".deleted/pic#064000": "pic",
	}
	w.expect(want)
	assert.NoDirExists(t, w.path("e"))
	assert.Contains(t, notes(w.disk), "moved gone.txt")

	require.NoError(t, w.Remove("SCRATCH"))
	delete(want, "SCRATCH#062000")
	w.expect(want)
}

func TestBackupKeepsTheSource(t *testing.T) {
	w := newWorkspace(t, hostTree{"hello.bas": helloSource})
	w.Rename("HELLO", "HELLO.OLD")
	w.guestWrite("HELLO", tokens(t, "1 END"), basic)
	w.expect(hostTree{"HELLO.OLD.bas": helloSource, "hello.bas": "1  END \r\n"})
}

func TestHostChangesAreNeverOverwritten(t *testing.T) {
	w := newWorkspace(t, hostTree{"both.txt": "old", "host.txt": "old", "deleted.txt": "old", "renamed.txt": "was"})
	for _, name := range []string{"both.txt", "host.txt", "deleted.txt", "renamed.txt", "NEW.txt"} {
		w.hostWrite(name, "HST") // the same length, and perhaps the same time
	}
	w.guestWrite("BOTH", "guest", text)
	w.guestWrite("NEW", "guest", text)
	require.NoError(t, w.Remove("DELETED"))
	w.Rename("RENAMED", "OTHER")
	want := hostTree{
		"both.txt": "HST", "both.txt~guest": "guest", "host.txt": "HST", "deleted.txt": "HST",
		"renamed.txt": "HST", "OTHER.txt": "was", "NEW.txt": "HST", "NEW.txt~guest": "guest",
	}
	w.expect(want)
	assert.Contains(t, notes(w.disk), "did not overwrite both.txt, because it changed on the host meanwhile")

	w.guestWrite("BOTH", "again", text)
	want["both.txt~guest"] = "again"
	w.expect(want)

	w.guestWrite("BOTH", "typed", volumetest.Binary)
	delete(want, "both.txt~guest")
	want["both#062000~guest"] = "typed"
	w.expect(want)
}

func TestUnfinishedOverwriteKeepsTheOriginal(t *testing.T) {
	w := newWorkspace(t, hostTree{"f": "original"})
	w.EditBlock(w.Slot("F").Key(), func(b *volume.Block) { copy(b[:], "HALF") })
	w.expect(hostTree{"f": "original"})
	require.NoError(t, w.disk.Close())
	assert.Equal(t, hostTree{"f": "original", "f~guest": "HALFinal"}, readTree(t, w.dir))
	assert.Contains(t, notes(w.disk), "had not finished")
}

func TestOnlyTheContentsFromBeforeTheRunAreKept(t *testing.T) {
	w := newWorkspace(t, hostTree{"d/f": "a long original", ".deleted/d": "earlier"})
	w.guestWrite("D/F", "first", volumetest.Binary)
	w.guestWrite("D/F", "second", volumetest.Binary)
	w.expect(hostTree{"d/f": "second", ".deleted/d": "earlier", ".deleted/f": "a long original"})
}

func TestLocksArePermissions(t *testing.T) {
	w := newWorkspace(t, hostTree{"a": "a", "b": "b"})
	w.SetInEntry("A", volumetest.AtAccess, 0x01)
	require.NoError(t, os.Chmod(w.path("b"), 0o444))
	w.guestWrite("B", "new", volumetest.Binary)
	w.expect(hostTree{"a": "a", "b": "b", "b~guest": "new"})

	w.mount()
	assert.ErrorIs(t, w.WriteFile("A", nil, volumetest.Binary), volume.ErrLocked)
	w.SetInEntry("A", volumetest.AtAccess, 0xC3)
	require.NoError(t, w.disk.Sync())
	w.mount()
	assert.NoError(t, w.WriteFile("A", nil, volumetest.Binary))
}

func TestNothingEscapesTheFolder(t *testing.T) {
	w := newWorkspace(t, hostTree{"sub/in": "in"})
	outside := filepath.Dir(w.dir)
	require.NoError(t, os.WriteFile(filepath.Join(outside, "secret"), []byte("secret"), 0o666))
	if os.Symlink(outside, w.path("OUT")) != nil {
		t.Skip("cannot make symbolic links here")
	}
	require.NoError(t, os.Symlink(filepath.Join(outside, "secret"), w.path("S#062000")))
	w.hostWrite("esc\x1B[2J", "")
	w.mount()
	said := notes(w.disk)
	assert.Contains(t, said, "left out OUT: it is a symbolic link")
	assert.Contains(t, said, `esc\x1b[2J is named ESC.2J`)
	assert.NotContains(t, said, "\x1B")

	require.NoError(t, w.Mkdir("OUT"))
	require.NoError(t, w.Mkdir("UP"))
	for _, path := range []string{"OUT/X", "S", "UP/X", "EVIL"} {
		w.guestWrite(path, "guest", volumetest.Binary)
	}
	w.Rename("UP", "..")
	w.Rename("EVIL", "../EVIL")
	require.NoError(t, w.disk.Sync())
	assert.Contains(t, notes(w.disk), "did not write back %2E.%2FEVIL")

	// A folder that turns into a link during the run.
	require.NoError(t, os.RemoveAll(w.path("sub")))
	require.NoError(t, os.Symlink(outside, w.path("sub")))
	w.guestWrite("SUB/X", "guest", volumetest.Binary)
	require.NoError(t, w.disk.Close())

	assert.Equal(t, hostTree{
		"secret": "secret", "files/esc\x1B[2J": "", "files/OUT~guest/X#062000": "guest", "files/S#062000~guest": "guest",
		"files/EVIL#062000": "guest", "files/UP/X#062000": "guest", "files/sub~guest/X#062000": "guest",
	}, readTree(t, outside))
}

func TestFolderReadsBackAsTheGuestLeftIt(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(r *rapid.T) {
		dir, m := t.TempDir(), volumetest.Model{}
		for range 2 {
			d, err := MountFolder(dir)
			require.NoError(r, err)
			require.Empty(r, d.Notes())
			v := volumetest.Open(r, d)
			m.RequireOn(r, v)
			for range rapid.IntRange(0, 6).Draw(r, "steps") {
				m.Step(r, v)
				seen, _, _, err := Folder{Path: dir}.Read()
				require.NoError(r, err)
				m.RequireOn(r, seen.inner())
			}
			require.NoError(r, d.Close())
		}
		d, err := MountFolder(dir)
		require.NoError(r, err)
		m.RequireOn(r, volumetest.Open(r, d))
		require.NoError(r, d.Close())
	})
}

func TestFolderReportsWhatItLeavesOut(t *testing.T) {
	w := newWorkspace(t, hostTree{"bad.bas": "PRINT", "dir#0f0000": "", "a.txt~guest~2": "", "odd#fc0801": "PRINT", "cut": "\x00\x05\x16\x00\x00\x02\x00\x00"})
	said := notes(w.disk)
	for _, want := range []string{
		"left out bad.bas: text line 1", "type DIR", "left out a.txt~guest~2: it is the guest's side",
		"odd#fc0801 is taken as it is: text line 1", "cut is taken as it is: it looks like AppleSingle, but its header is cut short",
	} {
		assert.Contains(t, said, want)
	}
	volumetest.Model{"ODD": []byte("PRINT"), "CUT": []byte("\x00\x05\x16\x00\x00\x02\x00\x00")}.RequireOn(t, w.Volume)

	// The guest cannot see bad.bas, so it must not replace it.
	w.guestWrite("BAD", tokens(t, "1 END"), basic)
	assert.Equal(t, "PRINT", readTree(t, w.dir)["bad.bas"])
}
