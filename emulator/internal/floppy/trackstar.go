package floppy

import (
	"bytes"
	"encoding/binary"
	"slices"
)

// A Trackstar image has 40 tracks, or 80 with the half tracks, each in as much room as a .nib
// gives it: a title, zeros, the bytes from last to first, and their number.
const (
	trackstarZerosAt  = 0x2E
	trackstarHalvesAt = 0x80
	trackstarBytesAt  = 0x81
	trackstarCountAt  = nibTrackSize - 2
)

func isTrackstar(data []byte) bool {
	if len(data) != maxTracks*nibTrackSize && len(data) != 2*maxTracks*nibTrackSize {
		return false
	}
	zeros := data[trackstarZerosAt:trackstarHalvesAt]
	return data[0] >= ' ' && data[0] <= '~' && bytes.Count(zeros, []byte{0}) == len(zeros)
}

func fromTrackstar(data []byte) *Disk {
	d, count := newDisk(nil, true), len(data)/nibTrackSize
	for number := range count {
		stored := data[number*nibTrackSize:][:nibTrackSize]
		length := int(binary.LittleEndian.Uint16(stored[trackstarCountAt:]))
		if length == 0 || length > trackstarCountAt-trackstarBytesAt {
			continue
		}
		nibbles := slices.Clone(stored[trackstarBytesAt:][:length])
		slices.Reverse(nibbles)
		centre := number * quarterTracks / count
		for quarter := max(centre-1, 0); quarter <= centre+1; quarter++ {
			d.trackAt[quarter] = len(d.tracks)
		}
		d.tracks = append(d.tracks, withSync(nibbles))
	}
	return d
}
