package statetest

import (
	"path/filepath"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/roms"
)

func stateOf(t *testing.T, crate *fserver.Crate) *fserver.State {
	t.Helper()
	state, err := crate.State()
	require.NoError(t, err)
	return state
}

func throughFile(t *testing.T, state *fserver.State) *fserver.State {
	t.Helper()
	path := filepath.Join(t.TempDir(), "state")
	require.NoError(t, state.WriteFile(path))
	state, err := fserver.ReadState(path)
	require.NoError(t, err)
	return state
}

func resume(t *testing.T, state *fserver.State, config fserver.Config) *fserver.Crate {
	t.Helper()
	crate, err := state.Resume(config)
	require.NoError(t, err)
	return crate
}

// The crate is handed on from state to state, so one run tries many moments.
func TestARunGoesOnFromAnyMoment(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for _, s := range scenes {
			t.Run(s.name, func(t *testing.T) {
				if firmware == roms.Apple && sized(0, 1) == 0 && s.name != "workstations" {
					t.Skip("on Apple's firmware this runs with CRATE_LONG=1")
				}
				unbroken, crate := s.start(t, fserver.Config{Firmware: firmware}), s.start(t, fserver.Config{Firmware: firmware})
				outcome := finish(t, unbroken)
				for _, moment := range moments(s.name, sized(4, 100), unbroken.Now()) {
					runTo(crate, moment)
					before := pictureOf(t, crate)
					crate = resume(t, throughFile(t, stateOf(t, crate)), fserver.Config{Unattended: true})
					require.Equal(t, before, pictureOf(t, crate), "at %v", moment)
				}
				require.Equal(t, outcome, finish(t, crate))
				require.Equal(t, pictureOf(t, unbroken), pictureOf(t, crate))
			})
		}
	})
}
