// Package wav writes a stream of 16-bit samples on one channel as a WAV file.
package wav

import (
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
)

const (
	headerSize     = 44
	bytesPerSample = 2
	// mostData keeps the sizes in the header within 32 bits.
	mostData = (math.MaxUint32 - headerSize) &^ (bytesPerSample - 1)
	batch    = 64 << 10
)

var errFull = errors.New("a WAV file holds at most 4 GB, and the rest was left out")

// File brings its header up to date with each batch of samples, so even a killed process leaves a
// valid file. In a pipe, the header claims the greatest length, which players take for "unknown".
type File struct {
	file     *os.File
	rate     int
	seekable bool
	written  int64
	pending  []byte
}

// Create makes an empty recording with the given samples a second.
func Create(path string, rate int) (*File, error) {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return nil, err
	}
	f, size := &File{file: file, rate: rate}, int64(mostData)
	if _, err := file.Seek(0, io.SeekCurrent); err == nil {
		f.seekable, size = true, 0
	}
	if _, err := file.Write(f.header(size)); err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return f, nil
}

func (f *File) header(dataSize int64) []byte {
	const formatSize, pcm, channels = 16, 1, 1
	le := binary.LittleEndian
	h := le.AppendUint32([]byte("RIFF"), uint32(headerSize-8+dataSize))
	h = le.AppendUint32(append(h, "WAVEfmt "...), formatSize)
	h = le.AppendUint16(le.AppendUint16(h, pcm), channels)
	h = le.AppendUint32(le.AppendUint32(h, uint32(f.rate)), uint32(f.rate*bytesPerSample))
	h = le.AppendUint16(le.AppendUint16(h, bytesPerSample), 8*bytesPerSample)
	return le.AppendUint32(append(h, "data"...), uint32(dataSize))
}

// Write takes whole samples, little-endian.
func (f *File) Write(samples []byte) (int, error) {
	if f.written+int64(len(f.pending)+len(samples)) > mostData {
		return 0, errFull
	}
	if f.pending = append(f.pending, samples...); len(f.pending) < batch {
		return len(samples), nil
	}
	return len(samples), f.flush()
}

func (f *File) flush() error {
	size := len(f.pending)
	if size == 0 {
		return nil
	}
	_, err := f.file.Write(f.pending)
	if f.pending = f.pending[:0]; err != nil {
		return err
	}
	if f.written += int64(size); f.seekable {
		_, err = f.file.WriteAt(f.header(f.written), 0)
	}
	return err
}

// Close writes the last samples.
func (f *File) Close() error { return errors.Join(f.flush(), f.file.Close()) }
