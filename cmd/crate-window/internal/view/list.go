package view

import (
	"image"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// list is how a pane's rows were last painted.
type list struct {
	pitch, hidden int
	// lines are wrapped from text, for a pane that shows some.
	lines []line
	text  any
}

// line is a row of wrapped text.
type line struct {
	text, margin string
	face         *paint.Face
	colour       paint.Colour
}

// Scrolling returns the height of a pane's rows, and how many of them it has no room for.
func (v *View) Scrolling(pane Pane) (pitch, hidden int) {
	return max(v.lists[pane].pitch, 1), v.lists[pane].hidden
}

// rowPitch is closer where there is little room.
func (v *View) rowPitch(area image.Rectangle) int {
	if area.Dy() < v.window.Pixels(200) && !v.window.Narrow() {
		return v.window.Pixels(18)
	}
	return v.window.Pixels(23)
}

// paintList calls paintRow with each row's place in the list, which may lie past its end, and adds a scroll bar.
// Rows go on in a further column where there is room for one.
func (v *View) paintList(s *State, pane Pane, area image.Rectangle, pitch, count int, paintRow func(i int, row image.Rectangle)) {
	type listShows struct{ pitch int }
	type barShows struct{ first, count int }
	down, across, l := area.Dy()/pitch, 1, &v.lists[pane]
	if pane == RequestsPane {
		across = max(1, area.Dx()/v.window.Pixels(330))
	}
	room := down * across
	l.pitch, l.hidden = pitch, max(0, count-room)
	if b, needed := v.repaint(area, listShows{pitch}); needed {
		b.Fill(area, panel)
		b.spot(area, Target{Kind: List, Pane: pane})
	}
	first, bar := min(s.Scroll[pane], l.hidden), area
	bar.Min.X = area.Max.X - v.window.Pixels(3)
	for i := range room {
		width := (bar.Min.X - area.Min.X) / across
		corner := area.Min.Add(image.Pt(i/down*width, i%down*pitch))
		paintRow(first+i, image.Rect(0, 0, width-v.window.Pixels(3), pitch).Add(corner))
	}
	if b, needed := v.repaint(bar, barShows{first, count}); needed {
		if b.Fill(bar, panel); l.hidden > 0 {
			length := max(bar.Dy()*room/count, b.px(12))
			top := bar.Min.Y + (bar.Dy()-length)*first/l.hidden
			b.Rounded(image.Rect(bar.Min.X, top, bar.Max.X, top+length), b.px(1), faintInk)
		}
	}
}

// paintLines shows a pane's lines, each after a margin of the given width.
func (v *View) paintLines(s *State, pane Pane, area image.Rectangle, margin int) {
	lines := v.lists[pane].lines
	v.paintList(s, pane, area, v.window.Pixels(15), len(lines), func(i int, row image.Rectangle) {
		var l line
		if i < len(lines) {
			l = lines[i]
		}
		if b, needed := v.repaint(row, l); needed {
			if b.Fill(row, panel); l.face != nil {
				x, y := row.Min.X+b.px(6), paint.Middle(row).Y
				b.Text(b.smallMono, l.margin, x, y, faintInk)
				b.Text(l.face, l.text, x+margin, y, l.colour)
			}
		}
	})
}

// lineWidth is the room that paintLines has for text.
func (v *View) lineWidth(area image.Rectangle, margin int) int {
	return area.Dx() - margin - v.window.Pixels(12)
}

// backRow shades every other row, and the one under the pointer.
func (b brush) backRow(row image.Rectangle, target Target, shaded bool) {
	b.spot(row, target)
	switch {
	case b.hovered == target:
		b.Rounded(row, b.px(4), raised)
	case shaded:
		b.Rounded(row, b.px(4), paint.Mix(panel, backdrop, 0.5))
	}
}
