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

// worthSkipping is the least time ahead for which it pays to look for a polling loop.
const worthSkipping = 48 * cpu.Cycle

type gamePort struct {
	device    GamePort
	inputs    [3]input
	appleKeys [3]bool
	paddles   [4]int
}

// input is a pushbutton's level, which holds for cycles that end before the given clock.
type input struct {
	high    bool
	expires cpu.Clock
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
	high := false // the cassette input
	switch {
	case register >= 4:
		high = m.paddleRunning(register-4, a.end)
	case register >= 1:
		in := &m.port.inputs[register-1]
		if a.end >= in.expires && !m.askPushbutton(int(register-1), a.end) {
			return false
		}
		high = in.high
		const absoluteOperand = 3
		if a.step == absoluteOperand && min(in.expires, m.cpu.Limit)-a.end > worthSkipping && !m.stall.cached {
			a.end = m.cpu.SkipPolling(high, a.end, in.expires-1)
		}
	}
	a.value = withBit7(m.floatingBus(a.end), high)
	return true
}

// askPushbutton reports whether the level of input n is known at the given clock.
func (m *Machine) askPushbutton(n int, end cpu.Clock) bool {
	// With nothing plugged in, the keyboard pulls two inputs low and the third floats high.
	in := input{high: n == 2, expires: never}
	if m.port.device != nil {
		at := m.crystal.timeAt(end)
		high, steadyUntil := m.port.device.Pushbutton(n, at)
		if steadyUntil < at {
			return false
		}
		in = input{high, m.crystal.clockAt(min(steadyUntil, at+time.Hour) + 1)}
	}
	in.high = in.high || m.port.appleKeys[n]
	m.port.inputs[n] = in
	return true
}
