package console

import (
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// After PR#3, the 80-column firmware takes the place of COUT1 and KEYIN.
const (
	eightyStart  = 0xC300
	eightyInput  = 0xC305
	eightyOutput = 0xC307

	// pascalOutput holds the low byte of the entry through which Pascal prints.
	pascalOutput = 0xC30F

	windowWidth     = 0x21
	eightyMode      = 0x4FB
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
	watchEighty(m, eightyOutput, func() { c.onCharacter(firmwareColumn(m)) })
	watchEighty(m, eightyStart+uint16(m.Peek(pascalOutput)), func() {
		const takesPosition = 0x08 // the character is a column or a row
		if char := m.Registers().A & 0x7F; char != '\n' && m.Peek(eightyMode)&takesPosition == 0 {
			c.onASCII(withNewline(char), m.Peek(eightyColumn))
		}
	})
}

// firmwareColumn returns where the 80-column firmware will print.
func firmwareColumn(m *emulator.Machine) byte {
	if column := m.Peek(cursorColumn); column != m.Peek(lastKnownColumn) {
		return column
	}
	return m.Peek(eightyColumn)
}

// screenColumn returns where COUT1 will print. In 80 columns it leaves that to the firmware.
func screenColumn(m *emulator.Machine) byte {
	if m.Peek(windowWidth) > 40 {
		return firmwareColumn(m)
	}
	return m.Peek(cursorColumn)
}

// watchKeyWaits has notify called whenever the firmware starts to wait for a key.
func watchKeyWaits(m *emulator.Machine, notify func()) {
	inspect.WatchROM(m, waitForKey, notify)
	watchEighty(m, eightyInput, notify)
}
