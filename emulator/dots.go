package emulator

import (
	"sync"

	"example.com/applecrate/emulator/font"
)

const (
	dotsPerGroup  = 7
	groupsPerLine = PictureWidth / dotsPerGroup
	groupMask     = 1<<dotsPerGroup - 1
)

// dotLine is the video signal of one line, seven dots to a byte, leftmost in bit 0.
// In the double modes, auxiliary memory fills the even groups and main memory the odd ones.
type dotLine [groupsPerLine]byte

// setWide sets the 14 dots of one of 40 columns.
func (l *dotLine) setWide(column int, dots uint16) {
	l[2*column], l[2*column+1] = byte(dots)&groupMask, byte(dots>>dotsPerGroup)&groupMask
}

// widen makes each of seven dots two dots wide.
func widen(group byte) uint16 {
	dots := uint16(group & groupMask)
	dots = (dots | dots<<4) & 0x0F0F
	dots = (dots | dots<<2) & 0x3333
	dots = (dots | dots<<1) & 0x5555
	return dots | dots<<1
}

var glyphs = sync.OnceValue(func() *[128][8]byte {
	shapes := font.Glyphs()
	return &shapes
})

func (d *Display) textDots(dots *dotLine, y int) {
	shapes, start := glyphs(), textRowOffset(y/8)
	rowOf := func(code byte) byte {
		glyph, inverse := d.character(code)
		if inverse {
			return shapes[glyph][y%8] ^ groupMask
		}
		return shapes[glyph][y%8]
	}
	for column := range textColumns {
		main := rowOf(d.textMain[start+column])
		if d.columns80 {
			dots[2*column], dots[2*column+1] = rowOf(d.textAux[start+column]), main
		} else {
			dots.setWide(column, widen(main))
		}
	}
}

// character returns the place in the font of a screen code's shape.
func (d *Display) character(code byte) (glyph byte, inverse bool) {
	glyph, inverse = code&0x7F, code < 0x80
	if code&0xC0 == 0x40 {
		switch {
		case !d.altCharset:
			glyph, inverse = code&0x3F, d.flash
		case code < 0x60 && d.model == Enhanced:
			return code & 0x1F, false // MouseText
		}
	}
	if glyph < 0x20 {
		glyph += 0x40
	}
	return glyph, inverse
}

// hiresDots returns the place in the colour cycle of the line's first dot.
func (d *Display) hiresDots(dots *dotLine, y int) (phase int) {
	start := y%8*0x400 + textRowOffset(y/8)
	main, aux := d.hiresMain[start:][:textColumns], d.hiresAux[start:][:textColumns]
	if d.double && d.columns80 {
		for column := range main {
			dots[2*column], dots[2*column+1] = aux[column]&groupMask, main[column]&groupMask
		}
		return 1 // the double modes start seven dots early
	}
	var last uint16
	for column, value := range main {
		wide := widen(value)
		// Bit 7 delays the byte by a dot, and the previous dot lasts until it comes.
		if value >= 0x80 && !d.double {
			wide = wide<<1 | last
		}
		dots.setWide(column, wide)
		last = wide >> (2*dotsPerGroup - 1) & 1
	}
	return 0
}

// loresColours returns the colour of each group of dots.
func (d *Display) loresColours(y int) (colours [groupsPerLine]byte) {
	start, shift := textRowOffset(y/8), y&4
	for column := range textColumns {
		main := d.textMain[start+column] >> shift & 15
		colours[2*column], colours[2*column+1] = main, main
		if d.double && d.columns80 {
			// Starting seven dots early turns an auxiliary block's pattern by a quarter cycle.
			aux := d.textAux[start+column] >> shift & 15
			colours[2*column] = (aux<<1 | aux>>3) & 15
		}
	}
	return colours
}

// loresDots repeats each colour's four bits in step with the colour cycle.
func (d *Display) loresDots(dots *dotLine, y int) {
	for group, colour := range d.loresColours(y) {
		dots[group] = byte(uint16(colour)*0x111>>(group*dotsPerGroup%4)) & groupMask
	}
}
