package session

import (
	"image"

	"example.com/applecrate/cmd/crate-window/internal/view"
)

// Drags reports whether a drag from a point would move something. Elsewhere, a page lets a finger scroll.
func (s *Session) Drags(at image.Point) bool {
	switch target := s.view.At(at); target.Kind {
	case view.Trace, view.Track:
		return true
	case view.Row, view.List:
		_, hidden := s.view.Scrolling(target.Pane)
		return hidden > 0
	default:
		return false
	}
}
