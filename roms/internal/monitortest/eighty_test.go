package monitortest

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

func TestEightyColumnsTakeAboutAsLongAsApples(t *testing.T) {
	t.Parallel()
	ours, apple := boot(t, roms.Builtin, emulator.Enhanced), boot(t, roms.Apple, emulator.Enhanced)
	for name, text := range map[string]string{
		"a screen of text": strings.Repeat(strings.Repeat("X", 79)+"\r", 23),
		"scrolling text":   strings.Repeat(strings.Repeat("X", 30)+"\r", 50),
		"clearing":         "\f",
	} {
		cycles := func(m machine) float64 {
			m.call("C3START", registers{})
			return float64(m.print(text))
		}
		got, want := cycles(ours), cycles(apple)
		t.Logf("%s: ours %.0f, enhanced %.0f cycles", name, got, want)
		assert.InEpsilon(t, want, got, 0.15, name)
	}
}

func TestBellInEightyColumns(t *testing.T) {
	builtinOnly(t, func(t *testing.T, m machine) {
		m.call("C3START", registers{})
		var clicks []time.Duration
		m.WatchSpeaker(func(at time.Duration) { clicks = append(clicks, at) })
		m.print("\a")
		if assert.Len(t, clicks, 192) {
			assert.InEpsilon(t, time.Millisecond, clicks[2]-clicks[0], 0.1)
		}
	})
}

func TestTheBankSwitchIsLeftAsItWas(t *testing.T) {
	const slotROMs, internalROM, internalIsOn = 0xC006, 0xC007, 0xC015
	eachROM(t, func(t *testing.T, m machine) {
		for _, setting := range []uint16{slotROMs, internalROM} {
			m.touch(setting)
			for _, name := range []string{"HOME", "SETVID", "C3START", "SCROLL"} {
				m.call(name, registers{})
				assert.Equal(t, setting == internalROM, m.isOn(internalIsOn), name)
			}
		}
	})
}

// An interrupt handler needs the slots' ROMs, and the screen holes of main memory.
func TestNoInterruptIsTakenInTheWrongMemory(t *testing.T) {
	const masked, marker, hole = 0x04, 0x5A, 0x47E
	builtinOnly(t, func(t *testing.T, m machine) {
		m.call("C3START", registers{})
		m.Store(wndLft+2, 0, 1, 2) // one row, and an even column
		m.Poke(hole, marker)
		m.Type("k")
		cardROM := m.Peek(0xC700)
		for _, in := range []registers{{PC: m.entry("COUT"), A: 0xC1}, {PC: m.entry("COUT"), A: 0x8D}, {PC: m.entry("HOME")}, {PC: m.entry("KEYIN")}} {
			m.setWord(0x01FE, landing-1)
			in.S = 0xFD
			hidden := 0
			for m.SetRegisters(in); m.Registers().PC != landing; m.Run(m.Now() + 1) {
				if m.Peek(hole) != marker || m.Peek(0xC700) != cardROM {
					hidden++
					require.NotZero(t, m.Registers().P&masked, "at $%04X", m.Registers().PC)
				}
			}
			assert.NotZero(t, hidden)
			assert.Zero(t, m.Registers().P&masked)
		}
	})
}

// DOS 3.3 and many games copy $F800-$FFFF into the language card, and run it there.
// Merlin also puts code of its own in place of the lo-res routines.
func TestTheMonitorRunsFromTheLanguageCard(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		m.run(0xAD, 0x81, 0xC0, 0xAD, 0x81, 0xC0) // read the ROM, write the card
		m.Store(0xF800, m.Bytes(0xF800, 0x800)...)
		m.Store(0xF800, make([]byte, 0x79)...)
		m.run(0xAD, 0x80, 0xC0)
		assert.False(t, m.ROMSelected())
		m.home()
		m.print(strings.Repeat("\r", 24) + "LAST")
		assert.Equal(t, "ab", m.readLine("ax\bb\r"))
		assert.Equal(t, "LAST*ab", m.rows()[22])
	})
}
