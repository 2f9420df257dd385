package view

import (
	"fmt"
	"image"
	"slices"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// Panes returns those that have a tab in the panel.
func (v *View) Panes() []Pane {
	panes := []Pane{RequestsPane, FilesPane}
	if v.layout.Notes.Empty() {
		panes = append(panes, NotesPane)
	}
	if v.layout.Scope.Empty() {
		panes = append(panes, WirePane)
	}
	return panes
}

func (v *View) paintPanels(s *State) {
	panes, pane := v.Panes(), s.Pane
	if !slices.Contains(panes, pane) {
		pane = RequestsPane
	}
	v.scopeArea = v.layout.Scope
	v.paintPanel(s, v.layout.Panel, panes, pane)
	if !v.layout.Notes.Empty() {
		v.paintPanel(s, v.layout.Notes, []Pane{NotesPane}, NotesPane)
	}
}

func (v *View) paintPanel(s *State, whole image.Rectangle, panes []Pane, pane Pane) {
	type titleShows struct {
		requests, notes int
		alarm, copies   bool
		hovered         Target
	}
	px, title, body := v.window.Pixels, whole, whole
	title.Max.Y = whole.Min.Y + px(titleHeight)
	if b, needed := v.repaint(whole, pane); needed {
		b.backPanel(whole)
	}
	shows := titleShows{
		requests: s.RequestCount, notes: len(s.Notes), alarm: slices.ContainsFunc(s.Notes, func(n Note) bool { return n.Alarm }),
		copies: pane == NotesPane || pane == FilesPane && s.Files.Text != "", hovered: v.hoverIn(s, title),
	}
	if b, needed := v.repaint(title, shows); needed {
		b.backPanel(whole)
		y, right := paint.Middle(title).Y, title.Max.X-px(8)
		left := b.tabs(title, panes, pane, shows.notes, shows.alarm)
		switch count := fmt.Sprintf("%d so far", s.RequestCount); {
		case shows.copies && right-left > px(44):
			b.buttonsBefore(right, y, 20, choice{"Copy", keymap.CopyPane, false})
			b.part.spots[len(b.part.spots)-1].target.Pane = pane
		case pane == RequestsPane && right-left > b.small.Width(count)+px(8):
			b.TextBefore(b.small, count, right-px(4), y, dimInk)
		}
	}

	body.Min.Y = title.Max.Y
	if pane == WirePane {
		v.scopeArea = body
		return
	}
	body = image.Rect(body.Min.X+px(6), body.Min.Y, body.Max.X-px(6), body.Max.Y-px(4))
	switch pane {
	case RequestsPane:
		v.paintRequests(s, body)
	case FilesPane:
		v.paintFiles(s, body)
	default:
		v.paintNotes(s, body)
	}
}

// tabs returns where they end.
func (b brush) tabs(area image.Rectangle, panes []Pane, shown Pane, notes int, alarmed bool) int {
	x, y := area.Min.X+b.px(4), paint.Middle(area).Y
	for _, pane := range panes {
		name, colour := [paneCount]string{"Requests", "Files", "Notes", "Wire"}[pane], dimInk
		if pane == NotesPane && pane != shown && notes > 0 {
			name = fmt.Sprint(name, " ", notes)
		}
		tab, target := around(x, y, b.strong.Width(name)+b.px(16), area.Dy()), Target{Kind: Tab, Pane: pane}
		switch {
		case pane == NotesPane && alarmed:
			colour = red
		case pane == shown || b.hovered == target:
			colour = ink
		}
		b.TextIn(b.strong, name, tab, colour)
		if pane == shown && len(panes) > 1 {
			b.Rounded(around(x+b.px(8), y+b.px(11), tab.Dx()-b.px(16), b.px(2)), b.px(1), accent)
		}
		b.spot(tab, target)
		x = tab.Max.X
	}
	return x
}
