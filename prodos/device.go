package prodos

import "example.com/applecrate/prodos/internal/volume"

// The limits of the format.
const (
	BlockSize   = volume.BlockSize   // 512
	MaxBlocks   = volume.MaxBlocks   // 65,535: a volume of 32 MB
	MaxFileSize = volume.MaxFileSize // 16,777,215
)

// A Device is a disk of [BlockSize]-byte blocks, numbered from 0.
type Device interface {
	Blocks() int
	ReadBlock(n int, p []byte) error
	WriteBlock(n int, p []byte) error
	ReadOnly() bool
}

// An Image is a [Device] in memory. Blocks of zeros take no space.
type Image volume.Image

func (m *Image) inner() *volume.Image { return (*volume.Image)(m) }

// NewImage returns a blank image of the given number of blocks.
func NewImage(blocks int) *Image { return (*Image)(volume.NewImage(blocks)) }

// ImageOf returns an image with a copy of data, which is in ProDOS block
// order. A last partial block is padded with zeros.
func ImageOf(data []byte) *Image { return (*Image)(volume.ImageOf(data)) }

// Blocks returns the size of the image.
func (m *Image) Blocks() int { return m.inner().Blocks() }

// ReadOnly is always false.
func (m *Image) ReadOnly() bool { return false }

// ReadBlock copies block n into p.
func (m *Image) ReadBlock(n int, p []byte) error { return m.inner().ReadBlock(n, p) }

// WriteBlock copies p into block n.
func (m *Image) WriteBlock(n int, p []byte) error { return m.inner().WriteBlock(n, p) }

// Bytes returns a copy of the image in ProDOS block order: a .po file.
func (m *Image) Bytes() []byte { return m.inner().Bytes() }
