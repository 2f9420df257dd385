package prodos

import (
	"errors"
	"io/fs"

	"example.com/applecrate/prodos/internal/imagefile"
	"example.com/applecrate/prodos/internal/volume"
)

// ErrRecording is [OpenDisk]'s refusal of an image that is for [OpenRecording].
var ErrRecording = errors.New("the image records a floppy's bits, not its blocks")

// A Recording is an open .nib or .woz image, without any gzip, zip or 2IMG
// around it. Making sense of its bytes is the drive's job.
type Recording struct {
	path string
	file *imagefile.File
	data []byte
}

// OpenRecording opens and locks a .nib or .woz image.
func OpenRecording(path string) (*Recording, error) {
	f, err := imagefile.Open(path, true)
	if err != nil {
		return nil, volume.AtPath(path, err)
	}
	if f.HasBlocks() {
		return nil, volume.AtPath(path, errors.Join(errors.New("not a .nib or .woz image"), f.Close()))
	}
	data, err := f.ReadRaw()
	if err != nil {
		return nil, volume.AtPath(path, errors.Join(err, f.Close()))
	}
	return &Recording{path: path, file: f, data: data}, nil
}

// Bytes returns the image as it was when it was opened. The caller may change it.
func (r *Recording) Bytes() []byte { return r.data }

// ReadOnly reports whether the disk is write-protected.
func (r *Recording) ReadOnly() bool { return r.file.Protection != "" }

// Notes returns what the user should be told, as [Disk.Notes] does after mounting.
func (r *Recording) Notes() []string { return newImageDisk(r.path, r.file).notes }

// WriteAt replaces part of the image in its file. For an archive it does nothing.
func (r *Recording) WriteAt(p []byte, offset int64) (int, error) {
	n, err := r.file.WriteRaw(p, offset)
	if errors.Is(err, fs.ErrInvalid) {
		err = volume.AtPath(r.path, err)
	}
	return n, err
}

// Close flushes the file and releases it.
func (r *Recording) Close() error { return volume.AtPath(r.path, r.file.Close()) }
