package applesoft

import (
	"fmt"
	"strconv"
	"strings"
)

// List returns a tokenised program as text, with the spacing of Applesoft's
// LIST but with each line whole and ended by a newline. Control characters in
// strings and remarks are passed through.
func List(program []byte) (string, error) {
	lines, _, err := unlink(program)
	if err != nil {
		return "", err
	}
	var text strings.Builder
	for _, l := range lines {
		for _, c := range l.body {
			if c >= firstToken && Keyword(c) == "" {
				return "", fmt.Errorf("line %d holds $%02X, which is no Applesoft token", l.number, c)
			}
		}
		text.WriteString(l.list())
		text.WriteByte('\n')
	}
	return text.String(), nil
}

// list spells a line, without any bytes that are no tokens.
func (l line) list() string {
	var text strings.Builder
	text.WriteString(strconv.Itoa(l.number) + " ")
	for _, c := range l.body {
		if c >= firstToken {
			text.WriteString(" " + Keyword(c) + " ")
		} else {
			text.WriteByte(c)
		}
	}
	return text.String()
}
