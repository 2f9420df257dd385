package fserver

import (
	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/check"
	"example.com/applecrate/fserver/internal/sysvol"
)

// Warning is a likely slip in a program.
type Warning struct {
	Line    applesoft.Line
	Message string
}

// Check reads a program, as text or tokens, without running it. It warns of keywords inside names,
// names that are one variable, missing lines, and an HGR that would erase part of the program.
// One that calls the client routines is checked as a client gets it.
func Check(source []byte) ([]Warning, error) {
	lines, err := applesoft.Lines(source)
	if err != nil {
		return nil, err
	}
	found, err := checkAsLoaded(source, lines, check.NeedsRoutines(lines))
	warnings := make([]Warning, len(found))
	for i, w := range found {
		warnings[i] = Warning{w.Line, w.Message}
	}
	return warnings, err
}

func checkAsLoaded(source []byte, lines []applesoft.Line, withRoutines bool) ([]check.Warning, error) {
	loaded, err := applesoft.Tokenize(source)
	if err == nil && withRoutines {
		loaded, err = sysvol.Prepare(loaded)
	}
	if err != nil {
		return nil, err
	}
	return check.Program(lines, loaded)
}
