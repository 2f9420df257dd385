package stationtest

import (
	"net"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

func TestThePapersDemoRunsOnWorkstations(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		clients := pick(1, 7)
		crate, err := fserver.NewDemo(fserver.Config{Firmware: firmware, Clients: clients, Workstations: true})
		if err != nil && firmware != "builtin" {
			t.Skip(err)
		}
		require.NoError(t, err)
		require.NoError(t, crate.Finish(t.Context(), limit))
		papers := 0
		for _, request := range crate.Requests(0) {
			if !request.Binary {
				papers++
			}
		}
		assert.Equal(t, 21*clients, papers)
	})
}

// Machine 4 has ended, and serves at its prompt.
func TestTheAmpersandCommandsWork(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := run(t, fserver.Config{Firmware: firmware, Clients: 2, Programs: map[int][]byte{
			3: basic(`
				10 & TIMEOUT(500): POKE 768,141: POKE 769,16: POKE 770,3: POKE 771,96: & POKE(4,768,4,768)
				20 & CALL(4,768,42): & PEEKINC(4,784,1,V): & PEEK(4,784,1,800): PRINT V - 256 * INT(V / 256)" "PEEK(800)
				30 {VERIFY /SCRATCH}: POKE 800,0: & PEEK(4): PRINT PEEK(800)
				40 & POKE#(4,53248,1,768): PRINT PEEK(0): & IDTBL(T): PRINT PEEK(T + 1)PEEK(T + 3)
				50 & HALT(4): & START(4,2049,PEEK(105) + 256 * PEEK(106) - 2049): FOR I = 1 TO 1000: NEXT`),
			4: basic(`10 PRINT "RUN "PEEK(784) = 43`),
		}})
		assert.Equal(t, "42 43\n43\n2\n12\n", c.Board(3).Output())
		assert.Contains(t, c.Board(4).Machine.Text(), "RUN 1")
	})
}

func TestAFailedCommandIsExplained(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Explain: true, Program: []byte("10 & GETMSG(2,77,L,768)")})
	assert.ErrorContains(t, c.Finish(t.Context(), limit), "queue 77 is empty")
}

func TestMainMemoryIsThePrograms(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := run(t, fserver.Config{Firmware: firmware, Program: basic(`
			10 FOR I = 768 TO 975: POKE I,85: NEXT: {BSAVE X,A768,L208}: POKE 768,0: {BLOAD X}
			20 PRINT PEEK(768)" "PEEK(116)`)})
		assert.Equal(t, "85 150\n", c.Board(3).Output())
	})
}

func TestResetAtAnyStageOfTheBootTakesItUpAgain(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		config := fserver.Config{Firmware: firmware, Program: []byte(`10 PRINT "UP"`)}
		for _, at := range []time.Duration{100, 1000, 1800, 2700, 4200, 5500} {
			config.Faults = append(config.Faults, fserver.Fault{At: at * time.Millisecond, ID: 3, Kind: fserver.Reset})
		}
		assert.Equal(t, "UP\n", run(t, config).Board(3).Output())
	})
}

func TestAStuckRunIsFoundWhileAWorkstationServes(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Unattended: true, Clients: 2, Programs: map[int][]byte{3: []byte("10 GOTO 10"), 4: []byte("10 END")}})
	assert.ErrorContains(t, c.Finish(t.Context(), limit), "nothing more can happen")
}

// Each lap leaves main memory as it was, since the file's position is on the card.
func TestReadingFromTheCardIsNoStall(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Unattended: true, Program: basic(`
		10 {OPEN T}: {READ T}
		20 INPUT A: IF A = 1 GOTO 20
		30 {CLOSE}`)})
	c.PutText("T", strings.Repeat("1\n", 1000)+"2\n")
	c.WaitForEnd(limit)
	assert.Equal(t, fserver.StatusEnded, c.Board(3).Status())
}

func TestTheNFSGatewayStaysAPlainBoard(t *testing.T) {
	t.Parallel()
	listener, err := net.Listen("tcp", "127.0.0.1:0")
	require.NoError(t, err)
	crate, err := fserver.NewWithNFS(fserver.Config{Program: fserver.Binary(0x300, append(printX[:len(printX):len(printX)], rts...))}, fserver.NFS{Listener: listener})
	require.NoError(t, err)
	t.Cleanup(func() { assert.NoError(t, crate.Close()) })
	require.NoError(t, crate.Finish(t.Context(), time.Minute))
	assert.Equal(t, "X\n", crate.Board(3).Output())
	assert.Equal(t, fserver.StatusServing, crate.Board(4).Status())
	assert.Zero(t, crate.Board(4).DiskAccesses())
}
