package session

import (
	"cmp"
	"fmt"
)

// floppyChanger is how many places each drive of the master has yet to move on in its stack of floppies.
type floppyChanger [2]int

// nextFloppy asks for the next disk in drive 1 or 2.
func (s *Session) nextFloppy(drive int) {
	m := s.master().Machine
	if disks, _ := m.Floppies(); len(disks) < 2 {
		s.flash("There is no other floppy. Give more with --boot IMG --floppy IMG.")
		return
	}
	if s.floppies[drive-1]++; m.FloppyBusy() {
		s.flash("The floppy in drive %d is changed when the drive has finished.", drive)
	}
}

// changeFloppies makes the changes that are waiting, once no write can suffer.
func (s *Session) changeFloppies() {
	m := s.master().Machine
	if s.floppies == (floppyChanger{}) || m.FloppyBusy() {
		return
	}
	for i, steps := range s.floppies {
		disks, chosen := m.Floppies()
		if steps == 0 || len(disks) == 0 {
			continue
		}
		drive, number := i+1, (chosen[i]+steps)%len(disks)
		s.crate.Do(func() { _ = m.SwapFloppy(drive, number) }) // the drive is idle, and both numbers are in range
		notice := fmt.Sprintf("Drive %d has %s (%d of %d)", drive, cmp.Or(disks[number].Name, "a floppy"), number+1, len(disks))
		if number == chosen[1-i] {
			notice += fmt.Sprintf(", on loan from drive %d", 2-i)
		}
		s.Notify("%s.", notice)
	}
	s.floppies = floppyChanger{}
}
