package container

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
)

// The 2IMG header.
const (
	twoIMGMagic     = "2IMG"
	twoIMGLength    = 64
	atEncoding      = 0x0C
	atFlags         = 0x10
	atBlockCount    = 0x14
	atDataOffset    = 0x18
	atDataLength    = 0x1C
	atCommentOffset = 0x20
	atCreatorOffset = 0x28
	minHeader       = 0x30

	volumeNumberBits = 0xFF
	hasVolumeNumber  = 1 << 8
	lockedFlag       = 1 << 31
)

// A twoIMG is the header of a file, which may have a comment and its creator's data after the disk.
type twoIMG struct {
	fields  [twoIMGLength]byte
	offset  int64
	trailer int64 // bytes after the disk
}

func (h *twoIMG) field(at int) int64 { return int64(binary.LittleEndian.Uint32(h.fields[at:])) }

func (h *twoIMG) set(at int, value int64) {
	binary.LittleEndian.PutUint32(h.fields[at:], uint32(value))
}

func (h *twoIMG) write(file File) error {
	_, err := file.WriteAt(h.fields[:minHeader], h.offset)
	return err
}

func (h *twoIMG) volumeNumber() byte {
	if h.field(atFlags)&hasVolumeNumber == 0 {
		return UsualVolumeNumber
	}
	return byte(h.field(atFlags))
}

func inspect2IMG(file io.ReaderAt, whole Layout) (Layout, error) {
	if whole.Length < twoIMGLength {
		return Layout{}, errors.New("the 2IMG header is cut short")
	}
	h := &twoIMG{fields: [twoIMGLength]byte(whole.head(file, twoIMGLength)), offset: whole.Offset}
	if h.field(atEncoding) > int64(Nibbles) {
		return Layout{}, fmt.Errorf("the 2IMG header has unknown format %d", h.field(atEncoding))
	}
	// Some programs leave out the offset, and Sweet16 the length.
	start := h.field(atDataOffset)
	if start < minHeader {
		start = twoIMGLength
	}
	if start >= whole.Length {
		return Layout{}, errors.New("the 2IMG file is cut short: it ends before its disk begins")
	}
	l := whole.within(start, cmp.Or(h.field(atDataLength), h.field(atBlockCount)*blockSize, whole.Length))
	h.trailer = whole.Length - start - l.Length
	l.header, l.VolumeNumber, l.enclosed = h, h.volumeNumber(), l.enclosed || h.trailer > MaxSize
	if h.field(atFlags)&lockedFlag != 0 {
		l.Protection = "its 2IMG header locks it"
	}

	stated := Encoding(h.field(atEncoding))
	if l = unlessDisproved(file, l.encoded(stated), l.encoded(DOSOrder), l.encoded(ProDOSOrder)); l.Encoding != stated {
		l = l.noting(fmt.Sprintf("its 2IMG header says %s, but it is in %s", orderNames[stated], orderNames[l.Encoding]))
	}
	return l, nil
}

// resize moves what follows the disk out of its way, and gives the header its new length.
func (h *twoIMG) resize(file File, l Layout, length int64) error {
	trailer := make([]byte, h.trailer)
	if _, err := file.ReadAt(trailer, l.Offset+l.Length); err != nil {
		return err
	}
	if _, err := file.WriteAt(trailer, l.Offset+length); err != nil {
		return err
	}
	for _, at := range []int{atCommentOffset, atCreatorOffset} {
		if h.field(at) != 0 {
			h.set(at, h.field(at)+length-l.Length)
		}
	}
	h.set(atDataLength, length)
	if h.field(atBlockCount) != 0 {
		h.set(atBlockCount, length/blockSize)
	}
	return h.write(file)
}

// update records the volume number of a disk that DOS 3.3 has initialised anew.
func (h *twoIMG) update(file File, l Layout) error {
	number := l.disk(file).bootVolumeNumber()
	if number == 0 || number == h.volumeNumber() {
		return nil
	}
	h.set(atFlags, h.field(atFlags)&^volumeNumberBits|hasVolumeNumber|int64(number))
	return h.write(file)
}

// TwoIMGHeader returns the header for a disk in ProDOS order.
func TwoIMGHeader(blocks int) []byte {
	var h twoIMG
	copy(h.fields[:], twoIMGMagic+"CRAT\x40\x00\x01\x00") // creator, header length, version
	h.set(atEncoding, int64(ProDOSOrder))
	h.set(atBlockCount, int64(blocks))
	h.set(atDataOffset, twoIMGLength)
	h.set(atDataLength, int64(blocks)*blockSize)
	return h.fields[:]
}
