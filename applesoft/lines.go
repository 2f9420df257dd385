package applesoft

import "strings"

// Line is one line of a program.
type Line struct {
	Number int
	// Tokens is what Applesoft stores after the number.
	Tokens []byte
	// Text is the whole line as its author wrote it, or as LIST shows it if the source is tokenised.
	Text string
	// Row is where the line starts in a text file, from 1. It is 0 if the source is tokenised.
	Row int
}

// Lines returns the lines of a program in any form that [Tokenize] takes, in order.
func Lines(source []byte) ([]Line, error) {
	program, err := Tokenize(source)
	if err != nil {
		return nil, err
	}
	var lines []Line
	if isTokenised(source) {
		stored, _, err := unlink(program)
		for _, l := range stored {
			lines = append(lines, Line{l.number, l.body, strings.TrimSpace(l.list()), 0})
		}
		return lines, err
	}
	written, err := readText(source)
	for _, l := range written {
		lines = append(lines, Line{l.number, l.body, strings.TrimSpace(l.row.afterPrompt()), l.row.position})
	}
	return lines, err
}

// Keyword spells a token. It returns "" for a byte that is none.
func Keyword(token byte) string {
	if token < firstToken || int(token) >= firstToken+len(keywords) {
		return ""
	}
	return keywords[token-firstToken]
}
