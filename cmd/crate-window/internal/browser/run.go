package browser

import (
	"context"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/session"
	"example.com/applecrate/cmd/crate-window/internal/sound"
	"example.com/applecrate/fserver"
)

// DemoProgram is the name under which a program gets the window's notes on the demo.
const DemoProgram = "test.fserver.bas"

// noLimit suits a page, which the visitor can always close.
const noLimit = time.Duration(math.MaxInt64)

// Run is a crate in the page's window, from the press of Run to the next.
type Run struct {
	*session.Session
	// Notes are the warnings about the programs and the files.
	Notes []string

	crate  *fserver.Crate
	clock  func() time.Time
	output strings.Builder
	ending *Ending
	// hurried is set while the setup's FlatOut holds. Idle prompts at that speed would only drain a battery.
	hurried bool
	// wishes wait here for the next frame.
	wishes Wishes

	speaker    io.Reader // nil until it has moved
	heardUntil time.Time
}

// Ending is the moment at which a headless run would end.
type Ending struct {
	Seconds    float64
	WireSHA256 string
}

// Start switches a crate on. The disk is the contents of an image to serve, or nil.
func Start(setup Setup, disk []byte, clock func() time.Time) (*Run, error) {
	programs, err := setup.cast()
	if err != nil {
		return nil, err
	}
	warnings, err := setup.check()
	if err != nil {
		return nil, err
	}
	volume, notes, err := servedVolume(disk, setup.Files)
	if err != nil {
		return nil, err
	}
	r := &Run{Notes: append(warnings, notes...), clock: clock, hurried: setup.FlatOut}
	r.Session = session.New(r.host())

	config := setup.config(programs)
	config.Volume, config.Output = volume.Device(), &r.output
	r.Watch(&config)
	r.crate, err = fserver.New(config)
	if refused, ok := errors.AsType[*fserver.ProgramError](err); ok {
		return nil, fmt.Errorf("%s: %s", programs.nameOf(refused.ID), refused.Cause)
	} else if err != nil {
		return nil, err
	}
	settings := session.Settings{
		Speed: pace.RealTime, Limit: noLimit, ProgramName: programs.nameOf,
		Demo: programs.rest != nil && programs.rest.Name == DemoProgram, Interactive: programs.rest == nil && len(programs.own) == 0,
	}
	if setup.FlatOut {
		settings.Speed = pace.FlatOut
	}
	r.Session.Start(r.crate, settings)
	return r, nil
}

func (r *Run) host() session.Host {
	return session.Host{
		Clock: r.clock,
		Clipboard: func() (string, error) {
			return "", errors.New("a browser pastes only for its own keys, such as Ctrl+V")
		},
		Sound:            func(speaker *sound.Speaker) { r.speaker, r.heardUntil = speaker, r.clock() },
		ToggleFullScreen: func() { r.wishes.FullScreen = true },
		Copy:             func(text string) error { r.wishes.Copy = text; return nil },
		Ended:            r.noteEnding,
	}
}

func (r *Run) noteEnding() {
	// With nothing left to run, this flushes the output. Frame reports any failure.
	_ = r.crate.Finish(context.Background(), r.crate.Now())
	report := r.crate.Report()
	r.ending = &Ending{report.EmulatedSeconds, report.Wire.SHA256}
}

// Wishes are what the user has asked of the window, and only the page can do.
type Wishes struct {
	// FullScreen enters or leaves it, and Copy is text for the clipboard.
	FullScreen bool
	Copy       string
}

// Frame is what has happened since the last one.
type Frame struct {
	Picture *image.RGBA
	Changed []image.Rectangle
	// Output is what the programs have printed, and Sound is samples as package sound has them.
	Output string
	Sound  []byte
	Wishes

	// These describe the whole run so far.
	Seconds  float64
	Failures string
	Ending   *Ending
}

// Display is the room for the picture.
type Display struct {
	// Width and Height are in CSS pixels, and Density is the screen's pixels to one of those.
	Width, Height, Density float64
}

// fit returns the picture's size, and its pixels to a point. A small display gets a shrunken window.
func (d Display) fit() (size image.Point, scale float64) {
	// Every pixel is painted in Go, so more than these would cost frames.
	const densest, mostPixels = 3, 4 << 20
	width, height := max(d.Width, 1), max(d.Height, 1)
	shrink := min(1, width/layout.MinWidth, height/layout.MinHeight)
	density := min(max(min(d.Density, densest), 1/shrink), math.Sqrt(mostPixels/(width*height)))
	return image.Pt(int(math.Round(width*density)), int(math.Round(height*density))), density * shrink
}

// Frame runs the crate up to the present, and paints it.
func (r *Run) Frame(display Display) (frame Frame, err error) {
	if frame.Picture, frame.Changed, err = r.Session.Frame(display.fit()); err != nil {
		return frame, err
	}
	if r.hurried && r.ending != nil {
		r.hurried = false
		r.do(keymap.RealTime)
	}
	frame.Output, frame.Wishes, frame.Seconds = r.output.String(), r.wishes, r.crate.Now().Seconds()
	if r.crate.Done() { // which the timeline can undo
		frame.Ending = r.ending
	}
	r.output.Reset()
	r.wishes = Wishes{}
	if failed := r.crate.Err(); failed != nil {
		frame.Failures = failed.Error()
	}
	frame.Sound, err = r.listen()
	return frame, err
}

func (r *Run) do(command keymap.Command) {
	for _, binding := range keymap.Bindings() {
		if binding.Command == command {
			r.Press(binding.Chord, false)
			return
		}
	}
}

// listen takes the samples for the real time that has passed, as a sound card would.
func (r *Run) listen() ([]byte, error) {
	const period, longestGap, bytesPerSample = time.Second / sound.SampleRate, time.Second / 4, 2
	if r.speaker == nil {
		return nil, nil
	}
	now := r.clock()
	if now.Sub(r.heardUntil) > longestGap {
		r.heardUntil = now.Add(-longestGap)
	}
	count := now.Sub(r.heardUntil) / period
	r.heardUntil = r.heardUntil.Add(count * period)
	samples := make([]byte, count*bytesPerSample)
	_, err := io.ReadFull(r.speaker, samples)
	return samples, err
}

// Crate is for running on with no window, as the gallery does for its pictures.
func (r *Run) Crate() *fserver.Crate { return r.crate }
