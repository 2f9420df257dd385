// Package layout divides the window among its panels and the boards' screens.
package layout

import (
	"image"
	"math"
)

// MinWidth and MinHeight are the smallest window, in points.
const (
	MinWidth  = 320
	MinHeight = 440
)

// NoneEnlarged is the Enlarged of a plain grid.
const NoneEnlarged = -1

// Sizes in points.
const (
	// A narrower window than this has room for one thing across, as on a phone.
	narrowWidth = 640
	// The least that the panel and the notes are of use in.
	panelWidth, panelHeight = 290, 132
	notesWidth, notesHeight = 170, 84
)

// Window is all that decides a layout.
type Window struct {
	Size     image.Point // in pixels
	Scale    float64     // pixels to a point
	Boards   int
	Enlarged int
}

// Pixels converts a length in points.
func (w Window) Pixels(points float64) int { return int(math.Round(points * w.Scale)) }

// Narrow reports whether the window has a phone's width.
func (w Window) Narrow() bool { return w.Size.X < w.Pixels(narrowWidth) }

func (w Window) gap() int {
	if w.Narrow() {
		return w.Pixels(6)
	}
	return w.Pixels(10)
}

// Layout is the place of everything, in pixels.
type Layout struct {
	Header, Timeline, Footer image.Rectangle
	// Panel has the requests and the files. It also takes the Scope and the Notes if those are empty.
	Panel, Scope, Notes image.Rectangle
	Tiles               []Tile

	// worth ranks the arrangements of a window.
	worth float64
}

// Arrange lays out a window, with the panel wherever it leaves the screens largest.
func Arrange(w Window) Layout {
	px, rest := w.Pixels, image.Rectangle{Max: w.Size}
	var l Layout
	l.Header, l.Footer = cutTop(&rest, px(46)), cutBottom(&rest, px(26))
	rest.Min.X, rest.Max.X = rest.Min.X+w.gap(), rest.Max.X-w.gap()
	l.Timeline = cutTop(&rest, px(20))
	cutTop(&rest, px(6))
	if !w.Narrow() || w.Size.Y >= px(760) {
		l.Scope = cutBottom(&rest, min(max(w.Size.Y*14/100, px(104)), px(150)))
		cutBottom(&rest, w.gap())
	}
	if w.Narrow() {
		return w.panelBelow(l, rest)
	}

	best := w.panelWithScope(l, rest)
	consider := func(other Layout, liking float64) {
		if other.worth *= liking; other.worth > best.worth {
			best = other
		}
	}
	// A long list is worth slightly smaller screens.
	if rest.Dy() >= px(3*panelHeight) {
		consider(w.panelBelow(l, rest), 1.12)
	}
	if rest.Dx() >= px(3*panelWidth) {
		consider(w.panelBeside(l, rest), 1.18)
	}
	return best
}

// panelWithScope leaves the screens the whole width.
func (w Window) panelWithScope(l Layout, rest image.Rectangle) Layout {
	short := max(0, w.Pixels(panelHeight)-l.Scope.Dy())
	l.Scope.Min.Y, rest.Max.Y = l.Scope.Min.Y-short, rest.Max.Y-short
	l.Panel = cutRight(&l.Scope, max(w.Size.X*34/100, w.Pixels(panelWidth)))
	cutRight(&l.Scope, w.gap())
	w.placeTiles(&l, rest)
	return l
}

// panelBeside gives the panel the height of the screens, and some of the width that they cannot use.
func (w Window) panelBeside(l Layout, rest image.Rectangle) Layout {
	px := w.Pixels
	l.Panel = cutRight(&rest, min(max(w.Size.X*22/100, px(panelWidth)), px(400)))
	cutRight(&rest, w.gap())
	spare := min(w.unused(rest).X, px(140))
	rest.Max.X, l.Panel.Min.X = rest.Max.X-spare, l.Panel.Min.X-spare
	if w.placeTiles(&l, rest); l.Notes.Empty() && l.Panel.Dy() >= px(3*panelHeight) {
		l.Notes = cutBottom(&l.Panel, l.Panel.Dy()*36/100)
		cutBottom(&l.Panel, w.gap())
	}
	return l
}

// panelBelow gives the panel the width of the screens, and the height that they cannot use.
func (w Window) panelBelow(l Layout, rest image.Rectangle) Layout {
	l.Panel = cutBottom(&rest, w.Pixels(panelHeight))
	cutBottom(&rest, w.gap())
	spare := w.unused(rest).Y
	rest.Max.Y, l.Panel.Min.Y = rest.Max.Y-spare, l.Panel.Min.Y-spare
	if w.placeTiles(&l, rest); l.Notes.Empty() && !w.Narrow() {
		l.Notes = cutRight(&l.Panel, (l.Panel.Dx()-w.gap())/2)
		cutRight(&l.Panel, w.gap())
	}
	return l
}

// unused returns how much narrower or lower the area could be, with screens as large.
func (w Window) unused(area image.Rectangle) image.Point {
	if w.Enlarged != NoneEnlarged {
		if w.Narrow() {
			return image.Pt(0, max(0, area.Dy()-area.Dx()*5/4))
		}
		return image.Point{}
	}
	g := w.grid(area, w.Boards)
	slack := g.tiles[0].slack()
	return image.Pt(slack.X*g.columns, slack.Y*g.rows)
}

// placeTiles gives the notes what the grid leaves of its last row, if that is enough.
func (w Window) placeTiles(l *Layout, area image.Rectangle) {
	if w.Enlarged != NoneEnlarged {
		l.Tiles = w.enlarge(area)
		l.worth = l.Tiles[w.Enlarged].legibility()
		return
	}
	g := w.grid(area, w.Boards)
	if l.Tiles, l.worth = g.tiles, g.worth; w.holdsNotes(g.spare) {
		l.Notes = g.spare
	}
}

func (w Window) holdsNotes(area image.Rectangle) bool {
	return area.Dx() >= w.Pixels(notesWidth) && area.Dy() >= w.Pixels(notesHeight)
}

func cutTop(r *image.Rectangle, height int) image.Rectangle {
	part := *r
	part.Max.Y, r.Min.Y = r.Min.Y+height, r.Min.Y+height
	return part
}

func cutBottom(r *image.Rectangle, height int) image.Rectangle {
	part := *r
	part.Min.Y, r.Max.Y = r.Max.Y-height, r.Max.Y-height
	return part
}

func cutRight(r *image.Rectangle, width int) image.Rectangle {
	part := *r
	part.Min.X, r.Max.X = r.Max.X-width, r.Max.X-width
	return part
}
