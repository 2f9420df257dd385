// Package smalltext keeps a text screen legible where it has fewer pixels than dots. It reads the
// characters back from the picture, and sets them again in narrower shapes.
package smalltext

import (
	"encoding/binary"
	"image"
	"sync"

	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/emulator"
	"example.com/applecrate/emulator/font"
)

const (
	rows                  = 24
	cellWidth, cellHeight = 7, 8
	// inverse marks a cell's code.
	inverse = 0x80
)

// Page is a screen that shows nothing but text.
type Page struct {
	columns int
	cells   [rows][80]byte
	ink     paint.Colour
}

// codes finds a character by its dots.
var codes = sync.OnceValue(func() map[[cellHeight]byte]byte {
	const allDots = 1<<cellWidth - 1
	known := map[[cellHeight]byte]byte{}
	for code, shape := range font.Glyphs() {
		if _, taken := known[shape]; !taken || code >= ' ' {
			known[shape] = byte(code)
		}
		for y := range shape {
			shape[y] ^= allDots
		}
		if _, taken := known[shape]; !taken || code >= ' ' {
			known[shape] = byte(code) | inverse
		}
	}
	return known
})

// Read takes the page from a picture that a Display has drawn, and reports whether that is all text.
func (p *Page) Read(picture *image.RGBA) bool { return p.readAs(picture, 40) || p.readAs(picture, 80) }

func (p *Page) readAs(picture *image.RGBA, columns int) bool {
	const opaque = 0xFF << 24
	*p = Page{columns: columns}
	known, dotBytes := codes(), 4*emulator.PictureWidth/(columns*cellWidth)
	var lit uint32
	for row := range rows {
		for column := range columns {
			var shape [cellHeight]byte
			for y := range shape {
				line := picture.Pix[(row*cellHeight+y)*picture.Stride+column*cellWidth*dotBytes:][:cellWidth*dotBytes]
				for x := range cellWidth {
					pixel := binary.LittleEndian.Uint32(line[x*dotBytes:])
					if pixel != binary.LittleEndian.Uint32(line[(x+1)*dotBytes-4:]) || pixel != opaque && lit != 0 && pixel != lit {
						return false
					}
					if pixel != opaque {
						lit, shape[y] = pixel, shape[y]|1<<x
					}
				}
			}
			code, ok := byte(' '), true
			if shape != [cellHeight]byte{} {
				if code, ok = known[shape]; !ok {
					return false
				}
			}
			p.cells[row][column] = code
		}
	}
	p.ink = paint.Colour{R: byte(lit), G: byte(lit >> 8), B: byte(lit >> 16), A: 0xFF}
	return true
}

// Height returns the number of rows down to the last that has a character.
func (p *Page) Height() int { return p.used().Max.Y }

// used returns the cells that hold characters.
func (p *Page) used() (all image.Rectangle) {
	for row := range rows {
		for column, code := range p.cells[row][:p.columns] {
			if code != ' ' {
				all = all.Union(image.Rect(column, row, column+1, row+1))
			}
		}
	}
	return all
}
