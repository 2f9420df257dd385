package hosttext

import (
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// nearest has the marks and letters that do not decompose into ASCII.
var nearest = func() map[rune]string {
	table := map[rune]string{}
	for ascii, runes := range map[string]string{
		"'": "‘’‚‛′´ʼʻ‹›", `"`: "“”„‟″«»", "-": "‐‑‒–—―−", "*": "•◦·∙", "x": "×", "/": "⁄∕÷", "!": "¡",
		"(c)": "©", "(R)": "®", "ss": "ß", "SS": "ẞ", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ",
		"o": "ø", "O": "Ø", "d": "đð", "D": "ĐÐ", "l": "ł", "L": "Ł", "th": "þ", "TH": "Þ", "h": "ħ", "H": "Ħ", "i": "ı", "u": "µ",
	} {
		for _, r := range runes {
			table[r] = ascii
		}
	}
	return table
}()

// spell returns the ASCII for a character, or "?" and false if there is none.
func spell(r rune) (string, bool) {
	if ascii, found := nearest[r]; found {
		return ascii, true
	}
	ascii := ""
	for _, part := range norm.NFKD.String(string(r)) {
		switch {
		case part <= unicode.MaxASCII:
			ascii += string(part)
		case nearest[part] != "":
			ascii += nearest[part]
		case !unicode.In(part, unicode.Mn, unicode.Cf): // accents, and what is invisible
			return "?", false
		}
	}
	return ascii, true
}

// ASCII transliterates typographic marks and accents, and makes any other character a "?".
func ASCII(text string) string { return transliterate(text, func(rune, string, bool) {}) }

// transliterate tells changed of each character that it does not keep.
func transliterate(text string, changed func(r rune, ascii string, known bool)) string {
	if isASCII(text) {
		return text
	}
	var out strings.Builder
	for _, r := range norm.NFC.String(text) {
		if r <= unicode.MaxASCII {
			out.WriteRune(r)
			continue
		}
		ascii, known := spell(r)
		out.WriteString(ascii)
		changed(r, ascii, known)
	}
	return out.String()
}

func isASCII(text string) bool {
	return !strings.ContainsFunc(text, func(r rune) bool { return r > unicode.MaxASCII })
}
