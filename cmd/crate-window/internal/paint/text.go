package paint

import (
	"image"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Face is a font at one size. It keeps the glyphs that it has drawn.
type Face struct {
	font      font.Face
	capHeight int
	glyphs    map[rune]glyph
}

type glyph struct {
	mask    *image.Alpha // placed relative to the pen
	advance int
}

// NewFace returns a font at a size in pixels.
func NewFace(outlines *opentype.Font, size float64) (*Face, error) {
	face, err := opentype.NewFace(outlines, &opentype.FaceOptions{Size: size, DPI: 72})
	if err != nil {
		return nil, err
	}
	return &Face{font: face, capHeight: face.Metrics().CapHeight.Round(), glyphs: map[rune]glyph{}}, nil
}

func (f *Face) glyph(r rune) glyph {
	g, known := f.glyphs[r]
	if !known {
		bounds, mask, at, advance, _ := f.font.Glyph(fixed.Point26_6{}, r)
		g = glyph{image.NewAlpha(bounds), advance.Round()}
		if mask != nil {
			draw.Draw(g.mask, bounds, mask, at, draw.Src)
		}
		f.glyphs[r] = g
	}
	return g
}

// Width returns how many pixels the text takes.
func (f *Face) Width(text string) (width int) {
	for _, r := range text {
		width += f.glyph(r).advance
	}
	return width
}

// Shorten cuts text to a width, and ends it with an ellipsis if anything is lost.
func (f *Face) Shorten(text string, width int) string {
	if f.Width(text) <= width {
		return text
	}
	width -= f.Width("…")
	for i, r := range text {
		if width -= f.glyph(r).advance; width < 0 {
			if i == 0 {
				return ""
			}
			return text[:i] + "…"
		}
	}
	return text
}

// Text writes from x with its capitals centred on y, and returns the x at which it ends.
func (c Canvas) Text(face *Face, text string, x, y int, colour Colour) int {
	baseline := y + (face.capHeight+1)/2
	for _, r := range text {
		g := face.glyph(r)
		for gy := g.mask.Rect.Min.Y; gy < g.mask.Rect.Max.Y; gy++ {
			for gx, part := range g.mask.Pix[g.mask.PixOffset(g.mask.Rect.Min.X, gy):][:g.mask.Rect.Dx()] {
				c.blend(x+g.mask.Rect.Min.X+gx, baseline+gy, colour, uint32(part))
			}
		}
		x += g.advance
	}
	return x
}

// TextBefore is Text, but ends at x and returns where it starts.
func (c Canvas) TextBefore(face *Face, text string, x, y int, colour Colour) int {
	x -= face.Width(text)
	c.Text(face, text, x, y, colour)
	return x
}

// TextIn writes in the middle of a rectangle.
func (c Canvas) TextIn(face *Face, text string, r image.Rectangle, colour Colour) {
	c.Text(face, text, r.Min.X+(r.Dx()-face.Width(text))/2, Middle(r).Y, colour)
}

// Middle returns the centre of a rectangle.
func Middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }

// Wrap breaks text into lines of at most a width: between words, or inside one that is too long.
func (f *Face) Wrap(text string, width int) (lines []string) {
	for f.Width(text) > width {
		end, taken := 0, 0
		for i, r := range text {
			if taken += f.glyph(r).advance; taken > width && i > 0 {
				end = i
				break
			}
		}
		if end == 0 {
			break
		}
		if space := strings.LastIndexByte(text[:end+1], ' '); space > end/2 {
			end = space
		}
		lines, text = append(lines, text[:end]), strings.TrimPrefix(text[end:], " ")
	}
	return append(lines, text)
}
