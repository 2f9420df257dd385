package imagefile

import (
	"io"

	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/volume"
)

// A fileDevice is the blocks of an image file, in whatever order it keeps them.
type fileDevice struct {
	layout  container.Layout
	reader  io.ReaderAt
	writer  container.File // nil if the file is not to be written
	least   int            // blocks, for a volume that the file grows to hold
	written bool           // since the header was last brought up to date
}

func (f *fileDevice) Blocks() int    { return min(max(f.layout.Blocks(), f.least), volume.MaxBlocks) }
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
	f.written = true
	return f.layout.WriteBlock(f.writer, n, p)
}

func (f *fileDevice) updateHeader() error {
	if !f.written {
		return nil
	}
	f.written = false
	return f.layout.UpdateHeader(f.writer)
}
