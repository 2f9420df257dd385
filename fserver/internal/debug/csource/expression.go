package csource

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// levels has the binary operators, the loosest first.
var levels = [][]string{
	{"||"}, {"&&"}, {"|"}, {"^"}, {"&"}, {"==", "!="}, {"<", "<=", ">", ">="}, {"<<", ">>"}, {"+", "-"}, {"*", "/", "%"},
}

var errSyntax = errors.New("syntax error")

// operand is a number, or something in memory. An array's number is its address.
type operand struct {
	*Type
	number   int64
	at       uint16
	inMemory bool
}

func number(n int64) operand { return operand{Type: longType, number: n} }

// evaluator works an expression out while it reads it. It goes on after an error, to find any of syntax.
type evaluator struct {
	Scope
	stream
	err error
}

// Check returns an error if an expression's syntax is wrong.
func Check(expression string) error {
	if _, err := (Scope{}).work(macros{}.expand(expression)); errors.Is(err, errSyntax) {
		return fmt.Errorf("%w in %q", err, expression)
	}
	return nil
}

func (s Scope) work(tokens stream) (operand, error) {
	e := evaluator{Scope: s, stream: tokens}
	result := e.binary(0)
	if len(e.stream) > 0 {
		e.unexpected()
	}
	if e.err != nil {
		return number(0), e.err
	}
	return result, nil
}

func (e *evaluator) fail(format string, args ...any) operand {
	if e.err == nil {
		e.err = fmt.Errorf(format, args...)
	}
	return number(0)
}

func (e *evaluator) unexpected() operand {
	if !errors.Is(e.err, errSyntax) {
		e.err = fmt.Errorf("%w at the end", errSyntax)
		if len(e.stream) > 0 {
			e.err = fmt.Errorf("%w at %s", errSyntax, e.peek())
		}
	}
	e.stream = nil
	return number(0)
}

func (e *evaluator) binary(level int) operand {
	if level == len(levels) {
		return e.unary()
	}
	left := e.binary(level + 1)
	for operator := e.take(levels[level]...); operator != ""; operator = e.take(levels[level]...) {
		before := e.err
		right := e.binary(level + 1)
		decided := operator == "&&" && left.number == 0 || operator == "||" && left.number != 0
		if decided && !errors.Is(e.err, errSyntax) {
			e.err = before
		}
		left = e.apply(operator, left, right)
	}
	return left
}

func (e *evaluator) apply(operator string, left, right operand) operand {
	x, y := left.number, right.number
	switch moves := operator == "+" || operator == "-"; {
	case left.kind == record || right.kind == record:
		return e.fail("%s takes no struct", operator)
	case operator == "-" && left.element != nil && right.element != nil:
		return number((x - y) / int64(max(1, left.element.Size)))
	case moves && left.element != nil:
		moved := calculate(operator, x, y*int64(max(1, left.element.Size)))
		return operand{Type: pointerTo(left.element), number: int64(uint16(moved))}
	case y == 0 && (operator == "/" || operator == "%"):
		return e.fail("division by zero")
	}
	return number(calculate(operator, x, y))
}

func calculate(operator string, x, y int64) int64 {
	switch operator {
	case "+":
		return x + y
	case "-":
		return x - y
	case "*":
		return x * y
	case "/":
		return x / y
	case "%":
		return x % y
	case "&":
		return x & y
	case "|":
		return x | y
	case "^":
		return x ^ y
	case "<<":
		return x << uint8(y)
	case ">>":
		return x >> uint8(y)
	case "&&":
		return truth(x != 0 && y != 0)
	case "||":
		return truth(x != 0 || y != 0)
	case "!=":
		return truth(x != y)
	}
	return truth(x < y && operator[0] == '<' || x > y && operator[0] == '>' || x == y && strings.HasSuffix(operator, "="))
}

func truth(holds bool) int64 {
	if holds {
		return 1
	}
	return 0
}

func (e *evaluator) unary() operand {
	switch e.take("-", "+", "!", "~", "*", "&") {
	case "-":
		return number(-e.unary().number)
	case "+":
		return e.unary()
	case "!":
		return number(truth(e.unary().number == 0))
	case "~":
		return number(^e.unary().number)
	case "*":
		return e.follow(e.unary())
	case "&":
		if of := e.unary(); of.inMemory {
			return operand{Type: pointerTo(of.Type), number: int64(of.at)}
		}
		return e.fail("only a variable has an address")
	}
	result := e.primary()
	for {
		switch e.take("[", ".", "->") {
		case "[":
			result = e.follow(e.apply("+", result, e.enclosed("]")))
		case ".":
			result = e.member(result)
		case "->":
			result = e.member(e.follow(result))
		default:
			return result
		}
	}
}

// follow returns what a pointer points at. A plain number points at a byte.
func (e *evaluator) follow(p operand) operand {
	if e.Memory == nil {
		return e.fail("there is no memory")
	}
	return e.load(p.element.Within(1), uint16(p.number))
}

func (e *evaluator) member(of operand) operand {
	if !identifier.MatchString(e.peek()) {
		return e.unexpected()
	}
	name := e.next()
	at := slices.IndexFunc(of.fields, func(f field) bool { return f.name == name })
	if at < 0 {
		return e.fail("%v has no member %s", of.Type, name)
	}
	return e.load(of.fields[at].Type, of.at+uint16(of.fields[at].offset))
}

func (e *evaluator) enclosed(closing string) operand {
	inner := e.binary(0)
	if e.take(closing) == "" {
		return e.unexpected()
	}
	return inner
}

func (e *evaluator) primary() operand {
	if e.take("(") != "" {
		return e.enclosed(")")
	}
	word := e.peek()
	if identifier.MatchString(word) {
		if found, ok := e.lookUp(e.next()); ok {
			return found
		}
		return e.fail("there is no %s here", word)
	}
	n, ok := literal(word)
	if !ok {
		return e.unexpected()
	}
	e.next()
	return number(n)
}

func literal(word string) (n int64, ok bool) {
	if word == `'\0'` {
		return 0, true
	}
	if text, err := strconv.Unquote(word); err == nil && word[0] == '\'' && text != "" {
		return int64(text[0]), true
	}
	n, err := strconv.ParseInt(strings.TrimRight(strings.Replace(word, "$", "0x", 1), "uUlL"), 0, 64)
	return n, err == nil
}
