package volume

import "fmt"

// The limits of the format.
const (
	BlockSize   = 512
	MaxBlocks   = 1<<16 - 1 // a volume of 32 MB
	MaxFileSize = 1<<24 - 1
)

// A Device is a disk of [BlockSize]-byte blocks, numbered from 0.
type Device interface {
	Blocks() int
	ReadBlock(n int, p []byte) error
	WriteBlock(n int, p []byte) error
	ReadOnly() bool
}

// A Block is the unit of a device.
type Block [BlockSize]byte

// An Image is a [Device] in memory. Blocks of zeros take no space.
type Image struct {
	size   int
	stored map[int]*Block
}

// NewImage returns a blank image of the given number of blocks.
func NewImage(blocks int) *Image {
	return &Image{size: blocks, stored: map[int]*Block{}}
}

// ImageOf returns an image with a copy of data, which is in ProDOS block
// order. A last partial block is padded with zeros.
func ImageOf(data []byte) *Image {
	m := NewImage(blocksFor(len(data)))
	for n := range m.size {
		var b Block
		copy(b[:], data[n*BlockSize:])
		m.store(n, &b)
	}
	return m
}

// Blocks returns the size of the image.
func (m *Image) Blocks() int { return m.size }

// ReadOnly is always false.
func (m *Image) ReadOnly() bool { return false }

// ReadBlock copies block n into p.
func (m *Image) ReadBlock(n int, p []byte) error {
	if err := CheckTransfer(m, n, p); err != nil {
		return err
	}
	if b := m.stored[n]; b != nil {
		copy(p, b[:])
	} else {
		clear(p[:BlockSize])
	}
	return nil
}

// WriteBlock copies p into block n.
func (m *Image) WriteBlock(n int, p []byte) error {
	if err := CheckTransfer(m, n, p); err != nil {
		return err
	}
	m.store(n, (*Block)(p))
	return nil
}

func (m *Image) store(n int, b *Block) {
	if old := m.stored[n]; old != nil {
		*old = *b
	} else if *b != (Block{}) {
		m.stored[n] = new(*b)
	}
}

// Bytes returns a copy of the image in ProDOS block order: a .po file.
func (m *Image) Bytes() []byte {
	data := make([]byte, m.size*BlockSize)
	for n, b := range m.stored {
		copy(data[n*BlockSize:], b[:])
	}
	return data
}

// CheckTransfer refuses a block that dev lacks, or a buffer that is too small.
func CheckTransfer(dev Device, n int, p []byte) error {
	if n < 0 || n >= dev.Blocks() {
		return fmt.Errorf("no block %d on a disk of %d blocks", n, dev.Blocks())
	}
	if len(p) < BlockSize {
		return fmt.Errorf("a block needs %d bytes, not %d", BlockSize, len(p))
	}
	return nil
}

func blocksFor(bytes int) int { return (bytes + BlockSize - 1) / BlockSize }

// ProDOS stores numbers low byte first.

func word(p []byte) int { return int(p[0]) | int(p[1])<<8 }

func triple(p []byte) int { return word(p) | int(p[2])<<16 }

func putWord(p []byte, v int) { p[0], p[1] = byte(v), byte(v>>8) }

func putTriple(p []byte, v int) { p[0], p[1], p[2] = byte(v), byte(v>>8), byte(v>>16) }
