package smalltext

import (
	"image"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/emulator"
)

// display runs code that throws the given switches, with the text at the start of each row.
func display(t *testing.T, switches []byte, text ...string) (*emulator.Display, emulator.Tint) {
	rom := make([]byte, 0x4000)
	var code []byte
	for _, low := range append([]byte{0x51}, switches...) {
		code = append(code, 0x8D, low, 0xC0)
	}
	copy(rom[0x3000:], append(code, 0x4C, byte(len(code)), 0xF0))
	rom[0x3FFD] = 0xF0
	m, err := emulator.New(emulator.Config{ROM: rom})
	require.NoError(t, err)
	m.Run(m.Now() + 1e6)
	for row := range rows {
		for column := range 40 {
			char := byte(' ')
			if row < len(text) && column < len(text[row]) {
				char = text[row][column]
			}
			m.Poke(uint16(0x400+row%8*0x80+row/8*40+column), char^0x80)
		}
	}
	var d emulator.Display
	m.Display(&d)
	return &d, emulator.Green
}

func TestRead(t *testing.T) {
	var all []byte
	for char := byte(' '); char <= '~'; char++ {
		all = append(all, char)
	}
	var p Page
	require.True(t, p.Read(display(t, nil, string(all[:40]), string(all[40:80]), string(all[80:])+"\x81")))
	assert.Equal(t, string(all)+string([]byte{'A' | inverse}), string(p.cells[0][:40])+string(p.cells[1][:40])+string(p.cells[2][:16]))
	assert.Equal(t, 3, p.Height())
	assert.Greater(t, p.ink.G, p.ink.R)

	const eightyColumns, graphics = 0x0D, 0x50
	require.True(t, p.Read(display(t, []byte{eightyColumns}, "HI")))
	assert.Equal(t, []byte("HI"), []byte{p.cells[0][1], p.cells[0][3]})
	assert.False(t, p.Read(display(t, []byte{graphics}, "HI")))
}

func TestNoTwoCharactersShareAShape(t *testing.T) {
	for _, f := range faces() {
		seen := map[[cellHeight]byte]byte{}
		for code := byte(' '); code <= 0x7F; code++ {
			other, taken := seen[f.shapes[code]]
			assert.True(t, !taken || code >= 'a' && code <= 'z' && other == code-'a'+'A', "%q and %q in %v", code, other, f.cell)
			seen[f.shapes[code]] = code
		}
	}
}

func TestTheLargestFaceThatFitsIsChosen(t *testing.T) {
	full := make([]string, rows)
	for i := range full {
		full[i] = "LINE"
	}
	var short, long Page
	require.True(t, short.Read(display(t, nil, "ONE", "TWO")))
	require.True(t, long.Read(display(t, nil, full...)))
	for _, c := range []struct {
		page      *Page
		size      image.Point
		cellWidth int
		shown     image.Rectangle
	}{
		{&short, image.Pt(250, 170), 6, image.Rect(0, 0, 40, 21)},
		{&long, image.Pt(250, 170), 5, image.Rect(0, 0, 40, 24)},
		{&long, image.Pt(250, 146), 6, image.Rect(0, 6, 40, 24)},
		{&long, image.Pt(210, 130), 5, image.Rect(0, 6, 40, 24)},
		{&long, image.Pt(165, 110), 4, image.Rect(0, 6, 40, 24)},
		{&long, image.Pt(100, 60), 4, image.Rect(0, 14, 25, 24)},
	} {
		s := c.page.fit(c.size)
		assert.Equal(t, c.cellWidth, s.face.cell.X, c.size)
		assert.Equal(t, c.shown, s.shown, c.size)
	}
}

func TestDraw(t *testing.T) {
	var p Page
	require.True(t, p.Read(display(t, nil, "HI", "A LINE THAT IS CUT OFF AT THE RIGHT")))
	mark := paint.RGB(0x0000FF)
	draw := func(width, height int) (paint.Canvas, bool) {
		c := paint.Canvas{RGBA: image.NewRGBA(image.Rect(10, 10, 10+width, 10+height))}
		return c, p.Draw(c, c.Rect, mark)
	}
	c, drawn := draw(100, 60)
	require.True(t, drawn)
	dots := ""
	for i := range 8 * 5 {
		dots += map[bool]string{true: "#", false: "."}[paint.Colour(c.RGBAAt(10+i%8, 10+i/8)) == p.ink]
	}
	assert.Equal(t, "#.#.###."+"#.#..#.."+"###..#.."+"#.#..#.."+"#.#.###.", dots)
	assert.Equal(t, mark, paint.Colour(c.RGBAAt(109, 60)))

	_, drawn = draw(280, 192)
	assert.False(t, drawn, "there is a pixel for each dot")
	_, drawn = draw(60, 40)
	assert.False(t, drawn, "too little would show")
}
