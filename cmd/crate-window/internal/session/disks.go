package session

import (
	"errors"
	"path/filepath"
	"strings"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// diskChanger holds the disks that were dropped on the window.
type diskChanger struct {
	// opened is every one so far, by path. They stay open, since the crate may go back to them.
	opened      map[string]*prodos.Disk
	waiting     *prodos.Disk
	waitingName string
	// asked is set once FSERVER has been asked to stop for the change.
	asked bool
}

// offerDisk opens an image, which changeDisk mounts.
func (s *Session) offerDisk(path string) error {
	d := &s.disks
	if d.waiting != nil {
		return errors.New("another disk is still waiting for the server")
	}
	disk, err := d.open(path)
	if err != nil {
		return err
	}
	d.waiting, d.waitingName, d.asked = disk, filepath.Base(path), false
	s.Notify("%s goes in when the server is between requests.", d.waitingName)
	return nil
}

func (d *diskChanger) open(path string) (*prodos.Disk, error) {
	if disk := d.opened[path]; disk != nil {
		return disk, nil
	}
	disk, err := prodos.MountImage(path)
	if err != nil {
		return nil, err
	}
	if d.opened == nil {
		d.opened = map[string]*prodos.Disk{}
	}
	d.opened[path] = disk
	return disk, nil
}

// changeDisk mounts the waiting disk once FSERVER has taken the key that stops it. A change in
// mid-request would write one volume's blocks to the other, and one during STARTUP could leave
// the prefix on the volume that came out.
func (s *Session) changeDisk() {
	s.changeFloppies()
	d, master := &s.disks, s.master()
	if d.waiting == nil || master.Status() == fserver.StatusBooting && !s.settings.UsersBootDisk {
		return
	}
	if !d.asked && s.serving() {
		s.typeOn(master, "V")
		d.asked = true
	}
	if d.asked && master.Machine.KeysWaiting() > 0 {
		return
	}
	s.crate.Mount(d.waiting)
	if d.asked {
		s.typeOn(master, "\r")
	}
	s.Notify("The master has %s in its drive. %s", d.waitingName, strings.Join(d.waiting.Notes(), " "))
	d.waiting = nil
}

func (d *diskChanger) close() (err error) {
	for _, disk := range d.opened {
		err = errors.Join(err, disk.Close())
	}
	return err
}
