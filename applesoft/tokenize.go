package applesoft

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
)

const (
	// maxSource is more than the listing of any program takes, even in UTF-16.
	maxSource = 1 << 20
	// savedSlack is how many stray bytes SAVE may write after a program's end.
	savedSlack = 2
)

// Tokenize returns the program that typing source would leave in memory. If
// source is tokenised already, it is checked and linked for $801. Any error is
// an [*Error].
func Tokenize(source []byte) ([]byte, error) {
	program, err := tokenize(source)
	if located := (*Error)(nil); err != nil && !errors.As(err, &located) {
		err = &Error{Cause: err}
	}
	return program, err
}

// ReadFile is [Tokenize] for a file, whose name it adds to an [*Error]. It
// refuses an empty file, which is more likely a failed export than a program.
func ReadFile(name string) ([]byte, error) {
	source, err := ReadSource(name)
	if err != nil {
		return nil, err
	}
	return Tokenize(source)
}

// ReadSource is [ReadFile], but returns the file as it is, for [Lines] to quote.
func ReadSource(name string) ([]byte, error) {
	file, err := os.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	source, err := io.ReadAll(io.LimitReader(file, maxSource+1))
	if err != nil {
		return nil, err
	}
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() && len(source) == 0 {
		return nil, &Error{File: name, Cause: errors.New("the file is empty")}
	}
	if _, err = Tokenize(source); err == nil {
		return source, nil
	}
	if located := (*Error)(nil); errors.As(err, &located) {
		located.File = name
	}
	return nil, err
}

func tokenize(source []byte) ([]byte, error) {
	if len(source) > maxSource {
		return nil, fmt.Errorf("the file is larger than %d MB, so it is no Applesoft program", maxSource>>20)
	}
	if isTokenised(source) {
		return relink(source)
	}
	sorted, err := readText(source)
	if err != nil {
		return nil, err
	}
	lines := make([]line, len(sorted))
	for i, l := range sorted {
		lines[i] = l.line
	}
	return link(lines)
}

func readText(source []byte) ([]sourceLine, error) {
	text, err := decode(source)
	if err != nil {
		return nil, err
	}
	rows, err := splitRows(text)
	if err != nil {
		return nil, err
	}
	lines, err := readLines(rows)
	if err != nil {
		return nil, err
	}
	return sortLines(lines)
}

// relink moves a tokenised program to programStart. It keeps the machine code
// that some programs carry after their last line.
func relink(source []byte) ([]byte, error) {
	lines, tail, err := unlink(source)
	if err != nil {
		return nil, fmt.Errorf("the file is not text, and %w", err)
	}
	if !linksAgree(source, lines) && (len(lines) > 1 || len(tail) > savedSlack) {
		return nil, errors.New("the file is neither text nor a tokenised Applesoft program")
	}
	if len(tail) <= savedSlack {
		return link(lines)
	}
	if err := checkSize(len(source)); err != nil {
		return nil, err
	}
	program, err := link(lines)
	return append(program, tail...), err
}

// sortLines puts lines in order. Typing a number twice replaces or deletes the
// first line, but in a file that is more often a slip, so it is refused.
func sortLines(lines []sourceLine) ([]sourceLine, error) {
	for i, l := range lines {
		inOrder := (i == 0 || lines[i-1].number <= l.number) && (i+1 == len(lines) || l.number <= lines[i+1].number)
		if len(l.body) == 0 && !inOrder {
			return nil, errorAt(l.row.position, "%d stands alone and out of order: remove it, or join it to the line before", l.number)
		}
	}
	slices.SortStableFunc(lines, func(a, b sourceLine) int { return a.number - b.number })
	var sorted []sourceLine
	for i, l := range lines {
		switch {
		case i > 0 && lines[i-1].number == l.number:
			if !bytes.Equal(lines[i-1].body, l.body) {
				return nil, errorAt(l.row.position, "line number %d is used on text line %d too: remove or renumber one", l.number, lines[i-1].row.position)
			}
		case len(l.body) > maxBody:
			return nil, errorAt(l.row.position, "line %d takes %d bytes, and Applesoft allows %d: split it", l.number, len(l.body), maxBody)
		case len(l.body) > 0:
			sorted = append(sorted, l)
		}
	}
	return sorted, nil
}
