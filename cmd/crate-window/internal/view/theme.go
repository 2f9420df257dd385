package view

import (
	"golang.org/x/image/font/gofont/gobold"
	"golang.org/x/image/font/gofont/gomedium"
	"golang.org/x/image/font/gofont/gomono"
	"golang.org/x/image/font/gofont/gomonobold"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

var (
	backdrop = paint.RGB(0x14161B)
	panel    = paint.RGB(0x20242C)
	raised   = paint.RGB(0x313743)
	well     = paint.RGB(0x0B0D10)
	black    = paint.RGB(0x000000)

	ink      = paint.RGB(0xECE7DC)
	dimInk   = paint.RGB(0x9AA1AE)
	faintInk = paint.RGB(0x646C7B)

	accent = paint.RGB(0xE9D8A6) // the beige of a //e's case
	green  = paint.RGB(0x4CF07A)
	amber  = paint.RGB(0xFFB53D)
	red    = paint.RGB(0xFF5F57)
	blue   = paint.RGB(0x6CC8FF)
	// alarm lies behind what has stopped a program.
	alarm = paint.RGB(0x9E2620)
)

// stripes are the six colours of the logo.
var stripes = [...]uint32{0x61BB46, 0xFDB827, 0xF5821F, 0xE03A3E, 0x963D97, 0x009DDC}

// machineColour marks a machine's ID, its packets and its requests.
func machineColour(id int) paint.Colour {
	clients := [...]uint32{0x6CC8FF, 0xFF8FB1, 0x8BE08B, 0xC9A2FF, 0xFF9E6B, 0x5FE0D0, 0xE3E37A, 0x8FA8FF}
	switch {
	case id < 1:
		return faintInk
	case id == 1:
		return paint.RGB(0xFFCB57)
	case id == 2:
		return paint.RGB(0xD5DAE3)
	}
	return paint.RGB(clients[(id-3)%len(clients)])
}

type fonts struct {
	title, strong, body, small, mono, smallMono, badge, smallBadge, clock *paint.Face
}

func loadFonts(scale float64) (fonts, error) {
	var f fonts
	for _, style := range []struct {
		face   **paint.Face
		ttf    []byte
		points float64
	}{
		{&f.title, gobold.TTF, 20},
		{&f.strong, gomedium.TTF, 13.5},
		{&f.body, goregular.TTF, 13},
		{&f.small, goregular.TTF, 11},
		{&f.mono, gomono.TTF, 12},
		{&f.smallMono, gomono.TTF, 10.5},
		{&f.badge, gomonobold.TTF, 12},
		{&f.smallBadge, gomonobold.TTF, 10},
		{&f.clock, gomono.TTF, 17},
	} {
		outlines, err := opentype.Parse(style.ttf)
		if err != nil {
			return f, err
		}
		if *style.face, err = paint.NewFace(outlines, style.points*scale); err != nil {
			return f, err
		}
	}
	return f, nil
}
