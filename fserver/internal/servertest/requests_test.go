package servertest

import (
	"encoding/binary"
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

func papersListing(t *testing.T) []byte {
	listing, err := os.ReadFile("../../../../shared/paper/client-listing.bas")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip(err)
	}
	require.NoError(t, err)
	return listing
}

func TestThePapersClientCopiesAFileOf30KB(t *testing.T) {
	listing := papersListing(t)
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		put(t, volume, "IN", noise(30<<10), prodos.BIN, 0x2000)
		put(t, volume, "NEXT", tokens(`10 PRINT "AT ";PEEK(104): GOTO 30`+"\n20 STOP\n30 END"), prodos.BAS, 0x801)
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Program: append([]byte(`
10 GOSUB 50000: RQ$ = "bload in": GOSUB 51000
20 RQ$ = "bsave out,a$2000,l" + STR$(PEEK(RA + 3) + 256 * PEEK(RA + 4)): GOSUB 51000
30 RQ$ = "run next": POKE 104,96: POKE 24576,0: GOSUB 51000: STOP
`), listing...)})
		assert.Equal(t, noise(30<<10), must(volume.ReadFile("OUT")))
		assert.Equal(t, "AT 96\n", crate.Board(firstClient).Output())
	})
}

func TestTheReplyDescribesTheFile(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		for command, want := range map[string][]byte{
			"BLOAD HUGE,A$3000,L1":   {128, 0x00, 0x20, 0xD4, 0x11, 0x01},
			"BLOAD T,TTXT,A$3000":    {128, 0x55, 0x00, 0xBC, 0x02, 0x00},
			"BRUN CODE,A$6123":       {129, 0x23, 0x61, 7, 0, 0},
			"BSAVE NEW,A$2345,L300":  {128, 0x45, 0x23, 0x2C, 0x01, 0},
			"BSAVE BIG,A$3000,L1,B2": {128, 0x00, 0x21, 0x20, 0x4E, 0},
		} {
			s.mustDo(command)
			assert.Equal(t, want, peek(s.Machine, resultBlock, 6), command)
		}

		s.mustDo("BLOAD B,E$2009")
		assert.Equal(t, append(noise(1000)[:10], noise(windowSize)[10]), peek(s.Machine, 0x2000, 11), "E alone counts from the aux type")
		s.mustDo("BSAVE WRAP,A$FF00,L$101")
		assert.Equal(t, peek(s.Machine, 0xFF00, 0x100), must(s.volume.ReadFile("WRAP"))[:0x100])
	})
}

func TestStats(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, ServerID: 10}, stocked(t)())
		s.mustDo("BLOAD BIG", "BLOAD B,L7", "BRUN CODE", "BSAVE X,A$2000,L300", "VERIFY X")
		s.do("BLOAD NONE")
		s.do("CAT")
		s.mustDo("stats")
		want := []byte{128, 10}
		for _, counter := range []uint32{8, 2, 3, 20000 + 7 + 7, 1, 300} {
			want = binary.LittleEndian.AppendUint32(want, counter)
		}
		assert.Equal(t, want, peek(s.Machine, resultBlock, len(want)))
	})
}

func TestMon(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		three := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Clients: 2}, newVolume(280))
		four := three.other(4)
		for i, setting := range []string{"MON 4", "MON 100", "MON", "MON $4", "mon $6a", "MON $0"} {
			three.mustDo(setting)
			three.do(fmt.Sprint("VERIFY A", i))
			four.do(fmt.Sprint("VERIFY B", i))
		}
		three.pass(time.Second)
		assert.Regexp(t, `QUEUE 16\s+4: VERIFY B0 =6\s+3: MON 100 =128\s+3: VERIFY A1 =6\s+4: VERIFY B1 =6\s+`+
			`4: VERIFY B3 =6\s+3: MON \$6A =128\s+3: VERIFY A4 =6\s+4: VERIFY B4 =6\s*$`,
			three.crate.Boards()[0].Machine.Text())
	})
}

// watchedDisk notes the server's time at each write.
type watchedDisk struct {
	emulator.BlockDevice
	onWrite func()
}

func (d *watchedDisk) WriteBlock(n int, p []byte) error {
	d.onWrite()
	return d.BlockDevice.WriteBlock(n, p)
}

func TestAResultFollowsTheLastWrite(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		disk := &watchedDisk{BlockDevice: volume.Device()}
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: disk}, volume)
		for _, command := range []string{"BSAVE X,A$2000,L20000", "BSAVE X,A$2000,L1,B5", "SAVE P", "LOCK P", "RENAME X,Y", "DELETE Y"} {
			var lastWrite time.Duration
			disk.onWrite = func() { lastWrite = s.crate.Boards()[0].Machine.Now() }
			s.mustDo(command)
			s.pass(time.Second)
			request := s.crate.Requests(1)[0]
			assert.Greater(t, lastWrite.Seconds(), request.StartSeconds, command)
			assert.Less(t, lastWrite.Seconds(), request.StartSeconds+request.Seconds, command)
		}
	})
}

func TestBloadIsNoSlowerThanThePapers(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		s.mustDo("BLOAD BIG,L1024", "BLOAD BIG,L16384")
		requests := s.crate.Requests(0)
		slope := 15 / (requests[1].Seconds - requests[0].Seconds)
		t.Logf("1 KB in %.2f s, 16 KB in %.2f s, slope %.1f KB/s", requests[0].Seconds, requests[1].Seconds, slope)
		assert.Less(t, requests[1].Seconds, 4.18)
		assert.Greater(t, slope, 5.7)
	})
}

// longProgram takes about size bytes, and prints a word from its last line.
func longProgram(size int, word string) []byte {
	var text strings.Builder
	for line := range size / 200 {
		fmt.Fprintf(&text, "%d REM%s\n", line+2, strings.Repeat("X", 194))
	}
	return tokens(fmt.Sprintf("1 GOTO 900\n%s900 PRINT %q", text.String(), word))
}

func TestRunReplacesAProgramWithALongOne(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		put(t, volume, "LONG", longProgram(40000, "LOADED"), prodos.BAS, 0x801)
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Program: []byte(`10 RQ$ = "RUN LONG": GOSUB 51000: STOP`)})
		assert.Equal(t, "LOADED\n", crate.Board(firstClient).Output())
	})
}

func TestAnErrorStopsAProgramWithoutEH(t *testing.T) {
	crate := must(fserver.New(fserver.Config{Program: []byte(`10 GOSUB 50000: RQ$ = "DELETE NONE": GOSUB 51000: PRINT "WENT ON"`)}))
	assert.ErrorContains(t, crate.Finish(t.Context(), time.Minute), "51060")
	assert.Contains(t, crate.Board(firstClient).Output(), "FILE SERVER ERROR 6: DELETE NONE\n")
}

func TestTheClientRoutinesLeaveTheProgramsOwnAlone(t *testing.T) {
	crate := finish(t, fserver.Config{Program: []byte(`
		10 I = 7: A$ = "MINE": READ X: GOSUB 50000: RQ$ = "STATS": GOSUB 51000: READ Y
		20 PRINT I;A$;X;Y;" ";ID;IS$;ASC(ID$);" ";FSRV;" ";RA;" ";RC;CHR$(PEEK(USR(A$)))
		30 DATA 1,2`)})
	assert.Equal(t, "7MINE12 333 16 608 128M\n", crate.Board(firstClient).Output())
}

func TestFserverExecAddsTheClientRoutines(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := must(fserver.New(fserver.Config{Firmware: k.firmware, Server: k.server}))
		require.NoError(t, crate.Finish(t.Context(), time.Minute))
		master := crate.Boards()[0].Machine
		master.PressKey(3) // Ctrl-C
		crate.Run(crate.Now() + time.Second)
		master.Type("NEW\n49999 END\nEXEC /" + sysvol.Name + "/FSERVER.EXEC\n")
		crate.Run(crate.Now() + 10*time.Second)
		want := must(sysvol.Prepare(tokens("")))
		assert.Equal(t, want, peek(master, 0x801, len(want)))
	})
}
