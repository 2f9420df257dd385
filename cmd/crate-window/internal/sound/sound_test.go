package sound

import (
	"encoding/binary"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func listen(t *testing.T, s *Speaker, length time.Duration) []int16 {
	samples := make([]int16, length*SampleRate/time.Second)
	require.NoError(t, binary.Read(s, binary.LittleEndian, samples))
	return samples
}

// beep writes a square wave of 1 kHz.
func beep(t *testing.T, s *Speaker, length time.Duration) {
	samples := make([]int16, length*SampleRate/time.Second)
	for i := range samples {
		samples[i] = int16(i/24%2*2000 - 1000)
	}
	require.NoError(t, binary.Write(s, binary.LittleEndian, samples))
}

func TestPitchFollowsSpeed(t *testing.T) {
	for speed, wantCycles := range map[float64]int{1: 100, 1.5: 150, 2: 200} {
		var s Speaker
		s.SetSpeed(speed)
		for range 20 {
			beep(t, &s, 10*time.Millisecond)
		}
		assert.True(t, s.Heard())
		samples, cycles := listen(t, &s, 100*time.Millisecond), 0
		for i := 1; i < len(samples); i++ {
			if samples[i-1] <= 0 && samples[i] > 0 {
				cycles++
			}
		}
		assert.InDelta(t, wantCycles, cycles, 1)
	}
}

func TestNothingPilesUpUnheard(t *testing.T) {
	var s Speaker
	beep(t, &s, time.Second)
	assert.False(t, s.Heard())
	assert.Empty(t, s.queued)
	s.SetSpeed(1)
	beep(t, &s, 5*time.Second)
	assert.LessOrEqual(t, len(s.queued), maxQueued)
}
