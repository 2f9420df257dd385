package csource

import (
	"regexp"
	"slices"
	"strings"
)

var (
	commentOrLiteral = regexp.MustCompile(`(?s:/\*.*?\*/)|//.*|"(\\.|[^"\\\n])*"|'(\\.|[^'\\\n])*'`)
	token            = regexp.MustCompile(`"(\\.|[^"\\])*"|'(\\.|[^'\\])*'|[$@]?\w+|->|<<|>>|[<>=!]=|&&|\|\||\S`)
	// A macro with parameters has a parenthesis right after its name.
	plainMacro = regexp.MustCompile(`^\s*#\s*define\s+(\w+)(\s.*)?$`)
	identifier = regexp.MustCompile(`^[A-Za-z_@]\w*$`)
)

// macros are those without parameters.
type macros map[string][]string

// read returns a file's tokens, and learns its macros. Both arms of an #if are kept.
func (m macros) read(text string) (tokens []string) {
	text = strings.NewReplacer("\\\r\n", "", "\\\n", "", "\r", "").Replace(text)
	text = commentOrLiteral.ReplaceAllStringFunc(text, func(match string) string {
		if match[0] == '/' {
			return " "
		}
		return match
	})
	for line := range strings.SplitSeq(text, "\n") {
		if macro := plainMacro.FindStringSubmatch(line); macro != nil {
			m[macro[1]] = m.expand(macro[2])
		} else if !strings.HasPrefix(strings.TrimSpace(line), "#") {
			tokens = append(tokens, m.expand(line)...)
		}
	}
	return tokens
}

func (m macros) expand(line string) (tokens []string) {
	for _, word := range token.FindAllString(line, -1) {
		if replacement, found := m[word]; found {
			tokens = append(tokens, replacement...)
		} else {
			tokens = append(tokens, word)
		}
	}
	return tokens
}

// stream is the tokens that are still to be read.
type stream []string

func (s *stream) peek() string {
	if len(*s) == 0 {
		return ""
	}
	return (*s)[0]
}

func (s *stream) next() string {
	first := s.peek()
	*s = (*s)[min(1, len(*s)):]
	return first
}

// take returns the next token and moves on, if it is one of the given.
func (s *stream) take(wanted ...string) string {
	if slices.Contains(wanted, s.peek()) {
		return s.next()
	}
	return ""
}

// until returns the tokens before the first of some that is not in brackets, and leaves that one.
func (s *stream) until(ends ...string) stream {
	all, depth := *s, 0
	for len(*s) > 0 && (depth > 0 || !slices.Contains(ends, s.peek())) {
		switch s.next() {
		case "(", "[", "{":
			depth++
		case ")", "]", "}":
			depth--
		}
	}
	return all[:len(all)-len(*s)]
}

// inside returns the tokens up to the closing bracket, and moves past that.
func (s *stream) inside(closing string) *stream {
	inner := s.until(closing)
	s.next()
	return &inner
}
