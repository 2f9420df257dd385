package emulator

import (
	"math"

	"example.com/applecrate/emulator/internal/cpu"
)

const (
	never cpu.Clock = math.MaxInt64

	millisecond   = crystalHz * cyclesPerLine * cpu.Cycle / ticksPerLine / 1000
	slotSlowDown  = 52 * millisecond
	briefSlowDown = 5 * millisecond

	zipControl  = 0xC05A
	zipEnable   = 0xC05B
	zipSlowMask = 0xC05C

	zipUnlockKey    = 0x5A
	zipLockKey      = 0xA5
	zipUnlockWrites = 4

	slowSpeaker = 1 << 0
	slowSlot6   = 1 << 6
)

// zipChip is the accelerator's registers and timers. Its cache is part of the CPU.
type zipChip struct {
	fitted, disabled bool
	unlockWrites     int
	slowMask         byte // bit 0 is the speaker, bits 1 to 7 the slots
	timerEnds        cpu.Clock
}

func newZipChip(fitted bool) zipChip {
	return zipChip{fitted: fitted, slowMask: slowSpeaker | slowSlot6}
}

// SetZip fits or removes the Zip Chip, which a real machine would not survive while running.
func (m *Machine) SetZip(fitted bool) {
	m.zip.fitted = fitted
	m.mapAll()
}

// Zip reports whether the machine has a Zip Chip.
func (m *Machine) Zip() bool { return m.zip.fitted }

// slowUntil returns the clock up to which the CPU keeps to the motherboard's speed.
func (z *zipChip) slowUntil() cpu.Clock {
	if !z.fitted || z.disabled {
		return never
	}
	return z.timerEnds
}

// slowZip restarts the chip's one timer, so a short slow-down cuts a longer one short.
func (m *Machine) slowZip(now, length cpu.Clock) {
	m.zip.timerEnds = now + length
	m.cpu.Limit = min(m.cpu.Limit, m.zip.slowUntil())
	if m.stall.cached {
		m.cpu.Limit = 0 // the speed changes after this instruction
	}
}

func (m *Machine) accessZip(a *access) {
	z := &m.zip
	switch unlocked := z.unlockWrites == zipUnlockWrites; {
	case a.write && a.addr == zipControl:
		m.writeZipControl(a.value)
	case !unlocked:
	case a.write && a.addr == zipEnable:
		z.disabled, m.cpu.Limit = false, 0
	case a.write && a.addr == zipSlowMask:
		z.slowMask = a.value
	case a.addr == zipSlowMask:
		a.value = z.slowMask
	case a.addr == zipEnable:
		a.value = z.status(a.end)
	}
}

func (m *Machine) writeZipControl(value byte) {
	z := &m.zip
	switch {
	case value == zipUnlockKey:
		z.unlockWrites = min(z.unlockWrites+1, zipUnlockWrites)
	case value == zipLockKey || z.unlockWrites < zipUnlockWrites:
		z.unlockWrites = 0
	default:
		z.disabled, m.cpu.Limit = true, 0
	}
}

// status has a square wave of about 1 kHz in bit 7, a running slow-down in bit 5, and
// "disabled" in bit 4.
func (z *zipChip) status(now cpu.Clock) byte {
	status := byte(cycleEnding(now)>>2) & 0x80
	if now < z.timerEnds {
		status |= 0x20
	}
	if z.disabled {
		status |= 0x10
	}
	return status
}
