package session

import (
	"image"
	"math"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/view"
)

// press is the pointer's button, while it is down on something that can be dragged.
type press struct {
	target view.Target
	// at is where it went down, or where the list last scrolled.
	at       image.Point
	scrolled bool
}

// Point moves the pointer, with its button up or down. A row of a list acts when the button
// comes up, unless it has been dragged.
func (s *Session) Point(at image.Point, down bool) {
	from, target := s.state.Pointer, s.press.target
	s.state.Pointer = at
	switch {
	case !down:
		if target.Kind == view.Row && !s.press.scrolled {
			s.openRow(target)
		}
		s.press = press{}
	case at == from:
	case target.Kind == view.Trace:
		s.state.Scope.Pan(s.view.AcrossTrace(from.X) - s.view.AcrossTrace(at.X))
	case target.Kind == view.Track:
		s.goTo(s.view.MomentAt(s.state.Timeline, at.X))
	case target.Kind == view.Row || target.Kind == view.List:
		pitch, _ := s.view.Scrolling(target.Pane)
		if rows := (s.press.at.Y - at.Y) / pitch; rows != 0 {
			s.scroll(target.Pane, rows)
			s.press.at.Y, s.press.scrolled = s.press.at.Y-rows*pitch, true
		}
	}
}

func (s *Session) openRow(row view.Target) {
	if row.Pane == view.FilesPane {
		s.openEntry(row.Index)
	} else {
		s.selectRequest(row.Index)
	}
}

func (s *Session) scroll(pane view.Pane, rows int) {
	_, hidden := s.view.Scrolling(pane)
	s.state.Scroll[pane] = min(max(min(s.state.Scroll[pane], hidden)+rows, 0), hidden)
}

// Click presses the pointer's button.
func (s *Session) Click() {
	state := &s.state
	if state.Help {
		state.Help = false
		return
	}
	if s.mouseIsJoystick() {
		return
	}
	target := s.view.At(state.Pointer)
	switch s.press = (press{target: target, at: state.Pointer}); target.Kind {
	case view.Tile:
		s.clickTile(target.Index)
	case view.Tab:
		s.reveal(target.Pane)
	case view.Card:
		s.deselectRequest()
	case view.Overview:
		state.Scope.Seek(s.view.AcrossOverview(state.Pointer.X))
	case view.Track:
		s.deselectRequest()
		s.goTo(s.view.MomentAt(state.Timeline, state.Pointer.X))
	case view.Button:
		if target.Command == keymap.CopyPane {
			s.copyPane(target.Pane)
		} else {
			s.do(target.Command)
		}
	default:
	}
}

func (s *Session) clickTile(index int) {
	if index == s.state.Chosen {
		s.toggleEnlarged()
		return
	}
	s.choose(index)
	s.state.Window.Enlarged = index
}

// Wheel turns the wheel by a number of notches; forwards zooms in, or scrolls up.
func (s *Session) Wheel(notches float64) {
	const rowsToANotch = 3
	if notches == 0 {
		return
	}
	switch target := s.view.At(s.state.Pointer); target.Kind {
	case view.Trace:
		// What is under the pointer has to stay there.
		s.state.Scope.Hold()
		s.state.Scope.Zoom(math.Pow(1.5, -notches), s.view.AcrossTrace(s.state.Pointer.X))
	case view.Row, view.List:
		// A touch pad sends small parts of a notch.
		rows, rest := math.Modf(s.wheelRest - notches*rowsToANotch)
		s.wheelRest = rest
		s.scroll(target.Pane, int(rows))
	default:
	}
}
