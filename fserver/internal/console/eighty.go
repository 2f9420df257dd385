package console

import (
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// After PR#3, Apple's 80-column firmware takes the place of COUT1 and KEYIN.
const (
	eightyStart  = 0xC300
	eightyInput  = 0xC305
	eightyOutput = 0xC307

	eightyColumn    = 0x57B // OURCH
	lastKnownColumn = 0x47B // OLDCH: what the firmware last left in cursorColumn
)

// watchEighty watches an entry of that firmware, if the ROM has its signature.
func watchEighty(m *emulator.Machine, addr uint16, notify func()) {
	m.Watch(addr, func() {
		if m.Peek(eightyInput) == 0x38 && m.Peek(eightyOutput) == 0x18 {
			notify()
		}
	})
}

func (c *Console) followEightyColumns() {
	m := c.machine
	watchEighty(m, eightyStart, func() {
		if inspect.Word(m, outputHook) == eightyStart {
			c.onCharacter(0)
		}
	})
	watchEighty(m, eightyOutput, func() {
		if column := m.Peek(cursorColumn); column != m.Peek(lastKnownColumn) {
			c.onCharacter(column)
		} else {
			c.onCharacter(m.Peek(eightyColumn))
		}
	})
}

// watchKeyWaits has notify called whenever the firmware starts to wait for a key.
func watchKeyWaits(m *emulator.Machine, notify func()) {
	inspect.WatchROM(m, waitForKey, notify)
	watchEighty(m, eightyInput, notify)
}
