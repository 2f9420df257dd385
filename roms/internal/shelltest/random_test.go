package shelltest

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

const (
	stepsPerHalf = 150
	openCount    = 0xBE4D
)

func seeds() uint64 {
	if long() {
		return 100
	}
	return 4
}

// crowdedVolume holds files that can be run, and has little room in its blocks or its directory.
func crowdedVolume(t *testing.T, g generator) *prodos.Volume {
	t.Helper()
	volume := newDataVolume(t)
	put := func(name string, fileType prodos.FileType, aux uint16, data string) {
		require.NoError(t, volume.WriteFile(name, []byte(data), prodos.Attributes{Type: fileType, Aux: aux}))
	}
	put("P", prodos.BAS, 0x801, "\x08\x08\x0a\x00\xba1\x00\x0f\x08\x14\x00\xba2\x00\x00\x00") // 10 PRINT 1, 20 PRINT 2
	put("X", prodos.BIN, 0x300, "\xa9\xd8\x4c\xed\xfd")                                       // prints X
	put("E", prodos.TXT, 0, "PRINT 1\rPRINT 2\r")
	for i := range 43 * g.IntN(2) {
		put(fmt.Sprint("F", i), prodos.TXT, 0, "")
	}
	free, err := volume.FreeBlocks()
	require.NoError(t, err)
	put("FILLER", prodos.BIN, 0, string(make([]byte, (free-10-g.IntN(30))*prodos.BlockSize)))
	return volume
}

type file struct {
	prodos.Entry
	data []byte
}

func (m *machine) files() []file {
	entries, err := m.data.ListAll("")
	require.NoError(m.t, err)
	files := make([]file, len(entries))
	for i, entry := range entries {
		files[i].Entry = entry
		if !entry.IsDir {
			files[i].data, err = m.data.ReadFile(entry.Path)
			require.NoError(m.t, err)
		}
	}
	return files
}

func (m *machine) freeBlocks() int {
	free, err := m.data.FreeBlocks()
	require.NoError(m.t, err)
	return free
}

// miscounted reports whether output contradicts the machine's own volume, by using more blocks
// than it has or by calling it full when it has room. Apple's kernel sometimes does, under either interpreter.
func (m *machine) miscounted(output string) bool {
	const blocksForOneWrite = 3 // data, index and master index
	if used := regexp.MustCompile(`BLOCKS USED: *(\d+)`).FindStringSubmatch(output); used != nil {
		count, err := strconv.Atoi(used[1])
		require.NoError(m.t, err)
		return count > dataBlocks
	}
	m.Enter("CLOSE")
	return regexp.MustCompile(`ERROR 9 IN|DISK FULL`).MatchString(output) && m.freeBlocks() > blocksForOneWrite
}

// agree gives two machines the same steps, and compares their output, memory and files.
// It returns false if Apple's kernel lost count of its free blocks, after which they cannot agree.
func agree(t *testing.T, g generator, reference, ours *machine) bool {
	t.Helper()
	return agreeFor(t, stepsPerHalf, g, reference, ours)
}

func agreeFor(t *testing.T, steps int, g generator, reference, ours *machine) bool {
	t.Helper()
	for step := range steps {
		lines := g.step()
		want, got := reference.Enter(lines...), ours.Enter(lines...)
		if want != got && reference.miscounted(want) {
			t.Logf("step %d: Apple's kernel has lost count of its free blocks", step)
			return false
		}
		require.Equal(t, want, got, "step %d: %q", step, lines)
		if reference.Peek(openCount) == 0 { // the kernels write an open file's blocks at different times
			require.Equal(t, reference.freeBlocks(), ours.freeBlocks(), "free blocks after step %d: %q", step, lines)
		}
	}
	for _, m := range []*machine{reference, ours} {
		m.Enter("CLOSE")
		m.requireCleanVolume()
	}
	require.Equal(t, reference.files(), ours.files())
	const size = patternEnd - patternStart
	require.Equal(t, reference.Bytes(patternStart, size), ours.Bytes(patternStart, size), "loaded memory")
	return true
}

// Halfway, the machines swap disks, so that each reads what the other wrote.
func TestRandomCommandsAgreeWithApples(t *testing.T) {
	t.Parallel()
	apple.systemVolume(t)
	for seed := range seeds() {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			t.Parallel()
			first := crowdedVolume(t, newGenerator(seed))
			second := crowdedVolume(t, newGenerator(seed))
			g := newGenerator(seed)
			if agree(t, g, apple.bootWith(t, first), builtin.bootWith(t, second)) {
				agree(t, g, apple.bootWith(t, second), builtin.bootWith(t, first))
			}
		})
	}
}

func newGenerator(seed uint64) generator { return generator{rand.New(rand.NewPCG(seed, 0))} }

// This needs no Apple file, and shows that the generator reaches the errors that matter.
func TestRandomCommandsLeaveTheSystemSound(t *testing.T) {
	t.Parallel()
	errorNumber := regexp.MustCompile(`\nERROR (\d+) IN`)
	seen := map[string]bool{}
	for seed := range uint64(4) {
		g := newGenerator(seed)
		m := builtin.bootWith(t, crowdedVolume(t, g))
		for range 2 * stepsPerHalf {
			for _, match := range errorNumber.FindAllStringSubmatch(m.Enter(g.step()...), -1) {
				seen[match[1]] = true
			}
		}
		m.Enter("CLOSE")
		m.requireCleanVolume()
		assert.Contains(t, m.Enter("PRINT PEEK(116)"), "\n150\n", "HIMEM must be back at $9600")
	}
	for _, number := range []string{"2", "3", "5", "6", "9", "10", "11", "13", "16", "17", "19", "20"} {
		assert.True(t, seen[number], "error %s never happened", number)
	}
}
