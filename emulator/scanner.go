package emulator

import "example.com/applecrate/emulator/internal/cpu"

// videoSwitches is the display's soft switches, apart from those that also choose memory.
type videoSwitches struct {
	text, mixed, columns80, altCharset bool
}

const (
	linesPerFrame  = 262
	visibleLines   = 192
	cyclesPerFrame = cyclesPerLine * linesPerFrame
)

// inVerticalBlank is the flag at $C019. When the CPU reads it, the counters have moved on to the next fetch.
func inVerticalBlank(end cpu.Clock) bool {
	return (cycleEnding(end)+1)%cyclesPerFrame >= visibleLines*cyclesPerLine
}

// fetchOrder gives, for each cycle of a frame, the place in a hi-res page that the scanner fetches.
// Its low ten bits are the place in a text page, and inMixedText marks the bottom four rows.
var fetchOrder = func() (places [cyclesPerFrame]uint16) {
	for cycle := range uint16(cyclesPerFrame) {
		// The horizontal counter stays at 0 for two cycles; the vertical one runs 0-255, then 250-255.
		h, v := max(cycle%cyclesPerLine, 1)-1, cycle/cyclesPerLine
		if v > 255 {
			v -= linesPerFrame - 256
		}
		// The adder puts three 40-byte rows into each 128 bytes, and starts a row at count 24.
		places[cycle] = h&7 | (h>>3+v>>6*5+13)&15<<3 | v>>3&7<<7 | v&7<<10
		if v&0xA0 == 0xA0 {
			places[cycle] |= inMixedText
		}
	}
	return places
}()

const inMixedText = 0x8000

// floatingBus returns the byte that the video scanner has fetched in the first half of the
// cycle. It lingers on the bus if nothing drives it in the second half.
func (m *Machine) floatingBus(end cpu.Clock) byte {
	place, page := fetchOrder[uint64(cycleEnding(end))%cyclesPerFrame], uint16(m.shownPage())
	if !m.video.text && m.banks.hires && (!m.video.mixed || place < inMixedText) {
		return m.main[page<<13|place&0x1FFF]
	}
	return m.main[page<<10|place&0x3FF]
}
