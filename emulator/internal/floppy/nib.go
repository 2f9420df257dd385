package floppy

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
)

// A Recording is a .nib, .woz, .moof or Trackstar image.
type Recording interface {
	Bytes() []byte // the disk keeps these, and changes them
	ReadOnly() bool
	io.WriterAt
}

// FromRecording returns the 5.25" disk that an image records.
func FromRecording(image Recording) (*Disk, error) {
	d, err := readRecording(image)
	if err == nil && d.isMicro {
		return nil, errors.New(`the image is not of a 5.25" disk`)
	}
	return d, err
}

func readRecording(image Recording) (*Disk, error) {
	switch data := image.Bytes(); {
	case bytes.HasPrefix(data, []byte(wozPrefix)), bytes.HasPrefix(data, []byte(moofMagic)):
		return fromWOZ(image)
	case isTrackstar(data):
		return fromTrackstar(data), nil
	}
	return fromNIB(image)
}

const (
	nibTrackSize      = 6656
	shortNibTrackSize = 6384

	// minSync bytes bring a controller into step from anywhere.
	minSync = 5
)

// fromNIB reads tracks of whole bytes, which do not say which of them were sync bytes.
func fromNIB(image Recording) (*Disk, error) {
	data, size := image.Bytes(), nibTrackSize
	if len(data) == minTracks*shortNibTrackSize {
		size = shortNibTrackSize
	}
	count := len(data) / size
	if len(data)%size != 0 || count < minTracks || count > maxTracks {
		return nil, fmt.Errorf("a .nib image has %d to %d tracks of %d bytes, and this one has %d bytes",
			minTracks, maxTracks, nibTrackSize, len(data))
	}
	tracks := make([]*track, count)
	for number := range tracks {
		tracks[number] = withSync(data[number*size:][:size])
	}
	d := newDisk(tracks, image.ReadOnly())
	d.store = func(number int) error {
		nibbles, err := resize(tracks[number].nibbles(), size)
		if err == nil {
			_, err = image.WriteAt(nibbles, int64(number*size))
		}
		return err
	}
	return d, nil
}

// withSync takes the $FF bytes just before each field for sync bytes.
func withSync(nibbles []byte) *track {
	t := &track{}
	for i := range nibbles {
		ahead := 0
		for ahead <= minSync && nibbles[(i+ahead)%len(nibbles)] == syncByte {
			ahead++
		}
		if ahead > 0 && ahead <= minSync && nibbles[(i+ahead)%len(nibbles)] == headerMark[0] {
			t.appendSync(1)
		} else {
			t.appendBytes(nibbles[i])
		}
	}
	return t
}

// resize makes a track's bytes fit the image, by changing its longest gaps.
func resize(nibbles []byte, size int) ([]byte, error) {
	for len(nibbles) != size {
		end, length := longestGap(nibbles)
		if len(nibbles) < size {
			return slices.Insert(nibbles, end, bytes.Repeat([]byte{syncByte}, size-len(nibbles))...), nil
		}
		if length <= minSync {
			return nil, errNoRoom
		}
		nibbles = slices.Delete(nibbles, end-1, end)
	}
	return nibbles, nil
}

// longestGap finds the longest run of $FF that leads to a field; any other run may be
// data. A track with no field has its gap at the end.
func longestGap(nibbles []byte) (end, length int) {
	end = len(nibbles)
	run := 0
	for i, b := range nibbles {
		if b == syncByte {
			run++
			continue
		}
		if b == headerMark[0] && run > length {
			end, length = i, run
		}
		run = 0
	}
	if length == 0 {
		length = run
	}
	return end, length
}
