package emulator

// firstColumnCycle is the cycle of a line in which the scanner fetches its first visible byte.
const firstColumnCycle = cyclesPerLine - textColumns

// Scanned copies what the beam has drawn into d: each byte as it was when the scanner fetched it,
// in the mode of that cycle. With whole set, that is the last finished frame. Otherwise it is the present
// frame as far as the beam has got, over the one before. Without [Machine.WatchBeam] it is [Machine.Display].
func (m *Machine) Scanned(d *Display, whole bool) {
	b := &m.beam
	if b.shown == 0 {
		m.Display(d)
		return
	}
	m.startDisplay(d)
	until := cycleEnding(m.cpu.Now) + 1
	if whole {
		const blanking = cyclesPerFrame - visibleLines*cyclesPerLine
		until -= (until + blanking) % cyclesPerFrame
	}
	// Memory itself is taken back, and brought forward again at the end.
	start, applied := until-cyclesPerFrame, len(b.log)
	for ; applied > 0 && b.log[applied-1].firstFetch > start; applied-- {
		latest := &b.log[applied-1]
		if latest.firstFetch < until {
			m.fetchCycles(d, latest.firstFetch, until)
			until = latest.firstFetch
		}
		latest.flip()
	}
	m.fetchCycles(d, start, until)
	for i := applied; i < len(b.log); i++ {
		b.log[i].flip()
	}
}

// fetchCycles fills in what the scanner fetches from one cycle up to another.
func (m *Machine) fetchCycles(d *Display, from, until int64) {
	// The first frames reach back to before the machine was switched on.
	first := int((from + 2*cyclesPerFrame) % cyclesPerFrame)
	end := first + int(until-from)
	for line := first / cyclesPerLine; line*cyclesPerLine < end; line++ {
		y, leftEdge := line%linesPerFrame, line*cyclesPerLine+firstColumnCycle
		left, right := max(first-leftEdge, 0), min(end-leftEdge, textColumns)
		if y < visibleLines && left < right {
			m.fetchColumns(&d.lines[y], m.beam.mode, y, left, right)
		}
	}
}

// SplitsScreen reports whether the video mode has changed in each of the last three frames, so that
// no one moment stands for the picture. It needs [Machine.WatchBeam].
func (m *Machine) SplitsScreen() bool {
	var changed [beamMemory / cyclesPerFrame]bool
	now := cycleEnding(m.cpu.Now) + 1
	for _, c := range m.beam.log {
		if age := now - c.firstFetch; age >= 0 && age < beamMemory && m.beam.isOfMode(c) {
			changed[age/cyclesPerFrame] = true
		}
	}
	return changed == [...]bool{true, true, true}
}
