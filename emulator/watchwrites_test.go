package emulator

import (
	"fmt"
	"maps"
	"testing"

	"github.com/stretchr/testify/require"
)

func TestWatchWritesReportsStoresInItsRange(t *testing.T) {
	for _, zip := range []bool{false, true} {
		m := newBare(t, Config{Zip: zip})
		store(m, 0x300, 1) // the CPU now writes this page directly
		var seen []string
		cancel := m.WatchWrites(0x300, 0x301, func(addr uint16, old byte) {
			seen = append(seen, fmt.Sprintf("%X: %d to %d at %X", addr, old, m.Peek(addr), m.Registers().PC))
		})
		store(m, 0x300, 2)
		store(m, 0x302, 3)
		m.Poke(0x300, 4)
		store(m, 0x300, 5)
		cancel()
		store(m, 0x300, 6)
		require.Equal(t, []string{"300: 1 to 2 at 1002", "300: 4 to 5 at 1002"}, seen)
		require.Equal(t, []byte{6, 3}, []byte{m.Peek(0x300), m.Peek(0x302)})
	}
}

func TestSwitchesAgreeWithTheStatusRegisters(t *testing.T) {
	m := newBare(t, Config{})
	for name, at := range map[string]struct{ off, status uint16 }{
		"80STORE": {0xC000, 0xC018}, "RAMRD": {0xC002, 0xC013}, "RAMWRT": {0xC004, 0xC014}, "INTCXROM": {0xC006, 0xC015},
		"ALTZP": {0xC008, 0xC016}, "SLOTC3ROM": {0xC00A, 0xC017}, "80COL": {0xC00C, 0xC01F}, "ALTCHARSET": {0xC00E, 0xC01E},
		"TEXT": {0xC050, 0xC01A}, "MIXED": {0xC052, 0xC01B}, "PAGE2": {0xC054, 0xC01C}, "HIRES": {0xC056, 0xC01D},
	} {
		for _, on := range []uint16{1, 0} {
			store(m, at.off+on, 0)
			require.Equal(t, on == 1, bit7(m, at.status), name)
			require.Equal(t, on == 1, maps.Collect(m.Switches())[name], name)
		}
	}
}
