package view

import (
	"cmp"
	"fmt"
	"image"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

func (v *View) paintBoard(s *State, i int) {
	type labelShows struct {
		board   Board
		hovered Target
	}
	type statusShows struct {
		phase Phase
		text  string
	}
	tile, board, rim := v.layout.Tiles[i], s.Boards[i], panel
	if tile.Screen.Empty() {
		return
	}
	switch {
	case i == s.Chosen:
		rim = accent
	case board.Phase == Failed:
		rim = red
	case s.Pointer.In(tile.Frame):
		rim = faintInk
	}
	if b, needed := v.repaint(tile.Frame, rim); needed {
		b.frame(tile, rim, board.Phase)
		b.spot(tile.Frame, Target{Kind: Tile, Index: i})
		v.screens[i].painted = false
	}
	label := board
	label.Doing, label.Detail = "", ""
	if b, needed := v.repaint(tile.Label, labelShows{label, v.hoverIn(s, tile.Label)}); needed {
		b.frame(tile, rim, board.Phase)
		b.label(tile, board, i == s.Window.Enlarged)
	}
	if !tile.Status.Empty() {
		if b, needed := v.repaint(tile.Status, statusShows{board.Phase, board.Status()}); needed {
			b.frame(tile, rim, board.Phase)
			b.status(tile.Status, board)
		}
	}
	v.paintScreen(s, i)
}

// frame paints as much of a tile's rim and backing as lies in the brush's area.
func (b brush) frame(tile layout.Tile, rim paint.Colour, phase Phase) {
	radius, backing := min(b.px(cornerRadius), tile.Label.Dy()/3), panel
	if phase == Failed {
		backing = alarm
	}
	line := b.px(1)
	inner := tile.Frame.Inset(line)
	b.Fill(tile.Frame, backdrop)
	b.Rounded(tile.Frame, radius, rim)
	b.Rounded(inner, radius-line, backing)
	if inner.Min.Y = tile.Label.Max.Y; tile.Status.Empty() {
		b.Rounded(inner, radius-line, black)
		inner.Max.Y = inner.Min.Y + radius
	} else {
		inner.Max.Y = tile.Status.Min.Y
	}
	b.Fill(inner, black)
}

// label paints the ID and lights, and then as much else as has room.
func (b brush) label(tile layout.Tile, board Board, withButtons bool) {
	area := tile.Label
	y, height := paint.Middle(area).Y+b.px(0.5), min(area.Dy()-b.px(4), max(area.Dy()*2/3, b.px(12)), b.px(20))
	gap, face := height*2/5, b.small
	if area.Dy() >= b.px(22) {
		face = b.strong
	}
	left := b.idBadge(board.ID, area.Min.X+gap*3/4, y, height) + gap
	if tile.Status.Empty() {
		left = b.phaseMark(board.Phase, left, y) + gap
	}

	radius, right := float64(height)*0.22, area.Max.X-gap/2
	if right-height >= left-gap {
		b.light(image.Pt(right-height/2, y), radius, green, board.Send)
		right -= height
	}
	if board.HasDisk && right-height >= left-gap {
		b.light(image.Pt(right-height/2, y), radius, amber, board.Disk)
		right -= height
	}
	right -= gap / 2

	speed, speedColour := fmt.Sprintf("%d MHz", board.MHz), dimInk
	if board.MHz > 1 {
		speedColour = amber
	}
	buttons := []choice{
		{speed, keymap.Zip, board.MHz > 1}, {"Unplug", keymap.Unplug, board.Unplugged}, {"Reset", keymap.Reset, false},
		{"Power", keymap.PowerCycle, false}, {"Copy", keymap.Copy, false}, {"Grid", keymap.Enlarge, false},
	}
	switch room := right - left; {
	case withButtons && area.Dy() >= b.px(20) && room >= b.px(210):
		if room < b.px(400) {
			buttons = []choice{buttons[2], buttons[4], buttons[5]}
		}
		right = b.buttonsBefore(right-gap, y, min(22, float64(area.Dy())/b.window.Scale-5), buttons...)
	case board.Unplugged:
		right = b.TextBefore(b.small, b.small.Shorten("Unplugged", room), right, y, amber)
	case room >= b.small.Width(speed)+face.Width(board.Program)+gap:
		right = b.TextBefore(b.small, speed, right, y, speedColour)
	case board.MHz > 1 && room >= b.small.Width("8"):
		right = b.TextBefore(b.small, fmt.Sprint(board.MHz), right, y, speedColour)
	}
	b.Text(face, face.Shorten(board.Program, right-left-gap/2), left, y, ink)
}

func (b brush) status(area image.Rectangle, board Board) {
	y, face, colour := paint.Middle(area).Y, b.small, dimInk
	if area.Dy() >= b.px(22) {
		face = b.body
	}
	if board.Phase == Failed {
		colour = ink
	}
	inset := area.Dy() / 3
	left := b.phaseMark(board.Phase, area.Min.X+inset, y) + inset
	text, room := board.Status(), area.Max.X-inset-left
	if face.Width(text) > room && room < b.px(170) && board.Phase != Booting { // the mark has to do for the first words
		text = cmp.Or(spellControls(board.Detail), text)
	}
	b.Text(face, face.Shorten(text, room), left, y, colour)
}

// phaseMark paints a sign from x, and returns where it ends. The signs differ in shape as well as in colour.
func (b brush) phaseMark(phase Phase, x, y int) int {
	size := b.px(4) * 2
	box, third := around(x, y, size, size), size*3/8
	switch phase {
	case Booting:
		b.Disc(paint.Middle(box), float64(size)/2, blue)
		b.Disc(paint.Middle(box), float64(size)/4, panel)
	case Running:
		for i := range size {
			b.Fill(around(x+i, y, 1, size-i/2*2), green)
		}
	case Waiting:
		b.Fill(around(x, y, third, size), amber)
		b.Fill(around(x+size-third, y, third, size), amber)
	case Ended:
		b.Rounded(box, b.px(1), dimInk)
	case Failed:
		for i := range size {
			b.Fill(around(x+i, box.Min.Y+i, 1, b.px(2)), ink)
			b.Fill(around(x+i, box.Max.Y-1-i, 1, b.px(2)), ink)
		}
	}
	return box.Max.X
}
