package monitortest

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// A generator makes up steps for the 80-column firmware, by the state that the machine is in.
type generator struct {
	*rand.Rand
	p *player
}

func (g generator) text(controls string) string {
	var text strings.Builder
	for range 1 + g.IntN(6) {
		switch g.IntN(8) {
		case 0, 1, 2:
			text.WriteString("^" + string(controls[g.IntN(len(controls))]))
		case 3:
			fmt.Fprintf(&text, "~%02X", 0x20+below(g.Rand, 0x60)+0x80*below(g.Rand, 2))
		case 4:
			text.WriteString(strings.Repeat("-=", 1+g.IntN(20)))
		default:
			text.WriteString(pick(g.Rand, "A", "b", "@", "_", "1", " "))
		}
	}
	return text.String() + pick(g.Rand, "", "", ".")
}

func (g generator) window() string {
	columns := 40
	if g.p.isOn(columns80IsOn) {
		columns = 80
	}
	left, top := g.IntN(columns-2), g.IntN(24)
	width, height := 2+g.IntN(columns-left-1), 1+g.IntN(24-top)
	return fmt.Sprintf("poke 20 %X %X %X %X; call HOME; fill", left, width, top, top+height)
}

func (g generator) keys() string {
	var keys strings.Builder
	for range 1 + g.IntN(4) {
		keys.WriteString(pick(g.Rand, "A", "b", " ", "^H", "^U", "^U", "^X", "^L", "^J", "^[I^[", "^[jjk ", "^[^H^K^U^J ", "^[M^M",
			"^["+pick(g.Rand, "@", "A", "B", "C", "D", "E", "F", "a", "8", "G", "R", "^D", "^E", "^E")))
	}
	return "keys " + keys.String()
}

// narrowing picks a step that leaves 80 columns. From a window that does not start at the left
// edge, Apple's firmware may stay in 80 columns or leave BASL behind, which ours does not follow.
func (g generator) narrowing(steps ...string) string {
	if g.p.Peek(wndLft) != 0 {
		return "poke 0 0"
	}
	return pick(g.Rand, steps...)
}

// hookStep is what a BASIC program or an editor might do next.
func (g generator) hookStep() string {
	m := g.p
	if m.waiting {
		return pick(g.Rand, g.keys(), g.keys(), "keys ^M; regs A X", pick(g.Rand, "keys ^M", "keys ^M", g.narrowing("keys ^[4", "keys ^[^Q")))
	}
	width, top, bottom := int(m.Peek(wndLft+1)), int(m.Peek(wndLft+2)), int(m.Peek(wndLft+3))
	if m.Peek(csw+1) != 0xC3 && g.IntN(3) == 0 {
		return "call OUTPORT A=3; print ^M"
	}
	switch g.IntN(16) {
	case 0:
		return g.window()
	case 1:
		return fmt.Sprintf("poke %s %X", pick(g.Rand, "24", map[bool]string{true: "57B", false: "24"}[m.isOn(columns80IsOn)]), g.IntN(width))
	case 2:
		return fmt.Sprintf("call TABV A=%X", top+g.IntN(bottom-top))
	case 3:
		return "poke 32 " + pick(g.Rand, "FF", "FF", "3F", "7F")
	case 4, 5:
		return "call " + pick(g.Rand, "HOME", "CLREOL", "CLREOP", "SCROLL", "CROUT1", "VTAB", "LF", "UP", "CR", "SETTXT",
			fmt.Sprintf("CLREOLZ Y=%X", g.IntN(width)), "COUT1 A=E1", "COUT1 A=8D", "COUTZ A=C1", "SETKBD")
	case 6:
		return "call " + pick(g.Rand, "GETLN", "GETLN", "RDCHAR X=5", "RDKEY X=6")
	case 7:
		return pick(g.Rand, g.narrowing("print ^Q", "print ^U", "call SETVID; call SETKBD"), "print ^R", "call SETGR", "call INIT")
	}
	return "print " + g.text("@AEFHHJJKLMMNNOVWXYZ[\\\\]^_") + "; regs A X Y"
}

// pascalStep is what the Pascal system might do next.
func (g generator) pascalStep() string {
	if g.p.waiting {
		return "keys " + pick(g.Rand, "a", "^[", "^U", "^M") + "; regs A X"
	}
	switch g.IntN(12) {
	case 0, 1, 2:
		return fmt.Sprintf("write ^^~%02X~%02X", 32+g.IntN(80), 32+g.IntN(24))
	case 3:
		return fmt.Sprintf("pascal status A=%d; regs X C", g.IntN(3))
	case 4:
		return pick(g.Rand, "pascal read", "keys k")
	case 5:
		return pick(g.Rand, "fill", "poke 20 1 2 3 4 5 6; write ^@", "poke 32 3F; write a")
	}
	return "write " + g.text("@EEFHHJJJKLMMNNOQUVWXYZ[\\]_") + "; regs X"
}
