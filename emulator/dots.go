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

func (d *Display) textDots(dots *dotLine, s span, y int) {
	shapes := glyphs()
	rowOf := func(code byte) byte {
		glyph, inverse := d.character(code, s.mode.has(modeAltCharset))
		if inverse {
			return shapes[glyph][y%8] ^ groupMask
		}
		return shapes[glyph][y%8]
	}
	for column := s.from; column < s.to; column++ {
		main := rowOf(s.main[column])
		if s.mode.has(mode80) {
			dots[2*column], dots[2*column+1] = rowOf(s.aux[column]), main
		} else {
			dots.setWide(column, widen(main))
		}
	}
}

// character returns the place in the font of a screen code's shape.
func (d *Display) character(code byte, altCharset bool) (glyph byte, inverse bool) {
	glyph, inverse = code&0x7F, code < 0x80
	if code&0xC0 == 0x40 {
		switch {
		case !altCharset:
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

func hiresDots(dots *dotLine, s span) {
	if s.mode.isDouble() {
		for column := s.from; column < s.to; column++ {
			dots[2*column], dots[2*column+1] = s.aux[column]&groupMask, s.main[column]&groupMask
		}
		return
	}
	var last uint16
	if s.from > 0 {
		last = uint16(dots[2*s.from-1] >> (dotsPerGroup - 1))
	}
	for column := s.from; column < s.to; column++ {
		wide := widen(s.main[column])
		// Bit 7 delays the byte by a dot, and the previous dot lasts until it comes.
		if s.main[column] >= 0x80 && !s.mode.has(modeDouble) {
			wide = wide<<1 | last
		}
		dots.setWide(column, wide)
		last = wide >> (2*dotsPerGroup - 1) & 1
	}
}

// loresColour returns the colour of a group of dots on line y.
func (s span) loresColour(group, y int) byte {
	if group%2 == 1 || !s.mode.isDouble() {
		return s.main[group/2] >> (y & 4) & 15
	}
	// Starting seven dots early turns an auxiliary block's pattern by a quarter cycle.
	aux := s.aux[group/2] >> (y & 4) & 15
	return (aux<<1 | aux>>3) & 15
}

// loresDots repeats each colour's four bits in step with the colour cycle.
func loresDots(dots *dotLine, s span, y int) {
	for group := 2 * s.from; group < 2*s.to; group++ {
		dots[group] = byte(uint16(s.loresColour(group, y))*0x111>>(group*dotsPerGroup%4)) & groupMask
	}
}
