package floppy

import (
	"math/bits"
	"slices"
)

// A 3.5" disk has the same marks and the same 64 bytes as a 16-sector one. Each sector is a
// block after 12 bytes of tags, and a cylinder has one sector fewer on a side for each zone inwards.
const (
	microCylinders   = 80
	cylindersPerZone = 16
	outerSectors     = 12
	blocksPerSide    = 800

	microHeaderBytes = 5 // cylinder, sector, side, format, check
	secondSide       = 0x20
	tagSize          = 12
	microDataBytes   = 699
	microFieldBytes  = 1 + microDataBytes + 4 // with the sector's number, and three sums
)

// microBlocks is a 3.5" disk. A block that could not be read is nil.
type microBlocks [][]byte

func (m microBlocks) Blocks() int                  { return len(m) }
func (m microBlocks) ReadOnly() bool               { return true }
func (m microBlocks) WriteBlock(int, []byte) error { return errProtected }

func (m microBlocks) ReadBlock(n int, p []byte) error {
	if n < 0 || n >= len(m) || m[n] == nil {
		return unrecorded(n)
	}
	copy(p, m[n])
	return nil
}

// readMicro goes by the headers, since the formats number their tracks in different ways.
func readMicro(tracks []*track) microBlocks {
	var found [microCylinders][2][outerSectors][]byte
	code, sides := newCode(), 1
	for _, t := range tracks {
		for s := range t.sightings(microHeaderBytes, microFieldBytes) {
			h := code.values(s.header)
			if h == nil || s.field == nil || h[0]^h[1]^h[2]^h[3] != h[4] {
				continue
			}
			cylinder, sector, side := int(h[2]&1<<6|h[0]), h[1], int(h[2]/secondSide)
			if block := code.decodeMicro(s.field); block != nil && cylinder < microCylinders && sector < outerSectors {
				found[cylinder][side][sector], sides = block, max(sides, side+1)
			}
		}
	}
	blocks := make(microBlocks, 0, sides*blocksPerSide)
	for cylinder := range found {
		for side := range sides {
			blocks = append(blocks, found[cylinder][side][:outerSectors-cylinder/cylindersPerZone]...)
		}
	}
	return blocks
}

// decodeMicro returns nil if the field is damaged. Three sums run through a sector: each byte
// is masked by one and added to the next, and the first is rotated before every third byte.
func (c *code) decodeMicro(field []byte) []byte {
	values := c.values(field[1:])
	if values == nil {
		return nil
	}
	data, check := joinBits(values[:microDataBytes]), joinBits(values[microDataBytes:])
	var sums [3]byte
	var carry int
	for i := range data {
		if i%3 == 0 {
			sums[0] = bits.RotateLeft8(sums[0], 1)
			carry = int(sums[0] & 1)
		}
		data[i] ^= sums[i%3]
		total := int(sums[(i+1)%3]) + int(data[i]) + carry
		sums[(i+1)%3], carry = byte(total), total>>8
	}
	if [3]byte(check) != [3]byte{sums[1], sums[2], sums[0]} {
		return nil
	}
	return data[tagSize:]
}

// joinBits makes bytes from groups of four values, of which the first has the top bits of the others.
func joinBits(values []byte) []byte {
	var joined []byte
	for group := range slices.Chunk(values, 4) {
		for i, low := range group[1:] {
			joined = append(joined, group[0]<<(2*i+2)&0xC0|low)
		}
	}
	return joined
}
