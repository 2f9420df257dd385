package inspect

import (
	"math"

	"example.com/applecrate/applesoft"
)

// Applesoft's entry point NEWSTT, which starts each statement, and its cells.
const (
	NextStatement = 0xD7D2

	ProgramStart = 0x67
	Variables    = 0x69
	Arrays       = 0x6B
	ProgramEnd   = 0xAF
	TextPointer  = 0xB8

	currentLine    = 0x75
	statementStack = 0xF8
)

const lineHeader = 4 // the link and the number

// Line returns the number of the Applesoft line that the machine is running, if it runs one.
func Line(m Memory) int { return int(Word(m, currentLine)) }

// AtCommand reports whether Applesoft is doing a typed command, and not a program.
func AtCommand(m Memory) bool { return m.Peek(currentLine+1) == 0xFF }

// Program returns where the Applesoft program lies.
func Program(m Memory) Span { return Span{Word(m, ProgramStart), Word(m, ProgramEnd)} }

// Tokens returns a copy of the program.
func Tokens(m Memory) []byte {
	place := Program(m)
	return Bytes(m, place.Start, place.End)
}

// FindLine returns where a line's tokens lie, as Applesoft's own search would.
func FindLine(m Memory, number int) (tokens Span, found bool) {
	for at := Word(m, ProgramStart); ; {
		next := Word(m, at)
		if next <= at || next-at <= lineHeader || next-at > 0x100 || m.Peek(next-1) != 0 {
			return Span{}, false
		}
		if int(Word(m, at+2)) == number {
			return Span{at + lineHeader, next - 1}, true
		}
		at = next
	}
}

// InProgram reports whether Line is a line of a program, and not what other software left in its cell.
func InProgram(m Memory) bool {
	_, found := FindLine(m, Line(m))
	return found
}

// Statement spells as much of the present statement as Applesoft has read, without spaces and
// without the contents of strings.
func Statement(m Memory) string {
	line, _ := FindLine(m, Line(m))
	text, quoted := "", false
	for at := line.Start; at < min(line.End, Word(m, TextPointer)); at++ {
		switch token := m.Peek(at); {
		case token == '"':
			quoted = !quoted
		case quoted:
		case token == ':' || applesoft.Keyword(token) == "THEN":
			text = ""
		case token < 0x80:
			text += string(rune(token))
		default:
			text += applesoft.Keyword(token)
		}
	}
	return text
}

// Variable returns the address of a simple variable's value, or 0.
func Variable(m Memory, first, second byte) uint16 {
	const size = 7
	for at, end := Word(m, Variables), min(Word(m, Arrays), ioPage); at < end; at += size {
		if m.Peek(at) == first && m.Peek(at+1) == second {
			return at + 2
		}
	}
	return 0
}

// Number returns the value of a real variable whose name has two characters or more.
func Number(m Memory, name string) float64 {
	at := Variable(m, name[0], name[1])
	if at == 0 {
		return 0
	}
	return Float(m, at)
}

// Float returns the number that is stored at an address.
func Float(m Memory, at uint16) float64 { return float(m, at, at+1) }

// Text returns the value of a string variable whose name has two characters or more.
func Text(m Memory, name string) string {
	at := Variable(m, name[0], name[1]|0x80)
	if at == 0 {
		return ""
	}
	return String(m, at)
}

// String returns the text whose descriptor is at an address.
func String(m Memory, at uint16) string {
	start := Word(m, at+1)
	text := Bytes(m, start, start+uint16(m.Peek(at)))
	for i := range text {
		text[i] &= 0x7F
	}
	return string(text)
}

// Accumulator returns the number that Applesoft has just worked out.
func Accumulator(m Memory) float64 {
	const accumulator, sign = 0x9D, 0xA2
	return float(m, accumulator, sign)
}

func float(m Memory, at, sign uint16) float64 {
	if m.Peek(at) == 0 {
		return 0
	}
	fraction := uint32(1 << 31)
	for i := range uint16(4) {
		fraction |= uint32(m.Peek(at+4-i)) << (8 * i)
	}
	return math.Copysign(math.Ldexp(float64(fraction), int(m.Peek(at))-0x80-32), float64(int8(m.Peek(sign))))
}
