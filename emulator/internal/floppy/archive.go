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

// A knownDisk has been in a drive. It comes with its tracks as they were before that, for a crate that goes back so far.
type knownDisk struct {
	*Disk
	unused [][]byte
}

// Know makes a disk part of the controller's state, and returns its number.
func (c *Controller) Know(disk *Disk) int {
	number := slices.IndexFunc(c.known, func(k knownDisk) bool { return k.Disk == disk })
	if number >= 0 || disk == nil {
		return number
	}
	k := knownDisk{Disk: disk}
	for _, t := range disk.tracks {
		k.unused = append(k.unused, bytes.Clone(t.bits))
	}
	c.known = append(c.known, k)
	return len(c.known) - 1
}

// Known returns the disk of that number, or nil.
func (c *Controller) Known(number int) *Disk {
	if number < 0 || number >= len(c.known) {
		return nil
	}
	return c.known[number].Disk
}

// Archive saves or loads the controller with its disks. One that it did not have before is loaded into memory alone.
func (c *Controller) Archive(a archive, latestCycle int64) {
	a.Items("disks", len(c.known), c.keepDisks, func(i int) {
		if i == len(c.known) {
			disk := &Disk{detached: true}
			disk.archive(a)
			c.Know(disk)
		} else {
			c.known[i].archive(a)
		}
	})
	a.Items("drives", len(c.drives), nil, func(i int) { c.archiveDrive(a, &c.drives[i]) })
	a.Field("switches", &c.switches)
	a.Field("now", &c.now)
	a.Field("stops-at", &c.stopsAt)
	a.Field("pulls-at", &c.pullsAt)
	a.Field("ticks", &c.ticks)
	a.Field("latch", &c.latch)
	a.Field("leading", &c.leading)
	a.Require(c.now >= 0 && c.now <= latestCycle && c.ticks >= 0 && c.ticks < maxCell, "a floppy controller's time is wrong")
}

func (c *Controller) keepDisks(count int) {
	for _, k := range c.known[min(count, len(c.known)):] {
		for i, t := range k.tracks {
			copy(t.bits, k.unused[i])
		}
		k.commits = 0
	}
}

func (c *Controller) archiveDrive(a archive, d *drive) {
	number := c.Know(d.disk)
	a.Field("disk", &number)
	a.Field("quarter", &d.quarter)
	a.Field("angle", &d.angle)
	a.Field("written", &d.written)
	a.Field("recent", &d.recent)
	a.Field("noise", &d.noise)
	if a.Require(d.quarter >= 0 && d.quarter < quarterTracks, "a head is off its disk"); !a.Loading() {
		return
	}
	if d.disk, d.track = c.Known(number), nil; d.disk != nil {
		d.track = d.disk.under(d.quarter)
	}
	a.Require(d.angle >= 0 && d.angle < d.length() && (d.disk != nil || !d.written), "a head is off its track")
}

func (d *Disk) archive(a archive) {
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
		d.protected, d.stored = protected, d.commits
	}
	a.Require(d.cell >= minCell && d.cell <= maxCell && slices.Min(d.trackAt[:]) >= noTrack && slices.Max(d.trackAt[:]) < len(d.tracks),
		"a floppy's layout is wrong")
}

// Diverge starts a new future. An image that has taken tracks of the old one gets no more, and the result says whether there is one.
func (c *Controller) Diverge() (detached bool) {
	for _, k := range c.known {
		if k.commits >= k.stored {
			continue
		}
		detached = detached || !k.detached
		k.detached, k.stored = true, k.commits
		if k.commits < k.failedAt {
			k.failedAt = never
		}
	}
	return detached
}
