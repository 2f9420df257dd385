package main

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"fmt"
	"math/bits"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

// The forms here are written from their descriptions, not with the code under test.
var le, be = binary.LittleEndian, binary.BigEndian

// Where each sector of a track in ProDOS order goes.
var (
	dosSectors      = []int{0, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 15}
	physicalSectors = []int{0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15}
)

func inOrder(sectors []int, disk []byte) []byte {
	out := make([]byte, len(disk))
	for i := range len(disk) / 256 {
		copy(out[(i/16*16+sectors[i%16])*256:][:256], disk[i*256:])
	}
	return out
}

func twoIMG(disk []byte, format, flags uint32) []byte {
	header := make([]byte, 64)
	copy(header, "2IMGTEST\x40\x00\x01\x00")
	for i, field := range []uint32{format, flags, uint32(len(disk) / 512), 64, uint32(len(disk))} {
		le.PutUint32(header[0x0C+4*i:], field)
	}
	return append(header, disk...)
}

const comment = "A COMMENT"

func withComment(twoIMG []byte) []byte {
	le.PutUint32(twoIMG[0x20:], uint32(len(twoIMG)))
	le.PutUint32(twoIMG[0x24:], uint32(len(comment)))
	return append(twoIMG, comment...)
}

func patched(data []byte, offset int, values ...byte) []byte {
	copy(data[offset:], values)
	return data
}

func macBinary(data []byte, version byte) []byte {
	header := patched(make([]byte, 128), 1, []byte("\x04Disk")...)
	be.PutUint32(header[0x53:], uint32(len(data)))
	be.PutUint32(header[0x57:], 300)
	header[0x7A], header[0x7B] = version, version
	return slices.Concat(header, data, make([]byte, -len(data)&127), bytes.Repeat([]byte("RSRC"), 96))
}

func diskCopy(disk []byte) []byte {
	header, tags := patched(make([]byte, 84), 0, []byte("\x04Disk")...), make([]byte, len(disk)/512*12)
	var sum uint32
	for word := range slices.Chunk(disk, 2) {
		sum = bits.RotateLeft32(sum+uint32(be.Uint16(word)), 31)
	}
	for i, field := range []uint32{uint32(len(disk)), uint32(len(tags)), sum, 0, 0x01240100} {
		be.PutUint32(header[0x40+4*i:], field)
	}
	return slices.Concat(header, disk, tags)
}

// partitioned puts a partition of junk in blocks 4 to 7, and the disk after it. entry writes one to the map.
func partitioned(disk []byte, signature string, entry func(partitionMap []byte, i, start, count uint32)) []byte {
	partitionMap := patched(make([]byte, 4*512), 0, []byte(signature)...)
	entry(partitionMap, 0, 4, 4)
	entry(partitionMap, 1, 8, uint32(len(disk)/512))
	return slices.Concat(partitionMap, bytes.Repeat([]byte("JUNK"), 512), disk, []byte("END"))
}

func applePartitioned(disk []byte) []byte {
	return partitioned(disk, "ER", func(m []byte, i, start, count uint32) {
		copy(m[512*(i+1):], be.AppendUint32(be.AppendUint32([]byte("PM\x00\x00\x00\x00\x00\x02"), start), count))
	})
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w, _ := gzip.NewWriterLevel(&out, gzip.BestSpeed)
	_, _ = w.Write(data)
	_ = w.Close()
	return out.Bytes()
}

// zipped has notes, then the image under its first name, and a blank disk under each other.
func zipped(image []byte, names ...string) []byte {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for i, name := range append([]string{"README"}, names...) {
		member, _ := w.Create(name)
		_, _ = member.Write([][]byte{[]byte("notes"), image, make([]byte, 143_360)}[min(i, 2)])
	}
	_ = w.Close()
	return out.Bytes()
}

func binaryII(data []byte) []byte {
	header := patched(make([]byte, 128), 0, 0x0A, 'G', 'L', 0xE3, 6)
	le.PutUint32(header[0x14:], uint32(len(data)))
	header[0x12] = 2
	return append(patched(header, 0x17, []byte("\x04DISK")...), data...)
}

func inAppleSingle(data []byte) []byte {
	const atDataLength = 34
	header := []byte(appleSingle(""))
	be.PutUint32(header[atDataLength:], uint32(len(data)))
	return append(header, data...)
}

func TestImagesInEveryFormOpenAndAreWritten(t *testing.T) {
	t.Parallel()
	floppy, larger := bootable(t, 280), bootable(t, 800)
	dos := inOrder(dosSectors, floppy)
	junk := func(n int) []byte { return bytes.Repeat([]byte{0x1A}, n) }
	for name, c := range map[string]struct {
		data []byte
		note string
	}{
		"two-short.dsk":    {dos[:len(dos)-2], "lacks its last 2 bytes"},
		"two-short.po":     {floppy[:len(floppy)-2], "lacks its last 2 bytes"},
		"shortest.dsk":     {dos[:143_105], "lacks its last 255 bytes"},
		"three-over.dsk":   {data: slices.Concat(dos, junk(3))},
		"43-before.do":     {data: slices.Concat(junk(43), dos)},
		"128-after.dsk":    {data: slices.Concat(dos, junk(128))},
		"128-before.dsk":   {data: slices.Concat(junk(128), floppy)},
		"256-before.dsk":   {data: slices.Concat(junk(256), dos)},
		"forty-tracks.dsk": {data: inOrder(dosSectors, bootable(t, 320))},
		"physical.img":     {data: inOrder(physicalSectors, floppy)},
		"simsystem.iie":    {data: slices.Concat([]byte("SIMSYSTEM_IIE\x02"), []byte{0, 13, 11, 9, 7, 5, 3, 1, 14, 12, 10, 8, 6, 4, 2, 15}, dos)},

		"says-dos.2mg":     {twoIMG(floppy, 0, 0), "header says DOS order, but it is in ProDOS order"},
		"says-prodos.2mg":  {twoIMG(dos, 1, 0), "header says ProDOS order, but it is in DOS order"},
		"says-nibbles.2mg": {twoIMG(larger, 2, 0), "header says nibbles, but it is in ProDOS order"},
		"no-offset.2mg":    {data: patched(twoIMG(larger, 1, 0), 0x18, 0)},
		"no-length.2mg":    {data: patched(twoIMG(dos, 0, 0), 0x14, 0, 0, 0, 0, 64, 0, 0, 0, 0, 0, 0, 0)},
		"version-0.2mg":    {data: patched(twoIMG(larger, 1, 0), 0x08, 52, 0, 0, 0)},
		"two-short.2mg":    {twoIMG(dos, 0, 0)[:64+len(dos)-2], "lacks its last 2 bytes"},

		"macbinary-1.dsk":    {data: macBinary(dos, 0)},
		"macbinary-2.bin":    {data: macBinary(larger, 0x81)},
		"macbinary.2mg":      {data: macBinary(twoIMG(floppy, 1, 0), 0x81)},
		"diskcopy.image":     {data: diskCopy(larger)},
		"diskcopy.image.bin": {data: macBinary(diskCopy(larger), 0x81)},
		"stale-sum.dc42":     {patched(diskCopy(larger), 0x48, 1, 2, 3), "DiskCopy checksum is wrong"},

		"apple.hdv": {data: applePartitioned(larger)},
		"old-mac.hdv": {data: partitioned(larger, "ER", func(m []byte, i, start, count uint32) {
			copy(patched(m, 512, 'T', 'S')[514+12*i:], be.AppendUint32(be.AppendUint32(nil, start), count))
		})},
		"microdrive.po": {data: partitioned(larger, "\xCA\xCC", func(m []byte, i, start, count uint32) {
			m[0x0C] = 2
			le.PutUint32(m[0x20+4*i:], start)
			le.PutUint32(m[0x40+4*i:], 1<<24|count)
		})},
		"focus.po": {data: partitioned(larger, "Parsons Engin.\x00\x02", func(m []byte, i, start, count uint32) {
			copy(m[0x20+16*i:], le.AppendUint32(le.AppendUint32(nil, start), count))
		})},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			s := newImageShell(t)
			out := s.requireOpens(name, c.data)
			assert.Contains(t, out, c.note)
			assert.Contains(t, s.ok("disk check @%s", name), c.note)
			assert.Equal(t, c.note != "", strings.Contains(out, "crate: "), out)
			s.requireWritable("@" + name)
			assert.Len(t, s.read(name), len(c.data))
			assert.NotContains(t, s.ok("basic @run.bas --disk @%s", name), "checksum")
		})
	}
}

func TestAWrittenImageKeepsItsForm(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	disk := bootable(t, 800)
	s.write("plain.po", string(disk))
	s.requireWritable("@plain.po")
	for _, wrap := range []func([]byte) []byte{
		diskCopy, applePartitioned,
		func(disk []byte) []byte { return macBinary(diskCopy(disk), 0x81) },
		func(disk []byte) []byte { return withComment(twoIMG(disk, 0, 0)) },
	} {
		s.write("wrapped", string(wrap(disk)))
		s.requireWritable("@wrapped")
		assert.True(t, s.read("wrapped") == string(wrap([]byte(s.read("plain.po")))))
	}
}

func TestACardOfSeveralVolumesServesTheFirst(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	disk := bootable(t, 800)
	file, err := os.Create(filepath.Join(s.dir, "cffa.hdv"))
	require.NoError(t, err)
	for _, at := range []int64{0, 32 << 20, 96 << 20} {
		_, err := file.WriteAt(disk, at)
		require.NoError(t, err)
	}
	require.NoError(t, file.Close())
	assert.Contains(t, s.ok("run --boot @cffa.hdv"), "it has 3 ProDOS partitions, and this is the first")
	s.requireWritable("@cffa.hdv")
}

func TestImagesThatAreOnlyRead(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	floppy := bootable(t, 280)
	for name, c := range map[string]struct {
		data []byte
		note string
	}{
		"padded.po.gz": {append(gzipped(floppy), bytes.Repeat([]byte{0x1A}, 100)...), "never written back"},
		"short.po.gz":  {gzipped(floppy[:100*prodos.BlockSize]), "never written back"},
		"sides.zip":    {zipped(floppy, "side a.po", "side b.po"), `it holds 2 disk images, and this is the first, "side a.po"`},
		"unnamed.zip":  {zipped(floppy, "DISK"), "never written back"},
		"disk.bny":     {binaryII(floppy), "never written back"},
		"disk.as":      {inAppleSingle(bootable(t, 800)), "never written back"},
		"short.bin":    {macBinary(floppy[:100*prodos.BlockSize], 0x81), "write-protected: it is shorter than its volume"},
	} {
		assert.Contains(t, s.requireOpens(name, c.data), c.note)
		_, err := s.try("disk mkdir @" + name + " D")
		assert.ErrorContains(t, err, "write-protected")
	}
}

func TestEveryCommandGivesTheSameCause(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	dos := make([]byte, 100_000)
	copy(dos[17*4096:], patched(patched(make([]byte, 256), 1, 17, 15), 0x27, 122, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 35, 16))
	hfs := patched(make([]byte, 819_200), 1024, 'B', 'D')
	for cause, data := range map[string][]byte{
		"the file is empty":                    nil,
		"a text file":                          []byte("10 PRINT \"café\"\n"),
		"a web page":                           []byte("\n\n<!DOCTYPE html>" + strings.Repeat("<p>é", 50_000)),
		"a Git LFS pointer":                    []byte("version https://git-lfs.github.com/spec/v1\n"),
		"an AppleSingle file":                  inAppleSingle([]byte{0x60}),
		"a 7-Zip archive":                      []byte("7z\xBC\xAF\x27\x1C"),
		"a DART image":                         append([]byte{1, 3, 3, 0x20}, make([]byte, 5000)...),
		"too short to be a disk":               {0xA9, 0x00, 0x60},
		"no kind of disk image, or is cut":     make([]byte, 100_000),
		"DOS 3.3 disk, cut short: it has 1000": dos,
		"no volume directory":                  make([]byte, 40*6656),
		"13-sector disk":                       make([]byte, 116_480),
		"Macintosh HFS disk":                   diskCopy(hfs),
		"with no ProDOS partition":             applePartitioned(hfs),
		"ends before its disk begins":          twoIMG(nil, 1, 0),
		"SimSystem image of nibbles":           []byte("SIMSYSTEM_IIE\x03"),
		"Binary II archive: cut short":         binaryII(hfs)[:1000],
		"it needs a password":                  encrypted(zipped(hfs, "a.po")),
		"a .nib image has 35 to 40 tracks":     nib(t, bootable(t, 280), 6656)[:200_000],
		`WOZ image: it is cut short`:           woz(nib(t, bootable(t, 280), 6384))[:200_000],
	} {
		name := fmt.Sprint(len(cause), "-", len(data), ".dsk")
		s.write(name, string(data))
		s.requireRefused(name, cause)
	}
}

// encrypted sets the flag of a zip's last member.
func encrypted(archive []byte) []byte {
	archive[bytes.LastIndex(archive, []byte("PK\x01\x02"))+8] |= 1
	return archive
}
