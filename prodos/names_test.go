package prodos

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func TestEveryNameIsServedAndWrittenBack(t *testing.T) {
	names := map[string]string{
		"A#060300": "A", "a.txt": "A.TXT", "my file": "MY.FILE.685A", "my.file": "MY.FILE", "1st.txt": "X1ST", "bob's list.txt": "BOBS.LIST",
		"cafe\u0301.txt": "CAFE", "a very long file name.dat": "A.VERY.LONG.DAT", "a very long file, too.dat": "A.VERY.4341.DAT",
		"данные.txt": "X.15FB", "my_dir/Straße#064000": "MY.DIR/STRASSE", "_": "X.A3E8",
	}
	files := hostTree{}
	for hostPath := range names {
		files[hostPath] = "old"
	}
	w := newWorkspace(t, files)
	said, want := notes(w.disk), hostTree{}
	for hostPath, path := range names {
		entry, err := w.Stat(path)
		require.NoError(t, err, said)
		if path != "A" && path != "MY.FILE" {
			assert.Contains(t, said, filepath.FromSlash(hostPath)+" is named "+path)
		}
		w.guestWrite(path, path, entry.Attributes)
		want[hostPath], want[".deleted/"+hostPath] = path, "old"
	}
	w.expect(want)

	w.hostWrite("my-file", "a newcomer changes no other name")
	w.mount()
	for _, path := range names {
		volumetest.RequireFile(t, w.Volume, path, []byte(path))
	}
}

func TestManyNotesAreAbridged(t *testing.T) {
	files := hostTree{}
	for i := range 30 {
		files[fmt.Sprint("f_", i)] = ""
	}
	said := newWorkspace(t, files).disk.Notes()
	require.Len(t, said, 13)
	assert.Contains(t, said[12], "and 18 more")
}

func TestAFileThatIsMadeAgainTakesTheOldOnesForm(t *testing.T) {
	const old = "\uFEFFcafé\r\n"
	w := newWorkspace(t, hostTree{"my list.txt": old, "other.txt": old, "Sub Dir/p.bas": helloSource})
	require.NoError(t, os.Chmod(w.path("my list.txt"), 0o600))
	w.mount()
	require.NoError(t, w.Remove("MY.LIST"))
	w.guestWrite("MY.LIST", "cafe\rtea\r", text)

	w.guestWrite("TEMP", "tea\rcafe\r", text)
	require.NoError(t, w.Remove("OTHER"))
	w.Rename("TEMP", "OTHER")

	require.NoError(t, errors.Join(w.Remove("SUB.DIR/P"), w.Remove("SUB.DIR"), w.Mkdir("SUB.DIR")))
	w.guestWrite("SUB.DIR/P", tokens(t, helloSource), basic)
	w.expect(hostTree{
		"my list.txt": old + "tea\r\n", "other.txt": "\uFEFFtea\r\ncafé\r\n", "Sub Dir/p.bas": helloSource,
		".deleted/my list.txt": old, ".deleted/other.txt": old, ".deleted/Sub Dir/p.bas": helloSource,
	})
	if info, err := os.Stat(w.path("my list.txt")); runtime.GOOS != "windows" && assert.NoError(t, err) {
		assert.Equal(t, fs.FileMode(0o600), info.Mode())
	}
}

func TestAnAppleDoubleHeaderFollowsItsFile(t *testing.T) {
	header := func(fileType uint8, aux uint16) string {
		h := applesingle.NewDouble([]byte("resource"))
		h.SetType(fileType, aux)
		return string(h.Bytes())
	}
	// macOS leaves headers with no ProDOS type beside ordinary files.
	litter := string(applesingle.NewDouble(nil).Bytes())
	w := newWorkspace(t, hostTree{"prog": "code", "._prog": header(0xFF, 0x2000), "n.txt": "a\n", "._n.txt": litter})
	entry, err := w.Stat("PROG")
	require.NoError(t, err)
	assert.Equal(t, volume.Attributes{Type: volume.SYS, Aux: 0x2000}, entry.Attributes)
	volumetest.RequireFile(t, w.Volume, "N", []byte("a\r"))

	w.Rename("PROG", "TOOL")
	w.guestWrite("TOOL", "new", volume.Attributes{Type: volume.BIN, Aux: 0x300})
	require.NoError(t, w.Remove("N"))
	w.expect(hostTree{
		"TOOL": "new", "._TOOL": header(0x06, 0x300),
		".deleted/TOOL": "code", ".deleted/._TOOL": header(0xFF, 0x2000), ".deleted/n.txt": "a\n", ".deleted/._n.txt": litter,
	})
}

func TestSampleAppleSingleAndDoubleFiles(t *testing.T) {
	t.Parallel()
	for dir, files := range map[string]map[string]string{
		"as":  {"GSHK.HFS.AS": "$50 5445 29", "MACIP.RES.AS": "$BC 4083 0", "HELLO.AS": "BIN 2000 14", "BADMAC.UTF8N.AS": "NON 0000 14"},
		"adf": {"GSHK": "S16 DB07 112443", "GSHK.DOCS": "TXT 0000 28920", "NOT.ADF": "BIN 2000 18"},
	} {
		v, _, _, err := Folder{Path: sample(t, dir)}.Read()
		require.NoError(t, err)
		for name, want := range files {
			got, err := v.Stat(name)
			require.NoError(t, err)
			assert.Equal(t, want, fmt.Sprintf("%v %04X %d", got.Type, got.Aux, got.Size), name)
		}
	}
}
