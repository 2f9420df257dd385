package mixer

import (
	"bytes"
	"encoding/binary"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func samplesOf(t *testing.T, stream *bytes.Buffer) []int16 {
	samples := make([]int16, stream.Len()/2)
	require.NoError(t, binary.Read(stream, binary.LittleEndian, samples))
	return samples
}

func TestAClickFallsWithinItsSampleAndDiesAway(t *testing.T) {
	var stream bytes.Buffer
	m := New(&stream)
	m.AddSpeaker()(time.Second/Rate*9/4 + 2)
	m.Advance(time.Second / 10)
	samples := samplesOf(t, &stream)
	require.Len(t, samples, Rate/10)
	assert.InDeltaSlice(t, []int16{0, 0, stroke * 3 / 4, stroke}, samples[:4], 20)
	assert.Equal(t, make([]int16, Rate/20), samples[Rate/20:])
}

func TestManySpeakersAtOnceDoNotOverflow(t *testing.T) {
	var stream bytes.Buffer
	m := New(&stream)
	for range 31 {
		click := m.AddSpeaker()
		click(0)
		click(50 * time.Millisecond)
	}
	m.Advance(time.Second / 10)
	samples := samplesOf(t, &stream)
	assert.Greater(t, samples[0], int16(30000))
	assert.Positive(t, slices.Min(samples[:Rate/20]))
	assert.Less(t, samples[Rate/20], int16(-30000))
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, errors.New("full") }

func TestNothingPilesUpWhetherOrNotItIsWritten(t *testing.T) {
	for _, m := range []*Mixer{New(new(bytes.Buffer)), New(fullDisk{})} {
		click := m.AddSpeaker()
		for at := time.Duration(0); at < 10*time.Second; at += 10 * time.Millisecond {
			click(at + 11*time.Millisecond)
			m.Advance(at + 10*time.Millisecond)
		}
		assert.Less(t, cap(m.steps), Rate/20)
		_, failed := m.out.(fullDisk)
		assert.Equal(t, failed, m.Err() != nil)
	}
}

func TestGoingBackDropsTheFutureAndGoesOn(t *testing.T) {
	var stream bytes.Buffer
	m := New(&stream)
	click := m.AddSpeaker()
	click(1050 * time.Millisecond)
	m.Skip(time.Second)
	m.Skip(0)
	m.Advance(2 * time.Second)
	assert.Equal(t, make([]int16, 2*Rate), samplesOf(t, &stream))
}
