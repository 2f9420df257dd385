// Package view paints the whole window into an image, with no help from the graphics card.
// It repaints only what has changed, and knows what lies under the pointer.
package view

import (
	"image"
	"image/draw"
	"maps"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/emulator"
)

// View is the window's picture.
type View struct {
	window layout.Window
	layout layout.Layout
	fonts  fonts
	canvas paint.Canvas
	// help lies over the canvas while it is open, and the two together are in blended.
	help, blended *image.RGBA

	parts   map[image.Rectangle]*part
	screens []screen
	changed []image.Rectangle
	hovered Target
	lists   [paneCount]list
	// scopeArea is in the panel, or empty, if the scope has no place of its own.
	scopeArea image.Rectangle

	// Room that is reused from frame to frame.
	picture *image.RGBA
	levels  []scope.Level
}

// part is an area that is painted as a whole.
type part struct {
	// shows is a comparable value that holds all that the area's look depends on.
	shows any
	spots []spot
}

// New returns a view that has painted nothing yet.
func New() *View { return &View{picture: newPicture(), canvas: paint.Canvas{RGBA: &image.RGBA{}}} }

// Paint brings the picture up to date, and returns the areas that changed.
func (v *View) Paint(s *State) ([]image.Rectangle, error) {
	v.changed = v.changed[:0]
	if s.Window != v.window {
		if err := v.arrange(s.Window); err != nil {
			return nil, err
		}
	}
	v.hovered = v.At(s.Pointer)
	v.paintHeader(s)
	v.paintTimeline(s)
	for i := range s.Boards {
		v.paintBoard(s, i)
	}
	v.paintPanels(s)
	v.paintScope(s)
	v.paintFooter(s)
	v.overlayHelp(s.Help)
	return v.changed, nil
}

// Image returns the picture, which the next Paint overwrites.
func (v *View) Image() *image.RGBA {
	if v.help != nil {
		return v.blended
	}
	return v.canvas.RGBA
}

func (v *View) arrange(w layout.Window) (err error) {
	if w.Scale != v.window.Scale {
		if v.fonts, err = loadFonts(w.Scale); err != nil {
			return err
		}
	}
	v.window, v.layout, v.help = w, layout.Arrange(w), nil
	v.lists = [paneCount]list{}
	v.parts, v.screens = map[image.Rectangle]*part{}, make([]screen, w.Boards)
	v.canvas = paint.Canvas{RGBA: image.NewRGBA(image.Rectangle{Max: w.Size})}
	v.canvas.Fill(v.canvas.Rect, backdrop)
	v.changed = append(v.changed, v.canvas.Rect)
	return nil
}

// repaint returns a brush for an area, unless it already shows the given value. The parts inside
// it will then be painted again too.
func (v *View) repaint(area image.Rectangle, shows any) (b brush, needed bool) {
	if old := v.parts[area]; old != nil && old.shows == shows {
		return brush{}, false
	}
	maps.DeleteFunc(v.parts, func(other image.Rectangle, _ *part) bool { return other.In(area) })
	v.parts[area] = &part{shows: shows}
	v.changed = append(v.changed, area)
	return brush{v.canvas.Clip(area), &v.fonts, v.window, v.parts[area], v.hovered}, true
}

func (v *View) overlayHelp(open bool) {
	if open != (v.help != nil) {
		v.help, v.blended = nil, nil
		v.changed = append(v.changed[:0], v.canvas.Rect)
		if open {
			v.help, v.blended = v.drawHelp(), image.NewRGBA(v.canvas.Rect)
		}
	}
	if open {
		for _, area := range v.changed {
			draw.Draw(v.blended, area, v.canvas.RGBA, area.Min, draw.Src)
			draw.Draw(v.blended, area, v.help, area.Min, draw.Over)
		}
	}
}

func newPicture() *image.RGBA {
	return image.NewRGBA(image.Rect(0, 0, emulator.PictureWidth, emulator.PictureHeight))
}
