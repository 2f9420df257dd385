package emulator

import (
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// strayingMachine has a ROM full of RTS, of which only $F000 is offered, and starts the code at $300.
func strayingMachine(t *testing.T, config Config, code ...byte) (*Machine, *[][2]uint16) {
	t.Helper()
	config.ROM = make([]byte, romSize)
	for i := range config.ROM {
		config.ROM[i] = 0x60
	}
	copy(config.ROM[0xF000-0xC000:], []byte{0x20, 0x10, 0xF0}) // the ROM's own calls are its business
	m, err := New(config)
	require.NoError(t, err)
	for i, value := range append(code, 0x18, 0x90, 0xFD) {
		m.Poke(0x300+uint16(i), value)
	}
	m.SetRegisters(Registers{PC: 0x300, S: 0xFF})
	var seen [][2]uint16
	m.WatchStrays([]uint16{0xF000}, func(from, to uint16, _ time.Duration) func() {
		seen = append(seen, [2]uint16{from, to})
		return func() { seen = seen[:len(seen)-1] }
	})
	return m, &seen
}

func TestStraysAreJumpsIntoTheROMAtOtherAddresses(t *testing.T) {
	for _, config := range []Config{{}, {Model: Unenhanced}, {Zip: true}} {
		m, seen := strayingMachine(t, config,
			0x20, 0x00, 0xF0, // offered
			0x20, 0x20, 0xF0, 0x20, 0x20, 0xF0, // twice the same
			0x20, 0x80, 0x03, 0x20, 0x83, 0x03, // by way of a JMP, and of an indirect one
			0x20, 0x00, 0xC3, // the motherboard's slot 3
			0x20, 0x00, 0xC4, // a card
			0xAD, 0x83, 0xC0, 0xAD, 0x83, 0xC0, 0xA9, 0x60, 0x8D, 0x00, 0xE0, 0x20, 0x00, 0xE0, // the language card
			0xAD, 0x82, 0xC0, 0x20, 0x00, 0xE0)
		for i, value := range []byte{0x4C, 0x30, 0xD0, 0x6C, 0x86, 0x03, 0x40, 0xFF} {
			m.Poke(0x380+uint16(i), value)
		}
		require.NoError(t, m.Insert(4, NewROMCard(m.rom[:slotROMSize])))
		m.Run(time.Millisecond)
		require.Equal(t, [][2]uint16{{0x303, 0xF020}, {0x380, 0xD030}, {0x383, 0xFF40}, {0x30F, 0xC300}, {0x326, 0xE000}}, *seen)
	}
}

func TestAStrayInATrialCountsOnlyIfThatIsKept(t *testing.T) {
	m, seen := strayingMachine(t, Config{}, 0x20, 0x20, 0xF0)
	for _, keep := range []bool{false, true} {
		m.BeginTrial()
		m.Run(time.Millisecond)
		m.EndTrial(keep)
		require.Equal(t, keep, len(*seen) > 0)
	}
	require.Equal(t, [][2]uint16{{0x300, 0xF020}}, *seen)
}
