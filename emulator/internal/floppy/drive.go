package floppy

// A drive is the mechanism: a head on a stepper motor, over a turning disk.
type drive struct {
	disk    *Disk
	quarter int    // where the head is
	track   *track // under the head; nil if nothing is recorded there
	angle   int    // the next bit to pass the head
	written bool   // the track has changes that its image lacks

	recent byte   // the last bits from the disk
	noise  uint32 // the state of the amplifier's hiss
}

func (d *drive) length() int {
	if d.track == nil {
		return standardLength
	}
	return d.track.length
}

func (d *drive) cell() int64 {
	if d.disk == nil {
		return standardCell
	}
	return d.disk.cell
}

func (d *drive) isProtected() bool { return d.disk != nil && d.disk.isProtected() }

// place puts a disk in the drive and the head on a quarter track. The disk keeps its angle,
// though tracks differ in length.
func (d *drive) place(disk *Disk, quarter int) {
	d.commit()
	length := d.length()
	d.disk, d.quarter, d.track = disk, quarter, nil
	if disk != nil {
		d.track = disk.under(quarter)
	}
	d.angle = int(int64(d.angle) * int64(d.length()) / int64(length))
}

// The stepper's four magnets lie half a track apart, and repeat every eight quarters.
const (
	stepperPeriod = 8
	noPull        = -1
)

// pullOf returns where a set of magnets draws the head within that period.
// Neighbours pull to the middle, and opposite ones cancel.
func pullOf(magnets byte) int {
	return [16]int{noPull, 0, 2, 1, 4, noPull, 3, 2, 6, 7, noPull, 0, 5, 6, 4, noPull}[magnets]
}

// step lets the head follow the magnets, as far as its stops allow.
func (d *drive) step(magnets byte) (moved bool) {
	pull := pullOf(magnets)
	ahead := (pull - d.quarter) & (stepperPeriod - 1)
	if pull == noPull || ahead == stepperPeriod/2 {
		return false
	}
	if ahead > stepperPeriod/2 {
		ahead -= stepperPeriod
	}
	from := d.quarter
	d.place(d.disk, min(max(from+ahead, 0), quarterTracks-1))
	return d.quarter != from
}

func (d *drive) turn(bits int64) { d.angle = int((int64(d.angle) + bits) % int64(d.length())) }

func (d *drive) advance() {
	if d.angle++; d.angle == d.length() {
		d.angle = 0
	}
}

// read returns the next bit. After more than three zeros the amplifier has turned
// its gain up so far that it takes noise for ones, about three times in ten.
func (d *drive) read() byte {
	d.recent <<= 1
	if d.track != nil {
		d.recent |= d.track.bit(d.angle)
	}
	d.advance()
	if d.recent&0x0F != 0 {
		return d.recent & 1
	}
	d.noise = d.noise*1664525 + 1013904223
	if d.noise>>24 < 256*3/10 {
		return 1
	}
	return 0
}

func (d *drive) write(bit byte) {
	if d.disk != nil && !d.disk.isProtected() {
		d.written = true
		if d.track != nil {
			d.track.setBit(d.angle, bit)
		}
	}
	d.advance()
}

func (d *drive) commit() {
	if d.written {
		d.written = false
		d.disk.commit(d.quarter)
	}
}
