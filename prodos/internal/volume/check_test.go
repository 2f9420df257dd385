package volume_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func TestDamageIsRefused(t *testing.T) {
	t.Parallel()
	for _, c := range []struct {
		want string
		harm func(volumetest.Vandal)
	}{
		{"/TEST: the directory loops back to block 2", func(v volumetest.Vandal) { v.EditBlock(5, func(b *volume.Block) { b[volumetest.AtNext] = 2 }) }},
		{"/TEST/SEED: block 280 is out of range", func(v volumetest.Vandal) { v.SetInEntry("SEED", volumetest.AtKey, 280) }},
		{"/TEST/SEED: block 0 is out of range", func(v volumetest.Vandal) { v.SetInEntry("SEED", volumetest.AtKey, 0) }},
		{"/TEST/SEED: block 6 is used twice", func(v volumetest.Vandal) { v.SetInEntry("SEED", volumetest.AtKey, 6) }},
		{"/TEST/SEED: unknown storage type $7", func(v volumetest.Vandal) { v.SetInEntry("SEED", 0, 0x74|'S'<<8) }},
		{"/TEST/SAPLING: block 9999 is out of range", func(v volumetest.Vandal) {
			v.SetPointer(v.Slot("SAPLING").Key(), 200, 9999)
		}},
		{"is used twice", func(v volumetest.Vandal) {
			key := v.Slot("TREE").Key()
			v.SetPointer(key, 5, key)
		}},
		{"/TEST/FORKED: unknown storage type $5", func(v volumetest.Vandal) { v.EditBlock(v.Slot("FORKED").Key(), func(b *volume.Block) { b[0] = 5 }) }},
		{"/TEST/DIR: block 2 does not start a directory", func(v volumetest.Vandal) { v.SetInEntry("DIR", volumetest.AtKey, 2) }},
		{"is used twice", func(v volumetest.Vandal) { // a directory inside itself
			v.SetInEntry("DIR/F0", volumetest.AtKey, v.Slot("DIR").Key())
			v.SetInEntry("DIR/F0", 0, 0xD2|'F'<<8)
		}},
	} {
		v := volumetest.Sample(t)
		c.harm(volumetest.Vandalise(t, v))
		before := volumetest.Bytes(v)

		report, err := v.Repair()
		require.ErrorIs(t, err, volume.ErrDamaged)
		require.Len(t, report.Damage, 1)
		assert.Contains(t, report.Damage[0], c.want)
		assert.Equal(t, before, volumetest.Bytes(v))
		volumetest.ReadEverything(v)

		_, _, err = guard.New(v, "")
		assert.ErrorContains(t, err, c.want)
	}
}

func TestMistakesAreRepaired(t *testing.T) {
	t.Parallel()
	for want, harm := range map[string]func(volumetest.Vandal){
		"/TEST: the file count is 9, and should be 5": func(v volumetest.Vandal) { v.SetInHeader("", volumetest.AtFileCount, 9) },
		"/TEST/DIR: the parent block is 3":            func(v volumetest.Vandal) { v.SetInHeader("DIR", volumetest.AtParentBlock, 3) },
		"/TEST/DIR: the parent entry is 1":            func(v volumetest.Vandal) { v.SetInHeader("DIR", volumetest.AtParentEntry, volumetest.EntryLength<<8|1) },
		"/TEST/DIR: the length is 512":                func(v volumetest.Vandal) { v.SetInEntry("DIR", volumetest.AtSize, 512) },
		"/TEST/TREE: the block count is 1":            func(v volumetest.Vandal) { v.SetInEntry("TREE", volumetest.AtBlocks, 1) },
		"/TEST/DIR/F1: the directory pointer is 2":    func(v volumetest.Vandal) { v.SetInEntry("DIR/F1", volumetest.AtHeader, 2) },
		"/TEST: block 4 links back to 9":              func(v volumetest.Vandal) { v.EditBlock(4, func(b *volume.Block) { b[volumetest.AtPrevious] = 9 }) },
		"in use as free, the first being 7":           func(v volumetest.Vandal) { v.FlipInBitmap(7) },
	} {
		v := volumetest.Sample(t)
		sound := volumetest.Bytes(v)
		harm(volumetest.Vandalise(t, v))

		g, found, err := guard.New(volumetest.Open(t, volume.ImageOf(volumetest.Bytes(v))), "")
		require.NoError(t, err)
		assert.Contains(t, strings.Join(found.Mistakes, "\n"), want)
		volumetest.RequireClean(t, volumetest.Open(t, g))

		report, err := v.Repair()
		require.NoError(t, err)
		require.Len(t, report.Mistakes, 1)
		assert.Contains(t, report.Mistakes[0], want)
		assert.Equal(t, sound, volumetest.Bytes(v))
	}
}

func TestLeaks(t *testing.T) {
	t.Parallel()
	v := volumetest.Vandalise(t, volumetest.Sample(t))
	v.FlipInBitmap(136, 200)
	report, err := v.Repair()
	require.NoError(t, err)
	assert.Equal(t, volume.Report{Files: 17, Directories: 1, Leaked: []int{136, 200}}, report)
	volumetest.RequireClean(t, v.Volume)

	// On a hybrid disk they are another system's files.
	v.FlipInBitmap(136, 200)
	v.EditBlock(136, func(b *volume.Block) { copy(b[:], volumetest.DOSContents()) })
	before := volumetest.Bytes(v.Volume)
	report, err = v.Repair()
	require.NoError(t, err)
	assert.Equal(t, volume.Report{Files: 17, Directories: 1, Reserved: 2}, report)
	assert.Equal(t, before, volumetest.Bytes(v.Volume))
}

func TestStoredNamesAreHarmless(t *testing.T) {
	t.Parallel()
	for stored, want := range map[string]string{
		"\x1B[2J\x9B": "%1B[2J%9B", "../../X": "%2E.%2F..%2FX", "..": "%2E.", `C:\X`: "C%3A%5CX", "": "%00",
	} {
		v := volumetest.Vandalise(t, volumetest.Sample(t))
		v.Rename("SEED", stored)
		entries, err := v.List("")
		require.NoError(t, err)
		assert.Equal(t, want, entries[0].Name)
		volumetest.RequireFile(t, v.Volume, want, volumetest.Noise(1, 100))
	}
}

func TestRandomChanges(t *testing.T) {
	t.Parallel()
	rapid.Check(t, func(t *rapid.T) {
		v, m := volumetest.Crowded(t, 1600)
		for range rapid.IntRange(1, 30).Draw(t, "steps") {
			m.Step(t, v)
			volumetest.RequireClean(t, v)
		}
		m.RequireOn(t, v)
	})
}

func TestRandomDamage(t *testing.T) {
	t.Parallel()
	sound := volumetest.Bytes(volumetest.Sample(t))
	rapid.Check(t, func(t *rapid.T) {
		data := slices.Clone(sound)
		for range rapid.IntRange(1, 20).Draw(t, "bytes") {
			n := rapid.SampledFrom([]int{2, 2, 2, 6, 12, 14, 17, 22, 23, 23}).Draw(t, "block")
			data[n*volume.BlockSize+rapid.IntRange(0, 300).Draw(t, "offset")] = rapid.Byte().Draw(t, "value")
		}
		if v, err := volume.Open(volume.ImageOf(data)); err == nil {
			volumetest.Exercise(t, v)
		}
	})
}

func FuzzVolume(f *testing.F) {
	f.Add(volumetest.Bytes(volumetest.Sample(f))[2*volume.BlockSize : 40*volume.BlockSize])
	f.Fuzz(func(t *testing.T, blocks []byte) {
		data := make([]byte, 280*volume.BlockSize)
		copy(data[2*volume.BlockSize:], blocks)
		if v, err := volume.Open(volume.ImageOf(data)); err == nil {
			volumetest.Exercise(t, v)
		}
	})
}
