package emulator

import (
	"bytes"
	"flag"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

var updatePictures = flag.Bool("update-pictures", false, "rewrite the images in testdata/pictures")

// The low bytes of the soft switches that choose a mode.
const (
	showStore80  = 0x01
	show80       = 0x0D
	showAlt      = 0x0F
	showGraphics = 0x50
	showText     = 0x51
	showMixed    = 0x53
	showPage2    = 0x55
	showHires    = 0x57
	showDouble   = 0x5E
	showSingle   = 0x5F
)

// machineShowing returns a machine whose program has written to the given switches.
func machineShowing(tb testing.TB, model Model, switches ...byte) *Machine {
	rom := make([]byte, 0x4000)
	program := []byte{0x8D, showSingle, 0xC0}
	for _, low := range switches {
		program = append(program, 0x8D, low, 0xC0) // STA
	}
	copy(rom[0x3000:], append(program, 0x4C, byte(len(program)), 0xF0)) // JMP to itself
	rom[0x3FFD] = 0xF0
	m, err := New(Config{Model: model, ROM: rom})
	require.NoError(tb, err)
	m.Run(time.Millisecond)
	return m
}

// paintTestCard gives every page of both memories a picture of its own.
func paintTestCard(m *Machine) {
	for page := 1; page <= 2; page++ {
		for row := range textRows {
			for column := range textColumns {
				addr := page*0x400 + textRowOffset(row) + column
				m.main[addr], m.aux[addr] = 0xA0, 0xA0
				if column >= 4 && column < 36 {
					m.main[addr] = byte(row*32 + column - 4 + (page-1)*0x80)
					m.aux[addr] = m.main[addr] + 0x11
				}
			}
		}
		for y := range PictureHeight {
			for x := range PictureWidth {
				addr := page*0x2000 + y%8*0x400 + textRowOffset(y/8) + x/14
				dx, dy := x/2-page*90, y-96
				ring := int(math.Sqrt(float64(dx*dx+dy*dy))) / 12
				if x%2 == 0 {
					lit := byte(ring >> (x / 2 % 2) & 1)
					m.main[addr] = m.main[addr]&0x7F&^(1<<(x/2%7)) | lit<<(x/2%7) | byte(y/96)<<7
				}
				m.aux[addr] = byte(y / 6 * 0x11 >> (x / 14 % 2 * 2))
			}
		}
	}
}

func pictureOf(m *Machine, tint Tint) *image.RGBA {
	var d Display
	m.Display(&d)
	return d.Image(tint)
}

func TestGoldenPictures(t *testing.T) {
	t.Parallel()
	for name, mode := range map[string]struct {
		switches []byte
		tint     Tint
		model    Model
		at       time.Duration
	}{
		"text":                      {switches: []byte{showText}},
		"text-flash":                {switches: []byte{showText}, at: 300 * time.Millisecond},
		"text-page2-green":          {switches: []byte{showText, showPage2}, tint: Green},
		"text-alternate":            {switches: []byte{showText, showAlt}},
		"text-alternate-unenhanced": {switches: []byte{showText, showAlt}, model: Unenhanced},
		"text80":                    {switches: []byte{showText, show80}},
		"lores":                     {switches: []byte{showGraphics}},
		"lores-page2-mixed":         {switches: []byte{showGraphics, showPage2, showMixed}},
		"lores-white":               {switches: []byte{showGraphics}, tint: White},
		"double-lores":              {switches: []byte{showGraphics, show80, showDouble}},
		"hires":                     {switches: []byte{showGraphics, showHires}},
		"hires-page2-mixed":         {switches: []byte{showGraphics, showHires, showPage2, showMixed}},
		"hires-green":               {switches: []byte{showGraphics, showHires}, tint: Green},
		"double-hires":              {switches: []byte{showGraphics, showHires, show80, showDouble}},
		"double-hires-mixed-white":  {switches: []byte{showGraphics, showHires, show80, showDouble, showMixed}, tint: White},
	} {
		t.Run(name, func(t *testing.T) {
			m := machineShowing(t, mode.model, mode.switches...)
			paintTestCard(m)
			m.Run(mode.at)
			assertGolden(t, name, pictureOf(m, mode.tint))
		})
	}
}

func assertGolden(t *testing.T, name string, got *image.RGBA) {
	t.Helper()
	path := filepath.Join("testdata", "pictures", name+".png")
	if *updatePictures {
		var encoded bytes.Buffer
		require.NoError(t, png.Encode(&encoded, got))
		require.NoError(t, os.WriteFile(path, encoded.Bytes(), 0o644))
	}
	encoded, err := os.ReadFile(path)
	require.NoError(t, err)
	decoded, err := png.Decode(bytes.NewReader(encoded))
	require.NoError(t, err)
	want := image.NewRGBA(decoded.Bounds())
	draw.Draw(want, want.Rect, decoded, image.Point{}, draw.Src)
	assert.True(t, bytes.Equal(want.Pix, got.Pix), "the picture differs from %s", path)
}

func paletteColour(number int) color.RGBA {
	rgb := palette[number]
	return color.RGBA{byte(rgb >> 16), byte(rgb >> 8), byte(rgb), 0xFF}
}

func assertSolidLine(t *testing.T, m *Machine, colour int) {
	t.Helper()
	picture := pictureOf(m, Colour)
	for x := 8; x < PictureWidth-8; x++ {
		require.Equal(t, paletteColour(colour), picture.RGBAAt(x, 0), "colour %d at dot %d", colour, x)
	}
}

// The bytes are those that the //e's manuals give for each colour.
func TestHiresColours(t *testing.T) {
	m := machineShowing(t, Enhanced, showGraphics, showHires)
	for colour, pair := range map[int][]byte{
		0: {0x80, 0x00}, 3: {0x55, 0x2A}, 12: {0x2A, 0x55}, 6: {0xD5, 0xAA}, 9: {0xAA, 0xD5}, 15: {0x7F, 0xFF},
	} {
		copy(m.main[0x2000:], bytes.Repeat(pair, 20))
		assertSolidLine(t, m, colour)
	}
}

func TestDoubleHiresColours(t *testing.T) {
	m := machineShowing(t, Enhanced, showGraphics, showHires, show80, showDouble)
	for colour, four := range map[int][4]byte{
		1: {0x08, 0x11, 0x22, 0x44}, 2: {0x11, 0x22, 0x44, 0x08}, 9: {0x4C, 0x19, 0x33, 0x66}, 13: {0x6E, 0x5D, 0x3B, 0x77},
	} {
		copy(m.aux[0x2000:], bytes.Repeat([]byte{four[0], four[2]}, 20))
		copy(m.main[0x2000:], bytes.Repeat([]byte{four[1], four[3]}, 20))
		assertSolidLine(t, m, colour)
	}
}

func TestDoubleLoresColours(t *testing.T) {
	m := machineShowing(t, Enhanced, showGraphics, show80, showDouble)
	for colour, aux := range map[int]byte{1: 8, 2: 1, 9: 12, 13: 14} {
		copy(m.aux[0x400:], bytes.Repeat([]byte{aux}, 40))
		copy(m.main[0x400:], bytes.Repeat([]byte{byte(colour)}, 40))
		assertSolidLine(t, m, colour)
	}
}

func TestStore80KeepsPageOneOnScreen(t *testing.T) {
	plain, stored := machineShowing(t, Enhanced, showText), machineShowing(t, Enhanced, showText, showStore80, showPage2)
	paintTestCard(plain)
	paintTestCard(stored)
	assert.True(t, bytes.Equal(pictureOf(plain, White).Pix, pictureOf(stored, White).Pix))
}

func TestDrawMatchesImageAndAllocatesNothing(t *testing.T) {
	m := machineShowing(t, Enhanced, showGraphics, showHires, showMixed)
	paintTestCard(m)
	var d Display
	m.Display(&d)
	sheet := image.NewRGBA(image.Rect(0, 0, 600, 200))
	part := sheet.SubImage(image.Rect(10, 5, 600, 200)).(*image.RGBA)
	assert.Zero(t, testing.AllocsPerRun(2, func() { d.Draw(part, Colour) }))
	doubled := d.Image(Colour)
	for y := range PictureHeight {
		require.Equal(t, pictureRow(doubled, 2*y+1), pictureRow(part, y))
	}
}

func BenchmarkDraw(b *testing.B) {
	for name, switches := range map[string][]byte{"text": {showText}, "lores": {showGraphics}, "hires": {showGraphics, showHires}} {
		b.Run(name, func(b *testing.B) {
			m := machineShowing(b, Enhanced, switches...)
			paintTestCard(m)
			var d Display
			picture := image.NewRGBA(image.Rect(0, 0, PictureWidth, PictureHeight))
			for b.Loop() {
				m.Display(&d)
				d.Draw(picture, Colour)
			}
		})
	}
}
