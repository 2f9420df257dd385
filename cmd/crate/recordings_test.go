package main

import (
	"bytes"
	"fmt"
	"hash/crc32"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// The Disk II's registers, after those of the magnets.
const (
	motorOn   = 0x9
	readLatch = 0xC
)

var addressMark = []byte{0xD5, 0xAA, 0x96}

// readTracks returns a turn of each track, as a copy program would read it from a Disk II.
func readTracks(t *testing.T, disk emulator.BlockDevice) (tracks [][]byte) {
	floppy, err := emulator.NewFloppy(disk)
	require.NoError(t, err)
	card, cycle := emulator.NewDiskII(nil, floppy), int64(0)
	touch := func(register byte, after int64) byte {
		cycle += after
		value, _ := card.Read(register, cycle)
		return value
	}
	touch(motorOn, 4)
	for number := range byte(disk.Blocks() / 8) {
		var read []byte
		for len(read) < 7200 {
			if value := touch(readLatch, 7); value >= 0x80 {
				read, cycle = append(read, value), cycle+14 // the latch holds a sync byte that long
			}
		}
		// From one header to its return, after the controller has come into step.
		read = read[100+bytes.Index(read[100:], addressMark):]
		tracks = append(tracks, read[:1+bytes.Index(read[1:], read[:11])])
		for half := range byte(2) {
			magnet := (2*number + 1 + half) % 4
			touch(2*magnet+1, 4)
			touch(2*magnet, 10_000)
		}
	}
	return tracks
}

func nib(t *testing.T, disk []byte, trackSize int) (image []byte) {
	for _, track := range readTracks(t, prodos.ImageOf(disk)) {
		image = slices.Concat(image, bytes.Repeat([]byte{0xFF}, trackSize-len(track)), track)
	}
	return image
}

// woz returns a WOZ 1 image of a short .nib's tracks, with sync bytes at the end of each gap.
func woz(nib []byte) []byte {
	info, places := patched(make([]byte, 60), 0, 1, 1), bytes.Repeat([]byte{0xFF}, 160)
	var tracks []byte
	for number, nibbles := range slices.Collect(slices.Chunk(nib, 6384)) {
		places[4*number] = byte(number)
		track := bytes.ReplaceAll(nibbles, []byte("\xFF\xFF\xFF\xFF\xFF\xD5"), []byte("\xFF\x3F\xCF\xF3\xFC\xFF\xD5"))
		stored := patched(make([]byte, 6656), 0, track...)
		le.PutUint16(stored[6648:], uint16(8*len(track)))
		tracks = append(tracks, stored...)
	}
	var body []byte
	for i, chunk := range [][]byte{info, places, tracks} {
		body = slices.Concat(body, le.AppendUint32([]byte("INFOTMAPTRKS"[4*i:][:4]), uint32(len(chunk))), chunk)
	}
	return append(le.AppendUint32([]byte("WOZ1\xFF\n\r\n"), crc32.ChecksumIEEE(body)), body...)
}

func trackstar(nib []byte) []byte {
	image := make([]byte, 40*6656)
	for number, nibbles := range slices.Collect(slices.Chunk(slices.Clone(nib), 6384)) {
		slices.Reverse(nibbles)
		stored := patched(image[number*6656:], 0, fmt.Appendf(nil, "%-46s", "A TITLE")...)
		le.PutUint16(patched(stored, 0x81, nibbles...)[6654:], uint16(len(nibbles)))
	}
	return image
}

// With the Disk II ROM they boot from that card, and without it from the block card.
func TestRecordingsOpenAndAreWritten(t *testing.T) {
	usual, short := nib(t, bootable(t, 280), 6656), nib(t, bootable(t, 280), 6384)
	written := map[string][]byte{
		"35.nib": usual, "36.nib": nib(t, bootable(t, 288), 6656), "40.nib": nib(t, bootable(t, 320), 6656), "short.nib": short, "short.nb2": short,
		"nib.2mg": twoIMG(usual, 2, 0), "says-dos.2mg": twoIMG(usual, 0, 0), "a.woz": woz(short), "woz.bin": macBinary(woz(short), 0x81),
		"padded.woz": append(patched(woz(short), 8, 0, 0, 0, 0), bytes.Repeat([]byte{0x1A}, 100)...),
	}
	protected := map[string][]byte{
		"a.app": trackstar(short), "wrong-sum.woz": patched(woz(short), 8, 1), "a.nib.gz": gzipped(usual),
		"locked.woz": patched(woz(short), 8, 0, 0, 0, 0, 'I', 'N', 'F', 'O', 60, 0, 0, 0, 1, 1, 1),
	}
	s := newImageShell(t)
	t.Run("Disk II", func(t *testing.T) {
		if _, err := roms.DiskIIROM(); err != nil {
			t.Skip(err)
		}
		for name, data := range written {
			s.write(name, string(data))
			s.ok("disk put @%s @note.txt FIRST", name)
			assert.Contains(t, s.ok("basic @save.bas --boot @%s", name), "SAVED")
			assert.Equal(t, "*", s.ok("disk get @%s GUEST", name))
			assert.Equal(t, "NOTED\n", s.ok("disk get @%s FIRST --text", name))
		}
		for name, data := range protected {
			s.write(name, string(data))
			assert.Contains(t, s.ok("run --boot @%s", name), "STARTED")
		}
	})
	t.Run("block card", func(t *testing.T) {
		t.Setenv("CRATE_FIRMWARE", t.TempDir())
		for name, data := range written {
			s.requireOpens(name, data)
			s.requireWritable("@" + name)
			assert.Len(t, s.read(name), len(data), name)
		}
		for name, data := range protected {
			s.requireOpens(name, data)
			_, err := s.try("disk mkdir @" + name + " D")
			assert.ErrorContains(t, err, "write-protected", name)
		}
	})
}

func TestADamagedSectorOfARecordingIsNamed(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	image := nib(t, bootable(t, 280), 6656)
	clear(image[2*6656:][:6656])
	s.write("a.nib", string(image))
	assert.Contains(t, s.ok("disk ls @a.nib"), "STARTUP")
	_, err := s.try("disk get @a.nib PRODOS")
	assert.ErrorContains(t, err, "block 16 is missing or damaged in the recording")
}

func TestSectorsAreMarkedWithTheImagesVolumeNumber(t *testing.T) {
	t.Parallel()
	s := newImageShell(t)
	// A table of contents, and the request block with which DOS loads itself.
	dos := func(inContents, inRequest byte) []byte {
		disk := patched(make([]byte, 143_360), 0x1E8, 1, 0x60, 1, inRequest)
		contents := disk[17*4096:]
		contents[6], contents[0x27], contents[0x34], contents[0x35] = inContents, 122, 35, 16
		return disk
	}
	const flagged = 1 << 8
	for name, c := range map[string]struct {
		data []byte
		want byte
	}{
		"flags.2mg": {twoIMG(dos(1, 0), 0, flagged|5), 5}, "zero.2mg": {twoIMG(dos(1, 0), 0, flagged), 0}, "unflagged.2mg": {twoIMG(dos(1, 0), 0, 5), 254},
		"flags.2mg.gz": {gzipped(twoIMG(dos(1, 0), 0, flagged|5)), 5}, "initialised.dsk": {dos(7, 7), 7}, "master.dsk": {dos(1, 0), 254},
	} {
		s.write(name, string(c.data))
		disk, err := prodos.OpenDisk(s.dir+"/"+name, false)
		require.NoError(t, err)
		header := readTracks(t, disk)[0][len(addressMark):]
		assert.Equal(t, c.want, (header[0]<<1|1)&header[1], name)
		require.NoError(t, disk.Close())
	}
}

func TestDOS33BootsAfterINITWithAVolumeNumber(t *testing.T) {
	t.Parallel()
	if _, err := roms.DiskIIROM(); err != nil {
		t.Skip(err)
	}
	s := newImageShell(t)
	s.copyReference("izapple2/resources/dos33.dsk", "a.dsk")
	s.write("a.2mg", string(twoIMG([]byte(s.read("a.dsk")), 0, 0)))
	for _, name := range []string{"a.dsk", "a.2mg"} {
		out, status := s.status("run --boot @"+name, "NEW\n10 PRINT 6*7*101\nINIT HELLO,V5\n")
		require.Zero(t, status, out)
		out, status = s.status("run --boot @"+name, "CATALOG\n")
		require.Zero(t, status, out)
		assert.Regexp(t, `(?s)4242.*DISK VOLUME 005`, out)
	}
	assert.Equal(t, "\x05\x01\x00\x00", s.read("a.2mg")[0x10:0x14], "the header has the number for other emulators")
}
