// Package checkpoint keeps many recordings of one crate in little memory. Each is cut into chunks,
// and a chunk is stored once, however many recordings and machines have it.
package checkpoint

import (
	"slices"
	"time"
)

const (
	chunkSize = 1024
	// What the allocator and the map add to a chunk, and what a reference to one takes.
	chunkOverhead = 96
	referenceSize = 8
)

// Checkpoint is a recording.
type Checkpoint struct {
	At time.Duration
	// Inputs is how many there had been, and Writes the same for each disk.
	Inputs int
	Writes []int

	chunks []*chunk
}

type chunk struct {
	data string
	uses int
}

// Store holds the chunks. Its zero value is empty.
type Store struct {
	chunks  map[string]*chunk
	size    int
	scratch []*chunk
}

// Size returns about how much memory the checkpoints take.
func (s *Store) Size() int { return s.size }

// Add stores a recording. A chunk starts at each of the cuts, which are ascending.
func (s *Store) Add(at time.Duration, data []byte, cuts []int) *Checkpoint {
	if s.chunks == nil {
		s.chunks = map[string]*chunk{}
	}
	chunks, start := s.scratch[:0], 0
	for _, end := range append(cuts, len(data)) {
		for part := range slices.Chunk(data[start:end], chunkSize) {
			chunks = append(chunks, s.intern(part))
		}
		start = end
	}
	s.scratch, s.size = chunks, s.size+len(chunks)*referenceSize
	return &Checkpoint{At: at, chunks: slices.Clone(chunks)}
}

func (s *Store) intern(data []byte) *chunk {
	c := s.chunks[string(data)]
	if c == nil {
		c = &chunk{data: string(data)}
		s.chunks[c.data], s.size = c, s.size+len(data)+chunkOverhead
	}
	c.uses++
	return c
}

// Remove frees what no other checkpoint shares.
func (s *Store) Remove(c *Checkpoint) {
	for _, part := range c.chunks {
		if part.uses--; part.uses == 0 {
			delete(s.chunks, part.data)
			s.size -= len(part.data) + chunkOverhead
		}
	}
	s.size -= len(c.chunks) * referenceSize
	c.chunks = nil
}

// AppendTo appends the recording to a buffer.
func (c *Checkpoint) AppendTo(buffer []byte) []byte {
	for _, part := range c.chunks {
		buffer = append(buffer, part.data...)
	}
	return buffer
}
