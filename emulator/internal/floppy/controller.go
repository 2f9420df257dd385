package floppy

import "math"

// The controller's eight switches. An even register turns one off, and the next turns it on.
const (
	motorSwitch = 4 // those below are the stepper's magnets
	driveSwitch = 5
	loadSwitch  = 6 // Q6: sense protection, or load the latch
	writeSwitch = 7 // Q7

	magnetSwitches = 1<<motorSwitch - 1
)

const (
	// runOnCycles is how long a timer keeps the motor going after it is switched off.
	runOnCycles = 1_020_484
	// idleCycles is longer than a disk system stays on one track without writing, unless it waits for a disk.
	idleCycles = 2 * runOnCycles
	// inertiaCycles is how long magnets must pull before the head has moved.
	inertiaCycles = 1000
	// A latch that has seen this many bits is in step, for no field is longer.
	// Any that passed before them need not be looked at.
	memoryBits = 4096

	never = math.MaxInt64
)

// A Controller is a Disk II card with its two drives. Its zero value is switched off and empty.
type Controller struct {
	drives   [2]drive
	switches byte

	now     int64 // the cycle that it has caught up to
	stopsAt int64 // when the motor stops, or stopped
	pullsAt int64 // when the magnets will have moved the head; 0 once they have
	ticks   int64 // that have passed of the present bit
	// workedAt is when the motor last started, or the head last moved or wrote.
	workedAt int64

	latch byte
	// leading is set when the first bit of the next byte has come. The latch holds a
	// finished byte until the bit after that, which gives the CPU time to see it.
	leading bool
}

// Mount changes the disk in drive 0 or 1; nil empties it.
func (c *Controller) Mount(drive int, disk *Disk) {
	disk.noteUnused()
	c.drives[drive].place(disk, c.drives[drive].quarter)
}

// Reset turns every switch off, and stops the motor at once.
func (c *Controller) Reset() {
	c.drive().commit()
	c.switches, c.stopsAt, c.pullsAt = 0, 0, 0
}

// Spinning reports whether the motor was running at the last access.
func (c *Controller) Spinning() bool { return c.now < c.stopsAt }

// Busy reports whether a disk is in use at the given cycle. Programs that wait for another disk
// may leave the motor running, so that alone does not count.
func (c *Controller) Busy(cycle int64) bool {
	return cycle < c.stopsAt && cycle-c.workedAt < idleCycles
}

// Read is a read of a register. The card drives the bus at even ones only.
func (c *Controller) Read(register byte, cycle int64) (value byte, driven bool) {
	c.access(register, cycle)
	return c.latch, register&1 == 0
}

// Write is a write to a register.
func (c *Controller) Write(register, value byte, cycle int64) {
	c.access(register, cycle)
	if c.Spinning() && c.isOn(loadSwitch) && c.isOn(writeSwitch) {
		c.latch, c.workedAt = value, cycle
	}
}

func (c *Controller) isOn(number byte) bool { return c.switches>>number&1 != 0 }

func (c *Controller) drive() *drive { return &c.drives[c.switches>>driveSwitch&1] }

func (c *Controller) access(register byte, cycle int64) {
	c.catchUp(cycle)
	if number, on := register>>1&7, register&1 != 0; on != c.isOn(number) {
		c.flip(number, on)
	}
	if c.Spinning() && c.isOn(loadSwitch) && !c.isOn(writeSwitch) {
		c.latch, c.leading = 0, false
		if c.drive().isProtected() {
			c.latch = 0xFF
		}
	}
}

func (c *Controller) flip(number byte, on bool) {
	switch {
	case number == loadSwitch:
	case number == writeSwitch:
		c.drive().commit()
		if on {
			c.ticks = 0 // the writer's bits keep time with the CPU
		}
	case number == motorSwitch && !on:
		c.stopsAt = c.now + runOnCycles
	default:
		if number == motorSwitch {
			if !c.Spinning() {
				c.workedAt = c.now
			}
			c.stopsAt = never
		}
		c.drive().commit()
		c.pullsAt = c.now + inertiaCycles
	}
	c.switches ^= 1 << number
}

// catchUp does all that has happened since the last access.
func (c *Controller) catchUp(cycle int64) {
	end := min(cycle, c.stopsAt)
	if c.pullsAt != 0 && c.pullsAt <= end {
		c.spin(c.pullsAt)
		if c.drive().step(c.switches & magnetSwitches) {
			c.workedAt = c.pullsAt
		}
		c.pullsAt = 0
	}
	c.spin(end)
	c.now = cycle
	if !c.Spinning() {
		c.drive().commit()
	}
}

// spin passes bits under the head until the given cycle.
func (c *Controller) spin(until int64) {
	if until <= c.now {
		return
	}
	d, writing := c.drive(), c.isOn(writeSwitch)
	cell, needed := d.cell(), int64(memoryBits)
	if writing {
		cell, needed = standardCell, int64(d.length())+8
	}
	c.ticks += (until - c.now) * ticksPerCycle
	bits := c.ticks / cell
	c.now, c.ticks = until, c.ticks%cell

	switch {
	case writing:
		for range min(bits, needed) {
			d.write(c.latch >> 7)
			c.latch <<= 1
		}
		d.turn(max(bits-needed, 0))
	case c.isOn(loadSwitch):
		d.turn(bits)
	default:
		if bits > needed {
			d.turn(bits - needed)
		}
		for range min(bits, needed) {
			c.shiftIn(d.read())
		}
	}
}

func (c *Controller) shiftIn(bit byte) {
	switch {
	case c.latch < 0x80:
		c.latch = c.latch<<1 | bit
	case c.leading:
		c.latch, c.leading = 0b10|bit, false
	default:
		c.leading = bit != 0
	}
}
