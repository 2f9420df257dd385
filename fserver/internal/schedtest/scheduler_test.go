// Package schedtest checks the schedulers against each other on real machines.
package schedtest

import (
	"fmt"
	"hash"
	"hash/crc32"
	"hash/maphash"
	"math/rand/v2"
	"os"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/nadanet"
)

// board is a random machine, with digests of all that has been seen of it from outside.
type board struct {
	*emulator.Machine
	card            *nadanet.Card
	starts          []uint16
	bus, probes     hash.Hash32
	cancelLastWatch func()
}

// loggingCard shows in a digest each access that it gets.
type loggingCard struct{ log hash.Hash32 }

func (c loggingCard) ROM() []byte { return cardROM() }
func (c loggingCard) Reset()      { fmt.Fprint(c.log, "reset") }

func (c loggingCard) Read(register byte, cycle int64) (byte, bool) {
	fmt.Fprint(c.log, register, cycle)
	return byte(c.log.Sum32()), register&1 == 0
}

func (c loggingCard) Write(register, value byte, cycle int64) {
	fmt.Fprint(c.log, register, value, cycle)
}

func newBoard(t *testing.T, r *rand.Rand, network *nadanet.Network) *board {
	rom, starts := randomROM(r)
	machine, err := emulator.New(emulator.Config{
		ROM: rom, Model: emulator.Model(r.IntN(2)), Zip: r.IntN(3) == 0,
		// Half of the boards keep exactly in step, so that accesses fall on the same nanosecond.
		Phase: time.Duration(r.IntN(2000) * r.IntN(2)), CrystalPPM: float64((r.IntN(201) - 100) * r.IntN(2)),
	})
	require.NoError(t, err)
	b := &board{machine, network.Attach(machine), starts, crc32.NewIEEE(), crc32.NewIEEE(), func() {}}
	require.NoError(t, b.Insert(cardSlot, loggingCard{b.bus}))
	b.Connect(b.card)
	b.SetPaddle(0, 1)
	b.Type("SOME KEYS")
	return b
}

func (b *board) note() { fmt.Fprint(b.probes, b.Now(), b.Cycles(), b.Registers()) }

// disturb does something that is allowed between runs. The machine is often in mid-instruction.
func (b *board) disturb(r *rand.Rand, watching bool) {
	start, value := b.starts[r.IntN(len(b.starts))], byte(r.Uint32())
	actions := []func(){
		b.Reset,
		b.PowerCycle,
		func() { b.SetZip(!b.Zip()) },
		func() { b.SetRegisters(emulator.Registers{PC: start, A: value, S: 0xFF}) },
		func() { b.card.SetPlugged(!b.card.Plugged()) },
		func() { b.HoldAppleKeys(false, value < 0x40) },
		func() { b.PressKey(value) },
		func() { b.Poke(uint16(value), value) },
	}
	probes := []func(){
		func() { b.cancelLastWatch = b.Watch(start, b.note) },
		func() { b.Watch(start, func() { b.note(); b.Stop() }) },
		func() { b.cancelLastWatch() },
		func() { b.WatchSpeaker(func(at time.Duration) { fmt.Fprint(b.probes, at, b.Now()) }) },
		func() { b.WatchKeyboard(b.note) },
		func() {
			b.cancelLastWatch = b.WatchWrites(uint16(value), uint16(value)*0x30, func(uint16, byte) { b.note() })
		},
	}
	if choice := r.IntN(len(actions) + len(probes)); choice < len(actions) {
		actions[choice]()
	} else if watching {
		probes[choice-len(actions)]()
	}
}

func (b *board) describe() string {
	var memory [0x2500]byte
	for addr := range memory {
		memory[addr] = b.Peek(uint16(addr))
	}
	return fmt.Sprintf("%v, %d cycles, %+v, %d keys, sent at %v, card %x, memory %x",
		b.Now(), b.Cycles(), b.Registers(), b.KeysWaiting(), b.card.LastSent(), b.bus.Sum32(), crc32.ChecksumIEEE(memory[:]))
}

var displaySeed = maphash.MakeSeed()

// scanned is a digest of what the beam has drawn.
func (b *board) scanned() uint64 {
	var display emulator.Display
	b.Scanned(&display, false)
	return maphash.Comparable(displaySeed, display)
}

// way is how a crate is run, none of which may change what it does.
type way struct {
	scheduler    nadanet.Scheduler
	longestSlice time.Duration // 0 is no further slicing
	watching     bool
}

// history is what the hardware and the probes showed before each disturbance.
type history struct{ hardware, probes []string }

func (w way) run(t *testing.T, seed uint64) (h history) {
	const disturbances = 10
	r, slices := rand.New(rand.NewPCG(seed, 0)), rand.New(rand.NewPCG(seed, 1))
	network, edges := nadanet.NewNetwork(w.scheduler), crc32.NewIEEE()
	network.SetCores(runtime.GOMAXPROCS(0))
	require.NoError(t, network.SetNoise([]float64{0, 0, 3000}[r.IntN(3)], seed))
	network.Watch(func(at time.Duration, high bool) { fmt.Fprint(edges, int64(at), high) })
	var boards []*board
	for i := range 1 + r.IntN(5) {
		if boards = append(boards, newBoard(t, r, network)); i > 0 {
			boards[i].card.Follow(boards[i-1].card)
		}
		boards[i].WatchBeam(w.watching)
	}
	for range disturbances {
		// The longest pauses outlast a Zip Chip's short slow-down.
		end := network.Now() + time.Duration(r.Int64N(int64(8*time.Millisecond)))>>r.IntN(4)
		for w.longestSlice > 0 && network.Now() < end {
			network.Run(min(end, network.Now()+time.Duration(slices.Int64N(int64(w.longestSlice)))))
		}
		network.Run(end)
		h.hardware = append(h.hardware, fmt.Sprintf("%v: edges %x", end, edges.Sum32()))
		for _, b := range boards {
			h.hardware, h.probes = append(h.hardware, b.describe()), append(h.probes, fmt.Sprint(b.probes.Sum32(), b.scanned()))
		}
		boards[r.IntN(len(boards))].disturb(r, w.watching)
	}
	return h
}

func TestFastEqualsLockstepOnRandomPrograms(t *testing.T) {
	seeds := uint64(150)
	if os.Getenv("CRATE_LONG") != "" {
		seeds = 10_000
	} else if testing.Short() {
		seeds = 40
	}
	for seed := range seeds {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			want := way{nadanet.Lockstep, 0, true}.run(t, seed)
			require.Equal(t, want, way{nadanet.Fast, 0, true}.run(t, seed))
			require.Equal(t, want, way{nadanet.Fast, 2 * time.Millisecond >> (seed % 10), true}.run(t, seed), "in slices")
			require.Equal(t, want.hardware, way{nadanet.Fast, 0, false}.run(t, seed).hardware, "with no probes")
		})
	}
}
