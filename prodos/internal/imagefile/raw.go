package imagefile

import (
	"fmt"
	"io/fs"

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
