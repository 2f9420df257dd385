package applesoft

import "strings"

// crunch tokenises the statements of one line, as the Enhanced //e does when
// they are typed. Spaces count, and case is kept, only in strings, REM and DATA.
func crunch(text string) []byte {
	var body []byte
	for text = skipSpaces(text); text != ""; text = skipSpaces(text) {
		token, rest, isKeyword := cutKeyword(text)
		literal := 0
		switch {
		case text[0] == '"':
			literal = stringLength(text)
		case text[0] == '?':
			body, text = append(body, tokenPrint), text[1:]
		case !isKeyword:
			body, text = append(body, upper(text[0])), text[1:]
		default:
			body, text = append(body, token), rest
			literal = literalLength(token, text)
		}
		body, text = append(body, text[:literal]...), text[literal:]
	}
	return body
}

var tokensByInitial = func() (tokens [256][]byte) {
	for i, keyword := range keywords {
		tokens[keyword[0]] = append(tokens[keyword[0]], byte(firstToken+i))
	}
	return tokens
}()

// cutKeyword finds the keyword that text starts with.
func cutKeyword(text string) (token byte, rest string, found bool) {
	for _, token := range tokensByInitial[upper(text[0])] {
		rest, found = cutSpelling(text, keywords[token-firstToken])
		if found && (token != tokenAt || !yieldsAt(rest)) {
			return token, rest, true
		}
	}
	return 0, text, false
}

// cutSpelling matches a keyword in either case, even with spaces inside it.
func cutSpelling(text, keyword string) (rest string, found bool) {
	for i := range len(keyword) {
		text = skipSpaces(text)
		if text == "" || upper(text[0]) != keyword[i] {
			return "", false
		}
		text = text[1:]
	}
	return text, true
}

// yieldsAt reports whether the letters AT, followed by rest, are part of ATN
// or of "A TO". Here alone a space matters: "AT N" is the keyword AT.
func yieldsAt(rest string) bool {
	return rest != "" && (upper(rest[0]) == 'N' || upper(rest[0]) == 'O')
}

// literalLength is how much of the text after a token is stored as it stands.
func literalLength(token byte, text string) int {
	switch token {
	case tokenRem:
		return len(text)
	case tokenData:
		n := 0
		for n < len(text) && text[n] != ':' {
			if text[n] == '"' {
				n += stringLength(text[n:])
			} else {
				n++
			}
		}
		return n
	}
	return 0
}

// stringLength measures the string that text starts with, quotes included.
// The end of the line closes a string too.
func stringLength(text string) int {
	if n := strings.IndexByte(text[1:], '"'); n >= 0 {
		return n + 2
	}
	return len(text)
}

func skipSpaces(text string) string {
	return strings.TrimLeft(text, " ")
}

// upper folds case as the ROM does, which also turns {|}~ into [\]^.
func upper(c byte) byte {
	if 'a' <= c && c <= '~' {
		return c - 'a' + 'A'
	}
	return c
}
