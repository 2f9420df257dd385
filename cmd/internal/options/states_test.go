package options

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/spf13/pflag"
	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestASessionTakesAnotherCrate(t *testing.T) {
	t.Chdir(t.TempDir())
	require.NoError(t, os.Mkdir("data", 0o777))
	require.NoError(t, os.WriteFile("ask.bas", []byte(`10 INPUT N$: PRINT CHR$(4)"BSAVE "N$",A768,L1"`), 0o666))
	flags := pflag.NewFlagSet("test", pflag.ContinueOnError)
	o := Add(flags)
	require.NoError(t, flags.Parse([]string{"--files", "data", "--trace", "trace"}))
	var notes strings.Builder
	s, err := o.Open(Basic, "ask.bas", &notes, nil)
	require.NoError(t, err)
	answer := func(name string) {
		s.Crate.Board(1).Machine.Type(name + "\n")
		require.NoError(t, s.Crate.Finish(t.Context(), time.Minute))
	}

	s.Crate.Run(3 * time.Second)
	state, err := s.Crate.State()
	require.NoError(t, err)
	require.NoError(t, state.WriteFile("state"))
	answer("FIRST")
	first := s.Crate
	require.ErrorContains(t, s.LoadState("ask.bas"), "not a state")
	require.Same(t, first, s.Crate)

	require.NoError(t, s.LoadState("state"))
	assert.Equal(t, 3*time.Second, s.Crate.Now())
	answer("SECOND")
	require.NoError(t, s.Close())
	saved, err := filepath.Glob("data/*")
	require.NoError(t, err)
	assert.Equal(t, []string{filepath.Join("data", "FIRST#060300"), filepath.Join("data", "SECOND#060300")}, saved)
}
