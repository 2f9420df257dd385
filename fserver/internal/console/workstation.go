package console

import (
	"math"
	"time"
)

// notYet is the EndedAt of a program whose last writes are still on their way.
const notYet = time.Duration(math.MaxInt64)

// FollowCode says that the program is machine code, which starts at its first byte at addr.
func (c *Console) FollowCode(addr uint16) {
	c.startsBy, c.startsAt = byFirstByte, addr
	c.watchForStart()
}

func (c *Console) onFirstByte() {
	if c.holdsProgram(c.startsAt) {
		c.start(image{})
	}
}

// FollowBootDisk takes all that the machine does as the program, from when it enters a boot block.
func (c *Console) FollowBootDisk() {
	const bootBlock = 0x801
	c.startsBy, c.startsAt = byBootBlock, bootBlock
	c.watchForStart()
}

func (c *Console) onBootBlock() {
	c.start(image{})
	c.session = true
}

// AwaitSaving is for a card that holds writes back. The program's end then lasts until the card has
// saved them. The card is looked at whenever its code passes leave, and trouble says why it has failed, if it has.
func (c *Console) AwaitSaving(leave uint16, unsaved func() bool, trouble func(started bool) string) {
	c.unsaved = unsaved
	c.machine.Watch(leave, func() {
		switch {
		case c.State == Waiting && trouble(false) != "":
			c.Fail(trouble(false))
		case c.EndedAt == notYet && !unsaved():
			if cause := trouble(true); cause != "" {
				c.noteFailure(cause, "").Line = -1
			}
			c.EndedAt = c.machine.Now()
		}
	})
	// A program may have taken the keyboard from the card, which then never learns of the end.
	watchKeyWaits(c.machine, func() {
		if c.EndedAt == notYet {
			c.EndedAt = c.machine.Now()
			if c.Failure == nil {
				c.noteFailure("the program ended with writes that were not saved", "close its files, or use & SYNC").Line = -1
			}
		}
	})
}
