package volume_test

import (
	"fmt"
	"io/fs"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func freeBlocks(t require.TestingT, v *volume.Volume) int {
	free, err := v.FreeBlocks()
	require.NoError(t, err)
	return free
}

func TestFormat(t *testing.T) {
	t.Parallel()
	for blocks, free := range map[int]int{280: 273, 1600: 1593, 4097: 4089, 65535: 65513, 65536: 65513} {
		v, err := volume.Open(volumetest.New(t, blocks).Device())
		require.NoError(t, err)
		assert.Equal(t, "TEST", v.Name())
		assert.Equal(t, free, freeBlocks(t, v))
		assert.LessOrEqual(t, volume.StoredBlocks(v), 20, "the image is sparse")
		volumetest.RequireClean(t, v)
	}
	for _, blocks := range []int{-1, 0, 7, 65537} {
		_, err := volume.New("TEST", blocks)
		assert.ErrorContains(t, err, "a volume has")
	}
}

func TestStorageTypes(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, volume.MaxBlocks)
	for size, blocks := range map[int]int{0: 1, 512: 1, 513: 3, 131072: 257, 131073: 260, volume.MaxFileSize: 32897} {
		data := volumetest.Noise(1, size)
		require.NoError(t, v.WriteFile("f", data, volumetest.Binary))
		volumetest.RequireFile(t, v, "/test/F", data)
		entry, err := v.Stat("F")
		require.NoError(t, err)
		assert.Equal(t, volume.Entry{Name: "F", Path: "F", Attributes: volumetest.Binary, Size: size, Blocks: blocks}, entry)
		assert.Equal(t, 65513-blocks, freeBlocks(t, v))
		volumetest.RequireClean(t, v)
	}
	assert.ErrorContains(t, v.WriteFile("F", make([]byte, volume.MaxFileSize+1), volumetest.Binary), "too large")
}

func TestSparseFile(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, 280)
	data := make([]byte, 1<<20)
	data[700_000] = 1
	require.ErrorIs(t, v.WriteFile("F", data, volumetest.Binary), volume.ErrFull)
	require.NoError(t, v.WriteSparseFile("F", data, volumetest.Binary))
	volumetest.RequireFile(t, v, "F", data)
	assert.Equal(t, 273-5, freeBlocks(t, v), "a master index, two indexes and two data blocks")
	volumetest.RequireClean(t, v)
}

func TestSubdirectoriesGrow(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, 280)
	require.NoError(t, v.Mkdir("A"))
	for i := range 40 {
		require.NoError(t, v.Mkdir(fmt.Sprint("A/D", i)))
	}
	require.NoError(t, v.WriteFile("a/d39/f", []byte("deep"), volumetest.Binary))
	volumetest.RequireClean(t, v)
	all, err := v.ListAll("")
	require.NoError(t, err)
	require.Len(t, all, 42)
	assert.Equal(t, 4, all[0].Blocks)
	assert.Equal(t, "A/D39/F", all[41].Path)

	for i := len(all) - 1; i >= 0; i-- {
		require.NoError(t, v.Remove(all[i].Path))
	}
	assert.Equal(t, 273, freeBlocks(t, v))
	volumetest.RequireClean(t, v)
}

func TestRefusalsChangeNothing(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, 280)
	require.NoError(t, v.Mkdir("D"))
	require.NoError(t, v.WriteFile("D/LOCKED", nil, volume.Attributes{Locked: true}))
	for i := range 50 {
		require.NoError(t, v.WriteFile(fmt.Sprint("F", i), []byte("old"), volumetest.Binary))
	}
	before := volumetest.Bytes(v)

	assert.ErrorContains(t, v.WriteFile("ONE.MORE", nil, volumetest.Binary), "only 51 entries")
	assert.ErrorIs(t, v.WriteFile("F0", volumetest.Noise(0, 140_000), volumetest.Binary), volume.ErrFull)
	assert.ErrorIs(t, v.WriteFile("D/LOCKED", nil, volumetest.Binary), volume.ErrLocked)
	assert.ErrorIs(t, v.WriteFile("D", nil, volumetest.Binary), volume.ErrIsDirectory)
	assert.ErrorIs(t, v.WriteFile("F0/X", nil, volumetest.Binary), volume.ErrNotDirectory)
	assert.ErrorIs(t, v.WriteFile("NO/X", nil, volumetest.Binary), fs.ErrNotExist)
	assert.ErrorContains(t, v.WriteFile("D/X", nil, volume.Attributes{Type: volume.DIR}), "type DIR")
	assert.ErrorIs(t, v.Mkdir("F0"), fs.ErrExist)
	assert.ErrorIs(t, v.Remove("D/LOCKED"), volume.ErrLocked)
	assert.ErrorIs(t, v.Remove("D"), volume.ErrNotEmpty)
	assert.ErrorIs(t, v.Remove("NO"), fs.ErrNotExist)
	assert.ErrorContains(t, v.Remove("/"), "volume directory")
	for _, name := range []string{"1ST", "A B", "..", "SIXTEEN.LETTERS.", "é"} {
		assert.ErrorContains(t, v.WriteFile("D/"+name, nil, volumetest.Binary), "not a ProDOS name")
	}
	assert.Equal(t, before, volumetest.Bytes(v))
}

func TestReplaceNeedsNoRoomForBoth(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, 280)
	for seed := range 2 {
		require.NoError(t, v.WriteFile("F", volumetest.Noise(seed, 100_000), volumetest.Binary))
		volumetest.RequireFile(t, v, "F", volumetest.Noise(seed, 100_000))
	}
	volumetest.RequireClean(t, v)
}

func TestDates(t *testing.T) {
	t.Parallel()
	v := volumetest.New(t, 280)
	for year, kept := range map[int]bool{1939: false, 1940: true, 1999: true, 2008: true, 2039: true, 2040: false} {
		when := time.Date(year, time.December, 31, 23, 59, 0, 0, time.UTC)
		require.NoError(t, v.WriteFile("F", nil, volume.Attributes{Modified: when}))
		entry, err := v.Stat("F")
		require.NoError(t, err)
		if !kept {
			when = time.Time{}
		}
		assert.Equal(t, when, entry.Modified)
	}
}

func TestFileTypeNames(t *testing.T) {
	t.Parallel()
	for n := range 256 {
		parsed, err := volume.ParseFileType(volume.FileType(n).String())
		require.NoError(t, err)
		assert.Equal(t, volume.FileType(n), parsed)
	}
	for _, text := range []string{"bin", "6", "0x06", "$6"} {
		parsed, err := volume.ParseFileType(text)
		require.NoError(t, err)
		assert.Equal(t, volume.BIN, parsed)
	}
	for _, text := range []string{"", "256", "BINARY"} {
		_, err := volume.ParseFileType(text)
		assert.Error(t, err)
	}
}
