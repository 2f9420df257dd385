package servertest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

func TestRefusedRequestsChangeNothing(t *testing.T) {
	steps := []step{
		{"", syntaxError},
		{"   ", syntaxError},
		{strings.Repeat("X", 254), syntaxError},
		{strings.Repeat("X", 255), syntaxError},
		{"BLOAD " + strings.Repeat(",", 248), syntaxError},
		{"BLOAD B,A" + strings.Repeat("9", 100), rangeError},
		{"DELETE B,S7", invalidParameter},
		{"DELETE B , d2", invalidParameter},
		{"DELETE B D2", invalidParameter},
		{"BLOAD B,S7,D2", invalidParameter},
		{"BSAVE X,A$2000,D2,L1", invalidParameter},
		{"RENAME B,D2,D2", invalidParameter},
		{"RUN P,@10", invalidParameter},
		{"RUN", syntaxError},
		{"RUN 10", syntaxError},
		{"BSAVE X,A$BFFF,L2", rangeError},
		{"BSAVE X,A$C0FF,L1", rangeError},
		{"BSAVE X,A$FFFF,L$C002", rangeError},
		{"MON X", syntaxError},
		{"MON -1", syntaxError},
		{"MON $", syntaxError},
		{"MON $G", syntaxError},
		{"MON $1:", syntaxError},
		{"MON 4$", syntaxError},
		{"MON 1E99", syntaxError},
		{"MON " + strings.Repeat("9", 60), syntaxError},
		{"STATS 1", syntaxError},
	}
	for _, left := range []string{"OPEN T", "CLOSE", "READ T", "WRITE T", "APPEND T", "FLUSH", "POSITION T,F1", "EXEC T", "PREFIX D",
		"CAT", "CATALOG,S7", "CHAIN P", "STORE X", "RESTORE X", "LOAD P", "PR#7", "IN#2", "FRE", "BYE", "-P", "NOMON", "NEW"} {
		steps = append(steps, step{left, syntaxError})
	}
	for _, joint := range []string{"\r", "\r\x04", "\x8D\x84", "\x04", "\n", ":", `":PRINTCHR$(4)"`, "\x00", "\x18", "\x1B"} {
		steps = append(steps, step{"VERIFY T" + joint + "DELETEB", syntaxError}, step{"BLOAD B,L1" + joint + "DELETE B", syntaxError})
	}

	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		files := catalog(s.volume)
		// The monitor prints each request, which is another way for one to be taken as a command.
		s.mustDo("MON 100")
		for _, refused := range steps {
			assert.Equal(t, refused.result, s.do(refused.command), "%q", refused.command)
		}
		s.mustDo("BLOAD B")
		assert.Equal(t, files, catalog(s.volume))
	})
}

func TestMessagesFromNoClientAreDropped(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := stocked(t)()
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Program: []byte(`
			10 GOSUB 50000: FOR I = 1 TO 5: READ N: M$ = CHR$(N) + "DELETE B": & PUTMSG(2,16,LEN(M$),USR(M$)): NEXT
			20 RQ$ = "VERIFY B": GOSUB 51000: RQ$ = "STATS": GOSUB 51000: PRINT PEEK(RA + 2);" ";PEEK(RA + 6)
			30 DATA 0,1,2,32,255`)})
		assert.Equal(t, "7 5\n", crate.Board(firstClient).Output(), "requests and errors")
	})
}

func TestTheServerOutlivesAClient(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		for _, gone := range []struct {
			command string
			// moved is how much data crosses the wire before the client goes.
			moved int
		}{
			{"VERIFY B", 0},
			{"BLOAD BIG", 5000},
			{"BSAVE B,A$3000,L$5000", 5000},
			{"BSAVE BIG,A$3000,L$6000", 17000},
			{"BSAVE BIG,A$3000,L$6000,B7", 21000},
			{"SAVE NEW", 0},
			{"BSAVE HALF,A$2345,L$6000", 17000},
		} {
			s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Clients: 2}, stocked(t)())
			leaver := s.other(firstClient + 1)
			leaver.send(gone.command)
			for underWay := false; !underWay; {
				require.Less(t, s.Now(), time.Minute)
				s.pass(20 * time.Millisecond)
				requests := s.crate.Requests(0)
				underWay = len(requests) > 0 && requests[0].Bytes >= gone.moved
			}
			s.crate.Board(firstClient + 1).Card.SetPlugged(false)

			s.mustDo("BLOAD B")
			assert.Less(t, s.crate.Requests(1)[0].Seconds, 5.0, gone.command)
			assert.Equal(t, noise(1000), peek(s.Machine, 0x2000, 1000), gone.command)
			assert.Equal(t, byte(127), leaver.Peek(resultBlock), gone.command)
			assert.Len(t, s.crate.Requests(0), 2, gone.command)
			assert.True(t, must(s.volume.Check()).Clean())
			assert.Equal(t, catalog(stocked(t)()), catalog(s.volume), gone.command)
		}
	})
}

// Each error leaves bytes on Applesoft's stack and each request leaves
// garbage, so a leak or a long collection would show within these.
func TestTheServerDoesNotWearOut(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, newVolume(280))
		command := fmt.Sprintf("BLOAD %sNONE,A1,TTXT", deepDirectory)
		const stringsBottom = 0x70 // the high byte of $6F
		server, collections := s.crate.Boards()[0].Machine, 0
		for range 150 {
			before := server.Peek(stringsBottom)
			require.Equal(t, pathNotFound, s.do(command))
			if server.Peek(stringsBottom) > before {
				collections++
			}
		}
		assert.Equal(t, k.server == fserver.ServerApplesoft, collections > 0)
		requests := s.crate.Requests(0)
		for _, request := range requests {
			assert.InDelta(t, requests[1].Seconds, request.Seconds, 0.15)
		}
	})
}

func TestALoadSparesTheResultCodeAndTheID(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		volume := newVolume(280)
		put(t, volume, "LOW", noise(0x1D0), prodos.BIN, 0x200)
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Chunk: 128}, volume)
		s.mustDo("BLOAD LOW")
		want := noise(0x1D0)
		want[0x3CC-0x200] = firstClient
		assert.Equal(t, want[0x80:], peek(s.Machine, 0x280, 0x150))
	})
}

type readOnlyDisk struct{ emulator.BlockDevice }

func (readOnlyDisk) ReadOnly() bool { return true }

func TestAWriteProtectedVolume(t *testing.T) {
	const writeProtected = 4
	each(t, func(t *testing.T, k kit) {
		volume := stocked(t)()
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: readOnlyDisk{volume.Device()}}, volume)
		files := catalog(volume)
		for _, command := range []string{"BSAVE NEW,A$2000,L5", "BSAVE B,A$3000,L5", "BSAVE BIG,B1", "SAVE NEW", "DELETE B", "LOCK B"} {
			assert.Equal(t, writeProtected, s.do(command), command)
		}
		s.mustDo("BLOAD B", "BLOAD BIG")
		assert.Equal(t, files, catalog(volume))
	})
}
