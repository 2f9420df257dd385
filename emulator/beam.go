package emulator

import (
	"slices"

	"example.com/applecrate/emulator/internal/cpu"
)

// The beam is never emulated as it goes. While somebody watches, the machine logs what each change
// of the video mode or of shown memory replaced, and Scanned steps back through that log. So a screen
// that stands still costs nothing, and a trial is undone by cutting the log short.

// beamMemory is how long a change is remembered.
const beamMemory = 3 * cyclesPerFrame

type beam struct {
	// shown is the screens that any remembered mode shows, whose writes must come to the bus.
	// It is empty while nobody watches.
	shown screens
	mode  videoMode
	log   []change
	// trimAt is the length at which the log is next rid of old changes, and
	// beforeTrial its length when the trial began.
	trimAt, beforeTrial int
}

// change is a write to a byte of memory, or to beam.mode.
type change struct {
	// firstFetch is the first cycle to show it: the scanner fetches before the CPU writes.
	firstFetch int64
	cell       *byte
	other      byte // the value that the cell does not hold
}

// flip undoes the change, or makes it again.
func (c *change) flip() { *c.cell, c.other = c.other, *c.cell }

// WatchBeam starts or stops the record that [Machine.Scanned] needs. It changes nothing that the
// machine does, but writes to the screen are slower to emulate.
func (m *Machine) WatchBeam(on bool) {
	m.beam = beam{}
	if on {
		m.beam.mode = m.videoMode()
		m.followWrites(m.beam.mode.screens())
	}
}

// forgetBeam is for when all of memory has been replaced.
func (m *Machine) forgetBeam() { m.WatchBeam(m.beam.shown != 0) }

func (b *beam) shows(page byte) bool { return b.shown != 0 && b.shown&screenAt(page) != 0 }

func (b *beam) isOfMode(c change) bool { return c.cell == (*byte)(&b.mode) }

func (m *Machine) followWrites(shown screens) {
	added := shown &^ m.beam.shown
	if added == 0 {
		return
	}
	m.beam.shown |= added
	for page := range byte(ioPage) {
		if added&screenAt(page) != 0 {
			m.cpu.WritePages[page] = nil
		}
	}
}

// noteMode follows an access that may have changed the video mode.
func (m *Machine) noteMode(end cpu.Clock) {
	if m.beam.shown == 0 {
		return
	}
	mode := m.videoMode()
	if (mode^m.beam.mode)&(modeText|modeMixed) != 0 {
		end += cpu.Cycle // these two pass through a latch on their way to the picture
	}
	m.noteChange((*byte)(&m.beam.mode), byte(mode), end)
	m.beam.mode = mode
	m.followWrites(mode.screens())
}

// noteChange comes before a write whose cycle ends at the given clock.
func (m *Machine) noteChange(cell *byte, value byte, end cpu.Clock) {
	b := &m.beam
	if *cell == value {
		return
	}
	if len(b.log) >= b.trimAt && !m.trial.active {
		b.trim(end)
	}
	b.log = append(b.log, change{cycleEnding(end) + 1, cell, *cell})
}

// trim drops the old changes, and lets go of the screens that only they showed.
func (b *beam) trim(now cpu.Clock) {
	const leastGrowth = 1024
	oldest := cycleEnding(now) - beamMemory
	if old := slices.IndexFunc(b.log, func(c change) bool { return c.firstFetch >= oldest }); old >= 0 {
		b.log = b.log[:copy(b.log, b.log[old:])]
	} else {
		b.log = b.log[:0]
	}
	b.trimAt, b.shown = 2*len(b.log)+leastGrowth, b.mode.screens()
	for _, c := range b.log {
		if b.isOfMode(c) {
			b.shown |= videoMode(c.other).screens()
		}
	}
}

func (b *beam) checkpoint(now cpu.Clock) {
	if len(b.log) > b.trimAt {
		b.trim(now)
	}
	b.beforeTrial = len(b.log)
}

// rollBack forgets a trial's changes. The trial itself puts memory back.
func (b *beam) rollBack() {
	if undone := slices.IndexFunc(b.log[b.beforeTrial:], b.isOfMode); undone >= 0 {
		b.mode = videoMode(b.log[b.beforeTrial+undone].other)
	}
	b.log = b.log[:b.beforeTrial]
}
