package cratetest_test

import (
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/cratetest"
	"example.com/applecrate/prodos"
)

func TestEachSeedHasItsOwnChaosAndVolume(t *testing.T) {
	volume, err := prodos.New("V", 280)
	require.NoError(t, err)
	config := fserver.Config{Chaos: true, Volume: volume.Device(), Program: []byte(`
		10 RQ$ = "CREATE D": GOSUB 51000: RQ$ = "BSAVE D/F,A8192,L16000": GOSUB 51000`)}
	var wires sync.Map
	t.Run("all", func(t *testing.T) {
		cratetest.Seeds(t, config, 4, 6, func(t *testing.T, c *cratetest.Crate) {
			c.WaitForEnd(2 * time.Minute)
			assert.Equal(t, c.Memory(3, 8192, 16000), c.File("D/F"))
			assert.NotEmpty(t, c.Report().Chaos)
			wires.Store(c.Report().Wire.SHA256, t.Name())
		})
	})
	var names []any
	for _, name := range wires.Range {
		names = append(names, name)
	}
	assert.ElementsMatch(t, []any{t.Name() + "/all/seed=4", t.Name() + "/all/seed=5", t.Name() + "/all/seed=6"}, names)
	files, err := volume.List("")
	require.NoError(t, err)
	assert.Empty(t, files)
}
