package container

import (
	"io"
	"slices"
)

const (
	sectorSize      = 256
	sectorsPerTrack = 16
	trackSize       = sectorsPerTrack * sectorSize
	blockSize       = 2 * sectorSize
	floppySize      = 35 * trackSize
	maxFloppySize   = 40 * trackSize
)

// An Encoding says how a file stores the surface of a disk. The first three
// have the numbers that a 2IMG header gives them.
type Encoding int

// The encodings.
const (
	DOSOrder Encoding = iota
	ProDOSOrder
	Nibbles
	WOZ
	PhysicalOrder // as the sectors pass the head
)

var orderNames = map[Encoding]string{DOSOrder: "DOS order", ProDOSOrder: "ProDOS order", PhysicalOrder: "physical order", Nibbles: "nibbles"}

// position returns where a file keeps a sector, given its position in ProDOS order.
func (e Encoding) position(n int) int {
	const last = sectorsPerTrack - 1
	sector := n % sectorsPerTrack
	switch {
	case e == ProDOSOrder || sector == 0 || sector == last:
		return n
	case e == DOSOrder:
		return n - sector + last - sector
	}
	return n - sector + 2*sector%last
}

// A Layout says where in a file the disk is, and what the file says about it.
type Layout struct {
	Offset, Length int64
	Encoding       Encoding
	VolumeBlocks   int    // the size that a ProDOS volume claims, which may be more than there is
	VolumeNumber   byte   // that the sectors of a floppy are marked with
	Protection     string // why the file must not be written
	Notes          []string

	enclosed bool   // something follows the disk that cannot move
	header   header // nil if none depends on the disk
}

// A File is an image that can be changed.
type File interface {
	io.ReaderAt
	io.WriterAt
}

// A header describes the disk's contents, so it must follow them.
type header interface {
	update(file File, l Layout) error
}

// IsRecording is true of an image of a floppy's bits, which has no blocks as it stands.
func (l Layout) IsRecording() bool { return l.Encoding == Nibbles || l.Encoding == WOZ }

// shortfall returns the bytes that a floppy lacks, if that is less than its last sector.
// Several much-copied images are like that.
func (l Layout) shortfall() int64 {
	missing := -l.Length & (trackSize - 1)
	if whole := l.Length + missing; missing >= sectorSize || whole < floppySize || whole > maxFloppySize {
		return 0
	}
	return missing
}

func (l Layout) isFloppy() bool {
	size := l.Blocks() * blockSize
	return size%trackSize == 0 && size >= floppySize && size <= maxFloppySize
}

// unit is the least part of the file that holds whole blocks.
func (l Layout) unit() int64 {
	if l.Encoding == ProDOSOrder {
		return blockSize
	}
	return trackSize
}

// Blocks returns the number of blocks that the file has.
func (l Layout) Blocks() int {
	return int((l.Length + l.shortfall()) / l.unit() * l.unit() / blockSize)
}

// ReadBlock reads block n. Whatever lies past the end is zeros.
func (l Layout) ReadBlock(file io.ReaderAt, n int, p []byte) error {
	return l.transfer(n, p, func(part []byte, at int64) error {
		present := min(max(l.Length-at, 0), int64(len(part)))
		clear(part[present:])
		if present == 0 {
			return nil
		}
		_, err := file.ReadAt(part[:present], l.Offset+at)
		return err
	})
}

// WriteBlock writes block n, and first makes the file long enough to have it.
func (l *Layout) WriteBlock(file File, n int, p []byte) error {
	if need := (int64(n)*blockSize/l.unit() + 1) * l.unit(); need > l.Length {
		if err := l.grow(file, need); err != nil {
			return err
		}
	}
	return l.transfer(n, p, func(part []byte, at int64) error {
		_, err := file.WriteAt(part, l.Offset+at)
		return err
	})
}

func (l Layout) transfer(n int, p []byte, move func(part []byte, at int64) error) error {
	if l.Encoding == ProDOSOrder {
		return move(p[:blockSize], int64(n)*blockSize)
	}
	for half := range 2 {
		if err := move(p[half*sectorSize:][:sectorSize], int64(l.Encoding.position(2*n+half))*sectorSize); err != nil {
			return err
		}
	}
	return nil
}

func (l *Layout) grow(file File, length int64) error {
	if h, ok := l.header.(*twoIMG); ok {
		if err := h.resize(file, *l, length); err != nil {
			return err
		}
	}
	if _, err := file.WriteAt(make([]byte, length-l.Length), l.Offset+l.Length); err != nil {
		return err
	}
	l.Length = length
	return nil
}

// UpdateHeader brings the file's header into line with a disk that has been written.
func (l Layout) UpdateHeader(file File) error {
	if l.header == nil {
		return nil
	}
	return l.header.update(file, l)
}

// head returns the first bytes of the disk's place. Those that cannot be read are zeros,
// which nothing takes for a header.
func (l Layout) head(file io.ReaderAt, size int) []byte {
	head := make([]byte, size)
	_, _ = file.ReadAt(head[:min(int64(size), l.Length)], l.Offset)
	return head
}

// within returns the layout of a part, as far as the file has it.
func (l Layout) within(offset, length int64) Layout {
	offset = min(offset, l.Length)
	l.Offset, l.Length = l.Offset+offset, min(length, l.Length-offset)
	return l
}

func (l Layout) encoded(e Encoding) Layout {
	l.Encoding = e
	return l
}

func (l Layout) noting(note string) Layout {
	l.Notes = append(slices.Clip(l.Notes), note)
	return l
}
