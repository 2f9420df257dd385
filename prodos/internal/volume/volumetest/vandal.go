package volumetest

import (
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/volume"
)

// Offsets in a directory block, an entry and a header.
const (
	AtPrevious    = 0
	AtNext        = 2
	AtKey         = 0x11
	AtBlocks      = 0x13
	AtSize        = 0x15
	AtAccess      = 0x1E
	AtHeader      = 0x25
	AtFileCount   = 0x21
	AtParentBlock = 0x23
	AtParentEntry = 0x25

	EntryLength = 0x27
)

// A Vandal changes a volume behind its back.
type Vandal struct {
	t *testing.T
	*volume.Volume
}

// Vandalise returns a vandal for v.
func Vandalise(t *testing.T, v *volume.Volume) Vandal { return Vandal{t, v} }

// Slot returns the entry at path.
func (v Vandal) Slot(path string) *volume.Slot {
	s, err := v.Locate(path)
	require.NoError(v.t, err)
	return &s
}

// EditBlock changes block n in place.
func (v Vandal) EditBlock(n int, change func(*volume.Block)) {
	var b volume.Block
	require.NoError(v.t, v.Device().ReadBlock(n, b[:]))
	change(&b)
	require.NoError(v.t, v.Device().WriteBlock(n, b[:]))
}

func entryIn(b *volume.Block, index int) []byte { return b[4+index*EntryLength:] }

func (v Vandal) setWord(n, index, offset, value int) {
	v.EditBlock(n, func(b *volume.Block) { copy(entryIn(b, index)[offset:], []byte{byte(value), byte(value >> 8)}) })
}

// SetInEntry sets two bytes of the entry at path.
func (v Vandal) SetInEntry(path string, offset, value int) {
	s := v.Slot(path)
	v.setWord(s.Block, s.Index, offset, value)
}

// SetInHeader sets two bytes of the header of the directory at path.
func (v Vandal) SetInHeader(path string, offset, value int) {
	v.setWord(v.Slot(path).Key(), 0, offset, value)
}

// SetPointer makes place i of an index block point to block n.
func (v Vandal) SetPointer(index, i, n int) {
	v.EditBlock(index, func(b *volume.Block) { b[i], b[volume.BlockSize/2+i] = byte(n), byte(n>>8) })
}

// FlipInBitmap marks each block as free if it was in use, and the reverse. All are below 4,096.
func (v Vandal) FlipInBitmap(blocks ...int) {
	v.EditBlock(v.BitmapAt(), func(b *volume.Block) {
		for _, n := range blocks {
			b[n/8] ^= 0x80 >> (n % 8)
		}
	})
}

// Rename gives the entry at path any name at all.
func (v Vandal) Rename(path, name string) {
	s := v.Slot(path)
	v.EditBlock(s.Block, func(b *volume.Block) {
		r := entryIn(b, s.Index)
		r[0] = r[0]&0xF0 | byte(len(name))
		copy(r[1:], name)
	})
}
