package view

import (
	"cmp"
	"fmt"
	"image"
	"math"
	"slices"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/scope"
)

func (v *View) traceArea() image.Rectangle {
	px, whole := v.window.Pixels, v.scopeArea
	return image.Rect(whole.Min.X+px(8), whole.Min.Y+px(titleHeight), whole.Max.X-px(8), whole.Max.Y-px(8))
}

// overviewArea is the room in the title row between the meter and the buttons, if there is any.
func (v *View) overviewArea() image.Rectangle {
	px, whole := v.window.Pixels, v.scopeArea
	left, right := whole.Min.X+px(280), whole.Max.X-px(240)
	if right-left < px(100) {
		return image.Rectangle{}
	}
	return around(left, whole.Min.Y+px(titleHeight/2), right-left, px(18))
}

func (v *View) paintScope(s *State) {
	type titleShows struct {
		percent    int
		span       time.Duration
		held, fits bool
		hovered    Target
	}
	type traceShows struct {
		from, span, known time.Duration
		packets, focus    int
	}
	whole, area, view := v.scopeArea, v.traceArea(), s.Scope
	if whole.Empty() {
		return
	}
	backing := cmp.Or(v.layout.Scope, v.layout.Panel)
	if b, needed := v.repaint(whole, nil); needed {
		b.backPanel(backing)
	}
	title, percent := image.Rect(whole.Min.X, whole.Min.Y, whole.Max.X, area.Min.Y), int(math.Round(100*s.Busy))
	if b, needed := v.repaint(title, titleShows{percent, view.Span, view.Held(), view.Fits(), v.hoverIn(s, title)}); needed {
		b.backPanel(backing)
		b.scopeTitle(title, view, percent)
	}
	v.paintOverview(view)
	record, to := view.Record(), view.From+view.Span
	packets, focus := record.Packets(view.From, to), s.selected().Client
	if b, needed := v.repaint(area, traceShows{view.From, view.Span, min(record.Now(), to), len(packets), focus}); needed {
		v.levels = slices.Grow(v.levels[:0], area.Dx())[:area.Dx()]
		record.Levels(view.From, view.Span, v.levels)
		t := trace{b, area, view.From, view.Span, focus}
		t.spot(area, Target{Kind: Trace})
		t.Fill(area, panel)
		t.Rounded(area, t.px(5), well)
		t.graticule(view.Division(area.Dx() / t.px(110)))
		t.waveform(v.levels, packets)
		t.labels(packets)
	}
}

// paintOverview shows the last seconds' packets as ticks, and marks the part that the trace shows.
func (v *View) paintOverview(view *scope.View) {
	area := v.overviewArea()
	if area.Empty() {
		return
	}
	// Moving by whole pixels keeps the ticks from shimmering.
	from, span := view.Overview()
	pixel := span / time.Duration(area.Dx())
	from, span = from.Truncate(pixel)+pixel, pixel*time.Duration(area.Dx())
	packets := view.Record().Packets(from, from+span)
	b, needed := v.repaint(area, [...]time.Duration{from, span, view.From, view.Span, time.Duration(len(packets))})
	if !needed {
		return
	}
	t := trace{b, area, from, span, 0}
	t.spot(area, Target{Kind: Overview})
	t.Fill(area, panel)
	t.Rounded(area, t.px(4), well)
	t.Fill(image.Rect(t.x(view.From)-t.px(1), area.Min.Y, t.x(view.From+view.Span)+t.px(2), area.Max.Y), paint.Mix(well, accent, 0.4))
	for _, p := range packets {
		// Data stands taller than control packets.
		inset := t.px(7)
		if p.End-p.Start > 3*time.Millisecond {
			inset = t.px(3)
		}
		t.Fill(image.Rect(t.x(p.Start), area.Min.Y+inset, t.x(p.End)+1, area.Max.Y-inset), t.packetColour(p))
	}
}

func (b brush) scopeTitle(area image.Rectangle, view *scope.View, percent int) {
	y := paint.Middle(area).Y
	right := b.buttonsBefore(area.Max.X-b.px(8), y, 20,
		choice{"−", keymap.ZoomOut, false}, choice{"+", keymap.ZoomIn, false},
		choice{"Fit", keymap.Fit, view.Fits() && !view.Held()}, choice{"Hold", keymap.Hold, view.Held()})
	b.TextBefore(b.small, formatSpan(view.Span)+" across", right-b.px(10), y, dimInk)

	x := area.Min.X + b.px(padding)
	if area.Dx() >= b.px(390) {
		x = b.Text(b.strong, "NadaNet", x, y, ink) + b.px(14)
	}
	const segments = 20
	if pitch := b.px(6); area.Dx() >= b.px(520) {
		for i := range segments {
			colour := raised
			if i*100 < percent*segments {
				colour = paint.Mix(green, amber, float64(i*i)/segments/segments)
			}
			b.Rounded(around(x+i*pitch, y, pitch-b.px(2), b.px(10)), b.px(1), colour)
		}
		x += segments*pitch + b.px(6)
	}
	b.Text(b.small, fmt.Sprintf("%d%% busy", percent), x, y, dimInk)
}
