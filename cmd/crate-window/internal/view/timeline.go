package view

import (
	"image"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// extent is the stretch of time across the track. It grows in steps, so that the marks mostly keep still.
func (t Timeline) extent() (from, span time.Duration) {
	const first = 30 * time.Second
	for span = first; ; span += span / 2 {
		if from = t.Earliest.Truncate(span / 8); from+span >= t.Latest {
			return from, span
		}
	}
}

func (v *View) trackArea() image.Rectangle {
	area := v.layout.Timeline
	area.Max.X -= v.window.Pixels(64)
	return area
}

// paintTimeline marks each request in its client's colour, and each alarm in red.
func (v *View) paintTimeline(s *State) {
	type shows struct {
		from, span         time.Duration
		earliest, now, end int
		requests, notes    int
		past               bool
		lacking            string
		hovered            Target
	}
	whole, line := v.layout.Timeline, s.Timeline
	t := trace{area: v.trackArea()}
	t.from, t.span = line.extent()
	now := shows{t.from, t.span, t.x(line.Earliest), t.x(s.Clock), t.x(line.Latest), s.RequestCount, len(s.Notes), s.InThePast(), line.Lacking, v.hoverIn(s, whole)}
	if line.Lacking != "" {
		now = shows{lacking: line.Lacking}
	}
	var needed bool
	if t.brush, needed = v.repaint(whole, now); !needed {
		return
	}
	y, track := paint.Middle(whole).Y, t.area
	if t.Fill(whole, backdrop); line.Lacking != "" {
		t.Text(t.small, t.small.Shorten(line.Lacking, whole.Dx()), whole.Min.X+t.px(4), y, faintInk)
		return
	}
	t.buttonsBefore(whole.Max.X, y, 20, choice{"Present", keymap.Present, now.past})
	t.Canvas = t.Clip(track)
	t.spot(track, Target{Kind: Track})
	t.Rounded(track, t.px(5), well)
	t.Rounded(image.Rect(now.earliest, track.Min.Y, now.end+1, track.Max.Y), t.px(5), panel)
	if end := formatMoment(t.from + t.span); now.end+t.smallMono.Width(end)+t.px(12) < track.Max.X {
		t.TextBefore(t.smallMono, end, track.Max.X-t.px(6), y, faintInk)
	}
	for _, r := range s.Requests {
		t.Fill(around(t.x(r.Start), y, t.px(1), t.px(8)), paint.Mix(panel, machineColour(r.Client), 0.7))
	}
	for _, note := range s.Notes {
		if note.Alarm {
			t.Fill(around(t.x(note.At)-t.px(1), y, t.px(3), track.Dy()), red)
		}
	}
	head := accent
	if now.past {
		t.Fill(image.Rect(now.now, track.Min.Y, now.end+1, track.Max.Y), paint.Fade(well, 0.45))
		head = amber
	}
	t.Rounded(around(min(max(now.now-t.px(2), track.Min.X), track.Max.X-t.px(4)), y, t.px(4), track.Dy()), t.px(2), head)
}
