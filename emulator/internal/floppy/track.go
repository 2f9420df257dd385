package floppy

// A track is a ring of bits, the first being the high bit of the first byte.
type track struct {
	bits   []byte
	length int
}

// Bits of zero after a byte let a controller find where bytes begin.
const (
	syncByte = 0xFF
	syncBits = 10
)

func (t *track) bit(i int) byte { return t.bits[i>>3] >> (7 - i&7) & 1 }

func (t *track) setBit(i int, bit byte) {
	shift := 7 - i&7
	t.bits[i>>3] = t.bits[i>>3]&^(1<<shift) | bit<<shift
}

func (t *track) appendBit(bit byte) {
	if t.length&7 == 0 {
		t.bits = append(t.bits, 0)
	}
	t.setBit(t.length, bit)
	t.length++
}

func (t *track) appendBytes(values ...byte) {
	for _, value := range values {
		if used := t.length & 7; used > 0 {
			t.bits[len(t.bits)-1] |= value >> used
			value <<= 8 - used
		}
		t.bits, t.length = append(t.bits, value), t.length+8
	}
}

// overwrite puts bytes in place of the bits from a position on.
func (t *track) overwrite(position int, values []byte) {
	for i := range 8 * len(values) {
		t.setBit((position+i)%t.length, values[i/8]>>(7-i%8)&1)
	}
}

func (t *track) appendSync(count int) {
	for range count {
		t.appendBytes(syncByte)
		for range syncBits - 8 {
			t.appendBit(0)
		}
	}
}

// turned returns the track with each bit moved that many places later.
func (t *track) turned(places int) *track {
	turned := &track{make([]byte, len(t.bits)), t.length}
	for i := range t.length {
		turned.setBit((i+places)%t.length, t.bit(i))
	}
	return turned
}

// nibbles returns the bytes that a controller reads in one turn, once it is in step.
func (t *track) nibbles() []byte {
	nibbles, _ := t.read()
	return nibbles
}

// read is nibbles, with the position of the bit after each.
func (t *track) read() (nibbles []byte, ends []int) {
	nibbles, ends = make([]byte, 0, t.length/8+1), make([]int, 0, t.length/8+1)
	var shift byte
	for range 2 {
		nibbles, ends = nibbles[:0], ends[:0]
		for i := range t.length {
			if shift = shift<<1 | t.bit(i); shift >= 0x80 {
				nibbles, ends, shift = append(nibbles, shift), append(ends, i+1), 0
			}
		}
	}
	return nibbles, ends
}
