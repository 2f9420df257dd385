package emulator

import (
	"fmt"
	"time"

	"example.com/applecrate/emulator/internal/cpu"
)

// Model is a version of the //e.
type Model int

// The models differ in their CPU, and in the ROM that suits it.
const (
	Enhanced   Model = iota // 65C02
	Unenhanced              // NMOS 6502
)

const romSize = 0x4000

// Config describes a machine.
type Config struct {
	Model Model
	// ROM is the 16 KB image for $C000-$FFFF.
	ROM []byte
	// Zip replaces the CPU with an 8 MHz Zip Chip, which is a 65C02.
	Zip bool
	// Phase is the time at which the first cycle starts.
	Phase time.Duration
	// CrystalPPM is how fast the crystal runs, in parts per million.
	CrystalPPM float64
}

// Machine is an Apple //e with 128 KB.
type Machine struct {
	cpu cpu.CPU
	chips
	memory

	model   Model
	crystal crystal
	slots   [8]slot
	banked  *BankedCard // one of them, or nil
	port    gamePort
	keys    []byte // typed, and taken up to keyboard.taken
	probes  probes
	beam    beam
	trial   trial
	// cachedFrom is when the present run from a Zip Chip's cache started, or never.
	cachedFrom cpu.Clock
	// stopping ends the run after the current instruction.
	stopping bool
}

// chips is the state outside CPU and RAM that a program can change. It holds no references,
// so that a copy is a checkpoint.
type chips struct {
	banks        banks
	video        videoSwitches
	keyboard     keyboard
	zip          zipChip
	annunciators [4]bool
	paddleTimers paddleTimers
	stall        stall
	// gained is how many more CPU cycles than motherboard cycles there have been.
	gained cpu.Clock
}

// New returns a machine that has just been switched on, with empty slots.
func New(config Config) (*Machine, error) {
	if len(config.ROM) != romSize {
		return nil, fmt.Errorf("a //e ROM has %d bytes, not %d", romSize, len(config.ROM))
	}
	if config.Model != Enhanced && config.Model != Unenhanced {
		return nil, fmt.Errorf("unknown model %d", config.Model)
	}
	crystal, err := newCrystal(config.Phase, config.CrystalPPM)
	if err != nil {
		return nil, err
	}
	m := &Machine{model: config.Model, crystal: crystal, cachedFrom: never}
	m.cpu.Bus = (*bus)(m)
	m.zip.fitted = config.Zip
	m.port.paddles = [4]int{unplugged, unplugged, unplugged, unplugged}
	copy(m.rom[:], config.ROM)
	m.PowerCycle()
	return m, nil
}

// PowerCycle switches the machine off and on, which takes no time and empties its memory.
func (m *Machine) PowerCycle() {
	m.clearRAM()
	m.banked.switchOff()
	m.cpu.Cache.Flush()
	m.cpu.State = cpu.State{Now: m.cpu.Now}
	m.cpu.SetP(0)
	m.keys, m.keyboard = nil, keyboard{}
	m.video = videoSwitches{text: true}
	m.zip = newZipChip(m.zip.fitted)
	m.Reset()
	m.forgetBeam()
}

// Reset presses Control-Reset.
func (m *Machine) Reset() {
	m.stall = stall{}
	m.alignClock()
	m.banks = resetBanks
	m.video = videoSwitches{text: m.video.text, mixed: m.video.mixed}
	m.keyboard.strobe = false
	for n := range m.annunciators {
		m.setAnnunciator(n, false, m.cpu.Now)
	}
	for _, slot := range m.slots {
		if slot.card != nil {
			slot.card.Reset()
		}
	}
	m.mapAll()
	m.noteMode(m.cpu.Now)
	m.cpu.Reset(uint16(m.Peek(0xFFFC))|uint16(m.Peek(0xFFFD))<<8, m.isCMOS())
}

func (m *Machine) isCMOS() bool { return m.model == Enhanced || m.zip.fitted }

// Now returns the machine's time. It makes no access earlier than this.
func (m *Machine) Now() time.Duration { return m.crystal.timeAt(m.cpu.Now) }

// Cycles returns how many cycles the CPU has made.
func (m *Machine) Cycles() int64 {
	return int64((min(m.cpu.Now, m.cachedFrom)+m.gained)/cpu.Cycle) + m.cpu.Cache.Cycles
}

// Run runs every instruction that starts before the given time. It returns earlier if a
// watcher calls Stop, or if the GamePort cannot yet tell an input; the next Run goes on from there.
func (m *Machine) Run(until time.Duration) {
	limit := m.crystal.clockAt(until)
	m.stopping = false
	m.port.forgetInputs()
	if m.stall.waiting && (!m.trial.active || !m.stall.cached) {
		m.resume()
	}
	for m.cpu.Now < limit && !m.stall.waiting && !m.stopping {
		switch slowUntil := m.zip.slowUntil(); {
		case m.cpu.Now < slowUntil:
			m.runCPU(min(limit, slowUntil), false)
		case m.trial.active:
			return // the cache is not part of a checkpoint
		default:
			m.runCPU(limit, true)
		}
	}
}

// Stop makes Run return after the current instruction. It is for watchers to call.
func (m *Machine) Stop() {
	m.stopping = true
	m.cpu.Limit = 0
}

func (m *Machine) runCPU(limit cpu.Clock, cached bool) {
	if !cached {
		m.alignClock()
	}
	m.stall.cmos, m.stall.cached = m.isCMOS(), cached
	m.continueCPU(limit)
}

func (m *Machine) continueCPU(limit cpu.Clock) {
	m.cpu.Limit = limit
	switch {
	case m.stall.cached:
		m.cachedFrom = m.cpu.Now
		m.cpu.RunCached()
	case m.stall.cmos:
		m.cpu.RunCMOS()
	default:
		m.cpu.RunNMOS()
	}
	if m.stall.waiting {
		m.cpu.Now = m.stall.end
	}
	if m.stall.cached {
		m.gained += cpu.Clock(m.cpu.Cache.Cycles)*cpu.Cycle - (m.cpu.Now - m.cachedFrom)
		m.cpu.Cache.Cycles, m.cachedFrom = 0, never
	}
}

// alignClock lets a Zip Chip fall into step with the motherboard.
func (m *Machine) alignClock() {
	next := m.cpu.Cache.NextCycle(m.cpu.Now)
	m.gained -= next - m.cpu.Now
	m.cpu.Now = next
}

// Registers are the CPU's registers.
type Registers struct {
	PC            uint16
	A, X, Y, S, P byte
}

// Registers returns the registers as they are before the instruction at PC.
func (m *Machine) Registers() Registers {
	c := &m.cpu
	return Registers{PC: c.PC, A: c.A, X: c.X, Y: c.Y, S: c.S, P: c.P()}
}

// SetRegisters loads the registers, as a debugger would. It is not for watchers to call.
func (m *Machine) SetRegisters(r Registers) {
	c := &m.cpu
	c.PC, c.A, c.X, c.Y, c.S = r.PC, r.A, r.X, r.Y, r.S
	c.SetP(r.P)
	m.stall = stall{}
}
