// Package guardtest checks a guard in every state that a kill could leave.
package guardtest

import (
	"github.com/stretchr/testify/require"

	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/volume"
	"example.com/applecrate/prodos/internal/volume/volumetest"
)

// A mortalStore stands under a guard, and calls killed in each state that a
// kill could leave: after every write, and half way through it.
type mortalStore struct {
	*volume.Image
	killed func(torn bool)
}

func (m *mortalStore) WriteBlock(n int, p []byte) error {
	var torn volume.Block
	if err := m.ReadBlock(n, torn[:]); err != nil {
		return err
	}
	copy(torn[:volume.BlockSize/2], p)
	if err := m.Image.WriteBlock(n, torn[:]); err != nil {
		return err
	}
	m.killed(true)
	defer m.killed(false)
	return m.Image.WriteBlock(n, p)
}

// Mortal mounts v's image. At each moment it checks that the volume has
// at worst leaks, and gives it to verify.
func Mortal(t require.TestingT, v *volume.Volume, j guard.Journal, verify func(*volume.Volume)) *guard.Guard {
	image := v.Device().(*volume.Image)
	store := &mortalStore{Image: image, killed: func(torn bool) {
		recovered, err := j.Recover(volume.Protected{Device: image})
		require.NoError(t, err)
		s, err := volumetest.Open(t, recovered).Survey()
		require.NoError(t, err)
		require.Empty(t, append(s.Damage, s.Mistakes...))
		verify(s.Volume)

		if recovered != (volume.Protected{Device: image}) && !torn {
			// Another program would not know of the journal, and must still do no harm.
			s, err = volumetest.Open(t, image).Survey()
			require.NoError(t, err)
			require.Empty(t, s.Damage)
			require.Empty(t, s.Unmarked)
		}
	}}
	g, _, err := guard.New(v.On(store), j)
	require.NoError(t, err)
	return g
}
