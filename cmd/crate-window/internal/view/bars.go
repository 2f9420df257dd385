package view

import (
	"fmt"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

func (v *View) paintHeader(s *State) {
	type shows struct {
		subtitle, clock string
		speed           pace.Speed
		paused          bool
		hovered         Target
	}
	area, clock := v.layout.Header, formatClock(s.Clock, s.Paused || s.Speed < pace.RealTime)
	b, needed := v.repaint(area, shows{s.Subtitle, clock, s.Speed, s.Paused, v.hoverIn(s, area)})
	if !needed {
		return
	}
	b.Fill(area, backdrop)
	const buttonHeight = 28
	y, running := paint.Middle(area).Y, !s.Paused
	speed, inBetween := "1×", s.Speed != pace.RealTime && s.Speed != pace.FlatOut
	if inBetween {
		speed = fmt.Sprintf("%g×", s.Speed)
	}
	keys := []choice{{"Keys", keymap.Help, false}}
	speeds := []choice{
		{"−", keymap.Slower, false}, {speed, keymap.RealTime, running && s.Speed != pace.FlatOut},
		{"+", keymap.Faster, false}, {"Flat out", keymap.FlatOut, running && s.Speed == pace.FlatOut},
	}
	pauses := []choice{{"Pause", keymap.Pause, s.Paused}, {"Step", keymap.Step, false}}
	groups, between := [][]choice{keys, speeds, pauses}, b.px(14)
	if v.window.Narrow() {
		groups, between = [][]choice{speeds[:3], pauses[:1]}, b.px(8)
	}
	right := v.layout.Timeline.Max.X
	for _, group := range groups {
		right = b.buttonsBefore(right, y, buttonHeight, group...) - between
	}
	right = b.TextBefore(b.clock, clock, right, y, ink)
	if right < b.px(44) {
		return
	}

	x := b.logo(b.px(padding+2), y) + b.px(10)
	if x+b.title.Width("AppleCrate") < right {
		x = b.Text(b.title, "Apple", x, y, ink)
		x = b.Text(b.title, "Crate", x, y, accent) + b.px(16)
	}
	if x+b.body.Width(s.Subtitle) < right-b.px(padding) {
		b.Text(b.body, s.Subtitle, x, y+b.px(2), dimInk)
	}
}

// logo paints a stack of boards between two posts, and returns where it ends.
func (b brush) logo(x, y int) int {
	pitch, width := b.px(4), b.px(26)
	for _, post := range []int{x + b.px(3), x + width - b.px(3) - b.px(2)} {
		b.Rounded(around(post, y, b.px(2), pitch*7), b.px(1), faintInk)
	}
	for i, colour := range stripes {
		b.Rounded(around(x, y+(2*i-5)*pitch/2, width, pitch-b.px(1)), b.px(1), paint.RGB(colour))
	}
	return x + width
}

func formatMoment(d time.Duration) string {
	return fmt.Sprintf("%d:%02d", d/time.Minute, d%time.Minute/time.Second)
}

func formatClock(d time.Duration, fine bool) string {
	whole := formatMoment(d)
	if fine {
		return fmt.Sprintf("%s.%04d", whole, d%time.Second/(100*time.Microsecond))
	}
	return fmt.Sprintf("%s.%d", whole, d%time.Second/(100*time.Millisecond))
}

func formatSpeed(speed pace.Speed) string {
	switch {
	case speed >= 10:
		return fmt.Sprintf("%.0f", speed)
	case speed >= 0.1:
		return fmt.Sprintf("%.2f", speed)
	}
	return fmt.Sprintf("%.3f", speed)
}

func (v *View) paintFooter(s *State) {
	type shows struct {
		message string
		colour  paint.Colour
		rates   pace.Rates
	}
	area, message, colour := v.layout.Footer, s.Notice, accent
	switch {
	case message != "":
	case s.InThePast():
		message, colour = "Going back does not undo what was written to the host. A key or a button of a machine starts a new future.", amber
	default:
		message, colour = v.hint(s), dimInk
	}
	b, needed := v.repaint(area, shows{message, colour, s.Rates})
	if !needed {
		return
	}
	b.Fill(area, backdrop)
	y, left, right := paint.Middle(area).Y, b.px(padding+2), area.Max.X-b.px(padding+2)
	if s.Rates.FramesPerSecond > 0 && b.small.Width(message)+b.px(190) < right-left {
		speed := formatSpeed(s.Rates.Speed) + "× real time"
		if s.Rates.Speed == 0 {
			speed = "Paused"
		}
		right = b.TextBefore(b.small, fmt.Sprintf("%s  ·  %.0f frames/s", speed, s.Rates.FramesPerSecond), right, y, dimInk)
	}
	b.Text(b.small, b.small.Shorten(message, right-left), left, y, colour)
}

// hint says what can be done with the thing under the pointer.
func (v *View) hint(s *State) string {
	switch target := v.hovered; {
	case target.Kind == Trace:
		return "The wheel zooms, from whole exchanges down to single bits. Drag to pan."
	case target.Kind == Overview:
		return "The last seconds on the wire. Click to look at a moment."
	case target.Kind == Track && s.Timeline.Lacking == "":
		return "Drag to any earlier moment. That does not undo what was written to the host."
	case target.Kind == Row && target.Pane == RequestsPane:
		return "Click a request to go to it, and to see where its time went."
	case target.Kind == Card:
		return "Queue: waiting for the server. CPU: the server's work. Disk: its drive. Wire: packets. Click to close."
	case target.Kind == Button:
		for _, binding := range keymap.Bindings() {
			if binding.Command == target.Command {
				return fmt.Sprintf("%s  (%v)", binding.Does, binding.Chord)
			}
		}
	case target.Kind == Tile && target.Index != s.Window.Enlarged:
		board := s.Boards[target.Index]
		return fmt.Sprintf("%s  ·  %s  ·  Click to enlarge it and type on it.", board.Program, board.Status())
	case v.window.Narrow():
		return "Tap a screen to enlarge it, and again for the grid."
	case s.Window.Enlarged >= 0:
		return "The keyboard goes to this machine. Click it again for the grid. F1 lists the keys."
	}
	return "Click a screen to enlarge it and type on it. F1 lists the keys."
}
