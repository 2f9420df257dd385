package floppy

import (
	"errors"
	"fmt"
)

var errNoRoom = errors.New("the image has no room for it")

const (
	// quarterTracks is how many places the head can stop at.
	quarterTracks = 160

	// Time on a disk is counted in eighths of a cycle. WOZ's unit of 125 ns is taken as that.
	ticksPerCycle = 8
	standardCell  = 4 * ticksPerCycle

	// standardLength is the bits of one turn at 300 rpm.
	standardLength = 1_020_484 * ticksPerCycle / standardCell / 5
)

// A Disk is a 5.25" floppy.
type Disk struct {
	tracks    []*track
	trackAt   [quarterTracks]int // an index in tracks, or noTrack
	cell      int64              // how long a bit takes to pass the head
	isMicro   bool               // a 3.5" disk, which no drive here takes
	protected bool
	store     func(index int) error // writes a changed track back
	failure   error

	// commits counts the tracks written back. In a crate that has gone back, the image has already seen more.
	commits, stored, failedAt int64
	detached                  bool // from its image
	unused                    [][]byte
}

const noTrack = -1

// newDisk returns a disk whose tracks lie on whole track numbers. The head is wide
// enough to read each from a quarter of a track away.
func newDisk(tracks []*track, protected bool) *Disk {
	d := &Disk{tracks: tracks, cell: standardCell, protected: protected}
	for quarter := range d.trackAt {
		d.trackAt[quarter] = (quarter + 1) / 4
		if quarter%4 == 2 || d.trackAt[quarter] >= len(tracks) {
			d.trackAt[quarter] = noTrack
		}
	}
	return d
}

// Err returns the first failure to write a change back. From then on the disk is
// write-protected, so that the guest learns of it too.
func (d *Disk) Err() error { return d.failure }

func (d *Disk) isProtected() bool { return d.protected || d.failure != nil && d.commits >= d.failedAt }

// under returns the track under the head, or nil where nothing is recorded.
func (d *Disk) under(quarter int) *track {
	if index := d.trackAt[quarter]; index != noTrack {
		return d.tracks[index]
	}
	return nil
}

// commit writes back the track under the head.
func (d *Disk) commit(quarter int) {
	if d.commits++; d.commits <= d.stored {
		return
	}
	d.stored = d.commits
	var err error
	if index := d.trackAt[quarter]; index == noTrack {
		err = errNoRoom
	} else if !d.detached {
		err = d.store(index)
	}
	if err != nil && !d.isProtected() {
		d.failure, d.failedAt = fmt.Errorf("cannot save track %g: %w", float64(quarter)/4, err), d.commits
	}
}
