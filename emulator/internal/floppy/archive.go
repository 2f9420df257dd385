package floppy

import (
	"bytes"
	"slices"
)

type archive = interface {
	Loading() bool
	Field(name string, value any)
	Group(name string, members func())
	Items(name string, count int, resize func(count int), item func(i int))
	Require(ok bool, fault string)
}

// Archive saves or loads the controller, whose drives hold some of the given disks.
func (c *Controller) Archive(a archive, disks []*Disk, latestCycle int64) {
	a.Items("drives", len(c.drives), nil, func(i int) { c.drives[i].archive(a, disks) })
	a.Field("switches", &c.switches)
	a.Field("now", &c.now)
	a.Field("stops-at", &c.stopsAt)
	a.Field("pulls-at", &c.pullsAt)
	a.Field("ticks", &c.ticks)
	a.Field("worked-at", &c.workedAt)
	a.Field("latch", &c.latch)
	a.Field("leading", &c.leading)
	a.Require(c.now >= 0 && c.now <= latestCycle && c.ticks >= 0 && c.ticks < maxCell, "a floppy controller's time is wrong")
}

func (d *drive) archive(a archive, disks []*Disk) {
	number := slices.Index(disks, d.disk)
	a.Field("disk", &number)
	a.Field("quarter", &d.quarter)
	a.Field("angle", &d.angle)
	a.Field("written", &d.written)
	a.Field("recent", &d.recent)
	a.Field("noise", &d.noise)
	if a.Require(d.quarter >= 0 && d.quarter < quarterTracks, "a head is off its disk"); !a.Loading() {
		return
	}
	if d.disk, d.track = nil, nil; number >= 0 && number < len(disks) {
		d.disk = disks[number]
		d.track = d.disk.under(d.quarter)
	}
	a.Require(d.angle >= 0 && d.angle < d.length() && (d.disk != nil || !d.written), "a head is off its track")
}

// Archive saves or loads the disk. One that is loaded into a zero Disk has no image.
func (d *Disk) Archive(a archive) {
	isNew := d.cell == 0
	a.Items("tracks", len(d.tracks), func(count int) {
		for isNew && len(d.tracks) < min(count, quarterTracks) {
			d.tracks = append(d.tracks, &track{})
		}
		a.Require(count == len(d.tracks), "a floppy has too many tracks")
	}, func(i int) {
		t := d.tracks[i]
		if a.Field("length", &t.length); isNew {
			a.Field("bits", &t.bits)
		} else {
			a.Field("bits", t.bits) // they may be part of a WOZ image
		}
		a.Require(t.length > 0 && t.length <= 8*len(t.bits), "a track's length is wrong")
	})
	protected := d.isProtected()
	a.Field("track-at", &d.trackAt)
	a.Field("cell", &d.cell)
	a.Field("protected", &protected)
	a.Field("commits", &d.commits)
	if isNew {
		d.protected, d.stored, d.detached = protected, d.commits, true
	}
	a.Require(d.cell >= minCell && d.cell <= maxCell && slices.Min(d.trackAt[:]) >= noTrack && slices.Max(d.trackAt[:]) < len(d.tracks),
		"a floppy's layout is wrong")
}

// noteUnused keeps the tracks as they are before the disk first goes into a drive.
func (d *Disk) noteUnused() {
	if d == nil || d.unused != nil {
		return
	}
	for _, t := range d.tracks {
		d.unused = append(d.unused, bytes.Clone(t.bits))
	}
}

// Unuse is for a crate that goes back to before it had the disk.
func (d *Disk) Unuse() {
	for i, bits := range d.unused {
		copy(d.tracks[i].bits, bits)
	}
	d.commits = 0
}

// Diverge starts a new future. If the image has taken tracks of the old one it gets no more, and the result is set.
func (d *Disk) Diverge() (detached bool) {
	if d.commits >= d.stored {
		return false
	}
	if d.commits < d.failedAt {
		d.failedAt = never
	}
	detached, d.detached, d.stored = !d.detached, true, d.commits
	return detached
}
