package view

import (
	"image"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

// helpLine is a heading if it has no keys.
type helpLine struct{ keys, text string }

func helpLines() (lines []helpLine) {
	group := ""
	for _, binding := range keymap.Bindings() {
		if binding.Group != group {
			group, lines = binding.Group, append(lines, helpLine{text: binding.Group})
		}
		lines = append(lines, helpLine{binding.Chord.String(), binding.Does})
	}
	return append(lines,
		helpLine{text: "As on a //e"},
		helpLine{"Left Alt", "Open Apple"},
		helpLine{"Right Alt", "Solid Apple"},
		helpLine{"Menu", "The same, if that is AltGr"},
		helpLine{"Ctrl+C", "Stop a program or a paste"},
		helpLine{"Drop a .bas", "Type it in"},
		helpLine{"Drop a disk", "Serve it"})
}

// inColumns divides the lines evenly, but ends no column with a heading.
func inColumns(lines []helpLine, count int) (columns [][]helpLine) {
	for ; count > 0; count-- {
		rows := (len(lines) + count - 1) / count
		if lines[rows-1].keys == "" {
			rows--
		}
		columns, lines = append(columns, lines[:rows]), lines[rows:]
	}
	return columns
}

// drawHelp returns a sheet the size of the window: a card of keys on a translucent veil.
func (v *View) drawHelp() *image.RGBA {
	b := brush{Canvas: paint.Canvas{RGBA: image.NewRGBA(v.canvas.Rect)}, fonts: &v.fonts, window: v.window}
	b.Fill(b.Rect, paint.Fade(well, 0.72))

	margin := b.px(14)
	columns, rows := inColumns(helpLines(), min(max(b.Rect.Dx()/b.px(310), 1), 3)), 0
	for _, column := range columns {
		rows = max(rows, len(column))
	}
	rows = min(rows, (b.Rect.Dy()-3*margin)/b.px(13)) // a phone has no keys to miss
	pitch, face := min(b.px(28), (b.Rect.Dy()-3*margin)/rows), b.body
	if pitch < b.px(20) {
		face = b.small
	}
	size := image.Pt(min(len(columns)*b.px(350), b.Rect.Dx()-margin), rows*pitch+2*margin)
	card := image.Rectangle{Max: size}.Add(b.Rect.Size().Sub(size).Div(2))
	b.Rounded(card, b.px(12), raised)
	b.Rounded(card.Inset(b.px(1)), b.px(11), panel)

	for i, column := range columns {
		x := card.Min.X + margin + i*(card.Dx()-margin)/len(columns)
		for row, line := range column[:min(rows, len(column))] {
			y := card.Min.Y + margin + row*pitch + pitch/2
			if line.keys == "" {
				b.Text(b.strong, line.text, x, y, accent)
				continue
			}
			keycap := around(x, y, b.smallMono.Width(line.keys)+b.px(12), pitch*4/5)
			b.Rounded(keycap, b.px(4), raised)
			b.TextIn(b.smallMono, line.keys, keycap, ink)
			b.Text(face, line.text, x+b.px(104), y, paint.Mix(dimInk, ink, 0.5))
		}
	}
	return b.RGBA
}
