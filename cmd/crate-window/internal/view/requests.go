package view

import (
	"fmt"
	"image"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// paintRequests puts the newest on top, and the selected one's card below or beside them, or over them all.
func (v *View) paintRequests(s *State, whole image.Rectangle) {
	type rowShows struct {
		request          Request
		selected, future bool
		hovered          Target
	}
	area, pitch := whole, v.rowPitch(whole)
	selected := s.selected()
	// A margin keeps this part apart from those that fill the whole.
	if b, needed := v.repaint(whole.Inset(-1), selected.Number); needed {
		b.Fill(whole, panel)
	}
	if selected.Number != 0 {
		px, card := v.window.Pixels, whole
		if whole.Dx() >= px(660) {
			card.Min.X = whole.Max.X - px(330)
			card.Max.Y, area.Max.X = min(card.Max.Y, card.Min.Y+px(cardHeight)), card.Min.X-px(4)
		} else {
			card.Min.Y = max(whole.Min.Y, whole.Max.Y-px(cardHeight))
			area.Max.Y = card.Min.Y
		}
		if b, needed := v.repaint(card, selected); needed {
			b.card(card, selected)
		}
		if area.Dy() < pitch {
			return
		}
	}
	v.paintList(s, RequestsPane, area, pitch, len(s.Requests), func(age int, row image.Rectangle) {
		var r Request
		if age < len(s.Requests) {
			r = s.Requests[len(s.Requests)-1-age]
			r.Took = r.Took.Round(10 * time.Millisecond)
		}
		shows := rowShows{r, r.Number == s.Selected, r.Start > s.Clock, v.hoverIn(s, row)}
		b, needed := v.repaint(row, shows)
		if !needed {
			return
		}
		switch b.Fill(row, panel); {
		case r.Number != 0:
			b.backRow(row, Target{Kind: Row, Pane: RequestsPane, Index: r.Number}, r.Number%2 == 1)
			b.request(row, r, shows.selected)
			if shows.future {
				b.Fill(row, paint.Fade(panel, 0.6))
			}
		case age == 0:
			b.Text(b.body, "No file request yet.", row.Min.X+b.px(6), paint.Middle(row).Y, faintInk)
		}
	})
}

func (o Outcome) colour() paint.Colour {
	return [...]paint.Colour{Pending: amber, Done: green, Refused: dimInk, Abandoned: faintInk, Fatal: ink}[o]
}

func (b brush) request(row image.Rectangle, r Request, selected bool) {
	rest := dimInk
	if r.Outcome == Fatal {
		b.Rounded(row, b.px(4), alarm)
		rest = ink
	}
	if selected {
		b.Rounded(row, b.px(4), paint.Fade(accent, 0.22))
	}
	y, right := paint.Middle(row).Y, row.Max.X-b.px(4)
	left := b.idBadge(r.Client, row.Min.X+b.px(5), y, b.px(14)) + b.px(7)
	if r.Outcome != Abandoned {
		b.TextBefore(b.smallMono, fmt.Sprintf("%.2f s", r.Took.Seconds()), right, y, rest)
		right -= b.smallMono.Width("00.00 s") + b.px(3)
	}
	right = b.TextBefore(b.small, r.Result, right, y, r.Outcome.colour())
	b.command(r.Command, left, right-b.px(6), y, rest)
}

// command makes the verb stand out.
func (b brush) command(text string, left, right, y int, rest paint.Colour) {
	text = b.mono.Shorten(spellControls(text), right-left)
	verb, _, _ := strings.Cut(text, " ")
	b.Text(b.mono, text[len(verb):], b.Text(b.mono, verb, left, y, ink), y, rest)
}

func spellControls(text string) string {
	return strings.Map(func(r rune) rune {
		if r < ' ' || r > '~' {
			return '·'
		}
		return r
	}, text)
}
