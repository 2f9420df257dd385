package joystick

import (
	"image"
	"math"
	"testing"

	"github.com/stretchr/testify/assert"
)

func TestEverySourceReachesTheCentreAndTheCorners(t *testing.T) {
	screen := image.Rect(100, 50, 381, 243)
	for want, sticks := range map[[2]byte][]Stick{
		{128, 128}: {FromDirections(true, true, false, false), FromThumbstick(0.05, -0.1), FromPointer(image.Pt(240, 146), screen)},
		{0, 0}:     {FromDirections(true, false, true, false), FromThumbstick(-math.Sqrt2/2, -math.Sqrt2/2), FromPointer(image.Pt(0, 0), screen)},
		{255, 128}: {FromDirections(false, true, false, false), FromThumbstick(1, 0), FromPointer(image.Pt(380, 146), screen)},
		{128, 191}: {FromThumbstick(0, 0.56), FromPointer(image.Pt(240, 194), screen)},
	} {
		for _, stick := range sticks {
			assert.Equal(t, want, stick.Paddles(), "%+v", stick)
		}
	}
}
