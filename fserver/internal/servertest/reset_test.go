package servertest

import (
	"bytes"
	"fmt"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// A typist makes requests at a client's prompt.
type typist struct {
	*fserver.Board
	t     *testing.T
	crate *fserver.Crate
}

func (ty typist) pass(d time.Duration) { ty.crate.Run(ty.crate.Now() + d) }

// begin returns once the client has set out to wait.
func (ty typist) begin(command string) {
	ty.Machine.Poke(resultBlock, 0)
	ty.Machine.Poke(resultCell, 0)
	// Without FRE, old strings would grow down into the memory that the test watches.
	ty.Machine.Type(fmt.Sprintf("EH=FRE(0):EH=1:RQ$=%q:GOSUB 51000:POKE %d,RC\n", command, resultCell))
	ty.await(time.Millisecond, func() bool { return ty.Machine.Peek(resultBlock) == fserver.ResultPending })
}

func (ty typist) await(step time.Duration, done func() bool) {
	for deadline := ty.crate.Now() + time.Minute; !done(); ty.pass(step) {
		require.Less(ty.t, ty.crate.Now(), deadline, ty.Machine.Text())
	}
}

func (ty typist) result() int {
	ty.await(10*time.Millisecond, func() bool { return ty.Machine.Peek(resultCell) != 0 })
	return int(ty.Machine.Peek(resultCell))
}

func sweepReset(t *testing.T, config fserver.Config, command string, step time.Duration) {
	volume := newVolume(400)
	old, fresh, marker := noise(largeFile+1), noise(largeFile), bytes.Repeat([]byte{0x55}, largeFile)
	config.Volume = volume.Device()
	crate := finish(t, config)
	ty := typist{crate.Board(firstClient), t, crate}
	ty.Machine.Type("GOSUB 50000\n")
	resets := 0
	for delay, finished := time.Duration(0), false; !finished; delay += step {
		put(t, must(crate.Volume()), "F", old, prodos.BIN, window)
		poke(ty.Machine, window, fresh)
		ty.begin(command)
		ty.pass(delay)
		finished = ty.Machine.Peek(resultBlock) != fserver.ResultPending
		ty.Reset()
		resets++
		poke(ty.Machine, window, marker)
		poke(ty.Machine, resultBlock, marker[:6])
		// The next request comes at once, or after the earlier one would have ended.
		ty.pass([]time.Duration{150 * time.Millisecond, time.Second, 4 * time.Second}[resets%3])
		require.Equal(t, marker[:6], peek(ty.Machine, resultBlock, 6), "the result block, after a reset at %v", delay)

		ty.begin("DELETE NOSUCH")
		require.Equal(t, pathNotFound, ty.result(), "after a reset at %v", delay)
		require.True(t, bytes.Equal(marker, peek(ty.Machine, window, largeFile)), "stray bytes after a reset at %v", delay)
		file := must(volume.ReadFile("F"))
		require.True(t, slices.Equal(file, old) || slices.Equal(file, fresh), "a mixed file after a reset at %v", delay)
	}
	t.Logf("%d resets", resets)
	assert.Greater(t, time.Duration(resets)*step, 3*time.Second)
}

func TestNothingOfAnEarlierRequestComesAfterAReset(t *testing.T) {
	t.Parallel()
	for _, command := range []string{"BSAVE F,A8192,L30000", "BLOAD F,L30000"} {
		t.Run(command[:5], func(t *testing.T) {
			each(t, func(t *testing.T, k kit) {
				sweepReset(t, fserver.Config{Firmware: k.firmware, Server: k.server}, command, scale(970*time.Millisecond, 10*time.Millisecond))
			})
		})
	}
}

func TestThePapersClientIsSafeAfterAResetToo(t *testing.T) {
	program := append([]byte("1 END\n"), papersListing(t)...)
	each(t, func(t *testing.T, k kit) {
		sweepReset(t, fserver.Config{Firmware: k.firmware, Server: k.server, Program: program}, "BLOAD F,L30000", scale(1300*time.Millisecond, 50*time.Millisecond))
	})
}

func TestControlCEndsAWaitAndItsRequest(t *testing.T) {
	each(t, func(t *testing.T, k kit) {
		crate := finish(t, fserver.Config{Firmware: k.firmware, Server: k.server, Volume: stocked(t)().Device()})
		ty := typist{crate.Board(firstClient), t, crate}
		ty.begin("BLOAD BIG")
		ty.pass(time.Second)
		ty.Machine.PressKey(3)
		ty.pass(time.Second)
		assert.Contains(t, ty.Machine.Text(), "BREAK")
		ty.begin("DELETE NOSUCH")
		assert.Equal(t, pathNotFound, ty.result())
	})
}
