//go:build !headless && (cgo || windows)

package main

import (
	"context"
	"image"
	"time"

	"github.com/hajimehoshi/ebiten/v2"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/session"
)

// shortestFrame spares the processor where nothing waits for the display's refresh.
const shortestFrame = time.Second / 61

// largestSide is, in pixels, what every graphics card can hold in one texture.
const largestSide = 8192

// game shows a session's picture, and hands it the user's input.
type game struct {
	ctx     context.Context
	session *session.Session
	input   input
	// beforeFrame may give the session another crate.
	beforeFrame func()

	size      image.Point
	scale     float64
	nextFrame time.Time

	// picture differs from what was last drawn on screen only in the changed areas.
	picture *image.RGBA
	changed []image.Rectangle
	screen  *ebiten.Image
	staging []byte
}

// show opens the window, and returns when it is closed or the context ends.
func show(ctx context.Context, s *session.Session, size image.Point, beforeFrame func()) error {
	ebiten.SetWindowTitle("AppleCrate")
	ebiten.SetWindowSize(size.X, size.Y)
	ebiten.SetWindowSizeLimits(layout.MinWidth, layout.MinHeight, -1, -1)
	ebiten.SetWindowResizingMode(ebiten.WindowResizingModeEnabled)
	ebiten.SetTPS(ebiten.SyncWithFPS)
	ebiten.SetScreenClearedEveryFrame(false)
	return ebiten.RunGameWithOptions(&game{ctx: ctx, session: s, beforeFrame: beforeFrame}, &ebiten.RunGameOptions{X11ClassName: "AppleCrate"})
}

// fittingSize is most of the display, in points.
func fittingSize() image.Point {
	width, height := ebiten.Monitor().Size()
	return image.Pt(max(min(width*9/10, 1600), layout.MinWidth), max(min(height*9/10, 1040), layout.MinHeight))
}

// Layout asks for one pixel of the picture to each of the display's.
func (g *game) Layout(width, height int) (int, int) {
	g.scale = ebiten.Monitor().DeviceScaleFactor()
	// A tiling window manager can ignore the size limits; the picture is then shrunk.
	zoom := g.scale * max(1, layout.MinWidth/float64(max(width, 1)), layout.MinHeight/float64(max(height, 1)))
	pixels := func(points int) int { return min(int(float64(max(points, 1))*zoom+0.5), largestSide) }
	g.size = image.Pt(pixels(width), pixels(height))
	return g.size.X, g.size.Y
}

func (g *game) Update() error {
	if g.ctx.Err() != nil {
		return ebiten.Termination
	}
	time.Sleep(time.Until(g.nextFrame))
	if g.nextFrame = g.nextFrame.Add(shortestFrame); time.Since(g.nextFrame) > 0 {
		g.nextFrame = time.Now()
	}

	if g.picture != nil {
		g.input.passTo(g.session)
	}
	g.beforeFrame()
	picture, changed, err := g.session.Frame(g.size, g.scale)
	g.picture, g.changed = picture, append(g.changed, changed...)
	return err
}

// Draw leaves an unchanged screen alone, which lets Ebitengine skip the frame.
func (g *game) Draw(screen *ebiten.Image) {
	if g.picture == nil {
		return
	}
	if g.screen != screen {
		g.screen, g.changed = screen, append(g.changed[:0], g.picture.Rect)
	}
	for _, area := range g.changed {
		g.upload(area.Intersect(g.picture.Rect).Intersect(screen.Bounds()))
	}
	g.changed = g.changed[:0]
}

func (g *game) upload(area image.Rectangle) {
	if area.Empty() {
		return
	}
	g.staging = g.staging[:0]
	for y := area.Min.Y; y < area.Max.Y; y++ {
		g.staging = append(g.staging, g.picture.Pix[g.picture.PixOffset(area.Min.X, y):][:4*area.Dx()]...)
	}
	g.screen.SubImage(area).(*ebiten.Image).WritePixels(g.staging)
}

// DrawFinalScreen copies without blending, which matters where OpenGL is done in software.
func (g *game) DrawFinalScreen(display ebiten.FinalScreen, screen *ebiten.Image, place ebiten.GeoM) {
	options := ebiten.DrawImageOptions{GeoM: place, Blend: ebiten.BlendCopy}
	if shrunk := place.Element(0, 0) < 0.99; shrunk {
		options.Filter = ebiten.FilterLinear
	}
	display.DrawImage(screen, &options)
}
