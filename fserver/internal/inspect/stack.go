package inspect

// Frame is an open GOSUB or FOR.
type Frame struct {
	Line int
	// Text is an address in its statement, or just after it.
	Text uint16
	// Loop is nil for a GOSUB.
	Loop *Loop
}

// Loop is what a FOR keeps.
type Loop struct {
	Variable    uint16 // the address of its value
	Limit, Step float64
}

// Frames returns Applesoft's stack, the latest first, without the frames of a typed command.
func Frames(m Memory) (frames []Frame) {
	const forTag, forSize, gosubTag, gosubSize, typed = 0x81, 18, 0xB0, 7, 0xFF
	for at := stackPage + uint16(m.Peek(statementStack)) + 1; at < 2*stackPage; {
		var frame Frame
		switch m.Peek(at) {
		case forTag:
			frame.Loop = &Loop{Variable: Word(m, at+1), Step: float(m, at+3, at+8), Limit: Float(m, at+9)}
			frame.Line, frame.Text = int(Word(m, at+14)), uint16(m.Peek(at+16))<<8|uint16(m.Peek(at+17))
			at += forSize
		case gosubTag:
			frame.Line, frame.Text = int(Word(m, at+1)), Word(m, at+3)
			at += gosubSize
		default:
			return frames
		}
		if frame.Line>>8 != typed {
			frames = append(frames, frame)
		}
	}
	return frames
}

// Callers returns the lines whose GOSUBs are open, the latest first.
func Callers(m Memory) (lines []int) {
	for _, frame := range Frames(m) {
		if frame.Loop == nil {
			lines = append(lines, frame.Line)
		}
	}
	return lines
}
