package checkpoint

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"pgregory.net/rapid"
)

func TestWhatIsSharedIsStoredOnce(t *testing.T) {
	memory := make([]byte, 64*chunkSize)
	_, _ = rand.NewChaCha8([32]byte{}).Read(memory)
	var s Store
	first := s.Add(0, memory, nil)
	alone := s.Size()

	moved := append([]byte("longer"), memory...)
	moved[5000]++
	second := s.Add(1, moved, []int{len("longer")})
	assert.Less(t, s.Size()-alone, chunkSize/2)
	s.Remove(first)
	assert.True(t, bytes.Equal(moved, second.AppendTo(nil)))
}

func TestEveryRecordingComesBackAndIsFreed(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var s Store
		data, kept := make([]byte, 3*chunkSize), map[*Checkpoint][]byte{}
		var order []*Checkpoint
		for range rapid.IntRange(1, 12).Draw(t, "recordings") {
			for range rapid.IntRange(0, 30).Draw(t, "changes") {
				copy(data[rapid.IntRange(0, len(data)).Draw(t, "at"):], rapid.SliceOfN(rapid.Byte(), 0, 60).Draw(t, "bytes"))
			}
			head := rapid.SliceOfN(rapid.Byte(), 0, 2).Draw(t, "head")
			recording := slices.Concat(head, data)
			c := s.Add(0, recording, []int{len(head)})
			if kept[c], order = recording, append(order, c); rapid.Bool().Draw(t, "removes") {
				i := rapid.IntRange(0, len(order)-1).Draw(t, "which")
				s.Remove(order[i])
				order = slices.Delete(order, i, i+1)
			}
		}
		for _, c := range order {
			assert.True(t, bytes.Equal(kept[c], c.AppendTo(nil)))
			s.Remove(c)
		}
		s.Remove(s.Add(0, nil, nil))
		assert.Zero(t, s.Size())
		assert.Empty(t, s.whole)
	})
}

func TestThinningFavoursTheRecentPast(t *testing.T) {
	for room, widest := range map[int]time.Duration{100: 16 * time.Second, 400: 2 * time.Second, 1000: time.Second} {
		var list []*Checkpoint
		for now := time.Duration(0); now <= 3*time.Hour; now += time.Second {
			if list = append(list, &Checkpoint{At: now}); len(list) > room {
				drop := LeastUseful(list)
				list = slices.Delete(list, drop, drop+1)
			}
		}
		assert.LessOrEqual(t, list[0].At, 3*time.Hour-recent, room)
		for i := 1; i < len(list); i++ {
			gap := list[i].At - list[i-1].At
			if assert.LessOrEqual(t, gap, widestGap); list[i].At > 3*time.Hour-recent {
				assert.LessOrEqual(t, gap, widest, "with room for %d, at %v", room, list[i].At)
			}
		}
	}
}
