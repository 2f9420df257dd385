package mlitest

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const sequenceLength, quickSeeds = 500, 24

// closeAll ends a sequence.
var closeAll = []call{{op: setLevel}, {op: closeFile}}

// A trial gives the same calls to a kernel and to the model.
type trial struct {
	*machine
	volume  *prodos.Volume
	model   *model
	history []string
}

func newTrial(t *testing.T, firmware string, volume *prodos.Volume, disk prodos.Device) *trial {
	t.Helper()
	return trialOn(t, boot(t, firmware, disk), volume)
}

func trialOn(t *testing.T, m *machine, volume *prodos.Volume) *trial {
	t.Helper()
	free, err := volume.FreeBlocks()
	require.NoError(t, err)
	m.must(call{op: setPrefix, path: "/DATA"})
	return &trial{machine: m, volume: volume, model: newModel(volume.Blocks(), free)}
}

// step fails the test unless both give the same result.
func (s *trial) step(c call) result {
	s.tb.Helper()
	want, got := s.model.do(c), s.do(c)
	s.history = append(s.history, fmt.Sprintf("%v: %v n=$%X", c, got.code, got.n))
	if got != want {
		s.tb.Fatalf("after\n%s\nwant %v\n got %v", strings.Join(s.history[max(0, len(s.history)-30):], "\n"), want, got)
	}
	return got
}

// requireModelsFiles has the host compare the volume with the model.
func (s *trial) requireModelsFiles() {
	s.tb.Helper()
	requireClean(s.tb, s.volume)
	entries, err := s.volume.ListAll("")
	require.NoError(s.tb, err)
	var want, got []string
	for _, e := range entries {
		got = append(got, fmt.Sprint("/DATA/"+e.Path, byte(e.Type), e.Aux, e.Size, e.Blocks))
	}
	s.model.root.walk("/DATA", func(path string, n *node) {
		want = append(want, fmt.Sprint(path, n.fileType, n.aux, n.eof, n.blocks))
		if !n.isDir() {
			data, err := s.volume.ReadFile(path)
			require.NoError(s.tb, err)
			require.True(s.tb, bytes.Equal(n.contents(), data), "the contents of %s", path)
		}
	})
	require.Equal(s.tb, want, got)
}

func TestRandomCallsMatchTheModel(t *testing.T) {
	t.Parallel()
	for seed := range seeds(quickSeeds, 600) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			volume := newVolume(t, volumeSize(seed))
			s := newTrial(t, roms.Builtin, volume, volume.Device())
			g := newGenerator(seed, s.model)
			for range sequenceLength {
				s.step(g.next())
			}
			for _, c := range closeAll {
				s.step(c)
			}
			s.requireModelsFiles()
		})
	}
}

func TestRandomCallsReachTheHardCases(t *testing.T) {
	t.Parallel()
	codes, storages, grown := map[code]bool{}, map[byte]bool{}, false
	for seed := range uint64(quickSeeds) {
		free, err := newVolume(t, volumeSize(seed)).FreeBlocks()
		require.NoError(t, err)
		m := newModel(volumeSize(seed), free)
		g := newGenerator(seed, m)
		for range sequenceLength {
			codes[m.do(g.next()).code] = true
		}
		m.root.walk("", func(_ string, n *node) {
			storages[n.storage], grown = true, grown || n.isDir() && n.blocks > 1
		})
	}
	for _, want := range []code{
		errBadPath, errFilesFull, errBadRef, errNoPath, errNoVolume, errNoFile, errDuplicate, errDiskFull,
		errDirFull, errStorage, errEOF, errPosition, errAccess, errOpen, errBuffer,
	} {
		assert.True(t, codes[want], "%v", want)
	}
	assert.Len(t, storages, len([]int{seedling, sapling, tree, subdirectory}))
	assert.True(t, grown, "a directory has grown")
}
