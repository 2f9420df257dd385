package fserver

import (
	"bytes"
	"errors"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/medium"
	"example.com/applecrate/fserver/internal/requests"
	"example.com/applecrate/prodos"
)

// Volume opens the volume that the master serves.
func (c *Crate) Volume() (*prodos.Volume, error) {
	served := c.master().media[servedDrive-1]
	if served == nil {
		return nil, errors.New("the machine has no volume")
	}
	return prodos.Open(sharedVolume{served, c})
}

// sharedVolume is the served volume for the host's use. Its writes show on the card as a change of
// medium, so that the server's cache is never stale.
type sharedVolume struct {
	emulator.BlockDevice
	crate *Crate
}

func (v sharedVolume) WriteBlock(n int, p []byte) (err error) {
	if v.crate.gateway != nil {
		v.crate.gateway.table.Touch("")
	}
	block := bytes.Clone(p)
	v.crate.Do(func() {
		v.crate.master().drives.NoteChange()
		err = v.BlockDevice.WriteBlock(n, block)
	})
	return err
}

// Mount changes the volume that the master serves.
func (c *Crate) Mount(volume emulator.BlockDevice) {
	master := c.master()
	if master.drives == nil {
		return
	}
	served := c.history.mediumOf(volume)
	c.Do(func() {
		c.history.keep(served)
		master.mount(servedDrive, served)
		if !c.replaying() {
			c.noteServedDisk()
		}
	})
	if c.gateway != nil {
		c.gateway.changeVolume(volume)
	}
}

func (c *Crate) noteServedDisk() {
	c.config.Volume = diskOf(c.master().media[servedDrive-1])
	c.master().lendWatch(c.config.Volume)
}

// newMedium returns nil for an empty drive.
func newMedium(disk emulator.BlockDevice) *medium.Medium {
	switch disk.(type) {
	case nil:
		return nil
	case *prodos.Image, *medium.Copy, *draft:
		return medium.New(disk, true)
	}
	return medium.New(disk, false)
}

func diskOf(m *medium.Medium) emulator.BlockDevice {
	if m == nil {
		return nil
	}
	return m.Disk()
}

// deviceOf keeps an empty drive from looking like one with a disk.
func deviceOf(m *medium.Medium) emulator.BlockDevice {
	if m == nil {
		return nil
	}
	return m
}

// addDrives gives a machine a block card.
func (b *Board) addDrives(system, served emulator.BlockDevice) error {
	b.media = [2]*medium.Medium{newMedium(system), newMedium(served)}
	b.drives = emulator.NewBlockCard(deviceOf(b.media[0]), deviceOf(b.media[1]))
	b.diskCards = append(b.diskCards, b.drives)
	b.lendWatch(served)
	b.disk = requests.NewDiskTimer(b.Machine, b.drives)
	return b.Machine.Insert(cardSlot, b.disk)
}

func (b *Board) mount(drive int, m *medium.Medium) {
	b.media[drive-1] = m
	b.drives.Mount(drive, deviceOf(m))
}

// lendWatch lets a served folder watch the machine's disk system, and so know when a file is whole.
func (b *Board) lendWatch(served emulator.BlockDevice) {
	if b.endWatch != nil {
		b.endWatch()
		b.endWatch = nil
	}
	if disk, ok := served.(interface {
		Follow(*emulator.Machine) func()
	}); ok {
		b.endWatch = disk.Follow(b.Machine)
	}
}
