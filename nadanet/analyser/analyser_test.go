package analyser_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"errors"
	"io"
	"math/rand/v2"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/nadanet/analyser"
)

func payload(length int) []byte {
	data := make([]byte, length)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data)
	return data
}

func putMessage(text string) (w wire) {
	w.request(analyser.PutMsg, 3, 2, 1, 16, len(text))
	w.reply(ack, 2, 3, len(text))
	w.data([]byte(text))
	w.reply(dataAck, 2, 3, 0)
	return w
}

func TestOperations(t *testing.T) {
	data := payload(600)
	for name, test := range map[string]struct {
		script func(w *wire)
		want   []analyser.Operation
	}{
		"a resync is no retry": {
			func(w *wire) {
				w.request(analyser.PeekInc, 4, 1, 1|unsure, 768, 5)
				w.reply(resync, 1, 4, 0)
				w.request(analyser.PeekInc, 4, 1, 1, 768, 5)
				w.reply(ack, 1, 4, 999)
			},
			[]analyser.Operation{{Kind: analyser.PeekInc, From: 4, To: 1, Address: 768, Length: 5, Result: 999}},
		},
		"a transfer resumes": {
			func(w *wire) {
				w.request(analyser.Poke, 1, 3, 3, 8192, 600)
				w.reply(ack, 3, 1, 600)
				w.data(append(data[:256:256], make([]byte, 256)...))
				w.reply(dataAck, 3, 1, 344)
				w.request(analyser.Poke, 1, 3, 3|retry, 8448, 344)
				w.reply(ack, 3, 1, 344)
				w.data(data[256:])
				w.reply(dataAck, 3, 1, 0)
			},
			[]analyser.Operation{{Kind: analyser.Poke, From: 1, To: 3, Address: 8192, Length: 600, Data: data, Retries: 1}},
		},
		"what is done is reported once": {
			func(w *wire) {
				w.request(analyser.Call, 1, 3, 3, 768, 7)
				w.reply(ack, 3, 1, 0)
				w.request(analyser.Call, 1, 3, 3|retry, 768, 7)
				w.reply(already, 3, 1, 0)
			},
			[]analyser.Operation{{Kind: analyser.Call, From: 1, To: 3, Address: 768, Length: 7}},
		},
		"others come between retries": {
			func(w *wire) {
				w.request(analyser.Halt, 1, 9, 1, 0, 0)
				w.request(analyser.GetMsg, 3, 2, 1, 16, 77)
				w.reply(refuse, 2, 3, 0)
				w.request(analyser.Halt, 1, 9, 1|retry, 0, 0)
				w.request(analyser.GetMsg, 3, 2, 3, 16, 77)
				w.reply(ack, 2, 3, 4)
				w.data(data[:4])
				w.reply(dataAck, 3, 2, 0)
			},
			[]analyser.Operation{
				{Kind: analyser.GetMsg, From: 3, To: 2, Address: 16, Outcome: analyser.Refused},
				{Kind: analyser.GetMsg, From: 3, To: 2, Address: 16, Length: 4, Data: data[:4]},
				{Kind: analyser.Halt, From: 1, To: 9, Outcome: analyser.Unanswered, Retries: 1},
			},
		},
		"a sender that does not retry has read the reply": {
			func(w *wire) {
				w.request(analyser.Poke, 1, 3, 3, 608, 1)
				w.reply(ack, 3, 1, 1)
				w.data(data[:1])
				w.packet(0, 0, 0, 0)
			},
			[]analyser.Operation{{Kind: analyser.Poke, From: 1, To: 3, Address: 608, Length: 1, Data: data[:1]}},
		},
		"a reply seems late when a glitch hides its hold": {
			func(w *wire) {
				w.request(analyser.PeekInc, 4, 1, 1, 768, 5)
				w.hold(false, 700)
				w.reply(ack, 1, 4, 999)
			},
			[]analyser.Operation{{Kind: analyser.PeekInc, From: 4, To: 1, Address: 768, Length: 5, Result: 999}},
		},
		"unreadable data counts if its receiver took it": {
			func(w *wire) {
				w.request(analyser.Poke, 1, 3, 3, 608, 1)
				w.reply(ack, 3, 1, 1)
				w.packet(0, 128, 0)
				w.reply(dataAck, 3, 1, 0)
			},
			[]analyser.Operation{{Kind: analyser.Poke, From: 1, To: 3, Address: 608, Length: 1, Data: []byte{128}}},
		},
		"an unreadable reply is not data": {
			func(w *wire) {
				w.request(analyser.Poke, 1, 3, 3, 608, 3)
				w.packet(0, 0, 0, 0)
				w.data(data[:3])
				w.reply(dataAck, 3, 1, 0)
			},
			[]analyser.Operation{{Kind: analyser.Poke, From: 1, To: 3, Address: 608, Length: 3, Data: data[:3]}},
		},
		"a message comes in small packets, the first unreadable": {
			func(w *wire) {
				w.request(analyser.GetMsg, 3|small, 2, 3|retry, 16, 0)
				w.reply(ack, 2, 3, 100)
				w.packet(0, data[:64]...)
				w.data(data[64:100])
				w.reply(dataAck, 3, 2, 0)
			},
			[]analyser.Operation{{Kind: analyser.GetMsg, From: 3, To: 2, Address: 16, Length: 100, Data: data[:100]}},
		},
		"broadcasts need no reply": {
			func(w *wire) {
				w.request(analyser.BPoke, 1, 0, 0, 768, 5)
				w.request(analyser.Boot, 1, 0, 0, 8192, 600)
				w.data(data)
			},
			[]analyser.Operation{
				{Kind: analyser.BPoke, From: 1, Address: 768, Length: 5},
				{Kind: analyser.Boot, From: 1, Address: 8192, Length: 600, Data: data},
			},
		},
	} {
		t.Run(name, func(t *testing.T) {
			var w wire
			test.script(&w)
			got, _ := w.operations()
			for i := range got {
				got[i].Start, got[i].End = 0, 0
				if len(got[i].Data) == 0 {
					got[i].Data = nil
				}
			}
			assert.Equal(t, test.want, got)
		})
	}
}

func TestAdvanceReportsASenderThatGaveUp(t *testing.T) {
	var w wire
	w.request(analyser.Halt, 1, 9, 1, 0, 0)
	var outcomes []analyser.Outcome
	a := analyser.New(analyser.Config{OnOperation: func(op *analyser.Operation) { outcomes = append(outcomes, op.Outcome) }})
	w.play(a, 0)
	a.Advance(w.now + 200*time.Millisecond) // &ASK tries only every 170 ms
	assert.Empty(t, outcomes)
	a.Advance(w.now + 300*time.Millisecond)
	assert.Equal(t, []analyser.Outcome{analyser.Unanswered}, outcomes)
}

func TestSummary(t *testing.T) {
	w := putMessage("HELLO")
	first, last := w.edges[0], w.edges[len(w.edges)-1]
	w.hold(false, 50_000)
	operations, summary := w.operations()

	var words []byte
	for i, at := range w.edges {
		words = binary.LittleEndian.AppendUint64(words, uint64(2*at.Nanoseconds())+uint64(1-i%2))
	}
	digest := sha256.Sum256(words)
	assert.Equal(t, hex.EncodeToString(digest[:]), summary.SHA256)
	assert.Equal(t, 4, summary.Packets)
	assert.Zero(t, summary.Damaged)
	assert.Equal(t, len(w.edges), summary.Edges)
	assert.InDelta(t, last-first+1200*time.Microsecond, summary.Busy, float64(10*time.Microsecond))
	assert.Equal(t, first, operations[0].Start)
	assert.InDelta(t, last, operations[0].End, float64(70*time.Microsecond))
}

func TestReadsThroughAGlitch(t *testing.T) {
	const trials = 4000
	clean, random := putMessage("BLOAD PICTURE"), rand.New(rand.NewPCG(1, 1))
	lost, noticed := 0, 0
	for range trials {
		w := clean
		w.glitch(w.edges[0]+time.Duration(random.Int64N(int64(w.now-w.edges[0]))), time.Duration(1000+random.IntN(7000)))
		operations, summary := w.operations()
		if len(operations) != 1 || string(operations[0].Data) != "BLOAD PICTURE" {
			lost++
		}
		noticed += min(summary.Damaged, 1)
	}
	assert.Less(t, lost, trials/200)
	assert.Greater(t, noticed, trials*85/100, "the rest fall between packets or bytes")
}

// A receiver is not looking then, so it takes the packet.
func TestAGlitchBeforeTheCheckIsNoStartCell(t *testing.T) {
	var w wire
	w.request(analyser.Halt, 1, 9, 1, 0, 0)
	const lastDataByte = 1300 + 90 + 35 + 7*93
	w.glitch((lastDataByte+93)*cycle, 8*cycle)
	operations, summary := w.operations()
	require.Len(t, operations, 1)
	assert.Equal(t, analyser.Halt, operations[0].Kind)
	assert.Equal(t, 1, summary.Damaged)
}

func TestAPacketCutShortIsDamaged(t *testing.T) {
	var w wire
	w.hold(true, 90)
	w.hold(false, 12)
	w.hold(true, 9)
	w.hold(false, 14)
	w.hold(true, 500)
	w.hold(false, 500)
	operations, summary := w.operations()
	assert.Empty(t, operations)
	assert.Equal(t, []int{1, 1}, []int{summary.Packets, summary.Damaged})
}

func TestAnyPacketsAndGlitchesAreSafe(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var w wire
		small := rapid.ByteRange(0, 3)
		for range rapid.IntRange(1, 20).Draw(t, "packets") {
			switch rapid.IntRange(0, 2).Draw(t, "type") {
			case 0:
				w.request(analyser.Kind(rapid.Byte().Draw(t, "kind")), small.Draw(t, "from"), small.Draw(t, "to"),
					rapid.Byte().Draw(t, "sequence"), 0, rapid.IntRange(0, 600).Draw(t, "length"))
			case 1:
				w.reply(rapid.Byte().Draw(t, "phase")&0xE0, small.Draw(t, "from"), small.Draw(t, "to"), rapid.IntRange(0, 600).Draw(t, "value"))
			default:
				w.data(payload(rapid.IntRange(1, 300).Draw(t, "length")))
			}
		}
		for _, at := range rapid.SliceOf(rapid.Int64Range(0, int64(w.now))).Draw(t, "glitches") {
			w.glitch(time.Duration(at), 5*time.Microsecond)
		}
		var trace strings.Builder
		a := analyser.New(analyser.Config{Trace: &trace})
		w.play(a, 0)
		require.NoError(t, a.Close(w.now+time.Second))
		assert.Equal(t, 1+a.Summary().Packets, strings.Count(trace.String(), "\n"))
	})
}

func TestTrace(t *testing.T) {
	w := putMessage("\x03RUN \x1b[2J")
	var trace strings.Builder
	a := analyser.New(analyser.Config{Trace: &trace})
	w.play(a, 0)
	require.NoError(t, a.Close(w.now))
	assert.Equal(t, `seconds      ms      packet
0.001273     1.067   PUTMSG 3>2       queue=16 length=9 number=1
0.002398     0.612   ACK 2>3          value=9
0.003067     1.158   DATA 3>2         length=9 0352554e201b5b32 |.RUN .[2J|
0.004283     0.612   DATA-ACK 2>3     value=0
`, trace.String())
}

func TestVCD(t *testing.T) {
	var vcd bytes.Buffer
	a := analyser.New(analyser.Config{VCD: &vcd})
	a.Edge(5, true)
	a.Edge(1000, false)
	require.NoError(t, a.Close(2000))
	header, changes, _ := strings.Cut(vcd.String(), "$enddefinitions $end\n")
	assert.Contains(t, header, "$var wire 1 ! wire $end")
	assert.Equal(t, "#0\n0!\n#5\n1!\n#1000\n0!\n#2000\n", changes)
}

type fullDisk struct{}

var errFull = errors.New("disk full")

func (fullDisk) Write([]byte) (int, error) { return 0, errFull }

func TestCloseReportsWriteErrors(t *testing.T) {
	assert.ErrorIs(t, analyser.New(analyser.Config{Trace: fullDisk{}}).Close(0), errFull)
	assert.ErrorIs(t, analyser.New(analyser.Config{VCD: fullDisk{}}).Close(0), errFull)
}

// replay returns a function that plays a 1 KB POKE once more each time that it is called.
func replay(config analyser.Config) (play func(), edges int) {
	var w wire
	w.request(analyser.Poke, 1, 3, 1, 8192, 1024)
	w.reply(ack, 3, 1, 1024)
	w.data(payload(1024))
	w.reply(dataAck, 3, 1, 0)
	a, now := analyser.New(config), time.Duration(0)
	return func() {
		w.play(a, now)
		now += w.now
	}, len(w.edges)
}

func TestSteadyStateAllocatesNothing(t *testing.T) {
	done := 0
	play, _ := replay(analyser.Config{Trace: io.Discard, VCD: io.Discard, OnOperation: func(*analyser.Operation) { done++ }})
	assert.Zero(t, testing.AllocsPerRun(10, play))
	assert.GreaterOrEqual(t, done, 10)
}

func BenchmarkEdges(b *testing.B) {
	play, edges := replay(analyser.Config{})
	for b.Loop() {
		play()
	}
	b.ReportMetric(float64(b.N*edges)/b.Elapsed().Seconds()/1e6, "Medges/s")
}
