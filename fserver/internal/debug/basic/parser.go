package basic

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/applecrate/applesoft"
)

// Expression is one of Applesoft's, which Go works out so that the machine does not change.
type Expression struct {
	text string
	root *node
}

// node is a constant, a variable with any subscripts, or an operator or function with its arguments.
type node struct {
	constant  operand
	variable  string
	isArray   bool
	operation string
	arguments []*node
}

// levels has the binary operators, the loosest first. A sign or NOT binds tighter than all, so -2 ^ 2 is 4.
var levels = [][]string{{"OR"}, {"AND"}, {"=", "<", ">"}, {"+", "-"}, {"*", "/"}, {"^"}}

const relationLevel = 2

var hexOrString = regexp.MustCompile(`"[^"]*"?|\B\$[[:xdigit:]]{1,4}\b`)

// Parse reads an expression. Beyond Applesoft, it takes numbers such as $3CC, and A() for a whole array.
func Parse(text string) (*Expression, error) {
	decimal := hexOrString.ReplaceAllStringFunc(text, func(match string) string {
		if n, err := strconv.ParseUint(match[1:], 16, 16); match[0] == '$' && err == nil {
			return fmt.Sprint(n)
		}
		return match
	})
	lines, err := applesoft.Lines([]byte("1 :" + decimal))
	if err != nil || len(lines) != 1 || !bytes.HasPrefix(lines[0].Tokens, []byte(":")) {
		return nil, fmt.Errorf("SYNTAX ERROR in %q", text)
	}
	p := parser{rest: lines[0].Tokens[1:]}
	root := p.binary(0)
	if len(p.rest) > 0 {
		p.fail()
	}
	if p.err != nil {
		return nil, fmt.Errorf("%w in %q", p.err, text)
	}
	return &Expression{strings.TrimSpace(text), root}, nil
}

// parser reads tokens. After its first error it has none left.
type parser struct {
	rest []byte
	err  error
}

func (p *parser) fail() {
	if p.err == nil && len(p.rest) > 0 {
		p.err = fmt.Errorf("SYNTAX ERROR at %s", p.peek())
	} else if p.err == nil {
		p.err = errors.New("SYNTAX ERROR at the end")
	}
	p.rest = nil
}

func (p *parser) peek() string {
	switch {
	case len(p.rest) == 0:
		return ""
	case p.rest[0] >= firstToken:
		return applesoft.Keyword(p.rest[0])
	}
	return string(p.rest[:1])
}

// take returns the next token and moves on, if it is one of the given.
func (p *parser) take(wanted ...string) string {
	next := p.peek()
	if !slices.Contains(wanted, next) {
		return ""
	}
	p.rest = p.rest[1:]
	return next
}

func (p *parser) takeWhile(belongs func(byte) bool) string {
	n := 0
	for n < len(p.rest) && belongs(p.rest[n]) {
		n++
	}
	text := string(p.rest[:n])
	p.rest = p.rest[n:]
	return text
}

func (p *parser) binary(level int) *node {
	if level == len(levels) {
		return p.term()
	}
	left := p.binary(level + 1)
	for operator := p.take(levels[level]...); operator != ""; operator = p.take(levels[level]...) {
		if level == relationLevel {
			operator += p.take(levels[level]...)
		}
		left = &node{operation: operator, arguments: []*node{left, p.binary(level + 1)}}
	}
	return left
}

func (p *parser) term() *node {
	switch next := p.peek(); {
	case next == "":
	case p.take("+") != "":
		return p.term()
	case p.take("-") != "":
		return &node{operation: "-", arguments: []*node{{}, p.term()}}
	case p.take("NOT") != "":
		return &node{operation: next, arguments: []*node{p.term()}}
	case next == `"`:
		return &node{constant: textOperand(p.quoted())}
	case next == "." || isDigit(p.rest[0]):
		return &node{constant: operand{number: p.number()}}
	case isLetter(p.rest[0]):
		n := &node{variable: p.name()}
		if n.isArray = p.peek() == "("; n.isArray {
			n.arguments = p.list()
		}
		return n
	case next == "(":
		if inner := p.list(); len(inner) == 1 {
			return inner[0]
		}
	case functions[next].forms != nil:
		p.take(next)
		return &node{operation: next, arguments: p.list()}
	case slices.Contains(notEvaluated, next):
		p.err = fmt.Errorf("the debugger cannot work out %s", next)
	}
	p.fail()
	return nil
}

// list reads expressions in parentheses.
func (p *parser) list() (items []*node) {
	if p.take("(") == "" {
		p.fail()
	}
	for p.err == nil && p.take(")") == "" {
		if len(items) > 0 && p.take(",") == "" {
			p.fail()
		}
		items = append(items, p.binary(0))
	}
	return items
}

func (p *parser) quoted() string {
	p.take(`"`)
	text := p.takeWhile(func(c byte) bool { return c != '"' })
	p.take(`"`)
	return text
}

func (p *parser) name() string {
	return p.takeWhile(func(c byte) bool { return isLetter(c) || isDigit(c) }) + p.take("$", "%")
}

func (p *parser) number() float64 {
	text := "0" + p.takeWhile(isDigit) + p.take(".") + p.takeWhile(isDigit)
	if p.take("E") != "" {
		text += "E" + p.take("+", "-") + "0" + p.takeWhile(isDigit)
	}
	number, err := strconv.ParseFloat(text, 64)
	if err != nil {
		p.fail()
	}
	return number
}
