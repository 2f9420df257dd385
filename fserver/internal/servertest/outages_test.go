package servertest

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet/analyser"
	"example.com/applecrate/prodos"
)

const (
	noAnswer      = 49
	server        = 1
	messageServer = 2
	largeFile     = 30_000
)

func outage(id int, from, to time.Duration) []fserver.Fault {
	return []fserver.Fault{{At: from, ID: id, Kind: fserver.Unplug}, {At: to, ID: id, Kind: fserver.Replug}}
}

func TestARequestOutlastsAFault(t *testing.T) {
	const s = time.Second
	each(t, func(t *testing.T, k kit) {
		for name, faults := range map[string][]fserver.Fault{
			"client":                 outage(firstClient, 6*s, 11*s),
			"client, in the boot":    outage(firstClient, 2500*time.Millisecond, 9*s),
			"server":                 outage(server, 5*s, 16*s),
			"message server":         outage(messageServer, 3*s, 10*s),
			"reset, with one queued": {{At: 5 * s, ID: messageServer, Kind: fserver.Reset}},
		} {
			volume := newVolume(400)
			put(t, volume, "KEEP3", noise(largeFile), prodos.BIN, 0x1000)
			clients := 1
			if faults[0].Kind == fserver.Reset {
				clients = 2
			}
			crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Clients: clients, Faults: faults,
				Program: []byte(`10 GOSUB 50000: EH = 1: RQ$ = "BSAVE KEEP" + IS$ + ",A8192,L30000": GOSUB 51000: PRINT RC`)})
			for _, request := range crate.Requests(0) {
				board := crate.Board(request.Client)
				assert.Equal(t, "128\n", board.Output(), name)
				assert.Equal(t, ok, request.Result, name)
				assert.Equal(t, peek(board.Machine, 0x2000, largeFile), must(volume.ReadFile(fmt.Sprint("KEEP", board.ID))), name)
			}
			assert.Len(t, crate.Requests(0), clients, name)
		}
	})
}

// unrepeatable fails or prints if a request is lost, repeated or given another's result.
const unrepeatable = `10 GOSUB 50000: EH = 1: IF PEEK(768) = 77 THEN PRINT "DONE": END
20 READ RQ$,R: GOSUB 51000: IF RC <> R THEN PRINT RQ$;RC
30 IF R <> 13 GOTO 20
40 POKE 768,77: RQ$ = "RUN P": GOSUB 51000: STOP
50 DATA CREATE D,128,DELETE X,6,SAVE Q,128,"RENAME Q,P",128,DELETE D,128,BLOAD P,13
`

// packetsOf returns moments in every packet that does some work, from a run's first request on.
func packetsOf(t *testing.T, config fserver.Config) (starts []time.Duration) {
	config.OnOperation = func(op *analyser.Operation) {
		if op.Outcome == analyser.Done && (op.Kind == analyser.PutMsg || starts != nil) {
			for at := op.Start; at < op.End+time.Millisecond; at += max(600*time.Microsecond, (op.End-op.Start)/8) {
				starts = append(starts, at)
			}
		}
	}
	finish(t, config)
	return starts
}

// cutAtEachPacket takes each machine off the wire in each part of each exchange.
func cutAtEachPacket(t *testing.T, config fserver.Config, length time.Duration, machines ...int) {
	moments := packetsOf(t, config)
	random := rand.New(rand.NewPCG(1, 0))
	for i := range scale(3, len(moments)) {
		at := scale(moments[random.IntN(len(moments))], moments[i])
		for _, id := range machines {
			config.Faults = outage(id, at, at+length)
			crate := finish(t, config)
			require.Equal(t, "DONE\n", crate.Board(firstClient).Output(), "machine %d out at %v", id, at)
			for _, request := range crate.Requests(0) {
				require.NotEqual(t, fserver.ResultPending, request.Result, "the report, with machine %d out at %v", id, at)
			}
		}
	}
}

func TestAnOutageOf30SecondsAtAnyMoment(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		cutAtEachPacket(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(unrepeatable)}, 30*time.Second, server, messageServer, firstClient)
	})
}

// Its own &PUTMSG gives up after 3 s, unless the program raises the limit.
func TestThePapersClientOutlastsOutages(t *testing.T) {
	listing := papersListing(t)
	each(t, func(t *testing.T, k kit) {
		program := append([]byte("5 & TIMEOUT(600)\n"+unrepeatable), listing...)
		cutAtEachPacket(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: program}, 10*time.Second, server, messageServer, firstClient)
	})
}

func TestRequestsUnderTheLockOutlastOutages(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		const client = `10 RA = 608: GOSUB 50000: RQ$ = "BSAVE F" + STR$(PEEK(972)) + ",A8192,L20000": POKE RA,127: M$ = CHR$(PEEK(972)) + RQ$
20 FOR I = 1 TO LEN(M$): POKE 767 + I,ASC(MID$(M$,I,1)): NEXT
30 & PEEKINC#(1,11484,1,X): IF PEEK(1) OR X GOTO 30
40 & POKE(1,12032,LEN(M$),768): & PEEKPOKE(1,11486,LEN(M$),X)
50 & SERVE(): IF PEEK(RA) = 127 GOTO 50
60 PRINT PEEK(RA)`
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(client), Programs: map[int][]byte{2: []byte("5 FOR I = 1 TO 4000: NEXT\n" + client)},
			Faults: outage(firstClient, 6*time.Second, 20*time.Second)})
		for _, id := range []int{2, firstClient} {
			assert.Equal(t, "128\n", crate.Board(id).Output())
			assert.Equal(t, peek(crate.Board(id).Machine, 0x2000, 20000), must(must(crate.Volume()).ReadFile(fmt.Sprint("F", id))))
		}
	})
}

func TestWhoeverIsGoneTheResultIs49WithinAMinute(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		for _, clients := range scale([]int{2}, []int{1, 2, 29}) {
			for _, id := range []int{server, messageServer, firstClient} {
				volume := newVolume(2000)
				put(t, volume, "KEEP", noise(largeFile), prodos.BIN, 0x1000)
				crate := must(fserver.New(fserver.Config{Firmware: k.firmware, Server: k.server, Volume: volume.Device(), Clients: clients,
					Program: []byte(`10 EH = 1: RQ$ = "BSAVE KEEP,A8192,L30000": GOSUB 51000: IF RC = 128 GOTO 10` + "\n20 PRINT RC")}))
				for crate.RequestCount() == 0 {
					crate.Run(crate.Now() + 100*time.Millisecond)
				}
				crate.Run(crate.Now() + 2*time.Second)
				crate.Board(id).Card.SetPlugged(false)
				left := crate.Now()
				waiting := crate.Boards()[2:]
				if id == firstClient {
					waiting = waiting[:1]
				}
				for _, board := range waiting {
					for board.Status() == fserver.StatusRunning && crate.Now() < left+time.Minute {
						crate.Run(crate.Now() + 100*time.Millisecond)
					}
					require.Equal(t, "49\n", board.Output(), "client %d of %d, without machine %d", board.ID, clients, id)
				}
				t.Logf("%d clients without machine %d: %v", clients, id, crate.Now()-left)
				if id == server || id == firstClient && clients == 1 {
					assert.Equal(t, noise(largeFile), must(volume.ReadFile("KEEP")))
				}
			}
		}
	})
}

func TestARequestThatGot49DoesNotComeBack(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		s.crate.Board(server).Card.SetPlugged(false)
		require.Equal(t, noAnswer, s.do("DELETE B"))
		require.Equal(t, noAnswer, s.do("BLOAD BIG"))
		before := s.memory()
		s.send("DELETE NONE")
		s.pass(10 * time.Second)
		s.crate.Board(server).Card.SetPlugged(true)
		assert.Equal(t, pathNotFound, s.wait())
		assert.Equal(t, before, s.memory())
		assert.Equal(t, catalog(stocked(t)()), catalog(s.volume))
	})
}

// The Applesoft server loses it, and the assembly server goes on with it.
func TestARequestInHandWhenTheServerIsResetAndRunAgain(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		s := newRemote(t, fserver.Config{Firmware: k.firmware, Server: k.server}, stocked(t)())
		s.send("BLOAD BIG")
		s.pass(time.Second)
		master := s.crate.Board(server).Machine
		master.Reset()
		s.crate.Board(server).Card.Reset()
		s.pass(time.Second)
		master.Type("RUN\n")
		assert.Equal(t, map[string]int{fserver.ServerApplesoft: noAnswer, fserver.ServerAssembly: ok}[k.server], s.wait())
		s.mustDo("BLOAD B")
	})
}

func TestWithoutEHError49GoesToOnerrAndResumeAsksAgain(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Faults: outage(messageServer, 6*time.Second, 55*time.Second), Program: []byte(`
			10 ONERR GOTO 30
			20 FOR I = 1 TO 5000: NEXT: RQ$ = "CREATE D": GOSUB 51000: PRINT RC: END
			30 PRINT PEEK(222): RESUME`)})
		assert.Equal(t, "49\n128\n", crate.Board(firstClient).Output())
	})
}

func TestALongWaitInALiveQueueIsNoFault(t *testing.T) {
	t.Parallel()
	for name, config := range map[string]fserver.Config{
		"behind many":         {Clients: scale(12, 29)},
		"behind one slow one": {Clients: 2, Chunk: 8},
	} {
		config.Program = []byte(`10 RQ$ = "BSAVE F,A8192,L30000": GOSUB 51000`)
		crate := must(fserver.New(config))
		require.NoError(t, crate.Finish(t.Context(), 10*time.Minute), name)
		longest := 0.0
		for _, request := range crate.Requests(0) {
			longest = max(longest, request.QueueSeconds)
		}
		assert.Greater(t, longest, 65.0, name)
	}
}

func TestAClientThatHasGoneCostsTheOthersOnlySeconds(t *testing.T) {
	t.Parallel()
	timeOf := func(faults ...fserver.Fault) time.Duration {
		crate := must(fserver.New(fserver.Config{Clients: 2, Faults: faults,
			Program:  []byte(`10 RQ$ = "BSAVE F,A8192,L16000": GOSUB 51000`),
			Programs: map[int][]byte{4: []byte(`10 EH = 1: RQ$ = "BLOAD NONE": FOR I = 1 TO 100: GOSUB 51000: NEXT`)}}))
		for crate.Board(4).Status() != fserver.StatusEnded {
			require.Less(t, crate.Now(), 2*time.Minute)
			crate.Run(crate.Now() + 100*time.Millisecond)
		}
		return crate.Now()
	}
	cost := timeOf(fserver.Fault{At: 5500 * time.Millisecond, ID: firstClient, Kind: fserver.Unplug}) - timeOf()
	t.Log(cost)
	assert.Less(t, cost, 6*time.Second)
}
