//go:build unix

package hostfile

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
	"golang.org/x/sync/errgroup"
)

func emptyFile(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "image")
	require.NoError(t, os.WriteFile(path, nil, 0o600))
	return path
}

func TestTheLockKeepsOthersOutUntilClose(t *testing.T) {
	path := emptyFile(t)
	first, err := OpenLocked(path)
	require.NoError(t, err)
	_, err = OpenLocked(path)
	require.ErrorIs(t, err, ErrBusy)
	require.NoError(t, first.Close())
	require.ErrorIs(t, first.Close(), os.ErrClosed)

	second, err := OpenLocked(path)
	require.NoError(t, err)
	require.NoError(t, second.Close())
}

// Every child has a copy of each descriptor from its fork until its exec, so nearly every run meets one.
func TestAFileOpensAgainWhileProcessesStart(t *testing.T) {
	path := emptyFile(t)
	var starter errgroup.Group
	done := make(chan struct{})
	starter.Go(func() error {
		defer close(done)
		for range 100 {
			if err := exec.Command("true").Run(); err != nil {
				return err
			}
		}
		return nil
	})
	for {
		file, err := OpenLocked(path)
		require.NoError(t, err)
		require.NoError(t, file.Close())
		select {
		case <-done:
			require.NoError(t, starter.Wait())
			return
		default:
		}
	}
}
