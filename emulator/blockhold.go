package emulator

// A Transactor is a [BlockDevice] that can take several changes as one. The guest
// asks for that with two of the block card's commands; docs/disks.md has them.
type Transactor interface {
	// Hold starts a change. Writes are still read back as usual.
	Hold()
	// Commit makes everything since Hold lasting, or says why it could not.
	Commit() error
	// Abandon ends a change that will never be finished, as after a reset.
	Abandon()
}

// These have the numbers of ATA's IDLE IMMEDIATE and FLUSH CACHE, which change no data on a CFFA.
const (
	blockCommandHold   = 0xE1
	blockCommandCommit = 0xE7
)

// transact carries out a hold or a commit, and returns its error code or 0.
func (c *BlockCard) transact(medium BlockDevice) byte {
	t, can := medium.(Transactor)
	switch {
	case !can:
		return 0
	case c.command == blockCommandHold:
		t.Hold()
		return 0
	}
	return failureOf(t.Commit())
}

func abandon(medium BlockDevice) {
	if t, can := medium.(Transactor); can {
		t.Abandon()
	}
}
