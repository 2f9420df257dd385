package main

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

// unoffered returns an address of the built-in ROM that holds the opcode, and is no entry.
func unoffered(t *testing.T, opcode byte) int {
	set, err := roms.Load(roms.Builtin, emulator.Enhanced)
	require.NoError(t, err)
	for addr := 0xD400; addr < 0xF800; addr++ {
		if set.ROM[addr-0xC000] == opcode && !slices.Contains(roms.Entries(), uint16(addr)) {
			return addr
		}
	}
	t.Fatalf("the ROM has no $%02X", opcode)
	return 0
}

func TestAJumpToNothingInTheROMIsNamed(t *testing.T) {
	t.Parallel()
	const brk, rts = 0x00, 0x60
	jumpTo := func(addr int) (program, note string) {
		return fmt.Sprintf("10 POKE 768,76: POKE 769,%d: POKE 770,%d: CALL 768: CALL 768", addr%256, addr/256),
			fmt.Sprintf("the code at $0300 went to $%04X, where the built-in ROM offers nothing; try --firmware apple", addr)
	}
	harmless, note := jumpTo(unoffered(t, rts))
	fatal, fatalNote := jumpTo(unoffered(t, brk))
	once := func(w workplace, got ending) {
		assert.Equal(w, 1, strings.Count(got.stderr, "offers nothing"), got.stderr)
	}
	never := func(w workplace, got ending) { assert.NotContains(w, got.stderr, "offers nothing") }
	for name, s := range map[string]scenario{
		"CALL":         {program: fmt.Sprint("25 CALL ", unoffered(t, rts)), line: "run @/p.bas", says: []string{"machine 3: the CALL in line 25 went to $"}},
		"alone":        {program: harmless, line: "basic @/p.bas", says: []string{"crate: machine 1: " + note}, then: once},
		"many workers": {program: harmless, line: "run @/p.bas --clients 3", says: []string{note}, then: once},
		"crash":        {program: fatal, line: "basic @/p.bas", status: 1, says: []string{fatalNote, "fell into the monitor"}, then: once},
		"JSON": {program: harmless, line: "run @/p.bas --json", then: func(w workplace, got ending) {
			assert.Equal(w, []string{note}, reportOf(w, got).Machines[2].Notes)
		}},
		"offered": {program: "10 POKE 768,76: POKE 769,88: POKE 770,252: CALL 768: CALL -936", line: "basic @/p.bas", then: never},
	} {
		t.Run(name, func(t *testing.T) { s.play(t, roms.Builtin) })
	}
}

func TestOurOwnSoftwareEntersTheROMOnlyWhereItShould(t *testing.T) {
	t.Parallel()
	const program = `10 DEF FN F(X) = SIN(X): HGR2: HPLOT 0,0 TO 9,9: TEXT: PRINT FN F(1); LEFT$("AB",1); FRE(0)` + "\n" +
		`20 ONERR GOTO 40` + "\n" + `30 PRINT CHR$(4)"PR#3": PRINT CHR$(4)"CAT": PRINT CHR$(4)"BLOAD NONE"` + "\n40 PRINT 6*7"
	for _, line := range []string{"basic @/p.bas --files @/d", "run @/p.bas", "run @/p.bas --workstations", "run @/p.bas --model 2e"} {
		s := scenario{program: program, line: line, prints: "42", then: func(w workplace, got ending) {
			assert.NotContains(w, got.stderr, "offers nothing", line)
		}}
		t.Run(line, func(t *testing.T) { s.play(t, roms.Builtin) })
	}
}
