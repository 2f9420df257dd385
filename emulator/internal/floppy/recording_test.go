package floppy

import (
	"bytes"
	"encoding/binary"
	"hash/crc32"
	"math/rand/v2"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Where makeWOZ puts things.
const (
	infoAt    = 20
	placesAt  = 88
	entriesAt = 256
	bitsAt    = 1536
)

func makeNIB(tb testing.TB, disk *Disk, size int) []byte {
	tb.Helper()
	var image []byte
	for _, t := range disk.tracks {
		nibbles, err := resize(t.nibbles(), size)
		require.NoError(tb, err)
		image = append(image, nibbles...)
	}
	return image
}

// makeWOZ records the first tracks of a disk.
func makeWOZ(disk *Disk, version byte, count int) []byte {
	le := binary.LittleEndian
	info, places := make([]byte, infoSize), bytes.Repeat([]byte{wozNoTrack}, quarterTracks)
	info[infoVersion], info[infoDiskType], info[infoBitTiming] = version, diskType525, standardCell
	var entries, bits []byte
	for number, t := range disk.tracks[:count] {
		places[4*number] = byte(number)
		padded := make([]byte, woz1TrackSize)
		copy(padded, t.bits)
		if version == 1 {
			le.PutUint16(padded[woz1BitCountAt:], uint16(t.length))
		}
		entries = le.AppendUint16(entries, uint16((bitsAt+len(bits))/wozBlockSize))
		entries = le.AppendUint32(le.AppendUint16(entries, woz1TrackSize/wozBlockSize), uint32(t.length))
		bits = append(bits, padded...)
	}
	if version == 2 {
		bits = append(append(entries, make([]byte, bitsAt-entriesAt-len(entries))...), bits...)
	}
	var body []byte
	for i, chunk := range [][]byte{info, places, bits} {
		body = append(body, []string{"INFO", "TMAP", "TRKS"}[i]...)
		body = append(le.AppendUint32(body, uint32(len(chunk))), chunk...)
	}
	header := append([]byte{'W', 'O', 'Z', '0' + version}, wozGuard...)
	return append(le.AppendUint32(header, crc32.ChecksumIEEE(body)), body...)
}

// openCopy keeps the disk's bytes apart from the file's, as a file on the host is.
type openCopy struct{ *memoryImage }

func (c openCopy) Bytes() []byte { return bytes.Clone(c.data) }

func TestRecordingsAreReadAndWritten(t *testing.T) {
	t.Parallel()
	source, sectors := sectorDisk(t)
	for name, data := range map[string][]byte{
		"nib": makeNIB(t, source, nibTrackSize), "short nib": makeNIB(t, source, shortNibTrackSize),
		"woz 1": makeWOZ(source, 1, 2), "woz 2": makeWOZ(source, 2, 2),
	} {
		t.Run(name, func(t *testing.T) {
			file := openCopy{&memoryImage{data: data}}
			reopen := func() *host {
				disk, err := FromRecording(file)
				require.NoError(t, err)
				h := spinning(disk)
				h.pulse(longEnough, 1, 2)
				return h
			}
			file.onWrite = func() { reopen() } // it must open wherever the writing stops
			h := reopen()
			written := randomBytes(7, sectorSize)
			h.writeSector(t, 2, written)

			h = reopen()
			assert.Equal(t, written, h.readSector(t, 2))
			assert.Equal(t, sectors.data[(sectorsPerTrack+2)*sectorSize:][:sectorSize], h.readSector(t, 4))
		})
	}
}

func TestWritingWhereAWOZHasNoTrackIsReported(t *testing.T) {
	source, _ := sectorDisk(t)
	disk, err := FromRecording(&memoryImage{data: makeWOZ(source, 2, 1)})
	require.NoError(t, err)
	h := spinning(disk)
	h.pulse(longEnough, 1, 2)
	h.writeField([]byte(dataMark))
	assert.EqualError(t, disk.Err(), "cannot save track 1: the image has no room for it")
}

func TestBadRecordingsAreRefused(t *testing.T) {
	source, _ := sectorDisk(t)
	good := makeWOZ(source, 2, 1)
	changed := func(offset int, values ...byte) []byte {
		data := bytes.Clone(good)
		clear(data[wozChecksumAt:wozHeaderSize])
		copy(data[offset:], values)
		return data
	}
	for cause, data := range map[string][]byte{
		"header is wrong":    changed(5, '\r'),
		"unknown version":    changed(3, '3'),
		"checksum is wrong":  changed(wozChecksumAt, 1),
		"cut short":          changed(0)[:3000],
		"lacks its INFO":     changed(wozHeaderSize, 'X'),
		`not of a 5.25"`:     changed(infoAt+infoDiskType, 2),
		"track 200 is missi": changed(placesAt, 200),
		"outside its chunk":  changed(entriesAt, 0),
		"is too long":        changed(entriesAt+6, 1),
		"a .nib image has":   make([]byte, 1000),
	} {
		_, err := FromRecording(&memoryImage{data: data})
		assert.ErrorContains(t, err, cause)
	}
}

// exercise reads and writes whatever disk the bytes make. Only a panic or a hang can fail it.
func exercise(data []byte) (opened bool) {
	if blocks, err := RecordedBlocks(&memoryImage{data: bytes.Clone(data)}); err == nil {
		block := make([]byte, blockSize)
		_, _ = blocks.ReadBlock(0, block), blocks.WriteBlock(0, block)
	}
	disk, err := FromRecording(&memoryImage{data: bytes.Clone(data)})
	if err != nil {
		return false
	}
	_ = disk.CheckBoot()
	h := spinning(disk)
	for magnet := range byte(6) {
		h.touch(shift, 20_000)
		h.writeField([]byte(dataMark))
		h.pulse(longEnough, (magnet+1)%4)
	}
	return true
}

func FuzzWOZ(f *testing.F) {
	source, _ := sectorDisk(f)
	for version := range byte(2) {
		data := makeWOZ(source, version+1, 1)
		clear(data[wozChecksumAt:wozHeaderSize])
		f.Add(data)
	}
	f.Fuzz(func(_ *testing.T, data []byte) { exercise(data) })
}

// FuzzTrack covers what a .nib may hold, and what a guest may write on a sector image.
func FuzzTrack(f *testing.F) {
	source, _ := sectorDisk(f)
	f.Add(source.tracks[0].nibbles()[:900])
	f.Fuzz(func(t *testing.T, nibbles []byte) {
		track := withSync(nibbles)
		newCode().scan(track)
		if fitted, err := resize(track.nibbles(), 800); err == nil {
			require.Len(t, fitted, 800)
		}
	})
}

func TestMutatedWOZImagesOpenOrAreRefused(t *testing.T) {
	t.Parallel()
	source, _ := sectorDisk(t)
	random, opened := rand.New(rand.NewPCG(1, 1)), 0
	const tries = 600
	for i := range tries {
		data := makeWOZ(source, byte(1+i%2), 2)
		clear(data[wozChecksumAt:wozHeaderSize])
		for range 3 {
			data[random.IntN(entriesAt+2*woz2EntrySize)] = byte(random.UintN(256) >> random.UintN(8))
		}
		if exercise(data) {
			opened++
		}
	}
	assert.InDelta(t, tries/2, opened, tries/2-50, "both outcomes are common")
}

func TestPublicRecordingsHaveEverySector(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"woz/dos33master_1.woz", "woz/dos33master_2.woz", "woz/prodos-flux.woz"} {
		data, err := os.ReadFile(filepath.Join(os.Getenv("CRATE_REFERENCES"), "CiderPress2/TestData", name))
		if err != nil {
			t.Skip("$CRATE_REFERENCES does not hold CiderPress2's test data")
		}
		disk, err := FromRecording(&memoryImage{data: data})
		require.NoError(t, err, name)
		for number := range minTracks {
			assert.NotContains(t, newCode().scan(disk.under(4 * number))[:], []byte(nil), "%s, track %d", name, number)
		}
	}
}
