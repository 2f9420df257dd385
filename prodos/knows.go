package prodos

import "os"

// Knows reports whether a file of the host is the disk's image or lies in its folder, and is as the
// disk last read, wrote or removed it. That tells the guest's changes from anyone else's, also after Close.
func (d *Disk) Knows(hostPath string) bool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.folder != nil {
		return d.folder.Knows(hostPath)
	}
	info, err := os.Stat(hostPath)
	return err == nil && os.SameFile(info, d.image) && info.Size() == d.image.Size() && info.ModTime().Equal(d.image.ModTime())
}

// noteImage follows whatever may have written to an image. The lock must be held.
func (d *Disk) noteImage() {
	if d.folder != nil || d.image != nil && !d.written {
		return
	}
	if info, err := os.Stat(d.path); err == nil && (d.image == nil || os.SameFile(info, d.image)) {
		d.image = info
	}
}
