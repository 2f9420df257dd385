// Package smalltext keeps a text screen legible where it has fewer pixels than dots. It sets the
// characters again, in narrower shapes.
package smalltext

import (
	"bytes"
	"image"

	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/emulator"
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

// Read takes the page from a display, and reports whether that is all text.
func (p *Page) Read(d *emulator.Display, tint emulator.Tint) bool {
	p.columns, p.ink = d.Characters(&p.cells, tint)
	return p.columns > 0
}

// Height returns the number of rows down to the last that has a character.
func (p *Page) Height() int { return p.used().Max.Y }

// used returns the rows that hold characters, as far as the longest goes.
func (p *Page) used() (all image.Rectangle) {
	for row := range rows {
		if text := bytes.TrimRight(p.cells[row][:p.columns], " "); len(text) > 0 {
			all = all.Union(image.Rect(0, row, len(text), row+1))
		}
	}
	return all
}
