package emulator

import (
	"io"

	"example.com/applecrate/emulator/internal/floppy"
)

// Floppy is a 5.25" disk for a [DiskII]. What the guest writes on it goes to its image as
// soon as the head stops writing.
type Floppy struct {
	// Name is what its label says, for people.
	Name string
	disk *floppy.Disk
}

// NewFloppy returns a 16-sector disk with the contents of an image of 35 to 40 tracks,
// which is 280 to 320 blocks. The image may hold any file system. The sectors are marked as
// volume 254, or with the result of the image's method VolumeNumber() byte, if it has one.
func NewFloppy(image BlockDevice) (*Floppy, error) {
	return wrapFloppy(floppy.FromBlocks(image))
}

// Recording is a .nib, .woz, .moof or Trackstar image, and the way to change it.
type Recording interface {
	// Bytes returns the image. The Floppy keeps the slice, and changes it.
	Bytes() []byte
	ReadOnly() bool
	io.WriterAt
}

// NewRecordedFloppy returns the 5.25" disk that an image records.
func NewRecordedFloppy(image Recording) (*Floppy, error) {
	return wrapFloppy(floppy.FromRecording(image))
}

// RecordedBlocks returns the blocks of the 16-sector or 3.5" disk that an image records, with no
// drive in between. A block that was not recorded soundly is an error. A 3.5" disk is read-only.
func RecordedBlocks(image Recording) (BlockDevice, error) { return floppy.RecordedBlocks(image) }

func wrapFloppy(disk *floppy.Disk, err error) (*Floppy, error) {
	if err != nil {
		return nil, err
	}
	return &Floppy{disk: disk}, nil
}

// CheckBoot says why the Disk II's ROM cannot start the disk, if it surely cannot.
func (f *Floppy) CheckBoot() error { return f.disk.CheckBoot() }

// Err returns the first failure to write to the image. The disk is write-protected from then on.
func (f *Floppy) Err() error { return f.disk.Err() }

// DiskII is Apple's floppy controller card, with two drives.
type DiskII struct {
	controller floppy.Controller
	stack      floppyStack
	rom        []byte
	accesses   int64
}

// NewDiskII returns a card with the given 256-byte boot ROM, and disks in drives 1 and 2
// as far as they are given. Further ones wait for [Machine.SwapFloppy].
func NewDiskII(rom []byte, disks ...*Floppy) *DiskII {
	c := &DiskII{rom: rom, stack: floppyStack{chosen: [2]int{noFloppy, noFloppy}}}
	for i, disk := range disks {
		if c.stack.numberOf(disk); i < len(c.stack.chosen) {
			c.Mount(i+1, disk)
		}
	}
	return c
}

// Mount changes the disk in drive 1 or 2 at once, even in the middle of a write; nil empties the drive.
func (c *DiskII) Mount(drive int, disk *Floppy) {
	drive = (drive - 1) & 1
	c.stack.chosen[drive] = c.stack.numberOf(disk)
	c.load(drive, c.stack.chosen[drive])
}

// Accesses counts the reads of the card while a drive was turning, for a disk light.
func (c *DiskII) Accesses() int64 { return c.accesses }

// ROM implements Card.
func (c *DiskII) ROM() []byte { return c.rom }

// Reset implements Card. It stops the motor.
func (c *DiskII) Reset() { c.controller.Reset() }

// Read implements Card.
func (c *DiskII) Read(register byte, cycle int64) (value byte, driven bool) {
	value, driven = c.controller.Read(register, cycle)
	if c.controller.Spinning() {
		c.accesses++
	}
	return value, driven
}

// Write implements Card.
func (c *DiskII) Write(register, value byte, cycle int64) { c.controller.Write(register, value, cycle) }
