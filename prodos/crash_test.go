package prodos

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"syscall"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/imagefile"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func TestUnfinishedChangeIsNotStored(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	for want, begin := range map[string]func(volumetest.Vandal){
		"/TEST/SEED: block 9999 is out of range":    func(v volumetest.Vandal) { v.SetInEntry("SEED", volumetest.AtKey, 9999) },
		"block 200, which is neither allocated nor": func(v volumetest.Vandal) { v.SetInEntry("SEED", volumetest.AtKey, 200) },
		"not linked both ways":                      func(v volumetest.Vandal) { v.EditBlock(5, func(b *volume.Block) { b[volumetest.AtNext] = 200 }) },
		"not a ProDOS volume":                       func(v volumetest.Vandal) { v.EditBlock(2, func(b *volume.Block) { clear(b[:]) }) },
	} {
		path := writeTemp(t, "a.po", image)
		d := mount(t, path)
		begin(volumetest.Vandalise(t, volumetest.Open(t, d)))
		require.NoError(t, d.Close())
		assert.Contains(t, notes(d), want)
		assert.True(t, bytes.Equal(image, readHostFile(t, path)), want)
	}
}

func TestJournalRecovery(t *testing.T) {
	t.Parallel()
	v := volumetest.Sample(t)
	before := volumetest.Bytes(v)
	require.NoError(t, v.Remove("DIR/F12")) // the entry is not in the block that has the count
	after := volumetest.Bytes(v)
	// The journal is written from its description, not with the code under test.
	whole := []byte("CRATE JOURNAL 1\n")
	var changed []int
	for n := range v.Blocks() {
		if was, is := before[n*BlockSize:][:BlockSize], after[n*BlockSize:][:BlockSize]; !bytes.Equal(was, is) {
			whole, changed = slices.Concat(whole, []byte{byte(n), byte(n >> 8)}, was, is), append(changed, n)
		}
	}
	whole = binary.BigEndian.AppendUint32(whole, crc32.ChecksumIEEE(whole))
	half := bytes.Clone(before)
	copy(half[changed[1]*BlockSize:][:BlockSize], after[changed[1]*BlockSize:])
	other := volumetest.Bytes(volumetest.New(t, 280))

	for name, c := range map[string]struct{ image, journal, want []byte }{
		"half way":       {half, whole, after},
		"not begun":      {before, whole, before},
		"done":           {after, whole, after},
		"journal cut":    {before, whole[:700], before},
		"journal empty":  {before, nil, before},
		"image replaced": {other, whole, other},
	} {
		path := writeTemp(t, "a.po", c.image)
		require.NoError(t, os.WriteFile(path+"-journal", c.journal, 0o666))
		require.NoError(t, ViewImage(path, func(v *Volume) error {
			seen, err := EncodeImage("seen.po", v.Device())
			assert.True(t, bytes.Equal(c.want, seen), name)
			return err
		}))
		assert.True(t, bytes.Equal(c.image, readHostFile(t, path)), "%s: a reader changes nothing", name)

		require.NoError(t, mount(t, path).Close())
		assert.True(t, bytes.Equal(c.want, readHostFile(t, path)), name)
		assert.NoFileExists(t, path+"-journal", name)
	}
}

func TestAnotherFileOfTheJournalsNameIsKept(t *testing.T) {
	t.Parallel()
	path := writeTemp(t, "a.po", volumetest.Bytes(volumetest.Sample(t)))
	require.NoError(t, os.WriteFile(path+"-journal", []byte("Dear diary"), 0o666))
	assert.ErrorContains(t, EditImage(path, func(v *Volume) error { return v.Mkdir("D") }), "a.po-journal")
	assert.Equal(t, "Dear diary", string(readHostFile(t, path+"-journal")))
}

// A fillingDevice is on a host disk that takes only so many more writes.
type fillingDevice struct {
	Device
	room int
}

func (f *fillingDevice) WriteBlock(n int, p []byte) error {
	if f.room--; f.room < 0 {
		return &os.PathError{Op: "write", Path: "a.po", Err: syscall.ENOSPC}
	}
	return f.Device.WriteBlock(n, p)
}

func TestFullHostDisk(t *testing.T) {
	t.Parallel()
	v, m := volumetest.Crowded(t, 280)
	for room := 0; ; room++ {
		path := writeTemp(t, "a.po", volumetest.Bytes(v))
		f, err := imagefile.Open(path, true)
		require.NoError(t, err)
		f.Device = &fillingDevice{f.Device, room}
		d, err := mountImage(path, f)
		require.NoError(t, err)
		err = volumetest.Open(t, d).WriteFile("DIR/NEW", volumetest.Noise(0, 1000), volumetest.Binary)
		if err == nil {
			require.Greater(t, room, 5)
			return
		}
		require.ErrorIs(t, err, syscall.ENOSPC)
		require.ErrorContains(t, d.Close(), "a.po: cannot write: "+syscall.ENOSPC.Error())

		survivor := volumetest.Open(t, mount(t, path))
		m.RequireOn(t, survivor, "DIR/NEW")
		report, err := survivor.Check()
		require.NoError(t, err)
		require.Empty(t, report.Mistakes)
	}
}

// BenchmarkMountedWrite replaces a 1 KB file on a mounted 32 MB image of 1,000 files.
func BenchmarkMountedWrite(b *testing.B) {
	v := volumetest.New(b, MaxBlocks)
	require.NoError(b, v.Mkdir("D"))
	for i := range 1000 {
		require.NoError(b, v.WriteFile(fmt.Sprint("D/F", i), volumetest.Noise(i, 1024), volumetest.Binary))
	}
	path := filepath.Join(b.TempDir(), "a.hdv")
	require.NoError(b, CreateImage(path, v.Device()))
	d, err := MountImage(path)
	require.NoError(b, err)
	mounted, data := volumetest.Open(b, d), volumetest.Noise(0, 1024)
	for b.Loop() {
		require.NoError(b, mounted.WriteFile("F", data, volumetest.Binary))
	}
	require.NoError(b, d.Close())
}

func TestAnImageTakesAHeldChangeAsOneStep(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	for name, end := range map[string]func(*Disk){
		"commit": func(d *Disk) { assert.NoError(t, d.Commit()) },
		"close":  func(d *Disk) { assert.NoError(t, d.Close()) },
		"reset":  (*Disk).Abandon,
	} {
		path := writeTemp(t, "a.po", image)
		d := mount(t, path)
		d.Hold()
		require.NoError(t, volumetest.Open(t, d).WriteFile("SEED", bytes.Repeat([]byte("new"), 1000), volume.Attributes{Type: volume.BIN}))
		assert.True(t, bytes.Equal(image, readHostFile(t, path)), name)
		end(d)
		require.NoError(t, ViewImage(path, func(v *Volume) error {
			data, err := v.ReadFile("SEED")
			assert.Len(t, data, 3000, name)
			return err
		}))
	}
}
