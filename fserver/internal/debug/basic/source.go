// Package basic shows a running Applesoft program in its author's terms: which statement of which
// file it is at, its variables, and the value of an expression. It only reads the machine.
package basic

import (
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/inspect"
)

// The tokens that the debugger tells apart.
const (
	firstToken = 0x80
	tokenData  = 0x83
	tokenGoto  = 0xAB
	tokenRem   = 0xB2
	tokenThen  = 0xC4

	TokenStop = 0xB3
)

// Source is the text of a program.
type Source struct {
	Name string
	// Path is "" if no file has this text.
	Path  string
	Text  string
	Lines []Line
	// BuiltIn is set for our own programs, whose lines of remarks may be missing in the machine.
	BuiltIn bool
}

// Line is a line of a program, with the places of its statements.
type Line struct {
	applesoft.Line
	Statements []Statement
}

// Statement is where one starts: in its line's tokens, from 0, and in its row of text, from 1.
type Statement struct{ Offset, Column int }

var rowEnd = regexp.MustCompile("\r\r\n|\r\n|[\r\n]")

// NewSource reads a program. One that is tokenised gets its listing as its text, and no path.
func NewSource(name, path string, contents []byte) (*Source, error) {
	lines, err := applesoft.Lines(contents)
	if err != nil {
		return nil, err
	}
	if len(lines) > 0 && lines[0].Row == 0 {
		path, contents = "", nil
		for i := range lines {
			lines[i].Row, contents = i+1, append(contents, lines[i].Text+"\n"...)
		}
	}
	s := &Source{Name: name, Path: path, Text: string(contents)}
	rows := rowEnd.Split(s.Text, -1)
	for _, line := range lines {
		row := rows[min(line.Row, len(rows))-1]
		s.Lines = append(s.Lines, Line{line, locateStatements(line, row)})
	}
	return s, nil
}

func (l Line) isRemark() bool { return len(l.Tokens) > 0 && l.Tokens[0] == tokenRem }

// Find returns the line with a number, or nil.
func (s *Source) Find(number int) *Line {
	at, found := slices.BinarySearchFunc(s.Lines, number, func(l Line, n int) int { return l.Number - n })
	if !found {
		return nil
	}
	return &s.Lines[at]
}

// AtRow returns the first line that can run and starts in a row or below it, or nil.
func (s *Source) AtRow(row int) (first *Line) {
	for i, line := range s.Lines {
		runs := len(line.Statements) > 0 && (!s.BuiltIn || !line.isRemark())
		if runs && line.Row >= row && (first == nil || line.Row < first.Row) {
			first = &s.Lines[i]
		}
	}
	return first
}

// Running returns the statement of this line that a machine is doing, given its text pointer.
func (l *Line) Running(m inspect.Memory, pointer uint16) Statement {
	const lastSeparator = 0x79 // OLDTEXT
	tokens, _ := inspect.FindLine(m, l.Number)
	// READ, INPUT and FN take the pointer elsewhere.
	for _, at := range []uint16{pointer, inspect.Word(m, lastSeparator) + 1} {
		offset := int(at) - int(tokens.Start)
		found := l.last(func(s Statement) bool { return s.Offset <= offset })
		if offset >= 0 && offset <= len(l.Tokens) && (offset == found.Offset || l.Tokens[found.Offset] != tokenData) {
			return found
		}
	}
	return l.AtColumn(0)
}

// AtColumn returns the statement that holds a column of the line's row.
func (l *Line) AtColumn(column int) Statement {
	return l.last(func(s Statement) bool { return s.Column <= column })
}

func (l *Line) last(reached func(Statement) bool) Statement {
	found := Statement{Column: 1}
	for i, s := range l.Statements {
		if i == 0 || reached(s) {
			found = s
		}
	}
	return found
}

// StatementAt returns the first token of the statement that Applesoft is about to do, if that counts
// as one. An empty one does not, nor the GOTO of IF X GOTO 10, which only Apple's ROM does by itself.
func StatementAt(m inspect.Memory) (token byte, counts bool) {
	token = m.Peek(inspect.Word(m, inspect.TextPointer))
	endsIf := token == tokenGoto && strings.HasPrefix(inspect.Statement(m), "IF")
	return token, token != 0 && token != ':' && !endsIf && !inspect.AtCommand(m)
}

// statementStarts returns the offsets at which Applesoft begins a statement.
func statementStarts(tokens []byte) (starts []int) {
	quoted, begins := false, true
	for at, token := range tokens {
		isLineNumber := at > 0 && tokens[at-1] == tokenThen && isDigit(token)
		if begins && token != ':' && !isLineNumber {
			starts = append(starts, at)
		}
		if token == tokenRem {
			break
		}
		quoted = quoted != (token == '"')
		begins = !quoted && (token == ':' || token == tokenThen)
	}
	return starts
}

// locateStatements reads the author's text beside the tokens. They differ only in spaces, case and keywords.
func locateStatements(line applesoft.Line, row string) (statements []Statement) {
	indent := len(row) - len(strings.TrimLeft(row, " \t]"))
	starts, text := statementStarts(line.Tokens), strings.TrimLeft(line.Text, "0123456789 ")
	for offset, token := range line.Tokens {
		if text = strings.TrimLeft(text, " "); slices.Contains(starts, offset) {
			// A line that goes on in further rows has all the rest at the end of its first.
			statements = append(statements, Statement{offset, min(indent+len(line.Text)-len(text), len(row)) + 1})
		}
		letters := len(applesoft.Keyword(token))
		if token != ' ' && (letters == 0 || strings.HasPrefix(text, "?")) {
			letters = 1
		}
		for ; letters > 0 && text != ""; letters-- {
			text = strings.TrimLeft(text[1:], " ")
		}
	}
	return statements
}

func isDigit(c byte) bool  { return '0' <= c && c <= '9' }
func isLetter(c byte) bool { return 'A' <= c && c <= 'Z' }
