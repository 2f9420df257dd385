package emulator

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
	"pgregory.net/rapid"

	"example.com/applecrate/emulator/internal/cpu"
)

func TestASecondHasTheCyclesOfARealMachine(t *testing.T) {
	for ppm, cycles := range map[float64]float64{0: 1_020_484, 100: 1_020_586, -3: 1_020_481} {
		m := newBare(t, Config{CrystalPPM: ppm, Phase: time.Millisecond})
		startProgram(m)
		m.Run(time.Second + time.Millisecond)
		assert.InDelta(t, cycles+1.5, m.Cycles(), 1.5, "%g ppm", ppm)
	}
}

func TestEverySixtyFifthCycleIsLong(t *testing.T) {
	c, err := newCrystal(0, 0)
	require.NoError(t, err)
	length := func(cycle cpu.Clock) time.Duration { return c.timeAt((cycle+1)*cpu.Cycle) - c.timeAt(cycle*cpu.Cycle) }
	assert.InDelta(t, 978, length(63), 1)
	assert.InDelta(t, 1117, length(64), 1)
	assert.InDelta(t, 978, length(65), 1)
}

func TestClockAtInvertsTimeAt(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		c, err := newCrystal(777, rapid.Float64Range(-500, 500).Draw(t, "ppm"))
		require.NoError(t, err)
		at := time.Duration(rapid.Int64Range(778, int64(1000*time.Hour)).Draw(t, "time"))
		clock := c.clockAt(at)
		require.GreaterOrEqual(t, c.timeAt(clock), at)
		require.Less(t, c.timeAt(clock-1), at)
	})
}

func TestVerticalBlankTakesSeventyLines(t *testing.T) {
	m := newBare(t, Config{})
	blank := 0
	for range cyclesPerFrame { // 11 cycles a pass visits each cycle of the frame once
		execute(m, 0xEA, 0xEA, 0x24, 0x00)
		if !bit7(m, 0xC019) {
			blank++
		}
	}
	assert.Equal(t, 70*cyclesPerLine, blank)
}

func TestTheFloatingBusShowsWhatIsBeingDisplayed(t *testing.T) {
	m := newBare(t, Config{})
	at := func(line, column int) byte {
		return m.floatingBus(cpu.Clock(line*cyclesPerLine+25+column+1) * cpu.Cycle)
	}
	clear(m.main[:])
	m.main[0x400], m.main[0x7F7], m.main[0x650], m.main[0x2400+39], m.main[0x4000] = 1, 2, 3, 4, 5
	assert.Equal(t, []byte{1, 1, 0, 2}, []byte{at(0, 0), at(7, 0), at(8, 0), at(191, 39)})
	load(m, 0xC050)
	load(m, 0xC057)
	assert.Equal(t, []byte{4, 0}, []byte{at(1, 39), at(160, 0)})
	load(m, 0xC053)
	assert.Equal(t, byte(3), at(160, 0), "mixed mode shows text at the bottom")
	load(m, 0xC055)
	assert.Equal(t, byte(5), at(0, 0))

	for addr := 0x4000; addr < 0x6000; addr++ {
		m.main[addr] = 0x55
	}
	load(m, 0xC052)
	assert.Equal(t, []byte{0x55, 0x55, 0xD5}, []byte{load(m, 0xC0A0), load(m, 0xC061), load(m, 0xC063)})
}

func TestSkippedLoopsEndAsIfTheyHadRun(t *testing.T) {
	code := []byte{
		0xCA, 0xD0, 0xFD, // a delay
		0x2C, 0x62, 0xC0, 0x30, 0x03, 0xC8, 0xD0, 0xF8, // a poll with a limit
		0xE6, 0x10, 0xA6, 0x10, 0x4C, 0x00, 0x10,
	}
	rapid.Check(t, func(rt *rapid.T) {
		until := time.Duration(rapid.IntRange(0, 12_000_000).Draw(rt, "until"))
		skipping, stepping := newBare(t, Config{}), newBare(t, Config{})
		startProgram(skipping, code...)
		startProgram(stepping, code...)
		// No pass is skipped over a watcher, whether that is in a loop or only beside it.
		var skipped, stepped int
		watched := programStart + uint16(rapid.IntRange(0, 2*len(code)).Draw(rt, "watched"))
		skipping.Watch(watched, func() { skipped++ })
		stepping.Watch(watched, func() { stepped++ })
		skipping.Run(until)
		for stepping.Now() < until {
			stepping.Run(stepping.Now() + 1)
		}
		require.Equal(rt, stepping.Registers(), skipping.Registers())
		require.Equal(rt, stepping.Cycles(), skipping.Cycles())
		require.Equal(rt, stepped, skipped)
	})
}
