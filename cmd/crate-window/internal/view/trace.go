package view

import (
	"fmt"
	"image"
	"math"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/scope"
)

// trace paints the scope's screen: packet labels above, the waveform, and times below.
type trace struct {
	brush
	area image.Rectangle
	// The stretch of time across the area.
	from, span time.Duration
	// focus is the machine whose packets stand out, or 0.
	focus int
}

func (t trace) x(at time.Duration) int {
	across := float64(at-t.from) / float64(t.span)
	return t.area.Min.X + int(math.Floor(min(max(across, -1), 2)*float64(t.area.Dx())))
}

func (t trace) graticule(division time.Duration) {
	decimals := max(0, -int(math.Floor(math.Log10(division.Seconds())+1e-9)))
	for at := max(t.from, 0) / division * division; at < t.from+t.span; at += division {
		x := t.x(at)
		t.Fill(image.Rect(x, t.area.Min.Y, x+t.px(1), t.area.Max.Y), panel)
		if text := fmt.Sprintf("%.*f s", decimals, at.Seconds()); x >= t.area.Min.X && x+t.px(8)+t.smallMono.Width(text) < t.area.Max.X {
			t.Text(t.smallMono, text, x+t.px(5), t.area.Max.Y-t.px(8), faintInk)
		}
	}
}

func (t trace) packetColour(p scope.Packet) paint.Colour {
	switch {
	case p.Damaged:
		return red
	case t.focus != 0 && p.Sender != t.focus && p.Receiver != t.focus && p.Receiver != 0:
		return faintInk
	}
	return machineColour(p.Sender)
}

// waveform paints each column in the colour of the packet that it belongs to.
func (t trace) waveform(levels []scope.Level, packets []scope.Packet) {
	line, high, low := t.px(1.3), t.area.Min.Y+t.px(29), t.area.Max.Y-t.px(18)
	for i, level := range levels {
		x, colour := t.area.Min.X+i, paint.Mix(well, green, 0.55)
		for len(packets) > 0 && t.x(packets[0].End) < x {
			packets = packets[1:]
		}
		if len(packets) > 0 && t.x(packets[0].Start) <= x {
			colour = t.packetColour(packets[0])
		}
		column := func(top, bottom int, colour paint.Colour) { t.Fill(image.Rect(x, top, x+1, bottom), colour) }
		switch level {
		case scope.Unknown:
		case scope.Low:
			column(low-line, low, colour)
		case scope.High:
			column(high, low, paint.Mix(well, colour, 0.16))
			column(high, high+line, colour)
		case scope.Changing:
			column(high, low, colour)
			// Where the bits are too close to tell apart, an outline is easier on the eye.
			if i > 0 && i+1 < len(levels) && levels[i-1] == scope.Changing && levels[i+1] == scope.Changing {
				column(high+line, low-line, paint.Mix(well, colour, 0.45))
			}
		}
	}
}

// labels paints a bar over each packet. Those too short for their labels are named in the
// gap that follows their exchange.
func (t trace) labels(packets []scope.Packet) {
	y, inset, firstUnnamed := t.area.Min.Y+t.px(14), t.px(5), 0
	for i, p := range packets {
		left := t.x(p.Start)
		right := max(t.x(p.End)-1, left+1)
		bar := around(left, y, right-left, t.px(16))
		t.Rounded(bar, min(t.px(3), bar.Dx()/4), paint.Mix(well, t.packetColour(p), 0.85))

		gapEnd := t.area.Max.X
		if i+1 < len(packets) {
			gapEnd = t.x(packets[i+1].Start)
		}
		switch {
		case t.labelInside(p, max(left, t.area.Min.X)+inset, min(right, t.area.Max.X)-inset, y):
		case gapEnd-right > t.px(24):
			t.labelAfter(packets[firstUnnamed:i+1], right+inset, gapEnd-inset, y)
		default:
			continue
		}
		firstUnnamed = i + 1
	}
}

// labelInside writes as much about a packet as fits, and reports whether anything did.
func (t trace) labelInside(p scope.Packet, left, right, y int) bool {
	switch {
	case t.smallBadge.Width(p.Label) <= right-left:
		x := t.Text(t.smallBadge, p.Label, left, y, well) + t.px(10)
		if right-x >= t.px(60) {
			t.Text(t.smallMono, t.smallMono.Shorten(describeBytes(p), right-x), x, y, well)
		}
	case t.smallBadge.Width(p.Kind) <= right-left && right-left >= t.px(40):
		t.Text(t.smallBadge, p.Kind, left, y, well)
	default:
		return false
	}
	return true
}

// labelAfter names a run of packets, the first in full, for as long as there is room.
func (t trace) labelAfter(run []scope.Packet, left, right, y int) {
	for i, p := range run {
		text := p.Kind
		if i == 0 && t.smallBadge.Width(p.Label) <= right-left {
			text = p.Label
		}
		if t.smallBadge.Width(text) > right-left {
			return
		}
		left = t.Text(t.smallBadge, text, left, y, t.packetColour(p)) + t.px(8)
	}
}

func describeBytes(p scope.Packet) string {
	text := fmt.Sprintf("%d bytes: % X", p.Length, p.Head)
	if len(p.Head) < p.Length {
		text += " …"
	}
	return text
}
