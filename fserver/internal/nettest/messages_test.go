package nettest

import (
	"fmt"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver/internal/firmwaretest"
	"example.com/applecrate/nadanet/analyser"
)

func bootWithMessageServer(t *testing.T, s setup) *crate {
	t.Helper()
	c := boot(t, s)
	c.startMessageServer()
	return c
}

func TestQueuesAreFirstInFirstOut(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		c := bootWithMessageServer(t, setup{firmware: firmware, boards: 1})
		random := rand.New(rand.NewPCG(1, 2))
		lengths, numbers := []int{1, 28, 29, 30, 58, 59, 254, 255}, []int{0, 1, 256, 257, 65535}
		model := map[int][][]byte{}
		for step := range scale(150, 3000) {
			queue := numbers[random.IntN(len(numbers))]
			if random.IntN(2) == 0 {
				message := pattern(lengths[random.IntN(len(lengths))], byte(step))
				c.store(1, buffer, message)
				require.Empty(t, c.enter(1, "&PUTMSG(2,%d,%d,%d)", queue, len(message), buffer))
				model[queue] = append(model[queue], message)
				continue
			}
			got := c.enter(1, "L=0:&GETMSG#(2,%d,L,24576):?L", queue)
			if len(model[queue]) == 0 {
				require.Equal(t, "0", got)
				continue
			}
			want := model[queue][0]
			model[queue] = model[queue][1:]
			require.Equal(t, fmt.Sprint(len(want)), got)
			require.Equal(t, want, c.lastOperation().Data)
			require.Equal(t, want, c.bytes(1, 24576, len(want)))
		}
		assert.Zero(t, c.retries())
		assert.Zero(t, c.analyser.Summary().Damaged)
	})
}

func TestAFullServerRefusesAndRecovers(t *testing.T) {
	t.Parallel()
	c := bootWithMessageServer(t, setup{boards: 1})
	// fill puts messages until one is refused, takes them back, and returns the two counts.
	fill := func(queue string, length int) string {
		c.enter(1, "10 N=0:M=0")
		c.enter(1, "20 I=N:&PUTMSG#(2,%s,%d,%d):IF PEEK(1)=0 THEN N=N+1:GOTO 20", queue, length, buffer)
		c.enter(1, "30 I=M:&GETMSG#(2,%s,L,%d):IF PEEK(1)=0 THEN M=M+1:GOTO 30", queue, buffer)
		c.enter(1, "40 PRINT N;\" \";M")
		c.begin(1, "RUN")
		return c.finish(1, 5*time.Minute)
	}
	assert.Equal(t, "141 141", fill("5", 255))
	assert.Equal(t, "96 96", fill("256*I", 255), "queues")
	assert.Equal(t, "1271 1271", fill("5", 29))
	assert.Zero(t, c.retries())
}

func TestTwentyNineClientsAllGetThrough(t *testing.T) {
	t.Parallel()
	c := bootWithMessageServer(t, setup{boards: 30})
	tokens := tokenize(t, `10 ID = PEEK(972): IF PEEK(768) = 0 THEN & SERVE(): GOTO 10
		20 FOR I = 1 TO 12: & PUTMSG(2,ID,60,8192): & GETMSG(2,ID,L,8192): NEXT: PRINT "DONE"`)
	c.store(1, buffer, tokens)
	for n := 3; n <= 31; n++ {
		c.nodes[n].Poke(768, 0)
		c.nodes[n].atPrompt = false
	}
	c.enter(1, "FOR I=3 TO 31:&RUN(I,2049,%d,%d):NEXT:&SERVE(10):&BPOKE(768,1)", len(tokens), buffer)
	c.operations = nil
	c.awaitPrompts(time.Minute, span(3, 31)...)

	var longest time.Duration
	last := map[int]time.Duration{}
	for _, op := range c.operations {
		require.Equal(t, analyser.Done, op.Outcome)
		longest = max(longest, op.End-max(last[op.From], c.operations[0].Start))
		last[op.From] = op.End
	}
	t.Logf("the longest wait was %v, with %d retries", longest, c.retries())
	assert.Less(t, longest, time.Second)
	for n := 3; n <= 31; n++ {
		assert.Contains(t, string(c.nodes[n].output), "DONE", "machine %d", n)
	}
}

func TestALowerIDGoesFirst(t *testing.T) {
	t.Parallel()
	for seed := range uint64(scale(4, 100)) {
		c := bootWithMessageServer(t, setup{boards: 8, seed: seed, zip: []int{5}})
		for n := 3; n <= 9; n++ {
			c.enter(n, "&GETMSG#(2,0)") // a first request takes two turns
		}
		c.begin(1, "&POKE(2,40000,4000,768)")
		c.await(time.Second, "the transfer", func() bool { return c.Now()-c.nodes[1].card.LastSent() < time.Millisecond })
		for n := 9; n >= 3; n-- {
			c.begin(n, "&GETMSG#(2,0)")
		}
		c.operations = nil
		c.awaitPrompts(time.Second, span(3, 9)...)
		var order []int
		for _, op := range c.operations[1:] {
			order = append(order, op.From)
		}
		assert.Equal(t, span(3, 9), order)
		assert.Zero(t, c.retries())
	}
}

func TestResetKeepsTheMessageServerAndItsMessages(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		c := bootWithMessageServer(t, setup{firmware: firmware, boards: 1})
		require.Empty(t, c.enter(1, "&PUTMSG(2,7,9,768)"))
		c.nodes[2].Reset()
		assert.Equal(t, "95", c.enter(1, "&PUTMSG(2,7,5,768):&GETMSG(2,7,L,8192):&GETMSG(2,7,M,8192):?L;M"))

		c.send(2, "10 GOTO 10")
		c.nodes[2].Reset()
		c.awaitPrompts(time.Second, 2)
	})
}

// Each round has every kind of change to the store, in queues that come and go. The cable is pulled
// during one GETMSG, so that its message has to go back.
func TestAResetAtAnyMomentLosesAndRepeatsNoMessage(t *testing.T) {
	t.Parallel()
	c := bootWithMessageServer(t, setup{boards: 1})
	server := c.nodes[2]
	// The reset comes so many instructions after a request's first look, in the server's own code.
	const serverStart, serverEnd = 0x0900, 0x1200
	countdown, resets := 0, 0
	for addr := serverStart; addr < serverEnd; addr++ {
		server.Watch(uint16(addr), func() { countdown-- })
	}
	do := func(after int, cut bool, format string, args ...any) string {
		c.begin(1, format, args...)
		for countdown = after; !c.nodes[1].atPrompt; {
			step := time.Millisecond
			if countdown > 0 && c.Now()-max(c.nodes[1].card.LastSent(), server.card.LastSent()) < 3*time.Millisecond {
				step = 2 * time.Microsecond
			}
			before := countdown
			c.Run(c.Now() + step)
			if cut && c.Now()-server.card.LastSent() < 10*time.Microsecond {
				c.nodes[1].card.SetPlugged(false)
				c.wait(10 * time.Millisecond)
				c.nodes[1].card.SetPlugged(true)
				cut = false
			}
			if before > 0 && countdown <= 0 {
				server.Reset()
				resets++
			}
		}
		return c.finish(1, time.Second)
	}
	messages := []struct{ queue, length int }{{7, 3}, {8, 31}, {7, 30}}
	c.enter(1, "&GETMSG#(2,0)")
	for after := 1; after < 620; after += scale(23, 1) {
		for i, m := range messages {
			c.store(1, buffer, pattern(m.length, byte(after+i)))
			require.Empty(t, do(after, false, "&PUTMSG(2,%d,%d,%d)", m.queue, m.length, buffer))
		}
		for _, i := range []int{0, 2, 1} {
			m := messages[i]
			require.Equal(t, fmt.Sprint(m.length), do(after, i < 2, "&GETMSG(2,%d,L,%d):?L", m.queue, buffer), "after %d", after)
			require.Equal(t, pattern(m.length, byte(after+i)), c.bytes(1, buffer, m.length), "after %d", after)
		}
		require.Equal(t, "22", c.enter(1, "&GETMSG#(2,7):?PEEK(0);:&GETMSG#(2,8):?PEEK(0)"), "after %d", after)
	}
	t.Logf("%d resets", resets)
	assert.Greater(t, resets, 50)
	assert.Equal(t, "141", c.enter(1, "N=0:FOR I=1 TO 150:&PUTMSG#(2,5,255,768):N=N+1-PEEK(1):NEXT:?N"), "no cell has leaked")
}
