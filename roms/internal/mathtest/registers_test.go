package mathtest

import (
	"fmt"
	"math/rand/v2"
	"slices"
)

// Short programs lean on more than the picture: on the registers that a routine leaves, on a zero
// page that it otherwise leaves alone, and on points and pages that are not the screen's.
func leaningSubjects() []subject {
	const all = "AXYZC"
	inA := func(r *rand.Rand) registers { return registers{A: byte(r.Uint32()), X: byte(r.Uint32())} }
	inPage := func(r *rand.Rand) registers { return registers{A: 0x20 + byte(r.IntN(0x40)), X: byte(r.Uint32())} }
	shapeAt := func(r *rand.Rand) registers { return registers{A: byte(r.Uint32()), Y: operand >> 8} }
	anyPoint := func(r *rand.Rand) registers {
		return registers{A: byte(r.Uint32()), X: byte(r.IntN(2)*r.IntN(256) - r.IntN(8)), Y: byte(r.IntN(2) * r.IntN(4))}
	}
	onScreen := func(r *rand.Rand) registers {
		x, y := point(r)
		return registers{A: byte(x), X: byte(x >> 8), Y: byte(y)}
	}
	return []subject{
		{"HGR2", leaning(0xF3D8, inA, all)}, {"HGR", leaning(0xF3E2, inA, all)},
		{"HSETPAGE", leaning(0xF3EA, inPage, all)},
		{"BKGND0", leaning(0xF3F4, inA, all)}, {"BKGND1", leaning(0xF3F8, inPage, all)},
		{"HPOSN+", leaning(hposn, anyPoint, "XYC")}, {"HPLOT0+", leaning(0xF457, anyPoint, all)},
		{"DECRY", leaning(0xF4D5, inA, "AXY")}, {"INCRY", rowTable},
		{"COLORSHIFT", leaning(0xF47E, inA, "XYC")},
		{"HGLIN+", leaning(0xF53A, onScreen, "AXYZ")}, {"HLINRL", leaning(0xF530, onScreen, "AXYZ")},
		{"DRAW0+", leaning(0xF601, shapeAt, all)}, {"XDRAW0+", leaning(0xF65D, shapeAt, all)},
	}
}

// leaning calls an entry with the cursor somewhere, and describes the named registers too.
func leaning(entry uint16, arguments func(*rand.Rand) registers, named string) trial {
	return func(b *bench, r *rand.Rand, _ source) string {
		b.Store(operand, byte(r.Uint32()), byte(r.Uint32()), byte(r.Uint32()), byte(r.Uint32()), 0)
		b.Store(scale, byte(1+r.IntN(30)))
		start := b.place(r, b.prepare, hposn)
		for cell := range uint16(0x100) {
			if !isGraphicsCell(cell) {
				b.Poke(cell, byte(r.Uint32()))
			}
		}
		before := b.Bytes(0, 0x100)
		in := arguments(r)
		in.PC = entry
		out := b.call(in)
		story := fmt.Sprintf("%s, with A=%d X=%d Y=%d, gives %s;", start, in.A, in.X, in.Y, b.picture())
		values := map[rune]byte{'A': out.A, 'X': out.X, 'Y': out.Y, 'Z': out.P & flagZero, 'C': out.P & flagCarry}
		for _, name := range named {
			story += fmt.Sprintf(" %c=%d", name, values[name])
		}
		for cell, value := range b.Bytes(0, 0x100) {
			if value != before[cell] && !isGraphicsCell(uint16(cell)) {
				story += fmt.Sprintf(" changes $%02X", cell)
			}
		}
		return story
	}
}

// rowTable lists the rows below one, as programs do, from an address that may lack its page.
func rowTable(b *bench, r *rand.Rand, _ source) string {
	story := b.place(r, b.prepare, hposn)
	b.Poke(rowAddress+1, b.Peek(rowAddress+1)&(0xFF>>(3*r.IntN(2))))
	for range 70 {
		out := b.call(registers{PC: 0xF504, X: 1, Y: 2})
		story += fmt.Sprintf(" %X %X", b.Bytes(rowAddress, 2), []byte{out.A, out.X, out.Y, out.P & flagCarry})
	}
	return story
}

func isGraphicsCell(cell uint16) bool {
	return cell >= 0x1A && cell <= 0x1D || cell >= 0xD0 && cell <= 0xD5 || cell >= lastPoint && cell <= collisions ||
		slices.Contains([]uint16{rowAddress, rowAddress + 1, dotMask}, cell)
}
