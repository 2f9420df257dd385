// Package joystick makes a //e's joystick of a gamepad, the arrow keys or the mouse.
package joystick

import (
	"image"
	"math"
)

// Source is what moves the joystick.
type Source int

// The sources, in the order in which the window offers them.
const (
	Gamepad Source = iota
	Arrows
	Mouse
	sources
)

// Next returns the source after s.
func (s Source) Next() Source { return (s + 1) % sources }

// Stick is a joystick's two axes, from -1 at the left or top to 1, and its buttons.
type Stick struct {
	X, Y    float64
	Buttons [2]bool
}

// Paddles returns the positions of paddles 0 and 1.
func (s Stick) Paddles() [2]byte {
	position := func(axis float64) byte { return byte(math.Round((min(max(axis, -1), 1) + 1) * 127.5)) }
	return [2]byte{position(s.X), position(s.Y)}
}

// FromDirections returns the stick pushed all the way by some switches. Opposite ones cancel.
func FromDirections(left, right, up, down bool) Stick {
	push := map[bool]float64{true: 1}
	return Stick{X: push[right] - push[left], Y: push[down] - push[up]}
}

// FromThumbstick stretches a gamepad's circle to the square of an Apple joystick, whose corners
// programs expect to reach. A worn stick that rests off its centre counts as centred.
func FromThumbstick(x, y float64) Stick {
	const deadZone = 0.12
	reach := math.Hypot(x, y)
	if reach <= deadZone {
		return Stick{}
	}
	stretch := (min(reach, 1) - deadZone) / (1 - deadZone) / max(math.Abs(x), math.Abs(y))
	return Stick{X: x * stretch, Y: y * stretch}
}

// FromPointer lays the stick's square over a screen.
func FromPointer(at image.Point, screen image.Rectangle) Stick {
	axis := func(offset, size int) float64 { return 2*float64(offset)/float64(max(size-1, 1)) - 1 }
	return Stick{X: axis(at.X-screen.Min.X, screen.Dx()), Y: axis(at.Y-screen.Min.Y, screen.Dy())}
}
