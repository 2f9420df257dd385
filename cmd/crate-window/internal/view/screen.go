package view

import (
	"bytes"
	"image"
	"strings"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/smalltext"
	"example.com/applecrate/emulator"
)

// screen is what a board's face was last painted from.
type screen struct {
	painted bool
	display emulator.Display
	tint    emulator.Tint
	// placard explains a screen that is still nearly blank.
	placard string
	// scaler is nil unless the face shows the picture.
	scaler  *paint.Scaler
	picture *image.RGBA
}

func (v *View) paintScreen(state *State, i int) {
	s, tile, placard := &v.screens[i], v.layout.Tiles[i], ""
	if state.Boards[i].Phase == Booting {
		placard = state.Boards[i].Status()
	}
	if s.painted && s.tint == state.Tint && s.placard == placard && s.display == state.Displays[i] {
		return
	}
	if !s.painted {
		s.scaler = nil
	}
	s.painted, s.display, s.tint, s.placard = true, state.Displays[i], state.Tint, placard

	const rowsAbovePlacard = 8
	var page smalltext.Page
	b := brush{Canvas: v.canvas.Clip(tile.Face), fonts: &v.fonts, window: v.window}
	isText := page.Read(&s.display, s.tint)
	if isText && page.Draw(b.Canvas, tile.Face, faintInk) {
		s.scaler, v.changed = nil, append(v.changed, tile.Face)
	} else {
		v.paintPicture(s, tile)
	}
	if isText && placard != "" && page.Height() <= rowsAbovePlacard {
		b.placard(placard)
		s.scaler, v.changed = nil, append(v.changed, tile.Face)
	}
}

// placard writes a heading, and if there is room, what follows its colon.
func (b brush) placard(text string) {
	heading, detail, _ := strings.Cut(text, ": ")
	area, pitch := b.Rect, b.px(16)
	area.Min.Y += area.Dy() / 3
	lines := b.body.Wrap(detail, area.Dx()-b.px(8))
	if (len(lines)+1)*pitch > area.Dy() {
		lines = nil
	}
	line := around(area.Min.X, paint.Middle(area).Y-(len(lines)+1)*pitch/2, area.Dx(), pitch)
	b.TextIn(b.strong, b.strong.Shorten(heading, area.Dx()), line, blue)
	for i, words := range lines {
		b.TextIn(b.body, words, line.Add(image.Pt(0, (i+1)*pitch+b.px(2))), dimInk)
	}
}

// paintPicture scales only the lines that differ, which for a blinking cursor is very few.
func (v *View) paintPicture(s *screen, tile layout.Tile) {
	s.display.Draw(v.picture, s.tint)
	top, bottom := 0, emulator.PictureHeight
	if s.scaler == nil {
		s.scaler, s.picture = paint.NewScaler(v.picture.Rect.Size(), tile.Screen), newPicture()
		v.canvas.Fill(tile.Face, black)
		v.changed = append(v.changed, tile.Face)
	} else {
		top, bottom = differingLines(s.picture, v.picture)
	}
	s.picture, v.picture = v.picture, s.picture
	if top < bottom {
		v.changed = append(v.changed, s.scaler.Draw(v.canvas, s.picture, top, bottom))
	}
}

func differingLines(a, b *image.RGBA) (top, bottom int) {
	same := func(y int) bool { return bytes.Equal(a.Pix[y*a.Stride:][:a.Stride], b.Pix[y*b.Stride:][:b.Stride]) }
	bottom = a.Rect.Dy()
	for top < bottom && same(top) {
		top++
	}
	for top < bottom && same(bottom-1) {
		bottom--
	}
	return top, bottom
}
