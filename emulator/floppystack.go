package emulator

import (
	"errors"
	"fmt"
	"slices"
)

// ErrDriveBusy is SwapFloppy's answer while [Machine.FloppyBusy] is true. Run on, and try again.
var ErrDriveBusy = errors.New("the Disk II is at work")

// floppyStack is the disks that lie beside a Disk II, those in its drives included.
type floppyStack struct {
	disks []*Floppy
	// chosen is each drive's place in disks, or noFloppy. If they are the same, the drive that
	// chose last has the disk on loan.
	chosen [2]int
}

const noFloppy = -1

// numberOf adds a disk that is new.
func (s *floppyStack) numberOf(disk *Floppy) int {
	if disk != nil && !slices.Contains(s.disks, disk) {
		s.disks = append(s.disks, disk)
	}
	return slices.Index(s.disks, disk)
}

func (m *Machine) diskII() *DiskII {
	for _, slot := range slices.Backward(m.slots[:]) {
		if card, ok := slot.card.(*DiskII); ok {
			return card
		}
	}
	return nil
}

// Floppies returns the disks of the machine's [DiskII], in the order in which it got them, and
// the number in that list that was last chosen for each drive, or -1.
func (m *Machine) Floppies() (disks []*Floppy, chosen [2]int) {
	card := m.diskII()
	if card == nil {
		return nil, [2]int{noFloppy, noFloppy}
	}
	return slices.Clone(card.stack.disks), card.stack.chosen
}

// FloppyBusy reports whether a swap could split a write, or send it to the wrong disk: the motor
// runs, and it has started, or the head has moved or written, in the last two seconds.
func (m *Machine) FloppyBusy() bool {
	card := m.diskII()
	return card != nil && card.controller.Busy(cycleEnding(m.cpu.Now))
}

// SwapFloppy puts one of [Machine.Floppies] in drive 1 or 2; -1 empties the drive. A disk that is in
// the other drive is borrowed, and goes back there when it comes out. Call it between runs.
func (m *Machine) SwapFloppy(drive, number int) error {
	card := m.diskII()
	switch {
	case card == nil:
		return errors.New("the machine has no Disk II")
	case drive != 1 && drive != 2:
		return fmt.Errorf("a Disk II has drives 1 and 2, not %d", drive)
	case number < noFloppy || number >= len(card.stack.disks):
		return fmt.Errorf("there is no floppy %d: the Disk II has %d, numbered from 0", number, len(card.stack.disks))
	case m.FloppyBusy():
		return ErrDriveBusy
	}
	this, other := drive-1, 2-drive
	card.stack.chosen[this] = number
	card.load(this, number)
	if waiting := card.stack.chosen[other]; waiting != number {
		card.load(other, waiting)
	} else {
		card.load(other, noFloppy)
	}
	return nil
}

func (c *DiskII) load(drive, number int) {
	if number == noFloppy {
		c.controller.Mount(drive, nil)
	} else {
		c.controller.Mount(drive, c.stack.disks[number].disk)
	}
}
