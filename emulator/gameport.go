package emulator

import (
	"time"

	"example.com/applecrate/emulator/internal/cpu"
)

// GamePort is a device on the game port's annunciators and pushbuttons. Each call has the
// time at which the access's bus cycle ends.
type GamePort interface {
	// Annunciator is called when output n, from 0 to 3, changes.
	Annunciator(n int, on bool, at time.Duration)
	// Pushbutton returns the level of input n, from 0 to 2, and the last time at which it is
	// sure to be the same, unless an annunciator changes. A time before at means that the
	// level is not known yet: the machine then stops, and asks again in its next Run.
	Pushbutton(n int, at time.Duration) (high bool, steadyUntil time.Duration)
}

const (
	firstPushbutton = 0xC061
	// worthSkipping is the least time ahead for which it pays to look for a polling loop.
	worthSkipping = 32 * time.Microsecond
)

type gamePort struct {
	device    GamePort
	inputs    [3]input
	appleKeys [3]bool
	paddles   [4]int
}

// input is a pushbutton's level, in bit 7, which holds for cycles that end by the given time.
type input struct {
	level       byte
	steadyUntil time.Duration
}

func (p *gamePort) forgetInputs() { p.inputs = [3]input{} }

// Connect plugs a device into the game port.
func (m *Machine) Connect(device GamePort) { m.port.device = device }

// HoldAppleKeys holds or releases Open Apple and Solid Apple, which are pushbuttons 0 and 1.
func (m *Machine) HoldAppleKeys(open, solid bool) { m.port.appleKeys = [3]bool{open, solid} }

// accessAnnunciator is an access to $C058-$C05F, where a Zip Chip also has its registers.
func (m *Machine) accessAnnunciator(a *access, register byte) bool {
	n, on := int(register>>1&3), register&1 != 0
	if m.trial.active && m.annunciators[n] != on {
		return false
	}
	m.setAnnunciator(n, on, a.end)
	m.float(a)
	if m.zip.fitted {
		m.accessZip(a)
	}
	return true
}

func (m *Machine) setAnnunciator(n int, on bool, at cpu.Clock) {
	if m.annunciators[n] == on {
		return
	}
	m.annunciators[n] = on
	if m.port.device != nil {
		m.port.device.Annunciator(n, on, m.crystal.timeAt(at))
		m.port.forgetInputs()
	}
}

// readGamePort is a read of $C060-$C06F, which drives bit 7 only.
func (m *Machine) readGamePort(a *access, register byte) bool {
	if register >= 1 && register <= 3 {
		value, end := m.readPushbutton(uint(register-1), a.end, int(a.step))
		if end != cpu.Refused {
			a.value, a.end = value, end
		}
		return end != cpu.Refused
	}
	// The cassette input, at 0, is low.
	a.value = withBit7(m.floatingBus(a.end), register >= 4 && m.paddleRunning(register-4, a.end))
	return true
}

// readPushbutton returns what the CPU reads and when, or cpu.Refused if the level is not known yet.
func (m *Machine) readPushbutton(n uint, end cpu.Clock, step int) (byte, cpu.Clock) {
	in, at := &m.port.inputs[n], m.crystal.timeAt(end)
	if at > in.steadyUntil {
		// With nothing plugged in, the keyboard pulls two inputs low and the third floats high.
		high, steadyUntil := n == 2, at+time.Hour
		if m.port.device != nil {
			if high, steadyUntil = m.port.device.Pushbutton(int(n), at); steadyUntil < at {
				return 0, cpu.Refused
			}
		}
		in.level, in.steadyUntil = (bit(high)|bit(m.port.appleKeys[n]))<<7, steadyUntil
	}
	if in.steadyUntil-at > worthSkipping && step == cpu.AbsoluteOperand && !m.stall.cached {
		if loop := m.cpu.PollingLoop(in.level != 0); loop.Pass != 0 {
			end = m.cpu.Skip(loop, end, m.crystal.clockAt(min(in.steadyUntil, at+time.Hour)+1)-1)
		}
	}
	return m.floatingBus(end)&0x7F | in.level, end
}

func bit(set bool) byte {
	if set {
		return 1
	}
	return 0
}
