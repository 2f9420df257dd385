package emulator

import (
	_ "embed" // for the card's firmware
	"errors"
	"io/fs"
)

// BlockDevice is a drive's medium, in blocks of 512 bytes. The guest sees an error
// that is [fs.ErrPermission] as write protection, and any other as an I/O error.
type BlockDevice interface {
	Blocks() int
	ReadBlock(n int, p []byte) error
	WriteBlock(n int, p []byte) error
	ReadOnly() bool
}

//go:embed firmware/blockcard.bin
var blockCardROM []byte

// The card's registers and codes; firmware/blockcard.inc has the same ones.
const (
	blockDataHigh   = 0x0
	blockDataLow    = 0x8
	blockError      = 0x9
	blockChanges    = 0xA
	blockNumberLow  = 0xB
	blockNumberHigh = 0xC
	blockDrive      = 0xE
	blockCommand    = 0xF // the status, when read

	blockCommandRead  = 0x20
	blockCommandWrite = 0x30
	blockCommandSize  = 0xEC

	blockStatusBusy  = 0x80
	blockStatusError = 0x01

	// The errors have ProDOS's numbers, so that the driver can pass them on.
	blockErrorIO        = 0x27
	blockErrorNoDevice  = 0x28
	blockErrorProtected = 0x2B

	blockSize = 512
	maxBlocks = 0xFFFF

	// blockAccessCycles is how long the medium takes over a block. It is a calibration: the copy
	// loop and ProDOS explain 7,200 of the 11,500 cycles a block that Mahon measured on a CFFA.
	blockAccessCycles = 4270
)

// BlockCard is a storage card after the CFFA, with two drives. Its medium has a 16-bit data bus,
// so the 6502 moves each word through two registers.
type BlockCard struct {
	drives [2]BlockDevice

	drive   byte
	number  uint16
	command byte
	failure byte
	changes byte
	changed bool
	readyAt int64

	buffer   [blockSize]byte
	position int
	dataHigh byte
	accesses int64
}

// NewBlockCard returns a card with media in drives 1 and 2, as far as they are given.
func NewBlockCard(drives ...BlockDevice) *BlockCard {
	c := &BlockCard{}
	copy(c.drives[:], drives)
	return c
}

// Mount changes the medium in drive 1 or 2; nil empties the drive.
func (c *BlockCard) Mount(drive int, medium BlockDevice) {
	abandon(c.drives[(drive-1)&1])
	c.drives[(drive-1)&1] = medium
	c.NoteChange()
}

// NoteChange tells the guest, through a counter in a register, that a medium is no longer as it left it.
// However often it is called, the counter moves by one until the guest has read it.
func (c *BlockCard) NoteChange() { c.changed = true }

// Accesses counts the blocks that have been read and written, for a disk light.
func (c *BlockCard) Accesses() int64 { return c.accesses }

// ROM implements Card.
func (c *BlockCard) ROM() []byte { return blockCardROM }

// Reset implements Card. It drops a block that is half written, and ends a hold.
func (c *BlockCard) Reset() {
	c.command, c.failure = 0, 0
	for _, medium := range c.drives {
		abandon(medium)
	}
}

// Read implements Card.
func (c *BlockCard) Read(register byte, cycle int64) (value byte, driven bool) {
	switch register {
	case blockDataHigh:
		return c.dataHigh, true
	case blockDataLow:
		// An NMOS 6502 reads before an indexed store, so a read must not disturb a write.
		if c.command != blockCommandRead || c.position == blockSize {
			return 0, false
		}
		value, c.dataHigh = c.buffer[c.position], c.buffer[c.position+1]
		c.position += 2
		return value, true
	case blockError:
		return c.failure, true
	case blockChanges:
		if c.changed {
			c.changes, c.changed = c.changes+1, false
		}
		return c.changes, true
	case blockNumberLow:
		return byte(c.number), true
	case blockNumberHigh:
		return byte(c.number >> 8), true
	case blockCommand:
		return c.status(cycle), true
	}
	return 0, false
}

func (c *BlockCard) status(cycle int64) byte {
	switch {
	case cycle < c.readyAt:
		return blockStatusBusy
	case c.failure != 0:
		return blockStatusError
	}
	return 0
}

// Write implements Card.
func (c *BlockCard) Write(register, value byte, cycle int64) {
	switch register {
	case blockDataHigh:
		c.dataHigh = value
	case blockDataLow:
		c.writeWord(value, cycle)
	case blockNumberLow:
		c.number = c.number&0xFF00 | uint16(value)
	case blockNumberHigh:
		c.number = c.number&0x00FF | uint16(value)<<8
	case blockDrive:
		c.drive = value >> 7
	case blockCommand:
		c.command, c.position = value, 0
		if c.failure = c.start(cycle); c.failure != 0 {
			c.command = 0
		}
	}
}

// start begins the command, and returns its error code or 0.
func (c *BlockCard) start(cycle int64) byte {
	medium := c.drives[c.drive]
	if medium == nil {
		return blockErrorNoDevice
	}
	if c.command == blockCommandHold || c.command == blockCommandCommit {
		return c.transact(medium)
	}
	if c.command == blockCommandSize {
		c.number = uint16(min(medium.Blocks(), maxBlocks))
	} else if int(c.number) >= medium.Blocks() {
		return blockErrorIO
	}
	switch c.command {
	case blockCommandRead:
		return c.transfer(medium.ReadBlock(int(c.number), c.buffer[:]), cycle)
	case blockCommandWrite, blockCommandSize:
		if medium.ReadOnly() {
			return blockErrorProtected
		}
		return 0
	}
	return blockErrorIO
}

func (c *BlockCard) writeWord(low byte, cycle int64) {
	if c.command != blockCommandWrite {
		return
	}
	c.buffer[c.position], c.buffer[c.position+1] = low, c.dataHigh
	if c.position += 2; c.position < blockSize {
		return
	}
	c.command, c.failure = 0, blockErrorNoDevice
	if medium := c.drives[c.drive]; medium != nil {
		c.failure = c.transfer(medium.WriteBlock(int(c.number), c.buffer[:]), cycle)
	}
}

// transfer accounts for a block that has gone to or from the medium.
func (c *BlockCard) transfer(err error, cycle int64) byte {
	c.accesses++
	c.readyAt = cycle + blockAccessCycles
	return failureOf(err)
}

func failureOf(err error) byte {
	switch {
	case err == nil:
		return 0
	case errors.Is(err, fs.ErrPermission):
		return blockErrorProtected
	}
	return blockErrorIO
}
