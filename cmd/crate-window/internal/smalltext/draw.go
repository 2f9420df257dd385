package smalltext

import (
	"image"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// With room for less than this, a blur of the whole screen tells more.
const fewestColumns, fewestRows = 20, 6

// A setting is a face, and the cells of a page that are shown in it.
type setting struct {
	face  *face
	shown image.Rectangle
}

// fit prefers a face that shows everything, then one that shows whole lines and most rows. The smallest
// is much harder to read, and so the last resort. Rows are lost from the top, since the last ones are the newest.
func (p *Page) fit(size image.Point) setting {
	const mostRows = 16
	used := p.used()
	set := func(f *face) setting {
		height := min(size.Y/f.cell.Y, rows)
		top := max(0, used.Max.Y-height)
		return setting{f, image.Rect(0, top, min(size.X/f.cell.X, p.columns), top+height)}
	}
	all := faces()
	for _, wanted := range []int{used.Dy(), mostRows} {
		for _, f := range all[:len(all)-1] {
			if s := set(f); s.shown.Dx() == p.columns && s.shown.Dy() >= wanted {
				return s
			}
		}
	}
	return set(all[len(all)-1])
}

// Draw fills an area with the page, unless the area is too small, or large enough for the real
// shapes. A line in the mark's colour shows on which side characters are cut off.
func (p *Page) Draw(c paint.Canvas, area image.Rectangle, mark paint.Colour) (drawn bool) {
	size := area.Size()
	s := p.fit(size)
	if size.X >= p.columns*cellWidth && size.Y >= rows*cellHeight || s.shown.Dx() < fewestColumns || s.shown.Dy() < fewestRows {
		return false
	}
	tall := max(1, size.Y/(rows*s.face.cell.Y))
	if p.columns < 80 { // only those are taller than wide
		tall = 1
	}
	pitch := image.Pt(min(size.X/s.shown.Dx(), s.face.cell.X+1), min(size.Y/s.shown.Dy(), (s.face.cell.Y+1)*tall))
	origin := area.Min.Add(size.Sub(image.Pt(pitch.X*s.shown.Dx(), pitch.Y*s.shown.Dy())).Div(2))
	paper := paint.RGB(0)
	c.Fill(area, paper)
	for row := s.shown.Min.Y; row < s.shown.Max.Y; row++ {
		for column, code := range p.cells[row][:s.shown.Max.X] {
			cell, ink := image.Rectangle{Max: pitch}.Add(origin).Add(image.Pt(column*pitch.X, (row-s.shown.Min.Y)*pitch.Y)), p.ink
			if code&inverse != 0 {
				c.Fill(cell, ink)
				ink = paper
			}
			s.face.draw(c, code&^inverse, cell.Min, tall, ink)
		}
	}
	used := p.used()
	if used.Min.Y < s.shown.Min.Y {
		c.Fill(image.Rect(area.Min.X, area.Min.Y, area.Max.X, area.Min.Y+1), mark)
	}
	if used.Max.X > s.shown.Max.X {
		c.Fill(image.Rect(area.Max.X-1, area.Min.Y, area.Max.X, area.Max.Y), mark)
	}
	return true
}
