// Package check finds the slips in an Applesoft program that the interpreter takes silently, or
// reports far from their cause.
package check

import (
	"fmt"
	"slices"
	"strconv"

	"example.com/applecrate/applesoft"
)

// The lines of the client routines, with room for the paper's longer listing.
const (
	SetUpLine       = 50000
	RequestLine     = 51000
	LastRoutineLine = 51110
)

// Kind is the sort of slip.
type Kind int

// The kinds.
const (
	KeywordInName Kind = iota
	SameVariable       // two of the program's names
	RoutinesVariable
	MissingLine
	ErasedByGraphics
)

// Warning is one slip.
type Warning struct {
	Kind    Kind
	Message string
	// Line is where to mend it, and Affected is every line in which it can show.
	Line     applesoft.Line
	Affected []int
}

// Program returns the warnings about a program's lines, in their order. loaded is the tokenised
// program as its machine gets it, with the client routines if they are merged in.
func Program(lines []applesoft.Line, loaded []byte) ([]Warning, error) {
	loadedLines, err := applesoft.Lines(loaded)
	if err != nil {
		return nil, err
	}
	statements := split(lines)
	warnings := slices.Concat(
		keywordsInNames(statements),
		sharedVariables(statements, NeedsRoutines(lines)),
		missingLines(statements, loadedLines),
		erasures(statements, len(loaded), len(loadedLines) > len(lines)),
	)
	slices.SortStableFunc(warnings, func(a, b Warning) int { return a.Line.Number - b.Line.Number })
	return warnings, nil
}

// NeedsRoutines reports whether a program calls the client routines, and does not bring its own.
func NeedsRoutines(lines []applesoft.Line) bool {
	return !hasLine(lines, SetUpLine) && slices.ContainsFunc(split(lines), func(s statement) bool {
		return slices.ContainsFunc(s.jumps(), func(to int) bool { return (to == SetUpLine || to == RequestLine) && !hasLine(lines, to) })
	})
}

func hasLine(lines []applesoft.Line, number int) bool {
	return slices.ContainsFunc(lines, func(l applesoft.Line) bool { return l.Number == number })
}

func missingLines(statements []statement, loaded []applesoft.Line) (warnings []Warning) {
	for _, s := range statements {
		for _, to := range s.jumps() {
			if !hasLine(loaded, to) {
				warnings = note(warnings, MissingLine, s, fmt.Sprintf("there is no line %d", to))
			}
		}
	}
	return warnings
}

// jumps returns the line numbers that a statement names.
func (s statement) jumps() (numbers []int) {
	if s.afterThen && s.at(0).isDigit() {
		return s.numbersFrom(0)
	}
	for i, piece := range s.pieces {
		if piece.is("GOTO", "GOSUB", "RUN") && s.head() != "&" {
			numbers = append(numbers, s.numbersFrom(i+1)...)
		}
	}
	return numbers
}

func (s statement) numbersFrom(i int) (numbers []int) {
	for ; s.at(i).isDigit(); i++ {
		start := i
		for s.at(i).isDigit() {
			i++
		}
		if number, err := strconv.Atoi(s.spell(start, i)); err == nil {
			numbers = append(numbers, number)
		}
		if !s.at(i).is(",") || s.head() != "ON" {
			break
		}
	}
	return numbers
}

// note adds a warning, or else the statement's line to the one that has the same message.
func note(warnings []Warning, kind Kind, s statement, message string) []Warning {
	at := slices.IndexFunc(warnings, func(w Warning) bool { return w.Message == message })
	if at < 0 {
		return append(warnings, Warning{kind, message, s.line, []int{s.line.Number}})
	}
	warnings[at].Affected = append(warnings[at].Affected, s.line.Number)
	return warnings
}
