package check

import (
	"slices"
	"strings"

	"example.com/applecrate/applesoft"
)

const lastStatementToken = 0xBF

// piece is a keyword, a whole string, or one other character.
type piece struct {
	token byte
	// text is the keyword or the character; of a string, its first quote.
	text string
	// start and end are its place in the line as written, where a keyword may have spaces in it.
	start, end int
}

func (p piece) is(texts ...string) bool { return slices.Contains(texts, p.text) }

func (p piece) isDigit() bool  { return '0' <= p.token && p.token <= '9' }
func (p piece) isLetter() bool { return 'A' <= p.token && p.token <= 'Z' }
func (p piece) isPlain() bool  { return p.isDigit() || p.isLetter() }

// isWord tells keywords such as TO from those such as +.
func (p piece) isWord() bool { return len(p.text) > 1 }

func (p piece) isCommand() bool { return p.token >= 0x80 && p.token <= lastStatementToken }

// statement ends at a colon, or after THEN.
type statement struct {
	line      applesoft.Line
	pieces    []piece
	afterThen bool
}

// at returns an empty piece beyond either end.
func (s statement) at(i int) piece {
	if i < 0 || i >= len(s.pieces) {
		return piece{}
	}
	return s.pieces[i]
}

func (s statement) head() string { return s.at(0).text }

func (s statement) has(texts ...string) bool {
	return slices.ContainsFunc(s.pieces, func(p piece) bool { return p.is(texts...) })
}

func (s statement) spell(from, to int) string {
	var text strings.Builder
	for _, p := range s.pieces[from:to] {
		text.WriteString(p.text)
	}
	return text.String()
}

// firstOperand passes over the name of an & command, which follows no rules.
func (s statement) firstOperand() int {
	if s.head() != "&" {
		return 0
	}
	if open := slices.IndexFunc(s.pieces, func(p piece) bool { return p.is("(") }); open >= 0 {
		return open
	}
	return len(s.pieces)
}

func split(lines []applesoft.Line) (statements []statement) {
	for _, line := range lines {
		s := statement{line: line}
		for _, p := range append(cut(line), piece{text: ":"}) {
			if !p.is(":") {
				s.pieces = append(s.pieces, p)
			}
			if p.is(":") || p.is("THEN") && s.head() == "IF" {
				statements, s = append(statements, s), statement{line: line, afterThen: p.is("THEN")}
			}
		}
	}
	return statements
}

// cut lays a line's tokens beside its text, which has the same characters apart from spaces and case.
func cut(line applesoft.Line) (pieces []piece) {
	text := line.Text
	at := len(text) - len(strings.TrimLeft(text, "0123456789 "))
	quoted := false
	for _, token := range line.Tokens {
		if token == ' ' {
			continue
		}
		p := piece{token: token, text: applesoft.Keyword(token)}
		if token < 0x80 {
			p.text = string(rune(token))
		}
		p.start = skipSpaces(text, at)
		if at = p.start; p.is("PRINT") && strings.HasPrefix(text[at:], "?") {
			at++
		} else {
			for range p.text {
				at = min(skipSpaces(text, at)+1, len(text))
			}
		}
		if p.end = at; !quoted {
			pieces = append(pieces, p)
		}
		quoted = quoted != p.is(`"`)
	}
	// What follows REM is one statement, whatever it holds.
	if rem := slices.IndexFunc(pieces, func(p piece) bool { return p.is("REM") }); rem >= 0 {
		pieces = append(pieces[:rem], slices.DeleteFunc(pieces[rem:], func(p piece) bool { return p.is(":") })...)
	}
	return pieces
}

func skipSpaces(text string, at int) int { return len(text) - len(strings.TrimLeft(text[at:], " ")) }
