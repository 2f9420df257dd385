package cpu

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"
)

// idiomatic has the opcodes that the quick loop runs in line after one another.
var idiomatic = []byte{
	0xA5, 0xAD, 0xA9, 0xB5, 0xBD, 0x85, 0x95, 0x91, 0x65, 0x69, 0xE5, 0xE9, 0x45, 0x38, 0xC9, 0xC5, 0x24, 0x2C, 0xEC,
	0x2A, 0x06, 0x26, 0x66, 0x76, 0xCA, 0x88, 0xC8, 0xEA, 0x10, 0x30, 0x90, 0xB0, 0xD0, 0xF0, 0xFD,
}

// The vectors run one instruction at a time. This runs long stretches of random code that changes itself,
// with some pages and watched instructions on the bus, against the exact step with every page there.
func TestTheQuickLoopsMatchTheExactSteps(t *testing.T) {
	for name, run := range map[string]func(*CPU){"6502": (*CPU).RunNMOS, "65C02": (*CPU).RunCMOS} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			for seed := range uint64(40) {
				r := rand.New(rand.NewPCG(seed, 0))
				exact, exactBus := newRecordedCPU()
				quick, quickBus := newRecordedCPU()
				for addr := range exactBus.memory {
					if exactBus.memory[addr] = idiomatic[r.IntN(len(idiomatic))]; r.IntN(5) == 0 {
						exactBus.memory[addr] = byte(r.Uint32())
					}
				}
				quickBus.memory = exactBus.memory
				quickBus.mapInto(quick)
				var devices [256]bool
				for range 24 {
					page := r.IntN(256)
					devices[page], quick.WritePages[page] = true, nil
					quick.MapRead(byte(page), nil)
				}
				var watched [0x10000]bool
				for range 600 {
					// Crowded into few pages' ends and starts as well, where some are set and cleared again.
					addr := uint16(r.Uint32())&[]uint16{0xFFFF, 0x0F03, 0x0FFF}[r.IntN(3)] - uint16(r.IntN(2))
					watched[addr] = r.IntN(4) > 0
					quick.SetWatched(addr, watched[addr])
				}
				for range 500 {
					exact.PC, exact.Limit = uint16(r.Uint32()), exact.Now+Clock(r.IntN(200))*Cycle
					quick.PC, quick.Limit = exact.PC, exact.Limit
					exactBus.cycles, exactBus.steps, quickBus.cycles = exactBus.cycles[:0], exactBus.steps[:0], quickBus.cycles[:0]
					run(exact)
					run(quick)
					if exact.Now != quick.Now || registersOf(exact) != registersOf(quick) {
						t.Fatalf("seed %d: %+v, not %+v", seed, quick.State, exact.State)
					}
					var want []busCycle
					for i, c := range exactBus.cycles {
						if devices[c.addr>>8] || watched[c.addr] && exactBus.steps[i] == 0 {
							want = append(want, c)
						}
					}
					if !slices.Equal(want, quickBus.cycles) {
						t.Fatalf("seed %d: the devices saw %v, not %v", seed, quickBus.cycles, want)
					}
				}
				require.True(t, exactBus.memory == quickBus.memory, "seed %d", seed)
			}
		})
	}
}
