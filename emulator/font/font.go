// Package font holds AppleCrate's own 7x8 character shapes, which stand in for the //e's video ROM.
package font

import (
	_ "embed"
	"strings"
)

//go:embed glyphs.txt
var drawing string

// Glyphs returns the shapes of the 32 MouseText symbols, followed by those of ASCII $20 to $7F.
// A shape is eight rows from the top; bit 0 of a row is its leftmost dot, as in hi-res memory.
func Glyphs() [128][8]byte {
	const perBand, rows = 8, 8
	var glyphs [128][rows]byte
	n := 0
	for line := range strings.Lines(drawing) {
		cells := strings.Fields(line)
		if len(cells) == 0 || cells[0] == ";" {
			continue
		}
		for i, cell := range cells {
			for x, dot := range cell {
				if dot == '#' {
					glyphs[n/rows*perBand+i][n%rows] |= 1 << x
				}
			}
		}
		n++
	}
	return glyphs
}
