package monitortest

import (
	"testing"

	"github.com/stretchr/testify/assert"
)

// These are the addresses that Apple did not document, but programs use.

const (
	textIsOn  = 0xC01A
	page2IsOn = 0xC01C
	hiresIsOn = 0xC01D
)

// run executes code at $300, and returns the registers after it.
func (m machine) run(code ...byte) registers {
	m.Store(0x300, append(code, 0x60)...)
	out, _ := m.Call(registers{PC: 0x300})
	return out
}

// touch writes to soft switches.
func (m machine) touch(switches ...uint16) {
	for _, addr := range switches {
		m.run(0x8D, byte(addr), byte(addr>>8))
	}
}

// isOn reads the status of a soft switch.
func (m machine) isOn(status uint16) bool {
	return m.run(0xAD, byte(status), byte(status>>8)).A >= 0x80
}

func TestEntriesWithinInit(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		for addr, hires := range map[uint16]bool{0xFB33: false, 0xFB36: true} {
			m.touch(0xC050, 0xC055, 0xC057)
			m.Store(wndLft, 1, 2, 3, 4)
			m.Call(registers{PC: addr})
			assert.Equal(t, []bool{true, false, hires}, []bool{m.isOn(textIsOn), m.isOn(page2IsOn), m.isOn(hiresIsOn)})
			assert.Equal(t, []byte{0, 40, 0, 24}, m.Bytes(wndLft, 4))
		}
	})
}

func TestOldProDOSFindsTheFamilyName(t *testing.T) {
	eachROM(t, func(t *testing.T, m machine) {
		name := m.Bytes(0xFB09, 8)
		for i := range name {
			name[i] ^= 0x80
		}
		assert.Equal(t, "Apple ][", string(name))
	})
}
