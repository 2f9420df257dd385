package prodos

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
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/nufx"
)

// A fileDevice is the blocks of an image file, in whatever order it keeps them.
type fileDevice struct {
	layout container.Layout
	reader io.ReaderAt
	writer io.WriterAt // nil if the file is not to be written
}

func (f *fileDevice) Blocks() int    { return min(f.layout.Blocks(), MaxBlocks) }
func (f *fileDevice) ReadOnly() bool { return f.writer == nil }

func (f *fileDevice) ReadBlock(n int, p []byte) error {
	if err := checkTransfer(f, n, p); err != nil {
		return err
	}
	return f.layout.ReadBlock(f.reader, n, p)
}

func (f *fileDevice) WriteBlock(n int, p []byte) error {
	if f.ReadOnly() {
		return errReadOnly
	}
	if err := checkTransfer(f, n, p); err != nil {
		return err
	}
	return f.layout.WriteBlock(f.writer, n, p)
}

// protected is a device that refuses writes.
type protected struct{ Device }

func (protected) ReadOnly() bool               { return true }
func (protected) WriteBlock(int, []byte) error { return errReadOnly }

// An imageFile is an open disk image or archive.
type imageFile struct {
	dev        Device
	raw        *fileDevice   // nil for an archive of files
	file       hostfile.File // nil if everything is in memory
	journal    journal
	archive    bool   // dev takes writes, but they stay in memory
	protection string // why dev takes no writes, if they were wanted
	notes      []string
}

// openImageFile opens path, for writing if that is wanted and allowed.
func openImageFile(path string, writable bool) (*imageFile, error) {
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
		return decodeImageFile(filepath.Base(path), data)
	}

	f := &imageFile{file: file, raw: &fileDevice{reader: file}, journal: journalFor(path)}
	f.dev = f.raw
	f.raw.layout, err = container.Inspect(path, file, info.Size())
	if err == nil && writable {
		err = f.reopenForWriting(path, info)
	}
	if err == nil && f.hasBlocks() {
		f.dev, err = f.journal.recover(f.raw)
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

func (f *imageFile) reopenForWriting(path string, info fs.FileInfo) error {
	if f.raw.layout.Locked {
		f.protection = lockedByHeader
		return nil
	}
	// The system would let the superuser ignore the permissions.
	if info.Mode()&hostfile.WriteBits == 0 {
		f.protection = readOnlyFile
		return nil
	}
	file, err := hostfile.OpenLocked(path)
	if errors.Is(err, fs.ErrPermission) || errors.Is(err, syscall.EROFS) {
		f.protection = readOnlyFile
		return nil
	} else if err != nil {
		return err
	}
	f.file.Close()
	f.file, f.raw.reader, f.raw.writer = file, file, file
	return nil
}

// decodeImageFile is openImageFile for a file that is in memory.
func decodeImageFile(name string, data []byte) (*imageFile, error) {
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
			return &imageFile{dev: v.dev, archive: true, notes: notes}, nil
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
		return &imageFile{dev: raw, raw: raw, archive: true, protection: lockedByHeader}, nil
	}
	return &imageFile{dev: newOverlay(raw), raw: raw, archive: true}, nil
}

// hasBlocks is false for a recording of a floppy's bits.
func (f *imageFile) hasBlocks() bool {
	return f.raw == nil || f.raw.layout.Encoding == container.DOSOrder || f.raw.layout.Encoding == container.ProDOSOrder
}

// volume opens the ProDOS volume, or says what the disk is instead.
func (f *imageFile) volume() (*Volume, error) {
	if f.hasBlocks() {
		if v, err := Open(f.dev); !errors.Is(err, ErrNotProDOS) {
			return v, err
		}
	}
	return nil, fmt.Errorf("%w: %s", ErrNotProDOS, container.Describe(f.raw.reader, f.raw.layout))
}

func (f *imageFile) close() error {
	if f.file == nil {
		return nil
	}
	return errors.Join(f.sync(), f.file.Close())
}

func (f *imageFile) sync() error {
	if f.file == nil || f.raw.ReadOnly() {
		return nil
	}
	return f.file.Sync()
}
