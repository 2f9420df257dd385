package softwaretest

import (
	"image"
	"image/color"
	"math/bits"

	"example.com/applecrate/emulator"
)

const (
	wordsPerLine = (emulator.PictureWidth + 63) / 64
	linesPerRow  = 8
)

// A screen is the dots that are lit on a monochrome monitor.
type screen [emulator.PictureHeight][wordsPerLine]uint64

// A camera takes the last frame that a machine's beam has drawn.
type camera struct {
	display, last emulator.Display
	picture       *image.RGBA
	screen        screen
}

func newCamera() *camera {
	return &camera{picture: image.NewRGBA(image.Rect(0, 0, emulator.PictureWidth, emulator.PictureHeight))}
}

func (c *camera) look(m *emulator.Machine) screen {
	if m.Scanned(&c.display, true); c.display == c.last {
		return c.screen
	}
	c.last, c.screen = c.display, screen{}
	c.display.Draw(c.picture, emulator.White)
	for y := range c.screen {
		line := c.picture.Pix[y*c.picture.Stride:]
		for x := range emulator.PictureWidth {
			c.screen[y][x/64] |= uint64(line[4*x]>>7) << (x % 64)
		}
	}
	return c.screen
}

func (s *screen) lit() (count int) {
	for y := range s {
		for _, word := range s[y] {
			count += bits.OnesCount64(word)
		}
	}
	return count
}

// likeness is the share of the dots that are lit on either screen which are lit on both.
// So black, which most screens mostly are, counts for nothing.
func likeness(a, b *screen) float64 {
	both, either := 0, 0
	for y := range a {
		for i := range a[y] {
			both += bits.OnesCount64(a[y][i] & b[y][i])
			either += bits.OnesCount64(a[y][i] | b[y][i])
		}
	}
	if either == 0 {
		return 1
	}
	return float64(both) / float64(either)
}

// sideBySide draws two screens in one picture.
func sideBySide(left, right *screen) image.Image {
	const pitch = emulator.PictureWidth + 8
	picture := image.NewGray(image.Rect(0, 0, 2*pitch, 2*emulator.PictureHeight))
	for i, s := range []*screen{left, right} {
		for y := range 2 * emulator.PictureHeight {
			for x := range emulator.PictureWidth {
				picture.SetGray(i*pitch+x, y, color.Gray{Y: 40 + 215*byte(s[y/2][x/64]>>(x%64)&1)})
			}
		}
	}
	return picture
}
