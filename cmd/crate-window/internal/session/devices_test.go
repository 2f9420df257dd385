package session

import (
	"io"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func (v *viewer) hearsSomething() bool {
	samples := make([]byte, 48000)
	_, err := io.ReadFull(&v.speaker, samples)
	require.NoError(v.t, err)
	return slices.Max(samples) > 0
}

func TestEveryMachineSounds(t *testing.T) {
	v := atPrompts(t)
	v.frameTime = 100 * time.Millisecond
	assert.Equal(t, 1, v.sounds, "the boards beep when they are switched on")
	for _, board := range v.boards[2:] {
		for range 5 {
			v.frame()
			v.hearsSomething()
		}
		require.False(t, v.hearsSomething())
		board.Machine.Type("PRINT CHR$(7)\n")
		v.until("the bell", v.hearsSomething)
	}
}
