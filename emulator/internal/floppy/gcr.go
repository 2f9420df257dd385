package floppy

import (
	"bytes"
	"iter"
	"math/bits"
	"slices"
)

// The 16-sector format. A sector is a header and a data field, each between marks.
const (
	sectorsPerTrack = 16
	sectorSize      = 256

	pairBytes  = 86 // each holds the low two bits of three bytes
	fieldBytes = pairBytes + sectorSize + 1

	headerMark = "\xD5\xAA\x96"
	dataMark   = "\xD5\xAA\xAD"
	endMark    = "\xDE\xAA\xEB"

	headerBytes   = 8
	defaultVolume = 254

	// The gaps, in sync bytes, are those that fill a turn.
	gapInSector  = 6
	gapAfter     = 20
	maxGapInside = 48 // bytes from a header's end to its data, in a sector that can be read
)

// A code maps six bits to one of the 64 bytes that a drive can read back, and back again.
type code struct {
	nibble [64]byte
	value  [256]byte // invalid where there is none
}

const invalid = 0xFF

// newCode lists the bytes with two neighbouring ones below bit 7, and at most one
// pair of neighbouring zeros.
func newCode() *code {
	c, value := &code{}, byte(0)
	for n := range 256 {
		c.value[n] = invalid
		zeroPairs := ^n & (^n >> 1) & 0x7F
		if n >= 0x80 && n&(n>>1)&0x3F != 0 && bits.OnesCount(uint(zeroPairs)) <= 1 {
			c.nibble[value], c.value[n] = byte(n), value
			value++
		}
	}
	return c
}

// swapPair exchanges the low two bits, and drops the rest.
func swapPair(b byte) byte { return b&1<<1 | b>>1&1 }

func (c *code) encode(sector []byte) []byte {
	field := make([]byte, fieldBytes)
	for i, b := range sector {
		field[i%pairBytes] |= swapPair(b) << (i / pairBytes * 2)
		field[pairBytes+i] = b >> 2
	}
	// Each value is XORed with the one before, so the closing zero becomes the check.
	var previous byte
	for i, value := range field {
		field[i], previous = c.nibble[value^previous], value
	}
	return field
}

// values returns the six bits that each byte stands for, or nil if one stands for none.
func (c *code) values(nibbles []byte) []byte {
	values := make([]byte, len(nibbles))
	for i, nibble := range nibbles {
		if values[i] = c.value[nibble]; values[i] == invalid {
			return nil
		}
	}
	return values
}

// decode returns nil if the field is damaged.
func (c *code) decode(field []byte) []byte {
	values := c.values(field)
	var running byte
	for i, value := range values {
		running ^= value
		values[i] = running
	}
	if values == nil || running != 0 {
		return nil
	}
	sector := make([]byte, sectorSize)
	for i := range sector {
		sector[i] = values[pairBytes+i]<<2 | swapPair(values[i%pairBytes]>>(i/pairBytes*2))
	}
	return sector
}

// format returns a track that holds the given sectors, in the order in which they pass the head.
func (c *code) format(volume byte, number int, sectors *[sectorsPerTrack][]byte) *track {
	t := &track{}
	for sector, data := range sectors {
		t.appendBytes([]byte(headerMark)...)
		for _, b := range []int{int(volume), number, sector, int(volume) ^ number ^ sector} {
			t.appendBytes(byte(b>>1)|0xAA, byte(b)|0xAA)
		}
		t.appendBytes([]byte(endMark)...)
		t.appendSync(gapInSector)
		t.appendBytes([]byte(dataMark)...)
		t.appendBytes(c.encode(data)...)
		t.appendBytes([]byte(endMark)...)
		t.appendSync(gapAfter)
	}
	t.appendSync((standardLength - t.length) / syncBits)
	return t
}

// A sighting is a sector's header as it passes the head, and the data field that follows it.
type sighting struct {
	header []byte
	field  []byte // nil if there is none
	at     int    // the bit at which the field starts
}

// sightings yields what a turn shows, given the lengths of a header and a data field.
func (t *track) sightings(headerLength, fieldLength int) iter.Seq[sighting] {
	return func(yield func(sighting) bool) {
		turn, ends := t.read()
		longest := len(headerMark) + headerLength + maxGapInside + len(dataMark) + fieldLength
		ring := slices.Concat(turn, turn[:min(longest, len(turn))]) // a sector may lie across the seam
		for i := range turn {
			rest, found := bytes.CutPrefix(ring[i:], []byte(headerMark))
			if !found || len(rest) < headerLength {
				continue
			}
			s := sighting{header: rest[:headerLength]}
			gap := bytes.Index(rest[:min(headerLength+maxGapInside, len(rest))], []byte(dataMark))
			if start := gap + len(dataMark); gap >= 0 && start+fieldLength <= len(rest) {
				s.field, s.at = rest[start:][:fieldLength], ends[(i+len(headerMark)+start-1)%len(turn)]
			}
			if !yield(s) {
				return
			}
		}
	}
}

// The values in a header.
const (
	inHeaderVolume = iota
	inHeaderTrack
	inHeaderSector
	inHeaderCheck
)

func (s sighting) value(i int) byte { return (s.header[2*i]<<1 | 1) & s.header[2*i+1] }

// sectors yields each sector that has a sound header and a data field, with its number.
func (t *track) sectors() iter.Seq2[int, sighting] {
	return func(yield func(int, sighting) bool) {
		for s := range t.sightings(headerBytes, fieldBytes) {
			sector := s.value(inHeaderSector)
			sound := s.value(inHeaderVolume)^s.value(inHeaderTrack)^sector == s.value(inHeaderCheck)
			if sound && sector < sectorsPerTrack && s.field != nil && !yield(int(sector), s) {
				return
			}
		}
	}
}

// scan returns the sectors that can be read from a track. The others are nil.
func (c *code) scan(t *track) *[sectorsPerTrack][]byte {
	var sectors [sectorsPerTrack][]byte
	for number, s := range t.sectors() {
		if data := c.decode(s.field); data != nil {
			sectors[number] = data
		}
	}
	return &sectors
}
