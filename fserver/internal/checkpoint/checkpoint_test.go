package checkpoint

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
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
	assert.Less(t, s.Size()-alone, 2*chunkSize)
	s.Remove(first)
	assert.True(t, bytes.Equal(moved, second.AppendTo(nil)))
	s.Remove(second)
	assert.Zero(t, s.Size())
	assert.Empty(t, s.chunks)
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
