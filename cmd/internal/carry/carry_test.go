package carry

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos"
)

// volumeOf reads a list such as "A=1 D/ D/B=2 L=3!", where the mark locks a file.
func volumeOf(t *testing.T, files string) *prodos.Volume {
	v, err := prodos.New("V", 280)
	require.NoError(t, err)
	for item := range strings.FieldsSeq(files) {
		if name, data, isFile := strings.Cut(item, "="); isFile {
			data, locked := strings.CutSuffix(data, "!")
			require.NoError(t, v.WriteFile(name, []byte(data), prodos.Attributes{Type: prodos.BIN, Locked: locked}))
		} else {
			require.NoError(t, v.Mkdir(strings.TrimSuffix(item, "/")))
		}
	}
	return v
}

func listOf(t *testing.T, v *prodos.Volume) Listing {
	listing, err := List(v)
	require.NoError(t, err)
	return listing
}

func TestCarrying(t *testing.T) {
	for name, c := range map[string]struct {
		loaded, guest, host, want, note string
		unfinished                      bool
	}{
		"changes":              {loaded: "A=1 B=1 C=1", guest: "A=2 C=1 D/ D/N=3", host: "A=1 B=1 C=1", want: "A=2 C=1 D/ D/N=3"},
		"a directory goes":     {loaded: "K=1 D/ D/A=1", guest: "K=1", host: "K=1 D/ D/A=1", want: "K=1"},
		"both changed":         {loaded: "A=1", guest: "A=2", host: "A=3", want: "A=3 A.GUEST=2", note: "A differs here"},
		"both made":            {guest: "A.VERY.LONG.ONE=2", host: "A.VERY.LONG.ONE=3", want: "A.VERY.LONG.ONE=3 A.VERY.LO.GUEST=2", note: "differs here"},
		"alike":                {loaded: "A=1", guest: "A=2", host: "A=2", want: "A=2"},
		"the name is taken":    {loaded: "A=1", guest: "A=2", host: "A=3 A.GUEST=4", want: "A=3 A.GUEST=4 A.GUEST2=2", note: "A.GUEST2"},
		"a second time":        {loaded: "A=1", guest: "A=2", host: "A=3 A.GUEST=2", want: "A=3 A.GUEST=2", note: "is A.GUEST"},
		"deleted, but newer":   {loaded: "A=1", host: "A=3", want: "A=3", note: "A stays"},
		"the host has deleted": {loaded: "A=1 K=1", guest: "A=1 K=1", host: "K=1", want: "K=1", note: "here now: A"},
		"into a deleted one":   {loaded: "D/", guest: "D/ D/A=1", host: "K=1", want: "K=1 D/ D/A=1", note: "here now: D, K"},
		"locked":               {loaded: "A=1", guest: "A=2", host: "A=1!", want: "A=1 A.GUEST=2", note: "A is locked"},
		"an empty host":        {loaded: "A=1 B=1", guest: "A=1 B=2", want: "A=1 B=2"},
		"unfinished":           {loaded: "A=1 B=1", guest: "A=2", host: "A=1 B=1", want: "A=1 B=1 A.GUEST=2", note: "may be unfinished", unfinished: true},
	} {
		t.Run(name, func(t *testing.T) {
			host := volumeOf(t, c.host)
			notes, err := Job{Loaded: listOf(t, volumeOf(t, c.loaded)), Guest: volumeOf(t, c.guest), Host: host, Unfinished: c.unfinished}.Run()
			require.NoError(t, err)
			assert.Empty(t, listOf(t, volumeOf(t, c.want)).Changed(listOf(t, host)))
			assert.Contains(t, strings.Join(notes, "\n"), c.note)
			assert.Equal(t, c.note == "", notes == nil, notes)
		})
	}
}
