// Package imagefile opens and creates the host files that hold disks: images in
// either sector order, their wrappers, and archives.
package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"syscall"

	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/nufx"
	"example.com/applecrate/prodos/internal/volume"
)

// A fileDevice is the blocks of an image file, in whatever order it keeps them.
type fileDevice struct {
	layout container.Layout
	reader io.ReaderAt
	writer io.WriterAt // nil if the file is not to be written
}

func (f *fileDevice) Blocks() int    { return min(f.layout.Blocks(), volume.MaxBlocks) }
func (f *fileDevice) ReadOnly() bool { return f.writer == nil }

func (f *fileDevice) ReadBlock(n int, p []byte) error {
	if err := volume.CheckTransfer(f, n, p); err != nil {
		return err
	}
	return f.layout.ReadBlock(f.reader, n, p)
}

func (f *fileDevice) WriteBlock(n int, p []byte) error {
	if f.ReadOnly() {
		return volume.ErrReadOnly
	}
	if err := volume.CheckTransfer(f, n, p); err != nil {
		return err
	}
	return f.layout.WriteBlock(f.writer, n, p)
}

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
	case info.Size() > container.MaxSize:
		return nil, hostfile.TooLarge(container.MaxSize)
	}
	return info, nil
}

func isArchive(head []byte) bool {
	_, shrunk := nufx.Locate(head)
	return shrunk || nufx.IsBinaryII(head) || container.IsWrapped(head)
}

const (
	lockedByHeader = "its 2IMG header locks it"
	readOnlyFile   = "the file is read-only"
)

func (f *File) reopenForWriting(path string, info fs.FileInfo) error {
	if f.raw.layout.Locked {
		f.Protection = lockedByHeader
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
	return nil
}

// Decode is openImageFile for a file that is in memory.
func Decode(name string, data []byte) (*File, error) {
	name, data, err := container.Unwrap(name, data)
	if err != nil {
		return nil, err
	}
	if _, shrunk := nufx.Locate(data); shrunk {
		records, err := nufx.Read(data)
		if err != nil {
			return nil, err
		}
		if len(records) != 1 || !records[0].IsDisk {
			v, notes, err := archiveVolume(name, records)
			if err != nil {
				return nil, err
			}
			return &File{Device: v.Device(), Archive: true, Notes: notes}, nil
		}
		name, data = "disk.po", records[0].Data
	} else if nufx.IsBinaryII(data) {
		return nil, errors.New("it is a Binary II archive, not a ShrinkIt archive or a disk image: unpack it first")
	}

	raw := &fileDevice{reader: bytes.NewReader(data)}
	if raw.layout, err = container.Inspect(name, raw.reader, int64(len(data))); err != nil {
		return nil, err
	}
	if raw.layout.Locked {
		return &File{Device: raw, raw: raw, Archive: true, Protection: lockedByHeader}, nil
	}
	return &File{Device: volume.NewOverlay(raw), raw: raw, Archive: true}, nil
}

// HasBlocks is false for a recording of a floppy's bits.
func (f *File) HasBlocks() bool {
	return f.raw == nil || f.raw.layout.Encoding == container.DOSOrder || f.raw.layout.Encoding == container.ProDOSOrder
}

// Volume opens the ProDOS volume, or says what the disk is instead.
func (f *File) Volume() (*volume.Volume, error) {
	if f.HasBlocks() {
		if v, err := volume.Open(f.Device); !errors.Is(err, volume.ErrNotProDOS) {
			return v, err
		}
	}
	return nil, fmt.Errorf("%w: %s", volume.ErrNotProDOS, container.Describe(f.raw.reader, f.raw.layout))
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
	return f.file.Sync()
}
