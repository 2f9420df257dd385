package emulator

import "strings"

const (
	textColumns = 40
	textRows    = 24
	// The flashing characters change about four times a second.
	framesPerFlash = 16
)

// Display is a copy of all that the video hardware shows in one frame.
type Display struct {
	// flash is the half of the time in which flashing characters are inverse.
	flash bool
	model Model
	lines [visibleLines]scanLine
}

// scanLine is what the scanner fetched for each column of a line, and the mode that showed it.
type scanLine struct {
	modes     [textColumns]videoMode
	main, aux [textColumns]byte
}

// Display copies what the machine's memory and switches show at this moment into d; see also
// [Machine.Scanned]. Two displays are equal if nothing has changed.
func (m *Machine) Display(d *Display) {
	m.startDisplay(d)
	mode := m.videoMode()
	for y := range visibleLines {
		m.fetchColumns(&d.lines[y], mode, y, 0, textColumns)
	}
}

func (m *Machine) startDisplay(d *Display) {
	d.flash, d.model = cycleEnding(m.cpu.Now)/cyclesPerFrame/framesPerFlash%2 == 1, m.model
}

// fetchColumns fills part of line y from memory.
func (m *Machine) fetchColumns(line *scanLine, mode videoMode, y, from, to int) {
	mode = mode.onLine(y)
	start := mode.lineAddress(y)
	for column := from; column < to; column++ {
		line.modes[column] = mode &^ modePage2
	}
	copy(line.main[from:to], m.main[start+from:])
	if mode.has(mode80) {
		copy(line.aux[from:to], m.aux[start+from:])
	} else {
		clear(line.aux[from:to])
	}
}

func (m *Machine) shownPage() int {
	if m.banks.page2 && !m.banks.store80 {
		return 2
	}
	return 1
}

// textRowOffset returns where a row of text, or of lo-res blocks, starts in its page.
func textRowOffset(row int) int { return row%8*0x80 + row/8*textColumns }

// Text returns the text page as 24 lines of ASCII, without their trailing spaces.
func (m *Machine) Text() string {
	var text strings.Builder
	for row := range textRows {
		line := make([]byte, 0, 2*textColumns)
		start := m.shownPage()*0x400 + textRowOffset(row)
		for addr := start; addr < start+textColumns; addr++ {
			if m.video.columns80 {
				line = append(line, m.asciiOf(m.aux[addr]))
			}
			line = append(line, m.asciiOf(m.main[addr]))
		}
		text.WriteString(strings.TrimRight(string(line), " ") + "\n")
	}
	return text.String()
}

func (m *Machine) asciiOf(code byte) byte {
	if code < 0x80 && !m.video.altCharset {
		code &= 0x3F
	}
	switch code &= 0x7F; {
	case code < 0x20:
		return code + 0x40
	case code == 0x7F:
		return ' ' // the cursor
	}
	return code
}
