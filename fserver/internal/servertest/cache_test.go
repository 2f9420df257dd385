package servertest

import (
	"bytes"
	"fmt"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/prodos"
)

// took does a request, and returns the report's account of it.
func (s *station) took(command string) fserver.Request {
	s.t.Helper()
	s.mustDo(command)
	s.pass(30 * time.Millisecond)
	return s.crate.Requests(1)[0]
}

func TestTheAssemblyServerIsNearTheLimit(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for size, limits := range map[int][2]float64{256: {0.15, 0.15}, 16384: {2.1, 1.75}} {
			volume := newVolume(prodos.MaxBlocks)
			put(t, volume, "F", noise(size), prodos.BIN, window)
			s := newRemote(t, fserver.Config{Firmware: firmware, Server: fserver.ServerAssembly}, volume)
			card, cache := s.took("BLOAD F"), s.took("BLOAD F")
			t.Logf("%d bytes: %.3f s from the card, %.3f s from the cache", size, card.Seconds, cache.Seconds)
			assert.Less(t, card.Seconds, limits[0])
			assert.Less(t, cache.Seconds, limits[1])
			assert.Positive(t, card.DiskSeconds)
			assert.Zero(t, cache.DiskSeconds)
			assert.Equal(t, noise(size), peek(s.Machine, window, size))
		}
	})
}

func TestTheLineUsedLongestAgoGoesFirst(t *testing.T) {
	t.Parallel()
	volume := newVolume(400)
	for i := range 5 {
		put(t, volume, fmt.Sprint("F", i), noise(10240-i), prodos.BIN, window) // 5 lines of the 20
	}
	s := newRemote(t, fserver.Config{Server: fserver.ServerAssembly}, volume)
	var fromDisk []bool
	for _, i := range []int{0, 1, 2, 3, 0, 4, 0, 2, 3, 1} {
		fromDisk = append(fromDisk, s.took(fmt.Sprint("BLOAD F", i)).DiskSeconds > 0)
		require.Equal(t, noise(10240-i), peek(s.Machine, window, 10240-i))
	}
	assert.Equal(t, []bool{true, true, true, true, false, true, false, false, false, true}, fromDisk)
	hits, misses, ahead := s.cacheCounters()
	assert.Equal(t, []int{20, 30, 0}, []int{hits, misses, ahead})
	assert.Contains(t, s.crate.Board(server).Machine.Text(), "HITS 0000020 MISSES 0000030 AHEAD 000000")
}

func TestASequentialReaderFindsItsDataReadAhead(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		for position := 0; position < 20000; position += 3000 {
			request := s.took(operation{code: opRead, path: "BIG", position: position, length: 3000}.message())
			assert.Equal(t, position == 0, request.DiskSeconds > 0, "at %d", position)
			require.Equal(t, noise(20000)[position:min(20000, position+3000)], peek(s.Machine, window, s.answer().count))
			s.pass(300 * time.Millisecond)
		}
		_, _, before := s.cacheCounters()
		assert.Positive(t, before)
		for _, position := range []int{30000, 9000, 50000} {
			s.took(operation{code: opRead, path: "HUGE", position: position, length: 100}.message())
			s.pass(300 * time.Millisecond)
		}
		_, _, after := s.cacheCounters()
		assert.Equal(t, before, after, "one that jumps about gets nothing read ahead")
	})
}

func TestTheCacheIsNeverStale(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		loads := func(path string, want []byte) {
			t.Helper()
			s.mustDo("BLOAD " + path + ",A$6000")
			require.Equal(t, len(want), number(peek(s.Machine, resultBlock+3, 3)))
			require.True(t, bytes.Equal(want, peek(s.Machine, 0x6000, len(want))))
		}
		loads("B", noise(1000))
		s.mustDo("BSAVE /v/b/,A$2000,L700")
		loads("B", noise(windowSize)[:700])
		s.mustDo("BSAVE D/F,A$2001,L9")
		loads("/V/D/F", noise(windowSize)[1:10])
		s.mustDo("RENAME D,E", "CREATE D")
		assert.Equal(t, pathNotFound, s.do("BLOAD D/F"))

		put(t, must(s.crate.Volume()), "B", noise(800), prodos.BIN, 0)
		loads("B", noise(800))
		for i, name := range []string{"V", "OTHER", "V"} {
			next := must(prodos.New(name, 280))
			put(t, next, "B", noise(900+i), prodos.BIN, 0)
			if master := s.crate.Board(server).Machine; i == 2 {
				master.Type("V")
				s.pass(time.Second)
				s.crate.Mount(next.Device())
				master.Type("\n")
			} else {
				s.crate.Mount(next.Device())
			}
			loads("B", noise(900+i))
		}
	})
}

func TestAShortRequestDoesNotWaitForLongOnes(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		for _, long := range []string{`"BLOAD F" + IS$`, `"BSAVE F" + IS$ + ",A8192,L16384"`} {
			volume := newVolume(1600)
			for id := firstClient; id < firstClient+6; id++ {
				put(t, volume, fmt.Sprint("F", id), noise(16384), prodos.BIN, window)
			}
			crate := must(fserver.New(fserver.Config{
				Firmware: firmware, Server: fserver.ServerAssembly, Volume: volume.Device(), Clients: 7,
				Program:  []byte("10 GOSUB 50000: RQ$ = " + long + "\n20 GOSUB 51000: GOTO 20"),
				Programs: map[int][]byte{9: []byte(`10 RQ$ = "VERIFY F3": FOR I = 1 TO 700 * RND(1): NEXT: POKE 768,1: GOSUB 51000: POKE 768,0: GOTO 10`)},
			}))
			// The client's own view, which includes its wait for the wire.
			var since, longest time.Duration
			for crate.Now() < scale(20*time.Second, 5*time.Minute) {
				if crate.Run(crate.Now() + 10*time.Millisecond); crate.Board(9).Machine.Peek(768) != 1 {
					since = crate.Now()
				}
				longest = max(longest, crate.Now()-since)
			}
			done := map[int]int{}
			for _, request := range crate.Requests(0) {
				if request.Result == ok {
					done[request.Client]++
				}
			}
			t.Logf("%s: VERIFY takes at most %v; done: %v", long, longest, done)
			assert.Greater(t, done[9], 5)
			assert.GreaterOrEqual(t, len(done), 4)
			if long[2] == 'L' {
				assert.Less(t, longest, time.Second)
			} else {
				assert.Less(t, longest, 2500*time.Millisecond, "the writing of a staged file is not divided")
			}
		}
	})
}

func TestALoadGetsOneVersionOfAFileThatOthersKeepReplacing(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		put(t, volume, "F", make([]byte, 6144), prodos.BIN, window)
		reader := []byte(`10 RQ$ = "BLOAD F": FOR R = 1 TO 5: GOSUB 51000: IF PEEK(8192) <> PEEK(14335) THEN STOP` + "\n20 NEXT")
		finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Clients: 3, Program: reader, Programs: map[int][]byte{
			firstClient: []byte(`10 RQ$ = "BSAVE F,A8192,L6144": FOR R = 1 TO 4: POKE 8192,R: POKE 14335,R: GOSUB 51000: NEXT`),
		}})
		assert.EqualValues(t, 4, must(volume.ReadFile("F"))[0])
	})
}

func TestAClientsMessagesAreDoneInOrder(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Program: []byte(`
			10 GOSUB 50000: FOR I = 1 TO 3: READ M$: M$ = ID$ + M$: & PUTMSG(2,16,LEN(M$),USR(M$)): NEXT
			20 FOR I = 1 TO 600: & SERVE(1): NEXT
			30 DATA "BSAVE A,A8192,L9000","RENAME A,B","BSAVE A,A8192,L5000"`)})
		assert.Len(t, must(volume.ReadFile("A")), 5000)
		assert.Len(t, must(volume.ReadFile("B")), 9000)
		for _, request := range crate.Requests(0) {
			assert.Equal(t, ok, request.Result, request.Command)
		}
	})
}

func TestTheLargestSaveIsStagedWhole(t *testing.T) {
	onAssembly(t, func(t *testing.T, s *station) {
		s.mustDo("BLOAD B", "BSAVE ALL,A0,L$C000")
		assert.True(t, bytes.Equal(peek(s.Machine, window, windowSize), must(s.volume.ReadFile("ALL"))[window:window+windowSize]))
		assert.Equal(t, peek(s.Machine, 0xB200, 0x100), must(s.volume.ReadFile("ALL"))[0xB200:0xB300])
		assert.Equal(t, tooLarge, s.do("BSAVE MORE,A$D000,L$C001"))
	})
}
