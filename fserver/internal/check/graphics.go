package check

import (
	"fmt"
	"slices"
	"strings"
)

const (
	programStart = 0x801
	hiresPage1   = 0x2000
	hiresPage2   = 0x4000
)

// erasures warns of an HGR or HGR2 whose page holds part of the program.
func erasures(statements []statement, size int, hasRoutines bool) (warnings []Warning) {
	if slices.ContainsFunc(statements, statement.movesProgram) {
		return nil
	}
	for _, s := range statements {
		page := map[string]int{"HGR": hiresPage1, "HGR2": hiresPage2}[s.head()]
		excess := programStart + size - page
		if page == 0 || excess <= 0 || len(s.pieces) > 1 {
			continue
		}
		victim, cure := "the end of the program", ""
		if hasRoutines {
			victim += ", where the client routines are"
		}
		if programStart+size <= hiresPage2 {
			cure = "use HGR2, or "
		}
		warnings = note(warnings, ErasedByGraphics, s, fmt.Sprintf(
			"%s clears memory from $%X, and so erases %s: %smake the program %d bytes shorter", s.head(), page, victim, cure, excess))
	}
	return warnings
}

// movesProgram recognises the usual way to load a program above the pictures.
func (s statement) movesProgram() bool {
	return strings.HasPrefix(s.spell(0, len(s.pieces)), "POKE104,")
}
