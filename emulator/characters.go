package emulator

import "image/color"

// Characters is for those who set a text screen in shapes of their own. It gives each cell its place
// in package font, plus $80 if it is inverse, as the cell's last line showed it. It returns the number of
// columns and their colour; or 0, if the display has graphics or both widths of text.
func (d *Display) Characters(cells *[24][80]byte, tint Tint) (columns int, ink color.NRGBA) {
	width := d.lines[0].modes[0] & mode80
	for y := range d.lines {
		for _, mode := range &d.lines[y].modes {
			if !mode.has(modeText) || mode&mode80 != width {
				return 0, ink
			}
		}
	}
	for row := range cells {
		line := &d.lines[row*8+7]
		columns = 0
		add := func(code byte, mode videoMode) {
			glyph, inverse := d.character(code, mode.has(modeAltCharset))
			if inverse {
				glyph |= 0x80
			}
			cells[row][columns] = glyph
			columns++
		}
		for column, mode := range &line.modes {
			if width != 0 {
				add(line.aux[column], mode)
			}
			add(line.main[column], mode)
		}
	}
	rgb := uint32(whitePhosphor)
	if tint == Green {
		rgb = greenPhosphor
	}
	return columns, color.NRGBA{R: byte(rgb >> 16), G: byte(rgb >> 8), B: byte(rgb), A: 0xFF}
}
