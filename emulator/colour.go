package emulator

import (
	"math/bits"
	"sync"
)

// palette is the colour of each pattern of four dots, by its lo-res number.
var palette = [16]uint32{
	0x000000, 0xB3124F, 0x3A2BC8, 0xDC43F0, // black, magenta, dark blue, purple
	0x0A7A48, 0x808080, 0x1EA0F5, 0xBDB2FF, // dark green, grey, blue, light blue
	0x5E5A08, 0xF56A1E, 0x808080, 0xFF9CC8, // brown, orange, grey, pink
	0x2CD222, 0xD2DA6A, 0x7CF0BC, 0xFFFFFF, // green, yellow, aqua, white
}

const (
	greenPhosphor = 0x4CFF7A
	whitePhosphor = 0xF4F6F8
)

// swatches is every group of dots that is painted whole: each pattern on each phosphor, and each solid colour.
type swatches struct {
	green, white [1 << dotsPerGroup]pixelGroup
	solid        [len(palette)]pixelGroup
}

var allSwatches = sync.OnceValue(func() *swatches {
	var s swatches
	for i := range dotsPerGroup {
		for pattern := range uint32(len(s.green)) {
			s.green[pattern].set(i, greenPhosphor*(pattern>>i&1))
			s.white[pattern].set(i, whitePhosphor*(pattern>>i&1))
		}
		for colour, rgb := range palette {
			s.solid[colour].set(i, rgb)
		}
	}
	return &s
})

func (p pixelRow) paintDots(dots *dotLine, s span, tint Tint) {
	patterns := &allSwatches().white
	if tint == Green {
		patterns = &allSwatches().green
	}
	for group := 2 * s.from; group < 2*s.to; group++ {
		*p.group(group) = patterns[dots[group]&groupMask]
	}
}

func (p pixelRow) paintBlocks(s span, y int) {
	colours := &allSwatches().solid
	for group := 2 * s.from; group < 2*s.to; group++ {
		*p.group(group) = colours[s.loresColour(group, y)]
	}
}

// reach is how far to each side a dot's colour depends on its neighbours.
const reach = 3

// paintArtefacts colours the dots as a composite screen does, which takes any four in a row
// for one cycle of the colour carrier.
func (p pixelRow) paintArtefacts(dots *dotLine, s span) {
	colours, phase := artefactColours(), 0
	if s.mode.isDouble() {
		phase = 1 // the double modes start seven dots early
	}
	signal := uint(dots[2*s.from]) << reach // bit 0 is reach dots to the left of x
	if s.from > 0 {
		signal |= uint(dots[2*s.from-1]) >> (dotsPerGroup - reach)
	}
	for group := 2 * s.from; group < 2*s.to; group++ {
		if group+1 < len(dots) {
			signal |= uint(dots[group+1]) << (reach + dotsPerGroup)
		}
		pixels := p.group(group)
		for i := range dotsPerGroup {
			x := group*dotsPerGroup + i
			pixels.set(i, colours[(x+phase)&3][signal&0x7F])
			signal >>= 1
		}
	}
}

// artefactColours is the colour of the middle one of seven dots, at each phase of the carrier.
// Of the four cycles that hold it, a lit dot takes the brightest and a dark one the darkest:
// areas of colour come out solid, and edges stay sharp.
var artefactColours = sync.OnceValue(func() *[4][128]uint32 {
	var colours [4][128]uint32
	for phase := range colours {
		for around := range uint(128) {
			lit, best := around>>reach&1 == 1, -1
			for _, first := range []int{2, 1, 3, 0} { // ties go to the most central
				cycle := around >> first & 15
				score := bits.OnesCount(cycle)
				if !lit {
					score = 4 - score
				}
				if score > best {
					turn := (phase + first - reach) & 3
					best, colours[phase][around] = score, palette[(cycle<<turn|cycle>>(4-turn))&15]
				}
			}
		}
	}
	return &colours
})
