package prodos

import (
	"errors"

	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/imagefile"
	"example.com/applecrate/prodos/internal/volume"
)

// DecodeImage returns the volume in the contents of a disk image or an archive.
// The content decides the format. Changes to the volume never reach data.
func DecodeImage(data []byte) (*Volume, error) {
	f, err := imagefile.Decode("", data)
	if err != nil {
		return nil, err
	}
	return outer(f.Volume())
}

// ViewImage calls view with the volume in the disk image or archive at path,
// which it does not lock and cannot change.
func ViewImage(path string, view func(*Volume) error) error {
	f, err := imagefile.Open(path, false)
	if err != nil {
		return volume.AtPath(path, err)
	}
	defer f.Close() //nolint:errcheck // nothing was written
	v, err := f.Volume()
	if err == nil {
		err = view((*Volume)(v.On(volume.Protected{Device: v.Device()})))
	}
	return volume.AtPath(path, err)
}

// EditImage locks the disk image at path, and calls edit with its volume. The
// changes reach the file together, and only if edit succeeds. Any mistakes that
// [Volume.Check] reports are corrected with them.
func EditImage(path string, edit func(*Volume) error) error {
	f, err := imagefile.Open(path, true)
	if err != nil {
		return volume.AtPath(path, err)
	}
	return volume.AtPath(path, errors.Join(f.Edit(func(v *volume.Volume) error { return edit((*Volume)(v)) }), f.Close()))
}

// EncodeImage returns dev as the contents of a file. The name's extension chooses
// the format: 2IMG for .2mg, DOS order for a 140K .do or .dsk, and otherwise
// ProDOS order.
func EncodeImage(name string, dev Device) ([]byte, error) { return imagefile.Encode(name, dev) }

// CreateImage writes [EncodeImage]'s result to a new file, and fails if path exists.
func CreateImage(path string, dev Device) error {
	return volume.AtPath(path, imagefile.Create(path, dev))
}

// MountImage opens a disk image or an archive that holds a sound ProDOS volume.
//
// A change that the guest has completed is in the file at once, and the file
// is a sound volume at every moment, in whatever order the guest writes.
// A read-only or locked image is write-protected, and changes to an archive
// stay in memory; [Disk.Notes] says so. A file that is shorter than its volume
// grows as it is written.
func MountImage(path string) (*Disk, error) {
	f, err := imagefile.Open(path, true)
	if err != nil {
		return nil, volume.AtPath(path, err)
	}
	return mountImage(path, f)
}

func mountImage(path string, f *imagefile.File) (*Disk, error) {
	v, err := f.Volume()
	d := newImageDisk(path, f)
	if err == nil {
		err = d.protect(v, f.Journal)
	}
	if err != nil {
		return nil, volume.AtPath(path, errors.Join(err, f.Close()))
	}
	d.noteImage()
	return d, nil
}

// OpenDisk opens an image of any file system, or of none, as blocks in ProDOS
// order. Unlike [MountImage] it passes each write straight to the file.
func OpenDisk(path string, writable bool) (*Disk, error) {
	f, err := imagefile.Open(path, writable)
	if err != nil {
		return nil, volume.AtPath(path, err)
	}
	if !f.HasBlocks() {
		err = ErrRecording
	} else if f.Device.Blocks() == 0 {
		_, err = f.Volume() // it says what the file is instead
	}
	if err != nil {
		return nil, volume.AtPath(path, errors.Join(err, f.Close()))
	}
	d := newImageDisk(path, f)
	if !writable {
		d.dev = volume.Protected{Device: d.dev}
	}
	return d, nil
}

// VolumeNumber returns the number that the disk's sectors are marked with on a floppy, which
// DOS 3.3 checks: the one that it needs in order to start, or else a 2IMG header's, or else 254.
func (d *Disk) VolumeNumber() byte {
	if f, ok := d.host.(*imagefile.File); ok {
		return f.VolumeNumber()
	}
	return container.UsualVolumeNumber
}

func newImageDisk(path string, f *imagefile.File) *Disk {
	d := &Disk{path: path, dev: f.Device, host: f}
	if f.Archive {
		d.notef("this is an archive, so it is never written back")
	}
	if f.Protection != "" {
		d.notef("the disk is write-protected: %s", f.Protection)
	}
	for _, note := range f.Notes {
		d.notef("%s", note)
	}
	return d
}

// protect refuses a damaged volume, and puts a guard between the guest and a sound one.
func (d *Disk) protect(v *volume.Volume, j guard.Journal) error {
	g, report, err := guard.New(v, j)
	if err != nil {
		return err
	}
	if n := len(report.Mistakes); n > 0 && !v.Device().ReadOnly() {
		d.notef("corrected %d bookkeeping mistakes, the first being: %s", n, report.Mistakes[0])
	}
	d.dev = g
	return nil
}
