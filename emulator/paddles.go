package emulator

import "example.com/applecrate/emulator/internal/cpu"

const (
	unplugged           = -1
	cyclesPerPaddleStep = 11
	shortestPaddleTime  = 4 // cycles, at position 0
)

// paddleTimers is when each of the four one-shot timers runs out, or ran out.
type paddleTimers [4]cpu.Clock

// SetPaddle plugs in paddle n, from 0 to 3, and turns it to a position. That counts from the
// next time that its timer starts. A joystick is paddles 0, across, and 1, down.
func (m *Machine) SetPaddle(n int, position byte) { m.port.paddles[n&3] = int(position) }

// strobePaddles is an access to $C070. It starts only the timers that have run out, which is
// why a paddle that is read straight after another comes out low.
func (m *Machine) strobePaddles(now cpu.Clock) {
	for n, position := range m.port.paddles {
		if position != unplugged && now >= m.paddleTimers[n] {
			m.paddleTimers[n] = now + cpu.Clock(position*cyclesPerPaddleStep+shortestPaddleTime)*cpu.Cycle
		}
	}
}

// paddleRunning is bit 7 of $C064+n. With no paddle to charge it, a timer never runs out.
func (m *Machine) paddleRunning(n byte, now cpu.Clock) bool {
	return m.port.paddles[n] == unplugged || now < m.paddleTimers[n]
}
