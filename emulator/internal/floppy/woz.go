package floppy

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
)

// The layout of WOZ 1 and 2, John K. Morris's format. His MOOF, for the Macintosh, is WOZ 2
// with another INFO chunk.
const (
	wozPrefix     = "WOZ"
	moofMagic     = "MOOF"
	wozGuard      = "\xFF\n\r\n" // shows whether a transfer has treated the file as text
	wozChecksumAt = 8
	wozHeaderSize = 12
	chunkHeader   = 8

	infoSize      = 60
	infoVersion   = 0
	infoDiskType  = 1
	infoProtected = 2
	infoBitTiming = 39
	diskType525   = 1
	fluxVersion   = 3

	woz1TrackSize  = 6656
	woz1MaxBytes   = 6646
	woz1BitCountAt = 6648
	woz2EntrySize  = 8
	wozBlockSize   = 512

	wozNoTrack = 0xFF

	// No drive is further than this from the standard.
	minCell, maxCell = 24, 40
	maxTrackLength   = 4 * standardLength
)

// A wozFile is an image with its chunks found.
type wozFile struct {
	image   Recording
	data    []byte
	version byte
	isMOOF  bool
	chunks  map[string]span
}

type span struct{ offset, size int }

func damagedWOZ(format string, args ...any) error {
	return fmt.Errorf("damaged WOZ image: "+format, args...)
}

func fromWOZ(image Recording) (*Disk, error) {
	f := &wozFile{image: image, data: image.Bytes(), chunks: map[string]span{}}
	if err := f.findChunks(); err != nil {
		return nil, err
	}
	info, places := f.chunk("INFO"), f.chunk("TMAP")
	if len(info) < infoSize || len(places) < quarterTracks {
		return nil, damagedWOZ("it lacks its INFO or TMAP chunk")
	}
	d := &Disk{cell: standardCell, protected: image.ReadOnly() || info[infoProtected] != 0}
	if f.isMOOF || info[infoDiskType] != diskType525 {
		d.isMicro, d.cell = true, standardCell/2
	} else if timing := int64(info[infoBitTiming]); f.version > 1 && timing >= minCell && timing <= maxCell {
		d.cell = timing
	}

	var offsets []int
	indexOf := map[byte]int{wozNoTrack: noTrack}
	for quarter, number := range places[:quarterTracks] {
		isFlux := false
		if flux := f.chunk("FLUX"); (f.isMOOF || info[infoVersion] >= fluxVersion) && len(flux) >= quarterTracks && flux[quarter] != wozNoTrack {
			// Bits cannot be turned back into the timings that they came from.
			number, isFlux, d.protected = flux[quarter], true, true
		}
		if _, known := indexOf[number]; !known {
			t, offset, err := f.track(int(number), isFlux, int(d.cell))
			if err != nil {
				return nil, err
			}
			indexOf[number] = noTrack
			if t.length > 0 {
				indexOf[number], d.tracks, offsets = len(d.tracks), append(d.tracks, t), append(offsets, offset)
			}
		}
		d.trackAt[quarter] = indexOf[number]
	}
	d.store = func(index int) error { return f.store(d.tracks[index], offsets[index]) }
	return d, nil
}

func (f *wozFile) findChunks() error {
	if len(f.data) < wozHeaderSize || string(f.data[4:wozChecksumAt]) != wozGuard {
		return damagedWOZ("its header is wrong")
	}
	if f.isMOOF = string(f.data[:len(moofMagic)]) == moofMagic; f.isMOOF {
		f.version = 2
	} else if f.version = f.data[len(wozPrefix)] - '0'; f.version != 1 && f.version != 2 {
		return fmt.Errorf("%q is an unknown version of the WOZ format", f.data[:4])
	}
	// A write would put the checksum right, and hide the damage.
	if sum := binary.LittleEndian.Uint32(f.data[wozChecksumAt:]); sum != 0 && sum != f.checksum() && !f.image.ReadOnly() {
		return damagedWOZ("its checksum is wrong")
	}
	for offset := wozHeaderSize; len(f.data)-offset >= chunkHeader; {
		name, size := string(f.data[offset:offset+4]), int64(binary.LittleEndian.Uint32(f.data[offset+4:]))
		if offset += chunkHeader; size > int64(len(f.data)-offset) {
			if _, haveTracks := f.chunks["TRKS"]; haveTracks && name != "FLUX" {
				break // a transfer's padding, or the loss of some notes
			}
			return damagedWOZ("it is cut short in chunk %q", name)
		}
		switch name {
		case "INFO", "TMAP", "TRKS", "FLUX":
			f.chunks[name] = span{offset, int(size)}
		}
		offset += int(size)
	}
	return nil
}

func (f *wozFile) checksum() uint32 { return crc32.ChecksumIEEE(f.data[wozHeaderSize:]) }

func (f *wozFile) chunk(name string) []byte {
	return f.data[f.chunks[name].offset:][:f.chunks[name].size]
}

// track returns a track, which shares its bits with the image, and their offset.
func (f *wozFile) track(number int, isFlux bool, cell int) (*track, int, error) {
	all, entries := f.chunks["TRKS"], f.chunk("TRKS")
	var offset, room int
	var count int64 // bits, or bytes of flux
	switch {
	case f.version == 1 && (number+1)*woz1TrackSize <= len(entries):
		offset, room = all.offset+number*woz1TrackSize, woz1MaxBytes
		count = int64(binary.LittleEndian.Uint16(f.data[offset+woz1BitCountAt:]))
	case f.version == 2 && number < quarterTracks && quarterTracks*woz2EntrySize <= len(entries):
		entry := entries[number*woz2EntrySize:]
		offset, room = int(binary.LittleEndian.Uint16(entry))*wozBlockSize, int(binary.LittleEndian.Uint16(entry[2:]))*wozBlockSize
		if count = int64(binary.LittleEndian.Uint32(entry[4:])); count == 0 {
			return &track{}, 0, nil
		}
		if offset < all.offset+quarterTracks*woz2EntrySize || offset+room > all.offset+all.size {
			return nil, 0, damagedWOZ("track %d lies outside its chunk", number)
		}
	default:
		return nil, 0, damagedWOZ("track %d is missing", number)
	}
	size := (count + 7) / 8
	if isFlux {
		size = count
	}
	if size > int64(room) || count > maxTrackLength {
		return nil, 0, damagedWOZ("track %d is too long", number)
	}
	data := f.data[offset:][:size]
	if isFlux {
		return fromFlux(data, cell), offset, nil
	}
	return &track{data, int(count)}, offset, nil
}

// fromFlux turns the times between reversals into bits. A byte of 255 adds to the next.
func fromFlux(times []byte, cell int) *track {
	t, elapsed := &track{}, 0
	for _, time := range times {
		if elapsed += int(time); time == 255 {
			continue
		}
		for range (elapsed+cell/2)/cell - 1 {
			t.appendBit(0)
		}
		t.appendBit(1)
		elapsed = 0
	}
	return t
}

// store writes a track. Meanwhile the checksum is zero, which means none, so the
// file opens wherever the writing stops.
func (f *wozFile) store(t *track, offset int) error {
	for _, part := range []struct {
		data   []byte
		offset int
	}{
		{make([]byte, 4), wozChecksumAt},
		{t.bits, offset},
		{binary.LittleEndian.AppendUint32(nil, f.checksum()), wozChecksumAt},
	} {
		if _, err := f.image.WriteAt(part.data, int64(part.offset)); err != nil {
			return err
		}
	}
	return nil
}
