package handles

import (
	"os"
	"path/filepath"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

func volumeOf(t *testing.T, files ...string) *prodos.Volume {
	v, err := prodos.New("V", 280)
	require.NoError(t, err)
	require.NoError(t, v.Mkdir("D"))
	for _, path := range files {
		require.NoError(t, v.WriteFile(path, []byte(path), prodos.Attributes{Type: prodos.BIN}))
	}
	return v
}

func open(t *testing.T, path string, v *prodos.Volume) *Table {
	table, err := Open(path, v)
	require.NoError(t, err)
	t.Cleanup(func() { require.NoError(t, table.Close(nil)) })
	return table
}

func openText(t *testing.T, text string, v *prodos.Volume) *Table {
	path := filepath.Join(t.TempDir(), "table")
	require.NoError(t, os.WriteFile(path, []byte(text), 0o600))
	return open(t, path, v)
}

func paths(table *Table, ids ...ID) (all []string) {
	for _, id := range ids {
		path, known := table.Path(id)
		if !known {
			path = "stale"
		}
		all = append(all, path)
	}
	return all
}

// version1 is written out, so that no change to the code can change it. f6298f46 is the top directory.
const version1 = `applecrate handles 1
time f6298f46 1000
file d f6298f46 D 2000
file a f6298f46 A 3000
file b f6298f46 B 4000
file c f6298f46 C 5000
gone c
file a d MOVED 3000
time a 6000
`

func TestVersion1IsRead(t *testing.T) {
	v := volumeOf(t, "D/MOVED", "B", "C")
	table := openText(t, version1+"sum a 1\nsum b 4ad0cf31\nclosed\n", v)
	assert.Equal(t, []string{"D", "stale", "B", "stale"}, paths(table, 0xD, 0xA, 0xB, 0xC))
	file, _ := table.Find("B")
	assert.Equal(t, time.Unix(0, 4000), file.Changed)

	table = openText(t, version1+"gone ", v) // killed in mid-line
	file, _ = table.Find("D/MOVED")
	assert.Equal(t, File{0xA, time.Unix(0, 6000).Add(nudge)}, file)
}

func TestAKillDuringARenameOverAFile(t *testing.T) {
	const planned = version1 + "plan b d MOVED\n"
	assert.Equal(t, []string{"D/MOVED", "B"}, paths(openText(t, planned, volumeOf(t, "D/MOVED", "B")), 0xA, 0xB))
	assert.Equal(t, []string{"stale", "D/MOVED"}, paths(openText(t, planned, volumeOf(t, "D/MOVED")), 0xA, 0xB))
	assert.Equal(t, []string{"D/MOVED", "stale"}, paths(openText(t, planned+"file b f6298f46 B 4000\n", volumeOf(t, "D/MOVED")), 0xA, 0xB))
}

func TestADamagedTableMakesEveryHandleStale(t *testing.T) {
	for _, damage := range []string{"go\x00e b\n", "file d a LOOP 1\n", "file e 99 ORPHAN 1\n", "gone f6298f46\n"} {
		assert.Equal(t, []string{"stale", ""}, paths(openText(t, version1+damage, volumeOf(t, "D/MOVED", "B")), 0xB, 0xf6298f46), damage)
	}
}

func TestALaterVersionIsLeftAlone(t *testing.T) {
	path := filepath.Join(t.TempDir(), "table")
	require.NoError(t, os.WriteFile(path, []byte("applecrate handles 2\n"), 0o600))
	_, err := Open(path, volumeOf(t))
	assert.ErrorContains(t, err, "version 2, from a later release")
	text, _ := os.ReadFile(path)
	assert.Equal(t, "applecrate handles 2\n", string(text))
}

func TestTheLogStaysSmall(t *testing.T) {
	path, v := filepath.Join(t.TempDir(), "table"), volumeOf(t, "D/A")
	table := open(t, path, v)
	id := table.See("D/A", 1, time.Now()).ID
	for range 300 {
		for range 100 {
			table.Touch("D/A")
		}
		table.Save()
	}
	info, err := os.Stat(path)
	require.NoError(t, err)
	assert.Less(t, info.Size(), int64(500_000))
	require.NoError(t, table.Close(nil))
	assert.Equal(t, []string{"D/A"}, paths(open(t, path, v), id))
}

func TestTwoCratesOnOneVolumeLeaveNoWrongHandle(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("there the second cannot replace the table")
	}
	path, v := filepath.Join(t.TempDir(), "table"), volumeOf(t, "A")
	first := open(t, path, v)
	id := first.See("A", 1, time.Now()).ID
	first.Save()
	open(t, path, v)
	first.Forget("A")
	assert.ErrorContains(t, first.Close(v), "another crate")
	assert.Equal(t, []string{"stale"}, paths(open(t, path, v), id))
}
