package hostform

import (
	"bytes"
	"unicode/utf8"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos/internal/hosttext"
	"example.com/applecrate/prodos/internal/volume"
)

// FromText turns host text into a file's contents: tokens for BAS, and otherwise
// ASCII lines that end in a carriage return. Each note starts with a line number.
func FromText(fileType volume.FileType, text []byte) (data []byte, notes []string, err error) {
	if fileType == volume.BAS {
		data, err = applesoft.Tokenize(text)
		return data, nil, err
	}
	data, notes = hosttext.Decode(text)
	return data, notes, nil
}

// ToText lists a BAS file, and gives any other the host's line ends and no high
// bits, unless it is UTF-8. Control characters stay.
func ToText(fileType volume.FileType, data []byte) ([]byte, error) {
	if fileType == volume.BAS {
		listing, err := applesoft.List(data)
		return []byte(listing), err
	}
	text := bytes.Clone(data)
	if !utf8.Valid(text) {
		for i := range text {
			text[i] &= 0x7F
		}
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), nil
}

// isListing tells a program's text from its tokens, which are stored byte for byte.
func isListing(program []byte) bool {
	if bytes.IndexByte(program, 0) < 0 {
		return true // tokens always hold a zero, but so does UTF-16
	}
	tokens, err := applesoft.Tokenize(program)
	if err != nil {
		return false
	}
	asItIs, _ := applesoft.List(program) // a failure lists nothing, which differs
	tokenised, _ := applesoft.List(tokens)
	return asItIs != tokenised
}
