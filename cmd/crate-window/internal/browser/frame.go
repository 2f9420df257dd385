package browser

import (
	"image"
	"io"
	"math"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/sound"
)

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
