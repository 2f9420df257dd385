package imagefile

import (
	"fmt"
	"io/fs"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/volume"
)

// ReadRaw returns the image's bytes, without any header.
func (f *File) ReadRaw() ([]byte, error) {
	data := make([]byte, f.raw.layout.Length)
	_, err := f.raw.reader.ReadAt(data, f.raw.layout.Offset)
	return data, err
}

// WriteRaw replaces part of those bytes in the file. For an archive it does nothing.
func (f *File) WriteRaw(p []byte, offset int64) (int, error) {
	switch {
	case f.Protection != "":
		return 0, volume.ErrReadOnly
	case offset < 0 || offset+int64(len(p)) > f.raw.layout.Length:
		return 0, fmt.Errorf("write outside the image: %w", fs.ErrInvalid)
	case f.Archive:
		return len(p), nil
	}
	return f.raw.writer.WriteAt(p, f.raw.layout.Offset+offset)
}

// A recording lets the emulator make sense of an image of a floppy's bits.
type recording struct {
	file *File
	data []byte
}

func (r recording) Bytes() []byte { return r.data }

func (r recording) ReadOnly() bool {
	return r.file.Protection != "" || r.file.raw.ReadOnly() && !r.file.Archive
}

func (r recording) WriteAt(p []byte, offset int64) (int, error) { return r.file.WriteRaw(p, offset) }

// recordedVolume finds the volume in the sectors of a recording, which become the file's device.
func (f *File) recordedVolume() (*volume.Volume, error) {
	data, err := f.ReadRaw()
	if err != nil {
		return nil, err
	}
	image := recording{f, data}
	blocks, err := emulator.RecordedBlocks(image)
	if err != nil {
		return nil, err
	}
	if blocks.ReadOnly() && !image.ReadOnly() {
		f.Protection = "its header locks it, or it is a kind of recording that is only read"
	}
	if !container.IsProDOS(blocks) {
		return nil, fmt.Errorf("%w: %s", volume.ErrNotProDOS, container.DescribeRecording(blocks))
	}
	if f.Device, err = f.Journal.Recover(blocks); err != nil {
		return nil, err
	}
	return volume.Open(f.Device)
}
