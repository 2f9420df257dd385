package applesoft

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"
)

// isTokenised tells a program in memory form from text. Text has no zero
// inside it, unless it is UTF-16 or UTF-32; a program's first line ends with
// one, and its first link points just past that from some plausible start.
func isTokenised(source []byte) bool {
	if len(source) < 2 {
		return false
	}
	if len(source) <= 2+savedSlack && source[0] == 0 && source[1] == 0 {
		return true // an empty program
	}
	lines, _, err := unlink(source)
	if err == nil && len(lines) > 0 && linksAgree(source, lines) {
		return true
	}
	// Tokens are not valid UTF-8, so this is text with a stray zero.
	if wideEncoding(source) != nil || utf8.Valid(source) && source[1] >= ' ' {
		return false
	}
	return bytes.IndexByte(bytes.TrimRight(source, "\x00"), 0) >= 0
}

// linksAgree reports whether each link is where the next line would be, had
// the program been saved from one address.
func linksAgree(program []byte, lines []line) bool {
	start, offset := 0, 0
	for i, l := range lines {
		next := int(binary.LittleEndian.Uint16(program[offset:]))
		offset += lineHeader + len(l.body) + 1
		if i == 0 {
			start = next - offset
		}
		if next != start+offset {
			return false
		}
	}
	// One line agrees with any start, so ask for one that people use.
	return len(lines) > 1 || start&0xFF == 1 && start < 0xC000
}

// TextEncoding returns the encoding in which [Tokenize] would read source as
// text. Its decoder keeps a byte-order mark, and its encoder adds none.
func TextEncoding(source []byte) encoding.Encoding {
	switch wide := wideEncoding(source); {
	case wide != nil:
		return wide
	case isAppleText(source):
		return appleText{}
	case isMostlyUTF8(source), bytes.HasPrefix(source, []byte("\uFEFF")):
		return utf16.UTF8
	}
	return charmap.Windows1252
}

// isMostlyUTF8 allows for a stray byte, which would not make the rest Windows-1252.
func isMostlyUTF8(source []byte) bool {
	balance := 0
	for len(source) > 0 {
		r, size := utf8.DecodeRune(source)
		if size > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
		source = source[size:]
	}
	return balance >= 0
}

// wideEncoding recognises UTF-16 and UTF-32 by their marks, and UTF-16 also by
// the zero halves of its ASCII characters.
func wideEncoding(source []byte) encoding.Encoding {
	head := string(source[:min(len(source), 4)])
	switch {
	case head == "\xFF\xFE\x00\x00":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)
	case head == "\x00\x00\xFE\xFF":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)
	case strings.HasPrefix(head, "\xFF\xFE"):
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case strings.HasPrefix(head, "\xFE\xFF"):
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	case hasZeroHalves(source, 1):
		return utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)
	case hasZeroHalves(source, 0):
		return utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)
	}
	return nil
}

// hasZeroHalves reports whether the first three pairs of bytes have a zero in the
// given half, as a program's do, or at least half of all pairs have one only there.
func hasZeroHalves(source []byte, half int) bool {
	if len(source) >= 6 && source[half]|source[half+2]|source[half+4] == 0 {
		return true
	}
	lopsided := 0
	for i := 0; i+1 < len(source); i += 2 {
		if source[i+half] == 0 && source[i+1-half] != 0 {
			lopsided++
		}
	}
	return len(source)%2 == 0 && lopsided > 1 && 4*lopsided >= len(source)
}

// decode converts text to UTF-8, without its mark and the padding that ends some files.
func decode(source []byte) (string, error) {
	from := TextEncoding(source)
	if bytes.HasPrefix(source, []byte("\uFEFF")) && !utf8.Valid(source) {
		return "", errors.New("the file is marked as UTF-8, but is not valid UTF-8")
	}
	text, err := from.NewDecoder().String(string(source))
	if err != nil {
		return "", fmt.Errorf("decoding the text: %w", err)
	}
	const endOfFile = "\x1A" // Ctrl-Z, from CP/M and MS-DOS
	return strings.TrimRight(strings.TrimPrefix(text, "\uFEFF"), "\x00"+endOfFile), nil
}

// appleText is ASCII with the high bit set.
type appleText struct{}

func (appleText) NewDecoder() *encoding.Decoder { return &encoding.Decoder{Transformer: highBit(0)} }
func (appleText) NewEncoder() *encoding.Encoder { return &encoding.Encoder{Transformer: highBit(0x80)} }

// A highBit gives every byte its own high bit.
type highBit byte

func (highBit) Reset() {}

func (h highBit) Transform(dst, src []byte, _ bool) (nDst, nSrc int, err error) {
	n := copy(dst, src)
	for i := range n {
		dst[i] = dst[i]&0x7F | byte(h)
	}
	if n < len(src) {
		err = transform.ErrShortDst
	}
	return n, n, err
}

// isAppleText recognises DOS 3.3 text, in which every character has its high
// bit set. Line ends may have lost it in a transfer.
func isAppleText(source []byte) bool {
	high := false
	for _, c := range source {
		if c < 0x80 && c != 0 && c != '\r' && c != '\n' {
			return false
		}
		high = high || c >= 0x80
	}
	return high && !utf8.Valid(source)
}

// toASCII undoes what word processors and web pages do to a program, and
// refuses any other character that an Apple II lacks.
func toASCII(text string) (string, error) {
	var plain strings.Builder
	for i, r := range text {
		switch {
		case r == '\t', unicode.Is(unicode.Zs, r):
			plain.WriteByte(' ')
		case r == 0:
			return "", errors.New("a zero byte cannot be part of a program's text")
		case r <= unicode.MaxASCII:
			plain.WriteRune(r)
		case strings.ContainsRune("“”„‟″", r):
			if strings.Count(text[:i], `"`)%2 == 1 && strings.Count(text[i:], `"`)%2 == 1 {
				return "", fmt.Errorf("%c inside a string would end it: use an apostrophe, or CHR$(34)", r)
			}
			plain.WriteByte('"')
		case strings.ContainsRune("‘’‚‛′", r):
			plain.WriteByte('\'')
		case strings.ContainsRune("‐‑‒–−", r):
			plain.WriteByte('-')
		case r == '…':
			plain.WriteString("...")
		case unicode.Is(unicode.Cf, r): // invisible: marks, joiners, soft hyphens
		default:
			return "", fmt.Errorf("an Apple II has no character %q (%U): replace it with ASCII", r, r)
		}
	}
	return plain.String(), nil
}
