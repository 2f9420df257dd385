package font

import (
	"regexp"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestDrawingIsWellFormed(t *testing.T) {
	row := regexp.MustCompile(`^(  [.#]{7}){8}\n$`)
	rows := 0
	for line := range strings.Lines(drawing) {
		if line != "\n" && line[0] != ';' {
			assert.Regexp(t, row, line)
			rows++
		}
	}
	assert.Equal(t, 128, rows)
}

func TestGlyphsAreDistinct(t *testing.T) {
	seen := map[[8]byte]int{}
	for code, glyph := range Glyphs() {
		if other, taken := seen[glyph]; taken {
			t.Errorf("$%02X looks like $%02X", code, other)
		}
		seen[glyph] = code
	}
}

func TestBitZeroIsLeftmost(t *testing.T) {
	assert.Equal(t, [8]byte{2, 2, 2, 2, 2, 2, 0x3E, 0}, Glyphs()['L'])
	assert.Zero(t, Glyphs()[' '])
}
