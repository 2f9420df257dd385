package emulator

import (
	"fmt"
	"math/rand/v2"
	"os"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator/internal/cpu"
)

const (
	frameTime = 16688 * time.Microsecond
	splitAt   = 0x6000
)

// splitter returns a machine that starts testdata/split.s at the given time.
func splitter(t *testing.T, model Model, start time.Duration) *Machine {
	program, err := os.ReadFile("testdata/split.bin")
	require.NoError(t, err)
	m := machineShowing(t, model)
	m.Run(start)
	copy(m.main[splitAt:], program)
	m.SetRegisters(Registers{PC: splitAt, S: 0xFF})
	return m
}

func scanned(m *Machine, whole bool) *Display {
	var d Display
	m.Scanned(&d, whole)
	return &d
}

func TestSplitScreenPictures(t *testing.T) {
	m := splitter(t, Enhanced, 0)
	m.WatchBeam(true)
	m.Run(20 * frameTime)
	want := scanned(m, true)
	assertGolden(t, "split", want.Image(Colour))
	assert.True(t, m.SplitsScreen())

	// What the source's cycle counts promise.
	for y := 32; y < 56; y++ {
		text := want.lines[y].spanAt(0)
		window := want.lines[y].spanAt(text.to)
		assert.Equal(t, []int{y - 30, y - 18}, []int{window.from, window.to}, "line %d", y)
		assert.Equal(t, []videoMode{modeText, modeHires}, []videoMode{text.mode, window.mode})
	}
	for y := 128; y < 160; y++ {
		assert.Equal(t, byte((159-y)%16*0x11), want.lines[y].main[30], "line %d", y)
	}

	for start := range 7 {
		other := splitter(t, Unenhanced, time.Duration(1000+3*start)*time.Microsecond)
		other.Run(17 * frameTime)
		other.WatchBeam(true)
		other.Run(20*frameTime + time.Duration(start)*frameTime/7)
		for _, whole := range []bool{true, false} {
			assert.True(t, want.lines == scanned(other, whole).lines, "it stands still whenever it starts and is looked at")
		}
	}
}

// scribbler returns a machine that for ever sets random switches and screen bytes. Each
// instruction's effect is in its last cycle.
func scribbler(tb testing.TB, r *rand.Rand, zip bool) *Machine {
	switches := []byte{0x00, 0x01, 0x04, 0x05, 0x0C, 0x0D, 0x0E, 0x0F, 0x50, 0x51, 0x52, 0x53, 0x54, 0x55, 0x56, 0x57, 0x5E, 0x5F}
	rom, program := make([]byte, romSize), []byte(nil)
	for len(program) < 0x2F00 {
		addr := []int{0x400 + r.IntN(0x800), 0x2000 + r.IntN(0x4000)}[r.IntN(2)]
		if r.IntN(30) == 0 {
			addr = 0xC000 + int(switches[r.IntN(len(switches))])
		}
		program = append(program, 0x69, byte(r.Uint32()), 0x8D, byte(addr), byte(addr>>8)) // ADC, STA
	}
	copy(rom[0x1000:], append(program, 0x4C, 0x00, 0xD0))
	rom[0x3FFD] = 0xD0
	m, err := New(Config{ROM: rom, Zip: zip})
	require.NoError(tb, err)
	return m
}

// stepWithBeam runs an instruction, and draws the columns that the beam crosses meanwhile.
// TEXT and MIXED are as they were an instruction earlier for one cycle more.
func stepWithBeam(m *Machine, tube *Display, earlier *videoSwitches) {
	var before, lagging Display
	present := m.video
	m.video.text, m.video.mixed = earlier.text, earlier.mixed
	m.Display(&lagging)
	m.video, *earlier = present, present
	m.Display(&before)
	first := cycleEnding(m.cpu.Now) + 1
	m.Run(m.Now() + 1)
	for cycle := first; cycle <= cycleEnding(m.cpu.Now); cycle++ {
		if y, x := cycle%17030/65, cycle%65-25; y < 192 && x >= 0 {
			to, from := &tube.lines[y], &before.lines[y]
			if cycle == first {
				from = &lagging.lines[y]
			}
			to.modes[x], to.main[x], to.aux[x] = from.modes[x], from.main[x], from.aux[x]
		}
	}
}

func TestScannedIsWhatABeamInStepDrawsInSpiteOfUndoneTrials(t *testing.T) {
	t.Parallel()
	stepped, watched := scribbler(t, rand.New(rand.NewPCG(1, 1)), false), scribbler(t, rand.New(rand.NewPCG(1, 1)), false)
	watched.WatchBeam(true)
	var tube, finished Display
	var earlier videoSwitches
	for until := 700 * time.Microsecond; until < 6*frameTime; until += 700 * time.Microsecond {
		for stepped.Now() < until {
			if stepWithBeam(stepped, &tube, &earlier); inVerticalBlank(stepped.cpu.Now) {
				finished = tube
			}
		}
		for _, keep := range []bool{false, true} {
			watched.BeginTrial()
			watched.Run(until)
			watched.EndTrial(keep)
		}
		watched.Run(until)
		if until > 2*frameTime {
			require.True(t, tube.lines == scanned(watched, false).lines, "so far, at %v", until)
			require.True(t, finished.lines == scanned(watched, true).lines, "the finished frame, at %v", until)
		}
		require.True(t, stepped.main == watched.main && stepped.aux == watched.aux, "looking changes no memory")
	}
}

func TestWhatOnlyATrialDrewNeverShows(t *testing.T) {
	m := newBare(t, Config{})
	m.WatchBeam(true)
	// While Open Apple is down: INC a byte of the screen, and go to text, to graphics and to 80 columns.
	startProgram(m, 0x2C, 0x61, 0xC0, 0x10, 0xFB, 0xEE, 0x05, 0x04, 0x2C, 0x51, 0xC0, 0x2C, 0x50, 0xC0, 0x8D, 0x0D, 0xC0, 0x4C, 0x00, 0x10)
	m.Run(2 * frameTime)
	want := scanned(m, true)

	m.HoldAppleKeys(true, false)
	m.BeginTrial()
	m.Run(3 * frameTime)
	require.Greater(t, len(m.beam.log), 1000)
	m.EndTrial(false)
	m.HoldAppleKeys(false, false)
	m.Run(3 * frameTime)
	assert.True(t, *want == *scanned(m, true))
}

func TestWatchingTheBeamChangesNothingAndTakesLittleMemory(t *testing.T) {
	for _, zip := range []bool{false, true} {
		plain, watched := scribbler(t, rand.New(rand.NewPCG(2, 2)), zip), scribbler(t, rand.New(rand.NewPCG(2, 2)), zip)
		watched.WatchBeam(true)
		plain.Run(time.Second)
		watched.Run(time.Second)
		assert.Equal(t, plain.cpu.State, watched.cpu.State)
		assert.Equal(t, plain.Cycles(), watched.Cycles())
		assert.True(t, plain.main == watched.main && plain.aux == watched.aux)
		assert.Empty(t, plain.beam.log)
		assert.Less(t, len(watched.beam.log), beamMemory)
	}
}

func TestOneChangeOfModeIsNoSplitScreen(t *testing.T) {
	m := newBare(t, Config{})
	m.WatchBeam(true)
	startProgram(m)
	m.Run(4*frameTime + 100*frameTime/linesPerFrame)
	load(m, 0xC050)
	m.Run(5 * frameTime)
	lines := scanned(m, true).lines
	assert.Equal(t, []bool{true, false}, []bool{lines[98].modes[0].has(modeText), lines[101].modes[0].has(modeText)})
	assert.False(t, m.SplitsScreen())

	m.PowerCycle()
	var still Display
	m.Display(&still)
	assert.True(t, still == *scanned(m, true), "switching off leaves nothing of the old picture")
}

// A real //e has these offsets, and programs that lock to the beam by either sign rely on them.
func TestSwitchesAndTheBlankKeepTheirDistanceFromTheFloatingBus(t *testing.T) {
	for register, lag := range map[uint16]int{0xC055: 1, 0xC050: 2} {
		m := newBare(t, Config{})
		clear(m.main[0x400:0xC00])
		for column := range textColumns {
			m.main[0x400+column], m.main[0x800+column] = byte(column+1), byte(column+0x41)
		}
		m.WatchBeam(true)
		execute(m, slices.Repeat([]byte{0xEA}, 12)...) // NOPs, into the first line
		column := int(load(m, register)&0x3F) - 1
		m.Run(frameTime)
		line := scanned(m, true).lines[0]
		changed := func(x int) bool { return line.main[x] > 0x40 || !line.modes[x].has(modeText) }
		assert.Equal(t, []bool{false, true}, []bool{changed(column + lag - 1), changed(column + lag)}, "%X", register)
	}
	lastFetch := cpu.Clock(visibleLines*cyclesPerLine) * cpu.Cycle
	assert.Equal(t, []bool{false, true}, []bool{inVerticalBlank(lastFetch - cpu.Cycle), inVerticalBlank(lastFetch)})
}

// BenchmarkBeam is one frame of a program that does nothing but change the picture.
func BenchmarkBeam(b *testing.B) {
	for _, watched := range []bool{false, true} {
		b.Run(fmt.Sprint("watched=", watched), func(b *testing.B) {
			m := scribbler(b, rand.New(rand.NewPCG(1, 1)), false)
			m.WatchBeam(watched)
			var d Display
			for b.Loop() {
				m.Run(m.Now() + frameTime)
				m.Scanned(&d, true)
			}
		})
	}
}
