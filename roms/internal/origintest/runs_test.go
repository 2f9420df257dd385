package origintest

import (
	"bytes"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

var runLength = flag.Int("length", 16, "report shared runs of this many bytes or more")

// A span is the addresses from first to last.
type span struct{ first, last int }

func (s span) String() string { return fmt.Sprintf("$%04X-$%04X", s.first, s.last) }

// An image is a part of our firmware.
type image struct {
	name   string
	origin int
	data   []byte
	// tables hold what has to be the same as Apple's.
	tables []span
}

func builtinImages(t *testing.T) []image {
	set := rig.Load(t, roms.Builtin, emulator.Enhanced)
	return []image{
		{"ROM", 0xC000, set.ROM, []span{
			{0xD000, 0xD0B1}, // the addresses of the statements and functions
			{0xD0D0, 0xD364}, // keywords and error messages
			{0xE913, 0xE940}, // constants and series of LOG
			{0xEEDB, 0xEF08}, // of EXP
			{0xF066, 0xF093}, // of SIN
			{0xF0CE, 0xF10A}, // of ATN
			{0xF5BA, 0xF5CA}, // cosines of ROT=
		}},
		{"boot block", 0x0800, set.Boot, nil},
		{"PRODOS", 0x2000, set.Kernel, nil},
		{"BASIC.SYSTEM", 0x2000, set.Shell, []span{
			{0x20BA, 0x20CE}, // the parameter list of each MLI call
			{0x20E7, 0x2127}, // the lists themselves, in the global page
		}},
	}
}

// isWords reports whether bytes are a message or a list of names, with bit 7 in any state.
func isWords(window []byte) bool {
	return !slices.ContainsFunc(window, func(c byte) bool {
		c &= 0x7F
		return (c < 'A' || c > 'Z') && !strings.ContainsRune(" ./'", rune(c))
	})
}

func isFill(window []byte) bool { return bytes.Count(window, window[:1]) == len(window) }

// dataMask marks the bytes of an image that are tables, words or unused.
func (m image) dataMask() []bool {
	isData := make([]bool, len(m.data))
	mark := func(first, end int) {
		for i := first; i < end; i++ {
			isData[i] = true
		}
	}
	for _, table := range m.tables {
		mark(table.first-m.origin, table.last-m.origin+1)
	}
	const shortest = 12
	for i := 0; i+shortest <= len(m.data); i++ {
		if window := m.data[i : i+shortest]; isWords(window) || isFill(window) {
			mark(i, i+shortest)
		}
	}
	return isData
}

// sharedRuns returns where the image's code has a run of that length that is also in one of the others.
func (m image) sharedRuns(length int, others ...[]byte) []span {
	known := map[string]bool{}
	for _, other := range others {
		for i := 0; i+length <= len(other); i++ {
			known[string(other[i:i+length])] = true
		}
	}
	var runs []span
	isData := m.dataMask()
	for i := 0; i+length <= len(m.data); i++ {
		if !known[string(m.data[i:i+length])] || slices.Contains(isData[i:i+length], true) {
			continue
		}
		run := span{m.origin + i, m.origin + i + length - 1}
		if n := len(runs); n > 0 && runs[n-1].last >= run.first {
			runs[n-1].last = run.last
		} else {
			runs = append(runs, run)
		}
	}
	return runs
}

func TestNoLongRunIsShared(t *testing.T) {
	enhanced, unenhanced := rig.Load(t, roms.Apple, emulator.Enhanced), rig.Load(t, roms.Apple, emulator.Unenhanced)
	if enhanced.Kernel == nil {
		t.Skip("needs ProDOS in the firmware store")
	}
	for _, ours := range builtinImages(t) {
		for _, run := range ours.sharedRuns(*runLength, enhanced.ROM, unenhanced.ROM, enhanced.Boot, enhanced.Kernel, enhanced.Shell) {
			t.Errorf("our %s shares %v", ours.name, run)
		}
	}
}

func TestFindsPlantedRuns(t *testing.T) {
	rom := builtinImages(t)[0]
	piece := func(address, length int) []byte { return rom.data[address-rom.origin:][:length] }
	const code, table, length = 0xE7C1, 0xF0CE, 16
	assert.Equal(t, []span{{code, code + 19}}, rom.sharedRuns(length, piece(code, 20)))
	assert.Empty(t, rom.sharedRuns(length, piece(code, length-1)))
	assert.Empty(t, rom.sharedRuns(length, piece(table, 40), make([]byte, 40)))
}
