package view

import (
	"fmt"
	"image"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

const cardHeight = 98

// card shows where a request's time went.
func (b brush) card(area image.Rectangle, r Request) {
	b.spot(area, Target{Kind: Card})
	b.Fill(area, panel)
	b.Rounded(area, b.px(6), well)
	left, right, y := area.Min.X+b.px(8), area.Max.X-b.px(8), area.Min.Y+b.px(15)
	closer := b.TextBefore(b.body, "×", right, y, dimInk)
	b.command(r.Command, b.idBadge(r.Client, left, y, b.px(14))+b.px(7), closer-b.px(4), y, dimInk)

	colour, result := r.Outcome.colour(), r.Result
	if r.Code != 0 {
		result = fmt.Sprintf("%s (%d)", result, r.Code)
	}
	facts := fmt.Sprintf("  ·  %s from %s", formatSpan(r.Took), formatClock(r.Start, false))
	if r.Bytes > 0 {
		facts += fmt.Sprintf("  ·  %d bytes", r.Bytes)
	}
	if r.Outcome == Fatal {
		colour, facts = red, ", which stopped the program"+facts
	}
	y += b.px(19)
	x := b.Text(b.small, result, left, y, colour)
	b.Text(b.small, b.small.Shorten(facts, right-x), x, y, dimInk)

	if y += b.px(17); r.Code == 0 {
		b.Text(b.small, "Only a request with a result has its times.", left, y, faintInk)
		return
	}
	var before time.Duration
	place := func(passed time.Duration) int { return left + int(float64(right-left)*float64(passed)/float64(r.Took)) }
	for i, share := range []struct {
		name   string
		took   time.Duration
		colour paint.Colour
	}{{"Queue", r.Queue, faintInk}, {"CPU", r.CPU, blue}, {"Disk", r.Disk, amber}, {"Wire", r.Wire, green}} {
		from, to := place(before), place(before+share.took)
		b.Fill(around(from, y, to-from, b.px(8)), share.colour)
		before += share.took

		x := left + i*(right-left)/4
		b.Rounded(around(x, y+b.px(18), b.px(7), b.px(7)), b.px(1), share.colour)
		b.Text(b.small, share.name, x+b.px(11), y+b.px(18), dimInk)
		b.Text(b.smallMono, formatSpan(share.took), x+b.px(11), y+b.px(33), ink)
	}
}
