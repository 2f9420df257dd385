package smalltext

import (
	_ "embed"
	"image"
	"math/bits"
	"strings"
	"sync"

	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/emulator/font"
)

var (
	//go:embed 4x6.txt
	fourBySix string
	//go:embed 3x5.txt
	threeByFive string
)

// A face has a shape for each code of package font. Bit 0 of a row is its leftmost dot.
type face struct {
	// cell includes the space between characters.
	cell   image.Point
	shapes [128][cellHeight]byte
}

// faces are in order of falling size. The first is the machine's own, set closer.
var faces = sync.OnceValue(func() []*face {
	own := &face{cell: image.Pt(cellWidth-1, cellHeight), shapes: font.Glyphs()}
	for code := range own.shapes {
		for y := range cellHeight {
			own.shapes[code][y] >>= 1
		}
	}
	return []*face{own, parseFace(fourBySix, 4, 6), parseFace(threeByFive, 3, 5)}
})

// parseFace reads bands of shapes, each under a line that names their characters. Small letters
// get the capitals' shapes, and what has none gets that of the cursor, which is named "□".
func parseFace(drawing string, width, height int) *face {
	const cursor = 0x7F
	f := &face{cell: image.Pt(width+1, height+1)}
	for band := range strings.SplitSeq(drawing, "\n\n") {
		lines := strings.Split(strings.TrimSpace(band), "\n")
		names := strings.Fields(lines[0])
		for y, line := range lines[1:] {
			for i, dots := range strings.Fields(line) {
				for x, dot := range dots {
					if dot == '#' {
						f.shapes[min(names[i][0], cursor)][y] |= 1 << x
					}
				}
			}
		}
	}
	copy(f.shapes['a':'z'+1], f.shapes['A':])
	for code := range ' ' {
		f.shapes[code] = f.shapes[cursor]
	}
	return f
}

// draw makes each dot the given number of pixels tall.
func (f *face) draw(c paint.Canvas, code byte, at image.Point, tall int, ink paint.Colour) {
	for y := range f.cell.Y * tall {
		for dots := f.shapes[code][y/tall]; dots != 0; dots &= dots - 1 {
			pixel := c.Pix[c.PixOffset(at.X+bits.TrailingZeros8(dots), at.Y+y):]
			pixel[0], pixel[1], pixel[2] = ink.R, ink.G, ink.B
		}
	}
}
