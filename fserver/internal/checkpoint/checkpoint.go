// Package checkpoint keeps many recordings of one crate in little memory. Each is cut into chunks,
// and a chunk is stored once, however many recordings and machines have it. One that is nearly
// what the last recording had in its place is stored as a patch.
package checkpoint

import (
	"cmp"
	"slices"
	"time"
)

const (
	chunkSize = 4096
	// A patch grows with time, so when it has passed this share of its chunk it pays to start afresh.
	patchShare = 4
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
	// base is nil, or the whole chunk on which data is a patch.
	base *chunk
	uses int32
	// place is where it last stood in a recording.
	place int32
}

// Store holds the chunks. Its zero value is empty.
type Store struct {
	whole map[string]*chunk
	size  int
	// last is the chunks of the last recording, which count as used.
	last  []*chunk
	patch []byte
}

// Size returns about how much memory the checkpoints take.
func (s *Store) Size() int { return s.size }

// Add stores a recording. A chunk starts at each of the cuts, which are ascending.
func (s *Store) Add(at time.Duration, data []byte, cuts []int) *Checkpoint {
	if s.whole == nil {
		s.whole = map[string]*chunk{}
	}
	chunks, start, next := make([]*chunk, 0, len(s.last)+8), 0, 0
	for _, end := range append(cuts, len(data)) {
		for part := range slices.Chunk(data[start:end], chunkSize) {
			var earlier *chunk
			if next < len(s.last) {
				earlier = s.last[next]
			}
			c := s.intern(part, earlier)
			// Where a list has grown or shrunk, the first chunk that is known shows the place again.
			if c != earlier && int(c.place) < len(s.last) && s.last[c.place] == c {
				next = int(c.place)
			}
			c.uses += 2 // by the checkpoint, and as the last
			chunks, next = append(chunks, c), next+1
		}
		start = end
	}
	for i, c := range chunks {
		c.place = int32(i)
	}
	s.release(s.last)
	s.last, s.size = chunks, s.size+cap(chunks)*referenceSize
	return &Checkpoint{At: at, chunks: chunks}
}

func (s *Store) intern(data []byte, earlier *chunk) *chunk {
	if earlier != nil && earlier.base == nil && earlier.data == string(data) {
		return earlier
	}
	if c := s.whole[string(data)]; c != nil {
		return c
	}
	if c := s.asPatch(data, earlier); c != nil {
		return c
	}
	c := &chunk{data: string(data)}
	s.whole[c.data], s.size = c, s.size+len(c.data)+chunkOverhead
	return c
}

func (s *Store) asPatch(data []byte, earlier *chunk) *chunk {
	if earlier == nil {
		return nil
	}
	base, ok := cmp.Or(earlier.base, earlier), false
	if len(base.data) == len(data) {
		s.patch, ok = appendPatch(s.patch[:0], base.data, data, len(data)/patchShare)
	}
	switch {
	case !ok:
		return nil
	case earlier.base != nil && earlier.data == string(s.patch):
		return earlier
	}
	base.uses++
	s.size += len(s.patch) + chunkOverhead
	return &chunk{data: string(s.patch), base: base}
}

// Remove frees what no other checkpoint shares.
func (s *Store) Remove(c *Checkpoint) {
	s.release(c.chunks)
	s.size -= cap(c.chunks) * referenceSize
	c.chunks = nil
}

func (s *Store) release(chunks []*chunk) {
	for _, c := range chunks {
		for ; c != nil; c = c.base {
			if c.uses--; c.uses > 0 {
				break
			}
			if s.size -= len(c.data) + chunkOverhead; c.base == nil {
				delete(s.whole, c.data)
			}
		}
	}
}

// AppendTo appends the recording to a buffer.
func (c *Checkpoint) AppendTo(buffer []byte) []byte {
	for _, part := range c.chunks {
		start := len(buffer)
		if buffer = append(buffer, cmp.Or(part.base, part).data...); part.base != nil {
			applyPatch(buffer[start:], []byte(part.data))
		}
	}
	return buffer
}
