package guard_test

import (
	"bytes"
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/guard/guardtest"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

func TestEveryPrefixOfAnyWriteOrder(t *testing.T) {
	t.Parallel()
	j := guard.Journal(filepath.Join(t.TempDir(), "a.po-journal"))
	rapid.Check(t, func(t *rapid.T) {
		v, m := volumetest.Crowded(t, 400)
		twin := volume.ImageOf(volumetest.Bytes(v))
		var changing string
		g := guardtest.Mortal(t, v, j, func(v *volume.Volume) { m.RequireOn(t, v, changing) })

		for range rapid.IntRange(1, 6).Draw(t, "steps") {
			writes := volume.NewOverlay(twin)
			changing = m.Step(t, volumetest.Open(t, writes))
			for _, n := range rapid.Permutation(writes.Order).Draw(t, "order") {
				var written, back volume.Block
				require.NoError(t, writes.ReadBlock(n, written[:]))
				require.NoError(t, g.WriteBlock(n, written[:]))
				require.NoError(t, g.ReadBlock(n, back[:]))
				require.True(t, back == written, "the guest reads what it wrote")
			}
			require.NoError(t, writes.Flush())
			require.True(t, bytes.Equal(twin.Bytes(), volumetest.Bytes(v)), "a finished change is stored exactly")
		}
	})
}
