package check

import (
	"fmt"
	"slices"
)

// routinesNames are the variables of the client routines.
var routinesNames = []string{"ID", "ID$", "IS$", "FSRV", "RA", "RQ$", "RC", "MS$", "EH"}

// name is the letters and digits of a variable or function in pieces[from:to] of a statement.
type name struct {
	from, to int
	// written has the marks that set namesakes apart, as in FN AREA or NAME$().
	written string
	// meant is what is left of that when only two characters count.
	meant string
}

func (s statement) names() (names []name) {
	if s.at(0).is("REM", "DATA") {
		return nil
	}
	for i := s.firstOperand(); i < len(s.pieces); i++ {
		// The E of 1E6 is no name.
		if !s.at(i).isLetter() || s.at(i).is("E") && (s.at(i-1).isDigit() || s.at(i-1).is(".")) {
			continue
		}
		from := i
		for s.at(i + 1).isPlain() {
			i++
		}
		var prefix, suffix string
		if s.at(i+1).is("$", "%") {
			suffix = s.at(i + 1).text
		}
		if s.at(from - 1).is("FN") {
			prefix = "FN "
		} else if s.at(i + 1 + len(suffix)).is("(") {
			suffix += "()"
		}
		names = append(names, name{from, i + 1, prefix + s.spell(from, i+1) + suffix, prefix + s.spell(from, min(i+1, from+2)) + suffix})
	}
	return names
}

// sharedVariables warns of names that differ only after their second character.
func sharedVariables(statements []statement, hasRoutines bool) (warnings []Warning) {
	first, lines := map[string]string{}, map[string][]int{}
	if hasRoutines {
		for _, theirs := range routinesNames {
			first[theirs] = theirs
		}
		first["FS"] = "FSRV"
	}
	var about []string // the variable of each warning
	for _, s := range statements {
		for _, n := range s.names() {
			if s.misreadWord(n.from-1) || s.misreadWord(n.to) {
				continue
			}
			lines[n.meant] = append(lines[n.meant], s.line.Number)
			switch other, known := first[n.meant]; {
			case !known:
				first[n.meant] = n.written
			case other == n.written:
			case hasRoutines && slices.Contains(routinesNames, other):
				warnings = note(warnings, RoutinesVariable, s, sameVariable(n.written, "the client routines' "+other))
			default:
				warnings = note(warnings, SameVariable, s, sameVariable(n.written, other))
			}
			if len(about) < len(warnings) {
				about = append(about, n.meant)
			}
		}
	}
	for i, variable := range about {
		warnings[i].Affected = lines[variable]
	}
	return warnings
}

func sameVariable(name, other string) string {
	return fmt.Sprintf("%s is the same as %s, since only two characters of a name count", name, other)
}
