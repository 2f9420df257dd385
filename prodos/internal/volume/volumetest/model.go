package volumetest

import (
	"fmt"
	"maps"
	"slices"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/prodos/internal/volume"
)

// A Model is what a volume should hold: contents by path, and nil for a directory.
type Model map[string][]byte

// RequireOn stops the test unless v holds just these files, the given paths aside.
func (m Model) RequireOn(t require.TestingT, v *volume.Volume, except ...string) {
	entries, err := v.ListAll("")
	require.NoError(t, err)
	want := maps.Clone(m)
	for _, e := range entries {
		if data, known := m[e.Path]; !slices.Contains(except, e.Path) {
			require.True(t, known, "%s should not exist", e.Path)
			require.Equal(t, data == nil, e.IsDir, e.Path)
			if !e.IsDir {
				RequireFile(t, v, e.Path, data)
			}
		}
		delete(want, e.Path)
	}
	for _, path := range except {
		delete(want, path)
	}
	require.Empty(t, slices.Sorted(maps.Keys(want)), "missing files")
}

// Step draws one change, checks that v takes it just when it should, and returns its path.
func (m Model) Step(t *rapid.T, v *volume.Volume) string {
	path := rapid.SampledFrom([]string{"", "A/", "A/B/", "DIR/"}).Draw(t, "dir") +
		rapid.SampledFrom([]string{"A", "B", "C", "F0", "F12"}).Draw(t, "name")
	old, exists := m[path]
	parent, parentExists := m[volume.ParentOf(path)]
	reachable := volume.ParentOf(path) == "" || parentExists && parent == nil

	switch rapid.IntRange(0, 3).Draw(t, "operation") {
	case 0:
		err := v.Mkdir(path)
		require.Equal(t, reachable && !exists, err == nil, "mkdir %s: %v", path, err)
		if err == nil {
			m[path] = nil
		}
	case 1:
		empty := !slices.ContainsFunc(slices.Collect(maps.Keys(m)), func(p string) bool { return volume.ParentOf(p) == path })
		err := v.Remove(path)
		require.Equal(t, exists && empty, err == nil, "remove %s: %v", path, err)
		if err == nil {
			delete(m, path)
		}
	default:
		data := Noise(rapid.IntRange(0, 999).Draw(t, "seed"), rapid.IntRange(0, 1500).Draw(t, "size"))
		if rapid.IntRange(0, 9).Draw(t, "tree") == 9 {
			data = append(make([]byte, 131_000), data...)
		}
		err := v.WriteSparseFile(path, data, Binary)
		require.Equal(t, reachable && (!exists || old != nil), err == nil, "write %s: %v", path, err)
		if err == nil {
			m[path] = data
		}
	}
	return path
}

// Crowded has a directory that the next entry makes longer.
func Crowded(t require.TestingT, blocks int) (*volume.Volume, Model) {
	v, m := New(t, blocks), Model{"DIR": nil}
	require.NoError(t, v.Mkdir("DIR"))
	for i := range 12 {
		path := fmt.Sprint("DIR/F", i)
		m[path] = Noise(i, 200*i)
		require.NoError(t, v.WriteFile(path, m[path], Binary))
	}
	return v, m
}
