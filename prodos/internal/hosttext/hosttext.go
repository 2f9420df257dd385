// Package hosttext turns a host's text into the guest's, which is ASCII with a
// carriage return after each line, and the guest's changes back into the host's form.
package hosttext

import (
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"

	"example.com/applecrate/applesoft"
)

const (
	byteOrderMark = "\uFEFF"
	padding       = "\x00\x1A" // zeros, and the Ctrl-Z of CP/M and MS-DOS
	lineEnds      = "\r\n\u0085\u2028\u2029"
)

// A document is a host file in UTF-8.
type document struct {
	encoding   encoding.Encoding
	mark, body string
}

func open(contents []byte) document {
	d := document{encoding: applesoft.TextEncoding(contents)}
	text, _ := d.encoding.NewDecoder().String(string(contents)) // a bad byte becomes U+FFFD
	rest := strings.TrimPrefix(text, byteOrderMark)
	d.mark, d.body = text[:len(text)-len(rest)], strings.TrimRight(rest, padding)
	return d
}

// lines yields each line and its end. Only the last can lack an end.
func lines(text string) iter.Seq2[string, string] {
	return func(yield func(line, end string) bool) {
		for text != "" {
			at := strings.IndexAny(text, lineEnds)
			if at < 0 {
				at = len(text)
			}
			_, size := utf8.DecodeRuneInString(text[at:])
			for _, long := range []string{"\r\n", "\r\r\n"} {
				if strings.HasPrefix(text[at:], long) {
					size = len(long)
				}
			}
			if !yield(text[:at], text[at:at+size]) {
				return
			}
			text = text[at+size:]
		}
	}
}

// Decode returns the guest's form of a text file. Each note starts with a line
// number, and tells of characters that an Apple II lacks.
func Decode(contents []byte) (data []byte, notes []string) {
	d := open(contents)
	var spelt, lost tally
	number := 0
	for line, end := range lines(d.body) {
		number++
		data = append(data, transliterate(line, func(r rune, ascii string, known bool) {
			if known {
				spelt.add(number, r, ascii)
			} else {
				lost.add(number, r, ascii)
			}
		})...)
		if end != "" {
			data = append(data, '\r')
		}
	}
	for _, t := range []tally{spelt, lost} {
		if t.count > 0 {
			notes = append(notes, t.note(d.encoding))
		}
	}
	return data, notes
}

// A tally sums up one kind of change to a file's characters.
type tally struct {
	first           string
	count, lastLine int
}

func (t *tally) add(line int, r rune, ascii string) {
	if t.count++; t.count == 1 {
		t.first = fmt.Sprintf("%d: an Apple II has no %c (%U), so the guest reads %q", line, r, r, ascii)
	}
	t.lastLine = line
}

func (t tally) note(from encoding.Encoding) string {
	note := t.first
	if t.count > 1 {
		note += fmt.Sprintf("; likewise %d more, up to line %d", t.count-1, t.lastLine)
	}
	if from == charmap.Windows1252 {
		note += " (the file is not UTF-8, so it is taken for Windows-1252)"
	}
	return note
}
