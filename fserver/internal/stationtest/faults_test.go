package stationtest

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"regexp"
	"slices"
	"strconv"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/cratetest"
	"example.com/applecrate/prodos"
)

// writer saves a piece of its memory to the served volume and to its own disk, adds a line to a
// shared log, and says so; for as many rounds as it is told. Each boot starts with a new round.
const writer = `
	10 M$ = STR$(PEEK(972)): W$ = "/W" + M$ + "/": ONERR GOTO 30
	20 N = N + 1: {VERIFY }W$"F"N: GOTO 20
	30 POKE 216,0: FOR N = N TO %d: F$ = STR$(N) + ",A" + STR$(16384 + N) + ",L" + STR$(N * 701)
	40 {BSAVE }W$"F"F$: {BSAVE M}M$"F"F$: {APPEND LOG}: PRINT M$" "N: {CLOSE}
	50 PRINT "CLOSED "N: NEXT`

var closed = regexp.MustCompile(`CLOSED (\d+)\n`)

func writers(firmware string, rounds int) fserver.Config {
	return fserver.Config{
		Firmware: firmware, Clients: 2, Workstations: true, Program: basic(fmt.Sprintf(writer, rounds)),
		NetDisks: []fserver.NetDisk{{ID: 3, Name: "W3"}, {ID: 4, Name: "W4"}},
	}
}

// requireClosedFilesWhole returns how many rounds it has checked.
func requireClosedFilesWhole(t *testing.T, c *cratetest.Crate, id int, data []byte) (rounds int) {
	served, err := c.Volume()
	require.NoError(t, err)
	requireSound(t, served)
	for _, match := range closed.FindAllStringSubmatch(c.Board(id).Output(), -1) {
		n, _ := strconv.Atoi(match[1])
		want := data[n:][:n*701]
		private, err := openDisk(t, c, fmt.Sprint("W", id)).ReadFile(fmt.Sprint("F", n))
		require.NoError(t, err)
		require.True(t, bytes.Equal(want, private), "machine %d's private file %d", id, n)
		require.True(t, bytes.Equal(want, c.File(fmt.Sprintf("M%dF%d", id, n))), "machine %d's served file %d", id, n)
		require.Equal(t, 1, bytes.Count(append([]byte("\r"), c.File("LOG")...), fmt.Appendf(nil, "\r%d %d\r", id, n)))
		rounds++
	}
	return rounds
}

// fill gives each writer data of its own as its program starts.
func fill(c *cratetest.Crate, id int) []byte {
	const start, firstStatement = 16384, 0xD7D2
	data := make([]byte, 20000)
	_, _ = rand.NewChaCha8([32]byte{byte(id)}).Read(data)
	m := c.Board(id).Machine
	m.Watch(firstStatement, func() {
		if m.ROMSelected() && (m.Peek(start) != data[0] || m.Peek(start+1) != data[1]) {
			for i, value := range data {
				m.Poke(start+uint16(i), value)
			}
		}
	})
	return data
}

func TestUnderChaosEveryFileIsWhole(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		rounds := pick(2, 8)
		config := writers(firmware, rounds)
		config.Chaos = true
		cratetest.Seeds(t, config, 1, uint64(pick(1, 12)), func(t *testing.T, c *cratetest.Crate) {
			data := map[int][]byte{3: fill(c, 3), 4: fill(c, 4)}
			c.WaitForEnd(limit)
			assert.NotEmpty(t, c.Report().Chaos)
			for id := range data {
				assert.Equal(t, rounds, requireClosedFilesWhole(t, c, id, data[id]))
				requireClean(t, openDisk(t, c, fmt.Sprint("W", id)))
			}
			served, err := c.Volume()
			require.NoError(t, err)
			requireClean(t, served)
		})
	})
}

func TestBoardsThatAreSwitchedOffLeaveEveryClosedFileWhole(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		cratetest.Seeds(t, writers(firmware, 25), 1, uint64(pick(1, 10)), func(t *testing.T, c *cratetest.Crate) {
			data := map[int][]byte{3: fill(c, 3), 4: fill(c, 4)}
			random := rand.New(rand.NewPCG(uint64(c.Board(3).Machine.Now()), 0))
			for range pick(1, 4) {
				victim := c.Board(3 + random.IntN(2))
				before := len(closed.FindAllString(victim.Output(), -1))
				for deadline := c.Now() + time.Minute; len(closed.FindAllString(victim.Output(), -1)) == before; c.Run(c.Now() + time.Second/2) {
					if c.Now() > deadline {
						c.Fatalf("machine %d closes no more files", victim.ID)
					}
				}
				c.Run(c.Now() + time.Duration(random.Int64N(int64(4*time.Second))))
				victim.PowerCycle()
				for victim.Status() == fserver.StatusBooting && c.Now() < limit {
					c.Run(c.Now() + time.Second)
				}
				require.NoError(t, c.Err())
				require.Positive(t, requireClosedFilesWhole(t, c, victim.ID, data[victim.ID]))
				requireSound(t, openDisk(t, c, fmt.Sprint("W", victim.ID)))
			}
		})
	})
}

// requireSound allows what a local disk shows in the middle of a change, such as leaked blocks.
func requireSound(t *testing.T, disk *prodos.Volume) {
	report, err := disk.Check()
	require.NoError(t, err)
	require.Empty(t, report.Damage)
}

func TestAFullServedVolumeLeavesARemoteDiskWhole(t *testing.T) {
	eachFirmware(t, func(t *testing.T, firmware string) {
		c := boot(t, fserver.Config{
			Firmware: firmware, Volume: newVolume(t, 50).Device(), NetDisks: []fserver.NetDisk{{ID: 3, Name: "W"}},
			Program: basic(`10 {BSAVE /W/SMALL,A2049,L600}: ONERR GOTO 30
				20 {BSAVE /W/LARGE,A2049,L13000}: STOP
				30 PRINT PEEK(222)`),
		})
		c.WaitForEnd(limit)
		assert.Contains(t, []string{"8\n", "9\n"}, c.Board(3).Output(), "I/O ERROR or DISK FULL")
		disk := openDisk(t, c, "W")
		requireClean(t, disk)
		small, err := disk.ReadFile("SMALL")
		require.NoError(t, err)
		assert.Equal(t, c.Memory(3, 2049, 40), small[:40])
	})
}

func TestResetInTheMiddleOfACallLeavesTheCardUsable(t *testing.T) {
	t.Parallel()
	c := boot(t, fserver.Config{Program: basic(`
		10 {BSAVE A,A16384,L5000}: {BLOAD A,A24576}: {APPEND LOG}: PRINT "LINE": {CLOSE}: PRINT "ROUND": GOTO 10`)})
	data := fill(c, 3)
	c.WaitFor(3, "ROUND", limit)
	board, random := c.Board(3), rand.New(rand.NewPCG(1, 3))
	for round := range pick(3, 100) {
		c.Run(c.Now() + time.Duration(random.Int64N(int64(3*time.Second))))
		board.Reset()
		c.Type(3, fmt.Sprintf("\nCLOSE\nHOME\nBSAVE B,A16384,L3000\nBLOAD B,A28672\nDELETE B\nPRINT \"AFTER \"%d\n", round))
		c.WaitFor(3, fmt.Sprintf("\nAFTER %d", round), time.Minute)
		require.Equal(t, data[:3000], c.Memory(3, 28672, 3000), board.Machine.Text())
		board.Machine.Poke(28672, ^data[0])
		c.Type(3, "RUN\n")
	}
	assert.Equal(t, []string{"LINE"}, slices.Compact(lines(c.File("LOG"))))
}
