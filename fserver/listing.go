package fserver

import (
	"bytes"
	"fmt"
	"slices"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/check"
)

// mostWarnings keeps the cause of a failure from scrolling away.
const mostWarnings = 5

// listing is the program that a machine is running, in its author's words where we have them.
type listing struct {
	lines    []applesoft.Line
	warnings []check.Warning
}

// listing returns that of the user's source, unless another program has been stored in its place.
func (b *Board) listing(stored []byte) listing {
	source, withRoutines := b.source, b.Role != RoleAlone
	lines, _ := applesoft.Lines(source)
	isMissing := func(line applesoft.Line) bool {
		return !bytes.Contains(stored, append([]byte{byte(line.Number), byte(line.Number >> 8)}, line.Tokens...))
	}
	if len(lines) == 0 || slices.ContainsFunc(lines, isMissing) {
		source, withRoutines = stored, false
		lines, _ = applesoft.Lines(source) // if memory holds no program, there is nothing to quote
	}
	warnings, _ := checkAsLoaded(source, lines, withRoutines)
	return listing{lines, warnings}
}

// quote returns the text of a line and of those that called it, as far as they are known.
func (l listing) quote(numbers []int) (notes []string) {
	const mostLines = 4
	for i, number := range numbers[:min(len(numbers), mostLines)] {
		if at := slices.IndexFunc(l.lines, func(line applesoft.Line) bool { return line.Number == number }); at >= 0 && i == 0 {
			notes = append(notes, l.lines[at].Text)
		} else if at >= 0 {
			notes = append(notes, "called from "+l.lines[at].Text)
		}
	}
	return slices.Compact(notes)
}

// warn returns the warnings that affect a line, or are of one of some kinds.
func (l listing) warn(line int, kinds ...check.Kind) (notes []string) {
	for _, w := range l.warnings {
		if len(notes) < mostWarnings && (slices.Contains(w.Affected, line) && w.Kind != check.ErasedByGraphics || slices.Contains(kinds, w.Kind)) {
			notes = append(notes, fmt.Sprintf("warning: line %d: %s", w.Line.Number, w.Message))
		}
	}
	return notes
}

// usersLines drops the client routines from the front of a line and its callers.
func (b *Board) usersLines(line int, callers []int) []int {
	lines := append([]int{line}, callers...)
	own := slices.IndexFunc(lines, func(n int) bool { return n < check.SetUpLine || n > check.LastRoutineLine })
	if b.Role == RoleAlone || own < 0 {
		return lines
	}
	return lines[own:]
}
