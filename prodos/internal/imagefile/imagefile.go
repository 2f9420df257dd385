// Package imagefile opens and creates the host files that hold disks: images in
// any sector order, their wrappers, and archives.
package imagefile

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/volume"
)

// A File is an open disk image or archive.
type File struct {
	Device     volume.Device
	raw        *fileDevice   // nil for an archive of files
	file       hostfile.File // nil if everything is in memory
	Journal    guard.Journal
	Archive    bool   // Device takes writes, but they stay in memory
	Protection string // why Device takes no writes, if they were wanted
	Notes      []string
}

// Open opens path, for writing if that is wanted and allowed.
func Open(path string, writable bool) (*File, error) {
	info, err := statImage(path)
	if err != nil {
		return nil, err
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, hostfile.Cause(err)
	}
	head := make([]byte, nufx.SniffLength)
	n, _ := file.ReadAt(head, 0) // a failure shows again below
	if isArchive(head[:n]) {
		defer file.Close()
		data, err := hostfile.ReadAll(file, container.MaxSize)
		if err != nil {
			return nil, err
		}
		return Decode(filepath.Base(path), data)
	}

	f := &File{file: file, raw: &fileDevice{reader: file}, Journal: guard.JournalFor(path)}
	f.Device = f.raw
	f.raw.layout, err = container.Inspect(path, file, info.Size())
	if err == nil && writable {
		err = f.reopenForWriting(path, info)
	}
	if err == nil && f.HasBlocks() {
		f.Device, err = f.Journal.Recover(f.raw)
	}
	if err != nil {
		f.file.Close()
		return nil, hostfile.Cause(err)
	}
	f.Notes = f.raw.layout.Notes
	return f, nil
}

func statImage(path string) (fs.FileInfo, error) {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return nil, hostfile.Cause(err)
	case info.IsDir():
		return nil, errors.New("is a folder, not a disk image")
	case !info.Mode().IsRegular():
		return nil, errors.New("is not a regular file")
	}
	return info, nil
}

func isArchive(head []byte) bool {
	_, shrunk := nufx.Locate(head)
	_, err := applesingle.ParseSingle(head)
	return shrunk || !errors.Is(err, applesingle.ErrOtherFormat) || nufx.IsBinaryII(head) || container.IsWrapped(head)
}

const readOnlyFile = "the file is read-only"

func (f *File) reopenForWriting(path string, info fs.FileInfo) error {
	if f.Protection = f.raw.layout.Protection; f.Protection != "" {
		return nil
	}
	// The system would let the superuser ignore the permissions.
	if info.Mode()&hostfile.WriteBits == 0 {
		f.Protection = readOnlyFile
		return nil
	}
	file, err := hostfile.OpenLocked(path)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		f.Protection = readOnlyFile
		return nil
	} else if err != nil {
		return err
	}
	f.file.Close()
	f.file, f.raw.reader, f.raw.writer = file, file, file
	// The last writer may have made it grow since it was inspected.
	now, err := os.Stat(path)
	if err == nil && now.Size() != info.Size() {
		f.raw.layout, err = container.Inspect(path, file, now.Size())
	}
	return err
}

// HasBlocks is false for a recording of a floppy's bits.
func (f *File) HasBlocks() bool { return f.raw == nil || !f.raw.layout.IsRecording() }

// VolumeNumber returns the number that the disk's sectors would be marked with on a floppy.
func (f *File) VolumeNumber() byte {
	if f.raw == nil {
		return container.UsualVolumeNumber
	}
	return f.raw.layout.VolumeNumber
}

// Volume opens the ProDOS volume, or says what the disk is instead. The device becomes
// that of the volume: decoded from a recording, or longer than a short file.
func (f *File) Volume() (*volume.Volume, error) {
	if f.raw == nil {
		return volume.Open(f.Device)
	} else if !f.HasBlocks() {
		return f.recordedVolume()
	}
	f.raw.least = f.raw.layout.VolumeBlocks
	v, err := volume.Open(f.Device)
	if errors.Is(err, volume.ErrNotProDOS) {
		return nil, fmt.Errorf("%w: %s", err, container.Describe(f.raw.reader, f.raw.layout))
	} else if present := f.raw.layout.Blocks(); err == nil && present < v.Blocks() {
		return v.CutAt(present)
	}
	return v, err
}

// Close flushes the file and releases it.
func (f *File) Close() error {
	if f.file == nil {
		return nil
	}
	return errors.Join(f.Sync(), f.file.Close())
}

// Sync flushes the file to the host's disk.
func (f *File) Sync() error {
	if f.file == nil || f.raw.ReadOnly() {
		return nil
	}
	return errors.Join(f.raw.updateHeader(), f.file.Sync())
}
