package floppy

import (
	"bytes"
	"math/bits"
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestADriveReadsTheBlocksWrittenToARecording(t *testing.T) {
	t.Parallel()
	source, sectors := sectorDisk(t)
	// At this angle a data field of track 1 lies across the seam.
	source.tracks[1] = source.tracks[1].turned(1000)
	for name, data := range map[string][]byte{"nib": makeNIB(t, source, nibTrackSize), "woz": makeWOZ(source, 2, 2)} {
		file := openCopy{&memoryImage{data: data}}
		blocks, err := RecordedBlocks(file)
		require.NoError(t, err)
		block := make([]byte, blockSize)
		for n := blocksPerTrack; n < 2*blocksPerTrack; n++ {
			require.NoError(t, blocks.ReadBlock(n, block))
			assert.Equal(t, sectors.data[n*blockSize:][:blockSize], block, name)
			require.NoError(t, blocks.WriteBlock(n, randomBytes(byte(n), blockSize)))
		}

		disk, err := FromRecording(file)
		require.NoError(t, err)
		h := spinning(disk)
		h.pulse(longEnough, 1, 2)
		for n := range blocksPerTrack {
			read := slices.Concat(h.readSector(t, halves(n)[0]), h.readSector(t, halves(n)[1]))
			assert.Equal(t, randomBytes(byte(blocksPerTrack+n), blockSize), read, name)
		}
	}
}

// appendMicroSector records a block as a 3.5" drive does.
func appendMicroSector(t *track, cylinder, side, sector byte, block []byte) {
	data := append(make([]byte, tagSize), block...)
	var a, b, c, carry uint
	add := func(sum *uint, i int, mask uint) {
		*sum += uint(data[i]) + carry
		*sum, carry, data[i] = *sum&0xFF, *sum>>8, data[i]^byte(mask)
	}
	for i := 0; i < len(data); i += 3 {
		a = uint(bits.RotateLeft8(byte(a), 1))
		carry = a & 1
		add(&b, i, a)
		add(&c, i+1, b)
		if i+2 < len(data) {
			add(&a, i+2, c)
		}
	}
	field := []byte{sector}
	for _, group := range append(slices.Collect(slices.Chunk(data, 3)), []byte{byte(b), byte(c), byte(a)}) {
		top := len(field)
		field = append(field, 0)
		for i, value := range group {
			field[top] |= value >> 6 << (4 - 2*i)
			field = append(field, value&0x3F)
		}
	}
	place, code := side*secondSide|cylinder>>6, newCode()
	header := []byte{cylinder & 0x3F, sector, place, 0x22, cylinder&0x3F ^ sector ^ place ^ 0x22}
	for i, values := range [][]byte{header, field} {
		t.appendSync(6)
		t.appendBytes([]byte([]string{headerMark, dataMark}[i])...)
		for _, value := range values {
			t.appendBytes(code.nibble[value])
		}
		t.appendBytes([]byte(endMark)...)
	}
}

func TestAThreeAndAHalfInchDiskIsRead(t *testing.T) {
	t.Parallel()
	places := map[int][3]byte{0: {0, 0, 0}, 13: {0, 1, 1}, 384 + 11: {16, 1, 0}, 1599: {79, 1, 7}}
	recorded := &track{}
	for n, place := range places {
		appendMicroSector(recorded, place[0], place[1], place[2], randomBytes(byte(n), blockSize))
	}
	appendMicroSector(recorded, 0, 0, 5, randomBytes(5, blockSize))
	recorded.overwrite(recorded.length-8*103, []byte{0x96, 0x97})

	woz := makeWOZ(&Disk{tracks: []*track{recorded}}, 2, 1)
	clear(woz[wozChecksumAt:wozHeaderSize])
	moof := append([]byte(moofMagic), woz[len(moofMagic):]...)
	woz[infoAt+infoDiskType] = 2
	for _, data := range [][]byte{woz, moof} {
		blocks, err := RecordedBlocks(&memoryImage{data: bytes.Clone(data)})
		require.NoError(t, err)
		assert.Equal(t, 1600, blocks.Blocks())
		assert.True(t, blocks.ReadOnly())
		block := make([]byte, blockSize)
		for n := range places {
			require.NoError(t, blocks.ReadBlock(n, block))
			assert.Equal(t, randomBytes(byte(n), blockSize), block)
		}
		assert.ErrorContains(t, blocks.ReadBlock(5, block), "block 5 is missing or damaged")
	}
}
