package floppy

import (
	"bytes"
	"fmt"
)

const (
	blockSize      = 2 * sectorSize
	blocksPerTrack = sectorsPerTrack / 2
	minTracks      = 35
	maxTracks      = quarterTracks / 4

	// A formatter starts each track wherever the disk has got to, and a sector image does
	// not say where that was. This is the lag from track to track on a real ProDOS disk.
	skew = standardLength * 41 / 100
)

// Blocks is a sector image, presented in ProDOS's block order.
type Blocks interface {
	Blocks() int
	ReadBlock(n int, p []byte) error
	WriteBlock(n int, p []byte) error
	ReadOnly() bool
}

// halves returns the sectors of a track that hold one of its blocks.
func halves(block int) [2]int {
	first := block%4*4 + block/4
	return [2]int{first, first + 2}
}

// FromBlocks returns a disk formatted with an image's sectors.
func FromBlocks(image Blocks) (*Disk, error) {
	count := image.Blocks() / blocksPerTrack
	if image.Blocks()%blocksPerTrack != 0 || count < minTracks || count > maxTracks {
		return nil, fmt.Errorf("a floppy has %d to %d tracks of %d blocks, and this disk has %d blocks",
			minTracks, maxTracks, blocksPerTrack, image.Blocks())
	}
	code, volume := newCode(), byte(defaultVolume)
	if numbered, ok := image.(interface{ VolumeNumber() byte }); ok {
		volume = numbered.VolumeNumber()
	}
	tracks := make([]*track, count)
	for number := range tracks {
		var sectors [sectorsPerTrack][]byte
		for block := range blocksPerTrack {
			data := make([]byte, blockSize)
			if err := image.ReadBlock(number*blocksPerTrack+block, data); err != nil {
				return nil, err
			}
			for half, sector := range halves(block) {
				sectors[sector] = data[half*sectorSize:][:sectorSize]
			}
		}
		tracks[number] = code.format(volume, number, &sectors).turned(number * skew)
	}
	d := newDisk(tracks, image.ReadOnly())
	d.store = func(number int) error { return storeSectors(image, number, code.scan(tracks[number])) }
	return d, nil
}

// storeSectors writes the sectors that differ. One that cannot be read, because the
// guest was stopped while writing it, keeps what it had.
func storeSectors(image Blocks, number int, sectors *[sectorsPerTrack][]byte) error {
	data := make([]byte, blockSize)
	for block := range blocksPerTrack {
		n, changed := number*blocksPerTrack+block, false
		if err := image.ReadBlock(n, data); err != nil {
			return err
		}
		for half, sector := range halves(block) {
			stored := data[half*sectorSize:][:sectorSize]
			if sectors[sector] != nil && !bytes.Equal(stored, sectors[sector]) {
				copy(stored, sectors[sector])
				changed = true
			}
		}
		if !changed {
			continue
		}
		if err := image.WriteBlock(n, data); err != nil {
			return err
		}
	}
	return nil
}
