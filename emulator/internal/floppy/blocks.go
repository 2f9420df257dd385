package floppy

import (
	"errors"
	"fmt"
	"slices"
)

var errProtected = errors.New("the disk is write-protected")

// RecordedBlocks returns the blocks of the disk that an image records.
func RecordedBlocks(image Recording) (Blocks, error) {
	d, err := readRecording(image)
	if err != nil {
		return nil, err
	}
	if d.isMicro {
		return readMicro(d.tracks), nil
	}
	r := &recordedBlocks{disk: d, code: newCode(), tracks: maxTracks}
	for r.tracks > minTracks && d.under(4*(r.tracks-1)) == nil {
		r.tracks--
	}
	return r, nil
}

// recordedBlocks reads and writes the sectors of a 16-sector disk where they lie on its tracks.
type recordedBlocks struct {
	disk    *Disk
	code    *code
	tracks  int
	scanned [maxTracks]*[sectorsPerTrack][]byte
}

func (r *recordedBlocks) Blocks() int    { return r.tracks * blocksPerTrack }
func (r *recordedBlocks) ReadOnly() bool { return r.disk.isProtected() }

func (r *recordedBlocks) ReadBlock(n int, p []byte) error {
	t, err := r.trackOf(n)
	if err != nil {
		return err
	}
	number := n / blocksPerTrack
	if r.scanned[number] == nil {
		r.scanned[number] = r.code.scan(t)
	}
	for half, sector := range halves(n % blocksPerTrack) {
		data := r.scanned[number][sector]
		if data == nil {
			return unrecorded(n)
		}
		copy(p[half*sectorSize:], data)
	}
	return nil
}

func (r *recordedBlocks) WriteBlock(n int, p []byte) error {
	t, err := r.trackOf(n)
	if err != nil {
		return err
	}
	if r.ReadOnly() {
		return errProtected
	}
	// A .nib's track may be more than one turn, and show a sector twice.
	var places [2][]int
	wanted := halves(n % blocksPerTrack)
	for sector, s := range t.sectors() {
		if half := slices.Index(wanted[:], sector); half >= 0 {
			places[half] = append(places[half], s.at)
		}
	}
	if places[0] == nil || places[1] == nil {
		return unrecorded(n)
	}
	for half, positions := range places {
		for _, at := range positions {
			t.overwrite(at, append(r.code.encode(p[half*sectorSize:][:sectorSize]), endMark[:2]...))
		}
	}
	r.scanned[n/blocksPerTrack] = nil
	r.disk.commit(n / blocksPerTrack * 4)
	return r.disk.Err()
}

func (r *recordedBlocks) trackOf(block int) (*track, error) {
	if block >= 0 && block < r.Blocks() {
		if t := r.disk.under(block / blocksPerTrack * 4); t != nil {
			return t, nil
		}
	}
	return nil, unrecorded(block)
}

func unrecorded(block int) error {
	return fmt.Errorf("block %d is missing or damaged in the recording", block)
}
