// Package sound carries a crate's samples, which come in emulated time, to a device that asks for them in real time.
package sound

import (
	"encoding/binary"
	"slices"
	"sync"

	"example.com/applecrate/fserver"
)

// SampleRate is that of the stream, which is one channel of signed 16-bit little-endian samples.
const SampleRate = fserver.SoundRate

const (
	bytesPerSample = 2
	// The stream waits for lead before it plays, to ride out a late frame, and drops what is
	// more than maxQueued ahead.
	lead      = SampleRate / 20 * bytesPerSample
	maxQueued = SampleRate / 4 * bytesPerSample
)

// Speaker is the host's loudspeaker. Only Read may run on another goroutine.
type Speaker struct {
	speed float64
	heard bool
	// Above real time, a sample is the mean of several: count so far, and due in all.
	sum, count int
	due        float64

	mu      sync.Mutex
	queued  []byte
	playing bool
}

// SetSpeed says how many times real time the samples will come at, from 1 up; 0 drops them.
func (s *Speaker) SetSpeed(speed float64) { s.speed = speed }

// Heard reports whether there has been anything but silence to play.
func (s *Speaker) Heard() bool { return s.heard }

// Write takes the crate's samples.
func (s *Speaker) Write(samples []byte) (int, error) {
	if s.speed == 0 {
		return len(samples), nil
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for pair := range slices.Chunk(samples, bytesPerSample) {
		s.sum, s.count = s.sum+int(int16(binary.LittleEndian.Uint16(pair))), s.count+1
		if s.due++; s.due >= s.speed {
			s.queued = binary.LittleEndian.AppendUint16(s.queued, uint16(s.sum/s.count))
			s.heard = s.heard || s.sum != 0
			s.sum, s.count, s.due = 0, 0, s.due-s.speed
		}
	}
	if len(s.queued) > maxQueued {
		s.queued = slices.Delete(s.queued, 0, len(s.queued)-lead)
	}
	return len(samples), nil
}

// Read fills p, with silence where the crate has not got that far.
func (s *Speaker) Read(p []byte) (int, error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	p = p[:len(p)/bytesPerSample*bytesPerSample]
	clear(p)
	if s.playing || len(s.queued) >= lead {
		n := copy(p, s.queued)
		s.queued, s.playing = slices.Delete(s.queued, 0, n), n == len(p)
	}
	return len(p), nil
}
