package view

import (
	"fmt"
	"image"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/paint"
)

const (
	cornerRadius = 8
	padding      = 12
	// titleHeight is that of a panel's title row.
	titleHeight = 30
)

// brush paints one part of the window.
type brush struct {
	paint.Canvas
	*fonts
	window  layout.Window
	part    *part
	hovered Target
}

func (b brush) px(points float64) int { return b.window.Pixels(points) }

// around returns a rectangle that starts at x and is centred on y.
func around(x, y, width, height int) image.Rectangle {
	return image.Rect(x, y-height/2, x+width, y-height/2+height)
}

// backPanel paints as much of a panel as lies in the brush's area.
func (b brush) backPanel(area image.Rectangle) {
	b.Fill(area, backdrop)
	b.Rounded(area, b.px(cornerRadius), panel)
}

// choice is a button's label, its command, and whether it shows as on.
type choice struct {
	label   string
	command keymap.Command
	on      bool
}

// buttonsBefore paints a row of buttons that ends at x, and returns where it starts.
func (b brush) buttonsBefore(x, y int, height float64, choices ...choice) int {
	face := b.small
	if height > 24 {
		face = b.body
	}
	for i := len(choices) - 1; i >= 0; i-- {
		c := choices[i]
		width := max(face.Width(c.label)+b.px(height*0.75), b.px(height*1.1))
		area, fill, text := around(x-width, y, width, b.px(height)), raised, ink
		if c.on {
			fill, text = accent, backdrop
		}
		if c.command == b.hovered.Command {
			fill = paint.Mix(fill, ink, 0.2)
		}
		b.Rounded(area, b.px(5), fill)
		b.TextIn(face, c.label, area, text)
		b.spot(area, Target{Kind: Button, Command: c.command})
		x = area.Min.X - b.px(4)
	}
	return x + b.px(4)
}

// idBadge paints a machine's ID in its colour from x, and returns where it ends.
func (b brush) idBadge(id, x, y, height int) int {
	face, text, fill, colour := b.badge, fmt.Sprintf("%02d", id), machineColour(id), backdrop
	if height < b.px(16) {
		face = b.smallBadge
	}
	if id == 0 {
		text, fill, colour = "··", raised, dimInk
	}
	area := around(x, y, face.Width(text)+height/2, height)
	b.Rounded(area, height/4, fill)
	b.TextIn(face, text, area, colour)
	return area.Max.X
}

func (b brush) light(centre image.Point, radius float64, colour paint.Colour, brightness float64) {
	b.Disc(centre, radius*1.25, well)
	b.Glow(centre, radius*3.2, paint.Fade(colour, 0.9*brightness))
	b.Disc(centre, radius, paint.Mix(well, colour, 0.18+0.82*brightness))
	b.Glow(centre, radius, paint.Fade(ink, 0.1+0.9*brightness))
}

// formatSpan writes a time in its natural unit, to three digits.
func formatSpan(d time.Duration) string {
	const nearly = 0.9995 // rounds up to the next unit
	switch seconds := d.Seconds(); {
	case d == 0:
		return "0"
	case seconds >= 100:
		return fmt.Sprintf("%.0f s", seconds)
	case seconds >= nearly:
		return fmt.Sprintf("%.3g s", seconds)
	case seconds >= nearly/1e3:
		return fmt.Sprintf("%.3g ms", seconds*1e3)
	default:
		return fmt.Sprintf("%.3g µs", seconds*1e6)
	}
}
