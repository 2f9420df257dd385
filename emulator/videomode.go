package emulator

// videoMode is every switch that bears on the picture, as the bits of one byte.
type videoMode byte

const (
	modeText videoMode = 1 << iota
	modeMixed
	modeHires
	modePage2
	mode80
	modeAltCharset
	// modeDouble is the annunciator that, with 80 columns, doubles the graphics.
	modeDouble
)

func (m *Machine) videoMode() (mode videoMode) {
	v := &m.video
	for bit, on := range [...]bool{v.text, v.mixed, m.banks.hires, m.shownPage() == 2, v.columns80, v.altCharset, !m.annunciators[3]} {
		if on {
			mode |= 1 << bit
		}
	}
	return mode
}

func (v videoMode) has(bits videoMode) bool { return v&bits == bits }

func (v videoMode) isDouble() bool { return v.has(modeDouble | mode80) }

// onLine settles whether line y is text, and drops the switches that then make no difference.
func (v videoMode) onLine(y int) videoMode {
	const mixedTextTop = 160
	if v.has(modeText) || v.has(modeMixed) && y >= mixedTextTop {
		return v&(modePage2|mode80|modeAltCharset) | modeText
	}
	return v &^ (modeMixed | modeAltCharset)
}

// lineAddress returns where line y starts in memory, for a mode that comes from onLine.
func (v videoMode) lineAddress(y int) int {
	page := 1
	if v.has(modePage2) {
		page = 2
	}
	if v.has(modeHires) {
		return page*0x2000 + y%8*0x400 + textRowOffset(y/8)
	}
	return page*0x400 + textRowOffset(y/8)
}

// screens is a set of the four parts of memory that the scanner can show.
type screens byte

const (
	textPage1 screens = 1 << iota
	textPage2
	hiresPage1
	hiresPage2
)

func (v videoMode) screens() screens {
	shown := textPage1
	if v.has(modeHires) && !v.has(modeText) {
		shown |= hiresPage1
	}
	if v.has(modePage2) {
		shown <<= 1
	}
	return shown
}

// screenAt returns the screen that a 256-byte page is part of, if any.
func screenAt(page byte) screens {
	switch {
	case page>>2 == 1:
		return textPage1
	case page>>2 == 2:
		return textPage2
	case page>>5 == 1:
		return hiresPage1
	case page>>5 == 2:
		return hiresPage2
	}
	return 0
}
