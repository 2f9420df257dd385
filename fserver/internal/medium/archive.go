package medium

import (
	"errors"
	"io/fs"
	"slices"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/prodos"
)

var errUnreadable = errors.New("the block could not be read when the state was saved")

// Copy is a disk that a state has brought along.
type Copy struct {
	*prodos.Image
	readOnly   bool
	unreadable []int
}

// ReadOnly implements emulator.BlockDevice.
func (c *Copy) ReadOnly() bool { return c.readOnly }

// ReadBlock implements emulator.BlockDevice.
func (c *Copy) ReadBlock(n int, p []byte) error {
	if _, found := slices.BinarySearch(c.unreadable, n); found {
		return errUnreadable
	}
	return c.Image.ReadBlock(n, p)
}

// WriteBlock implements emulator.BlockDevice.
func (c *Copy) WriteBlock(n int, p []byte) error {
	if c.readOnly {
		return fs.ErrPermission
	}
	c.unreadable = slices.DeleteFunc(c.unreadable, func(bad int) bool { return bad == n })
	return c.Image.WriteBlock(n, p)
}

// Archive saves the contents of a disk and returns it, or loads a Copy and returns that.
func Archive(a *archive.Archive, disk emulator.BlockDevice) emulator.BlockDevice {
	var size int
	var used []int
	var contents []byte
	c := &Copy{}
	if disk != nil {
		// The card reaches no further.
		size, c.readOnly = min(disk.Blocks(), prodos.MaxBlocks+1), disk.ReadOnly()
		var b block
		for n := range size {
			if err := disk.ReadBlock(n, b[:]); errors.Is(err, fs.ErrClosed) {
				a.Require(false, "one of its disks has been closed")
			} else if err != nil {
				c.unreadable = append(c.unreadable, n)
			} else if b != (block{}) {
				used, contents = append(used, n), append(contents, b[:]...)
			}
		}
	}
	a.Field("blocks", &size)
	a.Field("read-only", &c.readOnly)
	a.Field("unreadable", &c.unreadable)
	a.Field("used", &used)
	a.Field("contents", &contents)
	a.Require(size >= 0 && size <= prodos.MaxBlocks+1 && len(contents) == len(used)*prodos.BlockSize, "a disk's size is wrong")
	if !a.Loading() {
		return disk
	}
	c.Image = prodos.NewImage(size)
	for i, n := range used {
		a.Require(c.Image.WriteBlock(n, contents[i*prodos.BlockSize:]) == nil, "a block lies outside its disk")
	}
	return c
}
