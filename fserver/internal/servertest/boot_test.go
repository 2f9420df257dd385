package servertest

import (
	"fmt"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

func TestEachClientGetsItsOwnProgram(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{
			Firmware: k.firmware, Server: k.server, ServerID: 4, Clients: 4,
			Program:  []byte(`10 RQ$ = "STATS": GOSUB 51000: PRINT ID;" SERVED BY ";PEEK(RA + 1)`),
			Programs: map[int][]byte{6: longProgram(42000, "LONG")},
		})
		for id, want := range map[int]string{3: "3 SERVED BY 4\n", 5: "5 SERVED BY 4\n", 6: "LONG\n", 7: "7 SERVED BY 4\n"} {
			assert.Equal(t, want, crate.Board(id).Output())
		}
	})
}

func TestAProgramTooLargeForABoardIsRefused(t *testing.T) {
	_, err := sysvol.Prepare(longProgram(45000, ""))
	assert.ErrorContains(t, err, "the program is too large")
}

func TestAClientWithoutAProgramTakesRequestsAtItsPrompt(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server})
		crate.Board(firstClient).Machine.Type("RQ$=\"CREATE TYPED\":GOSUB 51000\n")
		crate.Run(crate.Now() + 3*time.Second)
		assert.Equal(t, prodos.DIR, must(must(crate.Volume()).Stat("TYPED")).Type)
	})
}

func TestTheMasterCanRunAnotherProgram(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{
			Firmware: k.firmware, Server: k.server,
			Program:  []byte("10 POKE 768,42: & PUTMSG(2,5,1,768)"),
			Programs: map[int][]byte{1: []byte("10 & GETMSG#(2,5,L,768): IF PEEK(1) GOTO 10\n20 PRINT PEEK(768)")},
		})
		assert.True(t, strings.HasSuffix(crate.Board(1).Output(), "42\n"), crate.Board(1).Output())
	})
}

func TestABoardIsBootedAgainOnRequest(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Clients: 2}, stocked(t)())
		for _, id := range []int{2, firstClient} {
			s.crate.Board(id).Machine.PowerCycle()
			s.pass(time.Second)
			require.False(t, s.crate.Board(id).Booted())
			s.crate.Boards()[0].Machine.Type(sysvol.RebootKeys(id))
			for range 8 {
				s.pass(time.Second)
			}
			require.True(t, s.crate.Board(id).Booted())
			s.mustDo("VERIFY B")
		}
	})
}

func TestTheBootWaitsForTheMessageServer(t *testing.T) {
	t.Parallel()
	crate := must(fserver.New(fserver.Config{Program: []byte(`10 RQ$ = "STATS": GOSUB 51000`)}))
	for !crate.Board(firstClient).Booted() {
		require.Less(t, crate.Now(), time.Minute)
		crate.Run(crate.Now() + 10*time.Millisecond)
	}
	crate.Board(2).Card.SetPlugged(false)
	crate.Run(crate.Now() + 5*time.Second)
	crate.Board(2).Card.SetPlugged(true)
	assert.NoError(t, crate.Finish(t.Context(), time.Minute))
}

func runDemo(t *testing.T, config fserver.Config, volume *prodos.Volume) (*fserver.Crate, error) {
	require.NoError(t, sysvol.FillDemo(volume))
	config.Program = sysvol.Demo()
	if config.Volume == nil {
		config.Volume = volume.Device()
	}
	crate := must(fserver.New(config))
	return crate, crate.Finish(t.Context(), 30*time.Minute)
}

func TestTheTestProgramsPassInThePapersTime(t *testing.T) {
	limits := map[int]time.Duration{1: 57 * time.Second}
	if os.Getenv("CRATE_LONG") != "" {
		limits[7], limits[29] = 267*time.Second, 267*time.Second*29/7
	}
	each(t, func(t *testing.T, k kit) {
		for clients, limit := range limits {
			volume := newVolume(1600)
			crate, err := runDemo(t, fserver.Config{Firmware: k.firmware, Server: k.server, Clients: clients}, volume)
			require.NoError(t, err)
			t.Logf("%d clients: %.1f s from power-on", clients, crate.Now().Seconds())
			assert.Less(t, crate.Now(), limit)

			verbs := map[string]bool{}
			for _, request := range crate.Requests(0) {
				verbs[strings.ToUpper(strings.Fields(request.Command)[0])] = true
			}
			assert.Len(t, verbs, 13)
			assert.Len(t, crate.Requests(0), 21*clients)
			for _, id := range sysvol.ClientIDs(1, clients) {
				assert.Contains(t, crate.Board(id).Output(), "PASSED\n")
			}
			assert.Empty(t, must(volume.List("TESTDIR")))
		}
	})
}

// flawedDisk spoils one bit of a block that it reads.
type flawedDisk struct {
	emulator.BlockDevice
	block int
}

func (d flawedDisk) ReadBlock(n int, p []byte) error {
	err := d.BlockDevice.ReadBlock(n, p)
	if n == d.block {
		p[300] ^= 1
	}
	return err
}

func TestTheTestProgramsNoticeOneWrongBit(t *testing.T) {
	t.Parallel()
	// Only the 20 KB file reaches these blocks: one in each of its three parts.
	for _, block := range []int{22, 40, 53} {
		t.Run(fmt.Sprint(block), func(t *testing.T) {
			volume := newVolume(280)
			crate, err := runDemo(t, fserver.Config{Volume: flawedDisk{volume.Device(), block}}, volume)
			assert.Error(t, err)
			assert.Contains(t, crate.Board(firstClient).Output(), "20 KB BLOAD FAILED")
		})
	}
}

func TestTheVolumeIsChangedOnRequest(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		s.mustDo("BSAVE OLD,A$2000,L1000")
		server, next := s.crate.Boards()[0].Machine, must(prodos.New("NEXT", 280))
		server.Type("V")
		s.pass(time.Second)
		s.crate.Mount(next.Device())
		server.Type("\n")
		s.pass(time.Second)
		s.mustDo("BSAVE NEW,A$2000,L1000")
		assert.Len(t, catalog(next), 1)
		assert.True(t, must(next.Check()).Clean())
	})
}
