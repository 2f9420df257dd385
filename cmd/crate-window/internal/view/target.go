package view

import (
	"image"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
)

// Kind is a kind of thing that the pointer can be on.
type Kind int

// The kinds. An Index is a board's, a request's Number, a file's place in its directory, or Parent.
const (
	Nothing  Kind = iota
	Button        // with a Command
	Tile          // with an Index
	Tab           // with a Pane
	List          // with a Pane: the part of it that has no Row
	Row           // with a Pane and an Index
	Card          // the selected request's times
	Trace         // of the scope
	Overview      // of the scope
	Track         // of the timeline
)

// Parent is the Index of the row that leads out of a directory or a file.
const Parent = -1

// Target is what lies at a point.
type Target struct {
	Kind    Kind
	Command keymap.Command
	Pane    Pane
	Index   int
}

// A spot is an area that has a target.
type spot struct {
	area   image.Rectangle
	target Target
}

func (b brush) spot(area image.Rectangle, target Target) {
	b.part.spots = append(b.part.spots, spot{area, target})
}

// At returns what lies at a point of the picture last painted: the smallest thing, where they overlap.
func (v *View) At(point image.Point) Target {
	best := spot{area: v.canvas.Rect}
	for _, p := range v.parts {
		for _, s := range p.spots {
			if point.In(s.area) && s.area.Dx()*s.area.Dy() < best.area.Dx()*best.area.Dy() {
				best = s
			}
		}
	}
	return best.target
}

// hoverIn returns what the pointer is on, if that can change the look of an area.
func (v *View) hoverIn(s *State, area image.Rectangle) Target {
	if !s.Pointer.In(area) {
		return Target{}
	}
	return v.hovered
}

// AcrossTrace returns the part of the way that x is across the scope's trace.
func (v *View) AcrossTrace(x int) float64 { return across(v.traceArea(), x) }

// AcrossOverview does so for its overview.
func (v *View) AcrossOverview(x int) float64 { return across(v.overviewArea(), x) }

// MomentAt returns the moment of a timeline that lies at x.
func (v *View) MomentAt(t Timeline, x int) time.Duration {
	from, span := t.extent()
	return min(max(from+time.Duration(across(v.trackArea(), x)*float64(span)), t.Earliest), t.Latest)
}

func across(area image.Rectangle, x int) float64 { return float64(x-area.Min.X) / float64(area.Dx()) }
