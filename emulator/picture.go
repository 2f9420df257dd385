package emulator

import (
	"encoding/binary"
	"image"
)

// The picture's size in dots. A dot is half as wide as it is high.
const (
	PictureWidth  = 560
	PictureHeight = visibleLines
)

// Tint is the kind of screen that shows a picture.
type Tint int

// The kinds of screen. The monochrome ones show every dot.
const (
	Colour Tint = iota
	Green
	White
)

// Draw paints the display into the top left PictureWidth by PictureHeight pixels of dst,
// which must be at least that large. It allocates nothing.
func (d *Display) Draw(dst *image.RGBA, tint Tint) {
	for y := range PictureHeight {
		d.drawLine(pictureRow(dst, y), y, tint)
	}
}

// Image returns the display with every line doubled, which gives it a screen's proportions.
func (d *Display) Image(tint Tint) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, PictureWidth, 2*PictureHeight))
	for y := range PictureHeight {
		d.drawLine(pictureRow(picture, 2*y), y, tint)
		copy(pictureRow(picture, 2*y+1), pictureRow(picture, 2*y))
	}
	return picture
}

// pixelRow is one line of an RGBA image.
type pixelRow []byte

func pictureRow(picture *image.RGBA, y int) pixelRow {
	return picture.Pix[y*picture.Stride:][:4*PictureWidth]
}

// pixelGroup is the pixels of one group of dots.
type pixelGroup [4 * dotsPerGroup]byte

func (p pixelRow) group(n int) *pixelGroup { return (*pixelGroup)(p[n*len(pixelGroup{}):]) }

func (g *pixelGroup) set(dot int, rgb uint32) { binary.BigEndian.PutUint32(g[4*dot:], rgb<<8|0xFF) }

func (d *Display) drawLine(row pixelRow, y int, tint Tint) {
	var dots dotLine
	line := &d.lines[y]
	// The colour of a dot depends on its neighbours, so the whole signal comes first.
	for part := line.spanAt(0); part.from < textColumns; part = line.spanAt(part.to) {
		switch {
		case part.mode.has(modeText):
			d.textDots(&dots, part, y)
		case part.mode.has(modeHires):
			hiresDots(&dots, part)
		default:
			loresDots(&dots, part, y)
		}
	}
	for part := line.spanAt(0); part.from < textColumns; part = line.spanAt(part.to) {
		switch {
		case tint != Colour || part.mode.has(modeText):
			// Text is kept free of colour fringes, also beside graphics, so that it stays legible.
			row.paintDots(&dots, part, tint)
		case part.mode.has(modeHires):
			row.paintArtefacts(&dots, part)
		default:
			row.paintBlocks(part, y)
		}
	}
}

// span is the columns of a line, from one up to another, that were shown in one mode.
type span struct {
	*scanLine
	mode     videoMode
	from, to int
}

// spanAt returns the longest span that starts at a column.
func (l *scanLine) spanAt(column int) span {
	s := span{scanLine: l, from: column}
	if column < textColumns {
		s.mode = l.modes[column]
	}
	end := column
	for end < textColumns && l.modes[end] == s.mode {
		end++
	}
	s.to = end
	return s
}
