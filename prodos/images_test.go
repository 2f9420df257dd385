package prodos

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/nufx/nufxtest"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func writeTemp(t *testing.T, name string, data []byte) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, data, 0o666))
	return path
}

func readHostFile(t *testing.T, path string) []byte {
	data, err := os.ReadFile(path)
	require.NoError(t, err)
	return data
}

func mount(t *testing.T, path string) *Disk {
	d, err := MountImage(path)
	require.NoError(t, err)
	t.Cleanup(func() { _ = d.Close() })
	return d
}

func notes(d *Disk) string { return strings.Join(d.Notes(), "\n") }

// dosOrder is written from the table of sectors, not with the code under test.
func dosOrder(blocks []byte) []byte {
	out := make([]byte, len(blocks))
	for i := range len(blocks) / 256 {
		sector := []int{0, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 15}[i%16]
		copy(out[(i/16*16+sector)*256:][:256], blocks[i*256:])
	}
	return out
}

func twoIMG(data []byte, encoding container.Encoding, locked bool) []byte {
	header := container.TwoIMGHeader(len(data) / BlockSize)
	header[0x0C] = byte(encoding)
	if locked {
		header[0x13] = 0x80
	}
	return slices.Concat(header, data, []byte("a comment"))
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

// zipped gives every member the same contents.
func zipped(data []byte, names ...string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, name := range names {
		member, _ := w.Create(name)
		_, _ = member.Write(data)
	}
	_ = w.Close()
	return out.Bytes()
}

// dos33 returns an empty DOS 3.3 disk in DOS order.
func dos33() []byte {
	data := make([]byte, 280*BlockSize)
	track := data[17*4096:]
	copy(track, volumetest.DOSContents())
	for sector := 15; sector > 1; sector-- {
		track[sector*256+1], track[sector*256+2] = 17, byte(sector-1)
	}
	return data
}

func TestImagesAreWrittenInPlace(t *testing.T) {
	t.Parallel()
	plain := func(data []byte) []byte { return data }
	for name, encode := range map[string]func([]byte) []byte{
		"a.po": plain, "a.hdv": plain, "a.dsk": plain, "mislabelled.do": plain, "bare": plain, "not-packed.gz": plain,
		"b.do": dosOrder, "B.DSK": dosOrder, "MISLABELLED.PO": dosOrder,
		"c.2mg":  func(data []byte) []byte { return twoIMG(data, container.ProDOSOrder, false) },
		"D.2MG":  func(data []byte) []byte { return twoIMG(dosOrder(data), container.DOSOrder, false) },
		"2mg.po": func(data []byte) []byte { return twoIMG(data, container.ProDOSOrder, false) },
		"sweet16.2mg": func(data []byte) []byte {
			file := twoIMG(data, container.ProDOSOrder, false)
			clear(file[0x1C:0x20])
			return file
		},
		"padded.hdv": func(data []byte) []byte { return append(data, make([]byte, 1000)...) },
	} {
		twin := volumetest.Sample(t)
		path := writeTemp(t, name, encode(volumetest.Bytes(twin)))
		d := mount(t, path)
		assert.Empty(t, d.Notes(), name)
		for _, v := range []*volume.Volume{volumetest.Open(t, d), twin} {
			require.NoError(t, v.WriteFile("DIR/NEW", volumetest.Noise(9, 5000), volumetest.Binary), name)
			require.NoError(t, v.Remove("SAPLING"), name)
		}
		assert.True(t, bytes.Equal(encode(volumetest.Bytes(twin)), readHostFile(t, path)), "%s, before it is closed", name)
		require.NoError(t, d.Close())
		assert.NoFileExists(t, path+"-journal")
	}
}

func TestArchivesAreNeverWrittenBack(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	disk := nufx.Record{Path: []string{"DISK"}, IsDisk: true, Data: image}
	file := nufx.Record{Path: []string{"Sapling"}, Access: 0xE3, Data: volumetest.Noise(2, 2000)}
	for name, data := range map[string][]byte{
		"a.po.gz":   gzipped(image),
		"A.DSK.GZ":  gzipped(dosOrder(image)),
		"a.2mg.gz":  gzipped(twoIMG(image, container.ProDOSOrder, false)),
		"one.zip":   zipped(image, "../../disk"),
		"notes.ZIP": zipped(image, "README", "x/DISK.PO", "__MACOSX/x/._DISK.PO"),
		"two.zip":   zipped(gzipped(image), "a.po.gz"),
		"1.sdk":     nufxtest.Archive(nufxtest.LZW1, disk),
		"2.SDK":     nufxtest.Archive(nufxtest.LZW2, disk),
		"1.shk":     nufxtest.Archive(nufxtest.LZW1, file),
		"2.bxy":     nufxtest.BinaryII(nufxtest.Archive(nufxtest.LZW2, file)),
		"self.sea":  append(make([]byte, 12005), nufxtest.Archive(nufxtest.LZW2, file)...),
		"shk.zip":   zipped(nufxtest.Archive(nufxtest.LZW2, file), "FSERVER.SHK"),
	} {
		path := writeTemp(t, name, data)
		d := mount(t, path)
		assert.Contains(t, notes(d), "never written back", name)
		v := volumetest.Open(t, d)
		volumetest.RequireFile(t, v, "SAPLING", volumetest.Noise(2, 2000))
		require.NoError(t, v.WriteFile("NEW", []byte("new"), volumetest.Binary), name)
		volumetest.RequireFile(t, v, "NEW", []byte("new"))
		require.NoError(t, d.Close())
		assert.Contains(t, notes(d), "not saved", name)

		assert.ErrorContains(t, EditImage(path, func(v *Volume) error { return v.Mkdir("D") }), "never written back", name)
		assert.Equal(t, data, readHostFile(t, path), name)
	}
}

func TestArchiveNamesAndForks(t *testing.T) {
	t.Parallel()
	records := []nufx.Record{
		{Path: []string{"Top", "sub", "Prog"}, Type: 0xFC, Aux: 0x801, Access: 0xE3, Data: []byte("1")},
		{Path: []string{"TOP", "a very long name indeed"}, Access: 0x21, Data: []byte("2")},
		{Path: []string{"TOP", "a very long name again"}, Access: 0xE3, Type: 0x54455854},
		{Path: []string{"", "..", "\x1B[2J"}, Access: 0xE3, Forked: true, Data: []byte("data"), Resource: volumetest.Noise(0, 900)},
	}
	records = append(records, nufx.Record{Path: []string{"SAME!"}})
	for range 59 {
		records = append(records, nufx.Record{Path: []string{"SAME"}})
	}
	d := mount(t, writeTemp(t, "my files.shk", nufxtest.Archive(nufxtest.LZW2, records...)))
	said := notes(d)
	assert.Contains(t, said, `"a very long name again" is named TOP/A.VERY.LONG.N.2`)
	assert.Contains(t, said, `"SAME!" is named SAME.2`)
	assert.NotContains(t, said, "\x1B")

	v := volumetest.Open(t, d)
	volumetest.RequireClean(t, v)
	assert.Equal(t, "MY.FILES", v.Name())
	all, err := v.ListAll("")
	require.NoError(t, err)
	require.Len(t, all, 67)
	assert.Equal(t, volume.Entry{Name: "PROG", Path: "TOP/SUB/PROG", Attributes: volume.Attributes{Type: volume.BAS, Aux: 0x801}, Size: 1, Blocks: 1}, all[2])
	assert.True(t, all[3].Locked)
	assert.Equal(t, volume.Entry{Name: "X2J", Path: "X../X2J", Size: 4, Blocks: 5, Forked: true, ResourceSize: 900}, all[6])
	volumetest.RequireFile(t, v, "X../X2J", []byte("data"))
	resource, err := v.ReadResourceFork("X../X2J")
	require.NoError(t, err)
	assert.Equal(t, volumetest.Noise(0, 900), resource)
	_, err = v.ReadResourceFork("SAME")
	assert.ErrorContains(t, err, "no resource fork")
}

func TestRefusalsGiveTheCause(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	packed, shrunk := gzipped(image), nufxtest.Archive(nufxtest.LZW2, nufx.Record{Data: image})
	twoFiles := nufxtest.BinaryII(shrunk)
	twoFiles[127] = 1
	for _, c := range []struct {
		name string
		data []byte
		want string
	}{
		{"dos.dsk", dos33(), "it is a DOS 3.3 disk"},
		{"dos.po", dosOrder(dos33()), "it is a DOS 3.3 disk"},
		{"dos.2mg.gz", gzipped(twoIMG(dos33(), container.DOSOrder, false)), "it is a DOS 3.3 disk"},
		{"blank.po", make([]byte, len(image)), "no volume directory"},
		{"empty.po", nil, "the file is empty"},
		{"text.po", []byte("hello\x00"), "too short"},
		{"short.po", image[:5000], "cut short: it has 9 of the volume's 280 blocks"},
		{"short.dsk", dosOrder(image)[:5000], "cut short"},
		{"short.2mg", twoIMG(image, container.ProDOSOrder, false)[:3000], "cut short"},
		{"stub.2mg", []byte("2IMG"), "cut short"},
		{"format.2mg", twoIMG(image, 7, false), "unknown format 7"},
		{"short.gz", packed[:len(packed)/2], "gzip file: unexpected EOF"},
		{"onion.gz", gzipped(gzipped(gzipped(packed))), "more than 3 layers"},
		{"bomb.gz", bytes.Repeat(gzipped(make([]byte, 1<<20)), 1000), "the limit is 64 MB"},
		{"none.zip", zipped(nil, "a.txt", "b.txt"), "no disk image"},
		{"short.shk", shrunk[:len(shrunk)/2], "record 1 of 1: cut short"},
		{"two.bxy", twoFiles, "Binary II"},
		{"a.woz", []byte("WOZ2\xFF\n\r\n"), "WOZ image"},
		{"a.nib", bytes.Repeat([]byte{0xFF}, 232_960), "blank, copy-protected or of 13 sectors"},
	} {
		_, err := MountImage(writeTemp(t, c.name, c.data))
		assert.ErrorContains(t, err, c.name+": ")
		assert.ErrorContains(t, err, c.want)
	}

	huge := writeTemp(t, "huge.woz", []byte("WOZ2\xFF"))
	require.NoError(t, os.Truncate(huge, container.MaxSize+1))
	for path, want := range map[string]string{huge: "the limit is 64 MB", t.TempDir(): "is a folder"} {
		_, err := MountImage(path)
		assert.ErrorContains(t, err, want)
	}
	_, err := MountImage(huge + ".missing")
	assert.ErrorIs(t, err, fs.ErrNotExist)
}

func TestWriteProtection(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	readOnly := writeTemp(t, "a.po", image)
	require.NoError(t, os.Chmod(readOnly, 0o444))
	for path, want := range map[string]string{
		readOnly: "the file is read-only",
		writeTemp(t, "a.2mg", twoIMG(image, container.ProDOSOrder, true)): "its 2IMG header locks it",
	} {
		before := readHostFile(t, path)
		d := mount(t, path)
		assert.Contains(t, notes(d), want)
		assert.ErrorIs(t, volumetest.Open(t, d).Mkdir("D"), volume.ErrReadOnly)
		assert.ErrorIs(t, d.WriteBlock(200, make([]byte, BlockSize)), volume.ErrReadOnly)
		assert.ErrorContains(t, EditImage(path, func(v *Volume) error { return v.Mkdir("D") }), want)
		require.NoError(t, d.Close())
		assert.Equal(t, before, readHostFile(t, path))
	}
}

func TestOneWriterAtATime(t *testing.T) {
	t.Parallel()
	path := writeTemp(t, "a.po", volumetest.Bytes(volumetest.Sample(t)))
	mkdir := func(v *Volume) error { return v.Mkdir("D") }
	first := mount(t, path)

	_, err := MountImage(path)
	assert.ErrorIs(t, err, hostfile.ErrBusy)
	_, err = OpenDisk(path, true)
	assert.ErrorIs(t, err, hostfile.ErrBusy)
	assert.ErrorIs(t, EditImage(path, mkdir), hostfile.ErrBusy)
	assert.ErrorIs(t, ViewImage(path, mkdir), volume.ErrReadOnly, "a reader gets in")

	require.NoError(t, first.Close())
	assert.ErrorIs(t, first.WriteBlock(200, make([]byte, BlockSize)), fs.ErrClosed)
	assert.NoError(t, EditImage(path, mkdir))
}

func TestFailedEditChangesNothing(t *testing.T) {
	t.Parallel()
	image := volumetest.Bytes(volumetest.Sample(t))
	path := writeTemp(t, "a.po", image)
	assert.ErrorIs(t, EditImage(path, func(v *Volume) error {
		return errors.Join(v.inner().WriteFile("SEED", volumetest.Noise(0, 9000), volumetest.Binary), v.Remove("NO"))
	}), fs.ErrNotExist)
	assert.Equal(t, image, readHostFile(t, path))
}

func TestCreateImage(t *testing.T) {
	t.Parallel()
	v, dir := volumetest.Sample(t), t.TempDir()
	image := volumetest.Bytes(v)
	for name, want := range map[string][]byte{
		"a.po": image, "a.hdv": image, "a.DSK": dosOrder(image), "a.do": dosOrder(image),
		"a.2mg": append(container.TwoIMGHeader(280), image...),
	} {
		path := filepath.Join(dir, name)
		require.NoError(t, CreateImage(path, v.Device()))
		assert.ErrorIs(t, CreateImage(path, NewImage(280)), fs.ErrExist)
		assert.True(t, bytes.Equal(want, readHostFile(t, path)), name)
	}
	assert.ErrorContains(t, CreateImage(filepath.Join(dir, "a.woz"), v.Device()), "cannot make a .woz")
	assert.ErrorContains(t, CreateImage(filepath.Join(dir, "b.do"), NewImage(1600)), "only a 140K disk")
	left, err := os.ReadDir(dir)
	require.NoError(t, err)
	assert.Len(t, left, 5)
}

func TestOpenDiskFindsTheOrderOfAnyFloppy(t *testing.T) {
	t.Parallel()
	unknown := volumetest.Noise(7, 280*BlockSize)
	for _, c := range []struct {
		name         string
		file, blocks []byte
	}{
		{"dos.dsk", dos33(), dosOrder(dos33())},
		{"mislabelled.po", dos33(), dosOrder(dos33())},
		{"mislabelled.dsk", dosOrder(dos33()), dosOrder(dos33())},
		{"unknown.DSK", dosOrder(unknown), unknown},
		{"unknown.PO", unknown, unknown},
		{"unknown.po.gz", gzipped(unknown), unknown},
	} {
		d, err := OpenDisk(writeTemp(t, c.name, c.file), false)
		require.NoError(t, err)
		got, err := EncodeImage("blocks.po", d)
		require.NoError(t, err)
		assert.True(t, bytes.Equal(c.blocks, got), c.name)
		assert.True(t, d.ReadOnly())
		require.NoError(t, d.Close())
	}

	path := writeTemp(t, "dos.dsk", dos33())
	d, err := OpenDisk(path, true)
	require.NoError(t, err)
	require.NoError(t, d.WriteBlock(1, unknown))
	assert.Equal(t, unknown[:256], readHostFile(t, path)[13*256:][:256])
	require.NoError(t, d.Close())
}

func TestRecording(t *testing.T) {
	t.Parallel()
	nibbles := bytes.Repeat([]byte{0xFF}, 232_960)
	for name, c := range map[string]struct {
		file []byte
		at   int // where a write at offset 10 lands, if it does
	}{
		"a.nib": {nibbles, 10}, "a.2mg": {twoIMG(nibbles, container.Nibbles, false), 74}, "a.gz": {gzipped(nibbles), -1},
	} {
		path := writeTemp(t, name, c.file)
		_, err := OpenDisk(path, true)
		require.ErrorIs(t, err, ErrRecording)
		r, err := OpenRecording(path)
		require.NoError(t, err)
		assert.True(t, bytes.Equal(nibbles, r.Bytes()), name)
		assert.Equal(t, c.at < 0, len(r.Notes()) == 1, name)

		_, err = r.WriteAt([]byte{0xD5}, 10)
		require.NoError(t, err)
		_, err = r.WriteAt([]byte{0xD5}, int64(len(nibbles)))
		require.ErrorIs(t, err, fs.ErrInvalid)
		require.NoError(t, r.Close())
		want := bytes.Clone(c.file)
		if c.at >= 0 {
			want[c.at] = 0xD5
		}
		assert.True(t, bytes.Equal(want, readHostFile(t, path)), name)
	}
}

func FuzzDecodeImage(f *testing.F) {
	small := volumetest.New(f, 16)
	require.NoError(f, small.WriteFile("F", volumetest.Noise(0, 600), volumetest.Binary))
	image := volumetest.Bytes(small)
	for _, seed := range [][]byte{
		image, dosOrder(image), twoIMG(image, container.ProDOSOrder, false), gzipped(image), zipped(image, "a.po"),
		nufxtest.BinaryII(image), image[:5000], []byte("WOZ2\xFF\n\r\n"), append([]byte("\xCA\xCC"), image...), append([]byte("\x00\x01A"), image...),
		nufxtest.Archive(nufxtest.LZW1, nufx.Record{Path: []string{"A", "b c"}, Forked: true, Data: image[:2000]}),
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		before := bytes.Clone(data)
		if v, err := DecodeImage(data); err == nil {
			volumetest.Exercise(t, v.inner())
		}
		require.True(t, bytes.Equal(before, data))
	})
}

func TestMountingSaysWhatIsWrong(t *testing.T) {
	t.Parallel()
	v := volumetest.Vandalise(t, volumetest.Sample(t))
	v.SetInHeader("", volumetest.AtFileCount, 9)
	d := mount(t, writeTemp(t, "mistaken.po", volumetest.Bytes(v.Volume)))
	assert.Contains(t, notes(d), "/TEST: the file count is 9, and should be 5")
	volumetest.RequireClean(t, volumetest.Open(t, d))

	v.SetInEntry("SEED", volumetest.AtKey, 280)
	_, err := MountImage(writeTemp(t, "damaged.po", volumetest.Bytes(v.Volume)))
	assert.ErrorContains(t, err, "/TEST/SEED: block 280 is out of range")
}
