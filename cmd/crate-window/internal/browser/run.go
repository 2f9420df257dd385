package browser

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"time"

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
	// Warnings are about the programs and the files.
	Warnings []string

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
	r := &Run{Warnings: append(warnings, notes...), clock: clock, hurried: setup.FlatOut}
	r.Session = session.New(r.host())

	config := setup.config(programs)
	config.Volume, config.Output = volume.Device(), &r.output
	config.OnNote = func(note string) { fmt.Fprintln(r.Notes(), note) }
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
	r.Start(r.crate, settings)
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

// Crate is for running on with no window, as the gallery does for its pictures.
func (r *Run) Crate() *fserver.Crate { return r.crate }
