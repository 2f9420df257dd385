package emulator

import (
	"fmt"
	"slices"

	"example.com/applecrate/emulator/internal/floppy"
)

// kindOf names a card in a state. It is "other" for one that saves itself, and whose owner has to insert it before loading.
func kindOf(card Card) (kind string, canBeSaved bool) {
	switch card.(type) {
	case nil:
		return "", true
	case romCard:
		return "rom", true
	case *BankedCard:
		return "banked", true
	case *DiskII:
		return "disk2", true
	case interface{ Archive(archive) }:
		return "other", true
	}
	return "", false
}

func blankCard(kind string) Card {
	switch kind {
	case "rom":
		return romCard(nil)
	case "banked":
		return &BankedCard{rom: make([]byte, bankedROMSize)}
	case "disk2":
		return NewDiskII(nil)
	}
	return nil
}

func (m *Machine) archiveSlot(a archive, number int) {
	s := &m.slots[number]
	kind, canBeSaved := kindOf(s.card)
	if !canBeSaved {
		a.Require(false, fmt.Sprintf("the card in slot %d is not one of ours", number))
	}
	stored := kind
	if a.Field("card", &stored); s.card == nil && blankCard(stored) != nil && m.Insert(number, blankCard(stored)) == nil {
		kind = stored
	}
	if a.Require(stored == kind, "a slot has the wrong card"); s.card == nil {
		return
	}
	a.Field("rom", &s.rom)
	a.Require(slices.Contains([]int{0, slotROMSize, slotROMSize + expansionROMSize}, len(s.rom)), "a card's ROM has the wrong size")
	switch card := s.card.(type) {
	case *BankedCard:
		card.archive(a)
	case *DiskII:
		card.rom = s.rom
		card.archive(a)
	case interface{ Archive(archive) }:
		card.Archive(a)
	}
}

func (c *BankedCard) archive(a archive) {
	a.Field("whole-rom", &c.rom)
	a.Items("banks", len(c.ram), nil, func(i int) { a.Field("ram", &c.ram[i]) })
	a.Field("mode", &c.mode)
	a.Field("bank", &c.bank)
	a.Field("page-ram", &c.pageRAM)
	a.Field("status", &c.status)
	a.Field("accesses", &c.accesses)
	a.Require(len(c.rom) == bankedROMSize, "a card's ROM has the wrong size")
}

// Archive is [Machine.Archive] for the card, without its media.
func (c *BlockCard) Archive(a archive) {
	a.Field("drive", &c.drive)
	a.Field("number", &c.number)
	a.Field("command", &c.command)
	a.Field("failure", &c.failure)
	a.Field("changes", &c.changes)
	a.Field("changed", &c.changed)
	a.Field("ready-at", &c.readyAt)
	a.Field("buffer", &c.buffer)
	a.Field("position", &c.position)
	a.Field("data-high", &c.dataHigh)
	a.Field("accesses", &c.accesses)
	isInBuffer := c.position >= 0 && c.position%2 == 0 && (c.position < blockSize || c.position == blockSize && c.command != blockCommandWrite)
	a.Require(int(c.drive) < len(c.drives) && isInBuffer, "a block card's registers are wrong")
}

func (c *DiskII) archive(a archive) {
	s := &c.stack
	var disks []*floppy.Disk
	a.Items("floppies", len(s.disks), func(count int) {
		const mostFloppies = 1000
		a.Require(count <= mostFloppies, "there are too many floppies")
		for _, later := range s.disks[min(count, len(s.disks)):] {
			later.disk.Unuse()
		}
	}, func(i int) {
		if i == len(s.disks) {
			s.disks = append(s.disks, &Floppy{disk: &floppy.Disk{}})
		}
		a.Field("name", &s.disks[i].Name)
		s.disks[i].disk.Archive(a)
		disks = append(disks, s.disks[i].disk)
	})
	a.Field("chosen", &s.chosen)
	a.Require(min(s.chosen[0], s.chosen[1]) >= noFloppy && max(s.chosen[0], s.chosen[1]) < len(disks), "there is no such floppy")
	c.controller.Archive(a, disks, latestClock)
	a.Field("accesses", &c.accesses)
}

// Diverge is for package fserver, when a machine that has gone back starts a new future. An image that has
// taken tracks of the old one gets no more, and the result says whether there is one.
func (c *DiskII) Diverge() (detached bool) {
	for _, f := range c.stack.disks {
		detached = f.disk.Diverge() || detached
	}
	return detached
}
