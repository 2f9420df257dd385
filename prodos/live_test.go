package prodos

import (
	"bytes"
	"fmt"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func TestAHoldIsOneChange(t *testing.T) {
	before := hostTree{"f#064000": "old", "g.txt": "g"}
	w := newWorkspace(t, before)
	w.disk.Hold()
	w.guestWrite("F", "first piece", volume.Attributes{Type: volume.BIN, Aux: 0x3000})
	w.disk.Hold()
	w.guestWrite("F", "whole", volume.Attributes{Type: volume.BIN, Aux: 0x4000})
	require.NoError(t, w.Remove("G"))
	w.guestWrite("G", "g", text)
	w.guestWrite("SCRATCH", "", text)
	require.NoError(t, w.Remove("SCRATCH"))
	require.NoError(t, w.disk.Sync())
	w.expect(before)
	require.NoError(t, w.disk.Commit())
	w.expect(hostTree{"f#064000": "whole", "g.txt": "g", ".deleted/f#064000": "old"})
}

func TestAnAbandonedChangeNeverReachesTheHost(t *testing.T) {
	w := newWorkspace(t, hostTree{"f": "old", "g": "old"})
	w.disk.Hold()
	w.guestWrite("F", "part", volumetest.Binary)
	w.guestWrite("G", "part", volumetest.Binary)
	w.disk.Abandon()
	w.guestWrite("H", "h", text)

	w.disk.Hold()
	w.guestWrite("G", "whole", volumetest.Binary)
	require.NoError(t, w.disk.Commit())
	w.disk.Hold()
	w.guestWrite("NEW", "part", text)
	require.NoError(t, w.disk.Close())
	w.expect(hostTree{"f": "old", "g": "whole", "H.txt": "h", ".deleted/g": "old"})
	assert.Contains(t, notes(w.disk), "the last change to F is not saved")
}

func TestARefusedFileIsTriedAgain(t *testing.T) {
	w := newWorkspace(t, hostTree{"f": "old", ".deleted": "in the way"})
	w.disk.Hold()
	w.guestWrite("F", "new", volumetest.Binary)
	assert.ErrorContains(t, w.disk.Commit(), "cannot write back F")
	w.guestWrite("G", "other files go on", text)
	assert.ErrorContains(t, w.disk.Sync(), "cannot write back F")
	w.expect(hostTree{"f": "old", "G.txt": "other files go on", ".deleted": "in the way"})

	require.NoError(t, os.Remove(w.path(".deleted")))
	require.NoError(t, w.disk.Close())
	w.expect(hostTree{"f": "new", "G.txt": "other files go on", ".deleted/f": "old"})
}

func TestMountingFinishesWhatAKillLeft(t *testing.T) {
	const random = "ABCDEFGHIJKLMNOPQRSTUVWXYZ"
	w := newWorkspace(t, hostTree{
		"f#060300": "old", "f#060400": "new", "g#060300": "not yet replaced", ".crate-mine": "mine",
		".deleted/.crate-" + random: "draft", "d/.crate-" + random: "draft",
	})
	require.NoError(t, os.Link(w.path("f#060300"), w.path(".deleted/.crate-old-"+random)))
	require.NoError(t, os.Link(w.path("g#060300"), w.path(".deleted/.crate-old-"+strings.Repeat("A", 26))))
	w.mount()
	volumetest.Model{"F": []byte("new"), "G": []byte("not yet replaced"), "D": nil}.RequireOn(t, w.Volume)
	w.expect(hostTree{"f#060400": "new", "g#060300": "not yet replaced", ".crate-mine": "mine"})
}

func TestASortedDirectoryLeavesTheHostAlone(t *testing.T) {
	files := hostTree{"a dir/in.txt": "é"}
	for i := range 13 {
		files[fmt.Sprint("f", i, ".txt")] = fmt.Sprint("é", i)
	}
	w := newWorkspace(t, files)
	// Each entry is written to its new place, in another block, before the old one is given away.
	for _, path := range []string{"F0", "A.DIR"} {
		s := w.Slot(path)
		var entry []byte
		at := 4 + s.Index*volumetest.EntryLength
		w.EditBlock(s.Block, func(b *volume.Block) { entry = bytes.Clone(b[at:][:volumetest.EntryLength]) })
		w.EditBlock(s.Block+1, func(b *volume.Block) { copy(b[4+(7+len(path))*volumetest.EntryLength:], entry) })
		w.EditBlock(s.Block, func(b *volume.Block) { b[at] = 0 })
	}
	w.expect(files)
}

// Garbage may cost files their place, but never the run, and never the user's contents.
func TestGarbageInDirectoriesLosesNothing(t *testing.T) {
	t.Parallel()
	files := hostTree{"a": "one", "d/b.txt": "two", "d/e/c": "three"}
	rapid.Check(t, func(r *rapid.T) {
		w := &workspace{t: t, dir: t.TempDir()}
		for name, contents := range files {
			w.hostWrite(name, contents)
		}
		w.mount()
		blocks := []int{2, 3, w.Slot("D").Key(), w.Slot("D/E").Key()}
		for range rapid.IntRange(1, 12).Draw(r, "writes") {
			var b volume.Block
			n := rapid.SampledFrom(blocks).Draw(r, "block")
			require.NoError(r, w.disk.ReadBlock(rapid.SampledFrom([]int{n, n, n, 2, blocks[2]}).Draw(r, "from"), b[:]))
			at := rapid.SampledFrom([]int{0, 2, 4, 43, 44, 43 + volumetest.AtKey, 82, 83, 82 + volumetest.AtKey, 121}).Draw(r, "offset")
			b[at] = byte(rapid.SampledFrom(append([]int{0, 0x11, 0x21, 0xD1, 'A', 'D'}, blocks...)).Draw(r, "value"))
			_ = w.disk.WriteBlock(n, b[:])
		}
		_ = w.disk.Close()
		require.Subset(r, slices.Collect(maps.Values(readTree(t, w.dir))), slices.Collect(maps.Values(files)))
	})
}
