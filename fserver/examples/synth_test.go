package examples_test

import (
	"bytes"
	"errors"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func newSynth(t *testing.T, config fserver.Config) *fserver.Crate {
	folder, err := prodos.Folder{Path: "synth"}.Mount()
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, folder.Close()) })
	config.Program, config.Volume = example(t, "synth.bas"), folder
	crate, err := fserver.New(config)
	if errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	require.NoError(t, err)
	return crate
}

func TestSynthVoicesStartAndEndTogether(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		const player = 0x6000
		crate := newSynth(t, fserver.Config{Firmware: firmware, Clients: 5})
		crate.Board(5).Machine.SetZip(true)
		starts, ends := make([]time.Duration, 4), make([]time.Duration, 4)
		for voice := range 4 {
			m := crate.Board(4 + voice).Machine
			var stop func()
			stop = m.Watch(player, func() { starts[voice] = m.Now(); stop() })
			m.WatchSpeaker(func(at time.Duration) { ends[voice] = at })
		}
		require.NoError(t, crate.Finish(t.Context(), 2*time.Minute))
		assert.Less(t, slices.Max(starts)-slices.Min(starts), 20*time.Millisecond)
		assert.Less(t, slices.Max(ends)-slices.Min(ends), 20*time.Millisecond)
		assert.InDelta(t, 40.5, (ends[0] - starts[0]).Seconds(), 0.1)
	})
}

func TestSynthSaysWhenABoardIsMissing(t *testing.T) {
	crate := newSynth(t, fserver.Config{})
	require.Error(t, crate.Finish(t.Context(), 5*time.Minute))
	assert.Contains(t, crate.Board(3).Output(), "BOARD 4 IS MISSING: USE --CLIENTS 5")
}

func TestSoundIsTheSameHoweverTheCrateIsRun(t *testing.T) {
	record := func(scheduler nadanet.Scheduler, slice time.Duration) ([]byte, fserver.Report) {
		const length = 6456789 * time.Microsecond
		var sound bytes.Buffer
		crate, err := fserver.New(fserver.Config{
			Clients: 2, Scheduler: scheduler, Sound: &sound, Program: []byte("10 PRINT CHR$(7);: X = PEEK(49200): GOTO 10"),
		})
		require.NoError(t, err)
		for crate.Now() < length {
			crate.Run(min(length, crate.Now()+slice))
		}
		require.NoError(t, crate.Close())
		require.Equal(t, int(length*fserver.SoundRate/time.Second*2), sound.Len())
		require.NotZero(t, slices.Max(sound.Bytes()[sound.Len()-4800:]), "the clients are sounding")
		return sound.Bytes(), crate.Report()
	}
	want, wantReport := record(nadanet.Fast, time.Hour)
	got, gotReport := record(nadanet.Lockstep, 777*time.Microsecond)
	assert.True(t, bytes.Equal(want, got))
	assert.Equal(t, wantReport.Wire, gotReport.Wire)
}
