package watch

import (
	"context"
	"os"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func write(t *testing.T, path, text string) {
	require.NoError(t, os.MkdirAll(filepath.Dir(path), 0o777))
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
}

func unexpected(string) bool { return false }

func TestWhatCountsAsAChange(t *testing.T) {
	inner := filepath.Join("data", "sub", "b.txt")
	for name, c := range map[string]struct {
		change func(t *testing.T)
		want   []string
	}{
		"an edit":    {func(t *testing.T) { write(t, "a.bas", "20 STOP") }, []string{"a.bas"}},
		"a new file": {func(t *testing.T) { write(t, "data/c", "") }, []string{filepath.Join("data", "c")}},
		"a removal":  {func(t *testing.T) { require.NoError(t, os.Remove(inner)) }, []string{inner}},
		"another file of the same size and time": {func(t *testing.T) {
			old, err := os.Stat("a.bas")
			require.NoError(t, err)
			write(t, "new", "20 END")
			require.NoError(t, os.Chtimes("new", old.ModTime(), old.ModTime()))
			require.NoError(t, os.Rename("new", "a.bas"))
		}, []string{"a.bas"}},
		"an editor's own files": {func(t *testing.T) {
			for _, name := range []string{".b.txt.swp", "b.txt~", "#b.txt#", ".git/index"} {
				write(t, "data/"+name, "")
			}
		}, nil},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			write(t, "a.bas", "10 END")
			write(t, inner, "")
			w := New([]string{"./a.bas", "data", "missing"})
			assert.Empty(t, w.look(unexpected))
			c.change(t)
			assert.Empty(t, w.look(unexpected), "it may still be changing")
			assert.Equal(t, c.want, w.look(unexpected))
		})
	}
}

func TestASaveInStepsIsOneChange(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "a.bas", "10 END")
	w := New([]string{"."})
	require.NoError(t, os.Rename("a.bas", "a.bas~"))
	write(t, "4913", "")
	assert.Empty(t, w.look(unexpected))
	require.NoError(t, os.Remove("4913"))
	write(t, "a.bas", "20 END")
	assert.Empty(t, w.look(unexpected))
	assert.Equal(t, []string{"a.bas"}, w.Wait(t.Context(), unexpected))
}

func TestAnExpectedChangeIsForgotten(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, "old", "")
	w := New([]string{"."})
	require.NoError(t, os.Rename("old", "new"))
	assert.Empty(t, w.look(func(string) bool { return true }))
	assert.Empty(t, w.look(unexpected))

	ended, end := context.WithCancel(t.Context())
	end()
	assert.Empty(t, w.Wait(ended, unexpected))
}
