package statetest

import (
	"net"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

func keepHistory(t *testing.T, crate *fserver.Crate, memory int) *fserver.History {
	t.Helper()
	history, err := crate.KeepHistory(memory)
	require.NoError(t, err)
	return history
}

func TestEveryMomentComesBack(t *testing.T) {
	t.Parallel()
	for _, s := range scenes {
		t.Run(s.name, func(t *testing.T) {
			t.Parallel()
			crate := s.start(t, fserver.Config{})
			history := keepHistory(t, crate, 0)
			outcome, end := finish(t, crate), pictureOf(t, crate)

			plain := s.start(t, fserver.Config{})
			list, pictures := moments(s.name, sized(3, 60), crate.Now()), map[time.Duration]picture{}
			for _, moment := range list {
				runTo(plain, moment)
				pictures[moment] = pictureOf(t, plain)
			}
			require.Equal(t, outcome, finish(t, plain))
			require.Equal(t, end, pictureOf(t, plain), "a history must change nothing")

			slices.Reverse(list)
			for _, moment := range append(list, list[1], list[0]) {
				require.NoError(t, history.Seek(moment))
				require.Equal(t, pictures[moment], pictureOf(t, crate), "at %v", moment)
			}
			require.NoError(t, history.Seek(list[2]))
			if s.name != "stall" { // which any input puts off
				crate.Do(func() {}) // so that the rest is run afresh
			}
			assert.Equal(t, outcome, finish(t, crate))
			assert.Equal(t, end, pictureOf(t, crate))
		})
	}
}

const reader = `10 GOSUB 50000
20 INPUT "NAME? "; N$: RQ$ = "BLOAD " + N$: EH = 1: GOSUB 51000: PRINT N$; "="; RC; ","; PEEK(768); ","; PDL(0): GOTO 20`

func putByte(t *testing.T, volume *prodos.Volume, name string, value byte) {
	t.Helper()
	require.NoError(t, volume.WriteFile(name, []byte{value}, prodos.Attributes{Type: prodos.BIN, Aux: 768}))
}

func TestInputsAreReplayed(t *testing.T) {
	t.Parallel()
	crate, err := fserver.New(fserver.Config{Clients: 2, Program: []byte(reader), Server: fserver.ServerAssembly})
	require.NoError(t, err)
	history, three, four := keepHistory(t, crate, 0), crate.Board(3), crate.Board(4)
	other, err := prodos.New("OTHER", 280)
	require.NoError(t, err)
	putByte(t, other, "B", 22)
	inputs := []func(){
		func() {
			served, err := crate.Volume()
			require.NoError(t, err)
			putByte(t, served, "A", 11)
		},
		func() { crate.Do(func() { three.Machine.SetPaddle(0, 77); three.Machine.Type("A\n") }) },
		func() { crate.Do(func() { four.Card.SetPlugged(false); four.Machine.Poke(768, 5) }) },
		func() { crate.Mount(other.Device()) },
		func() { crate.Do(func() { three.Machine.Type("B\n") }) },
		func() { crate.Do(four.Reset) },
	}
	runTo(crate, 8*time.Second)
	var list []time.Duration
	var pictures []picture
	for _, input := range inputs {
		input()
		for _, step := range []time.Duration{0, 1234567891} {
			runTo(crate, crate.Now()+step)
			list, pictures = append(list, crate.Now()), append(pictures, pictureOf(t, crate))
		}
		runTo(crate, crate.Now()+1)
	}
	require.Contains(t, three.Output(), "A=128,11,77\n")
	require.Contains(t, three.Output(), "B=128,22,77\n")

	for i, moment := range slices.Backward(list) {
		require.NoError(t, history.Seek(moment))
		require.Equal(t, pictures[i], pictureOf(t, crate), "back at %v", moment)
	}
	for i, moment := range list {
		runTo(crate, moment)
		require.Equal(t, pictures[i], pictureOf(t, crate), "on to %v", moment)
	}
	assert.True(t, history.Replaying())
	runTo(crate, crate.Now()+time.Second)
	assert.False(t, history.Replaying())
}

func TestAnInputInThePastStartsANewFuture(t *testing.T) {
	t.Parallel()
	program := `10 INPUT N$: PRINT CHR$(4)"BSAVE "N$",A768,L1": PRINT "SAVED "N$: GOTO 10`
	run := func(detour bool) picture {
		disk := blankVolume()
		crate, err := fserver.NewAlone(fserver.Config{Program: []byte(program), Volume: disk})
		require.NoError(t, err)
		history, m := keepHistory(t, crate, 0), crate.Board(1).Machine
		const fork = 3*time.Second + 7
		if runTo(crate, fork+5); detour {
			crate.Do(func() { m.Type("OLD\n") })
			runTo(crate, 9*time.Second)
			require.Contains(t, pictureOf(t, crate).Files, "OLD")
		}
		require.NoError(t, history.Seek(fork))
		crate.Do(func() { m.Type("NEW\n") })
		_, latest := history.Span()
		assert.Equal(t, fork, latest)
		assert.LessOrEqual(t, slices.Max(history.Checkpoints()), fork)
		assert.ErrorContains(t, history.Seek(fork+1), "the history has 0s to 3.000000007s")
		runTo(crate, 10*time.Second)
		require.NoError(t, history.Seek(2*time.Second))
		runTo(crate, 12*time.Second)
		assert.Empty(t, history.Notes(), "a disk in memory goes back too")

		volume, err := prodos.Open(disk)
		require.NoError(t, err)
		entries, err := volume.List("")
		require.NoError(t, err)
		require.Len(t, entries, 1)
		assert.Equal(t, "NEW", entries[0].Name)
		return pictureOf(t, crate)
	}
	assert.Equal(t, run(false), run(true))
}

func TestAWatchersMomentIsBeforeItsInstruction(t *testing.T) {
	t.Parallel()
	const printOnScreen = 0xFDF0
	crate, err := fserver.New(fserver.Config{Program: []byte(`10 PRINT "ABC"`)})
	require.NoError(t, err)
	history, m := keepHistory(t, crate, 0), crate.Board(3).Machine
	hits, restores := map[time.Duration]emulator.Registers{}, []time.Duration(nil)
	m.Watch(printOnScreen, func() { hits[m.Now()] = m.Registers() })
	history.WatchRestores(func() { restores = append(restores, crate.Now()) })
	finish(t, crate)
	require.Greater(t, len(hits), 3)
	for moment, registers := range hits {
		require.NoError(t, history.Seek(0))
		require.NoError(t, history.Seek(moment))
		assert.Equal(t, uint16(printOnScreen), m.Registers().PC)
		assert.Equal(t, registers.A, m.Registers().A)
	}
	assert.Subset(t, history.Checkpoints(), restores)
	assert.GreaterOrEqual(t, len(restores), len(hits))
}

func TestAStreamOfKeysIsReadOnce(t *testing.T) {
	t.Parallel()
	var output strings.Builder
	crate, err := fserver.NewAlone(fserver.Config{
		Program:  []byte(`10 INPUT N: FOR I = 1 TO 900: NEXT: PRINT N * 2: GOTO 10`),
		Keyboard: strings.NewReader("1\n2\n3\n4\n"), Output: &output,
	})
	require.NoError(t, err)
	history := keepHistory(t, crate, 0)
	runTo(crate, 3*time.Second)
	require.NoError(t, history.Seek(time.Second/2))
	finish(t, crate)
	assert.Equal(t, "?1\n2\n?2\n4\n?3\n6\n?4\n8\n?", output.String())
	end := pictureOf(t, crate)
	require.NoError(t, history.Seek(0))
	crate.Do(func() {})
	finish(t, crate)
	assert.Equal(t, end, pictureOf(t, crate))
}

func TestMemoryIsBounded(t *testing.T) {
	t.Parallel()
	// Each pass changes 8 KB, and writes it to the disk.
	program := `10 HGR: HCOLOR= 3: FOR I = 1 TO 9: HPLOT RND(1) * 279,0 TO RND(1) * 279,159: NEXT: PRINT CHR$(4)"BSAVE P,A8192,L8192": GOTO 10`
	start := func() *fserver.Crate {
		crate, err := fserver.NewAlone(fserver.Config{Program: []byte(program), Volume: blankVolume()})
		require.NoError(t, err)
		return crate
	}
	crate, plain := start(), start()
	history := keepHistory(t, crate, 400<<10)
	runTo(crate, time.Minute)
	earliest, _ := history.Span()
	assert.Greater(t, earliest, 20*time.Second)
	assert.Less(t, earliest, 55*time.Second)
	assert.Error(t, history.Seek(earliest-1))
	for _, moment := range []time.Duration{earliest, earliest + 2500*time.Millisecond} {
		require.NoError(t, history.Seek(moment))
		runTo(plain, moment)
		assert.Equal(t, pictureOf(t, plain), pictureOf(t, crate))
	}
}

type foreignCard struct{ emulator.Card }

func TestWhatCannotGoBackIsRefused(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	exporting, err := fserver.NewWithNFS(fserver.Config{}, fserver.NFS{Listener: listener})
	require.NoError(t, err)
	defer exporting.Close()
	foreign, err := fserver.New(fserver.Config{BootCard: foreignCard{emulator.NewROMCard(nil)}})
	require.NoError(t, err)
	for crate, reason := range map[*fserver.Crate]string{exporting: "serves NFS", foreign: "the card in slot 6 is not one of ours"} {
		_, err = crate.KeepHistory(0)
		assert.ErrorContains(t, err, reason)
		_, err = crate.State()
		assert.ErrorContains(t, err, reason)
	}
}
