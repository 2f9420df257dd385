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
	mounted, waiting *prodos.Disk
	waitingName      string
	// asked is set once FSERVER has been asked to stop for the change.
	asked bool
}

// offerDisk opens an image, which changeDisk mounts.
func (s *Session) offerDisk(path string) error {
	d := &s.disks
	if d.waiting != nil {
		return errors.New("another disk is still waiting for the server")
	}
	disk, err := prodos.MountImage(path)
	if err != nil {
		return err
	}
	d.waiting, d.waitingName, d.asked = disk, filepath.Base(path), false
	s.Notify("%s goes in when the server is between requests.", d.waitingName)
	return nil
}

// changeDisk mounts the waiting disk once FSERVER has taken the key that stops it. A change in
// mid-request would write one volume's blocks to the other, and one during STARTUP could leave
// the prefix on the volume that came out.
func (s *Session) changeDisk() {
	s.changeFloppies()
	d, master := &s.disks, s.master().Machine
	if d.waiting == nil || s.master().Status() == fserver.StatusBooting && !s.settings.UsersBootDisk {
		return
	}
	if !d.asked && s.serving() {
		master.Type("V")
		d.asked = true
	}
	if d.asked && master.KeysWaiting() > 0 {
		return
	}
	s.crate.Mount(d.waiting)
	if d.asked {
		master.Type("\r")
	}
	s.Notify("The master has %s in its drive. %s", d.waitingName, strings.Join(d.waiting.Notes(), " "))
	if d.mounted != nil {
		if err := d.mounted.Close(); err != nil {
			s.Notify("The disk that came out was not saved: %v.", err)
		}
	}
	d.mounted, d.waiting = d.waiting, nil
}

func (d *diskChanger) close() (err error) {
	for _, disk := range []*prodos.Disk{d.mounted, d.waiting} {
		if disk != nil {
			err = errors.Join(err, disk.Close())
		}
	}
	return err
}
