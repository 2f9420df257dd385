package basic

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

var (
	errType     = errors.New("TYPE MISMATCH")
	errQuantity = errors.New("ILLEGAL QUANTITY")
)

// operand is a number or a string. If it is a variable that exists, it has a key and an address.
type operand struct {
	number float64
	text   string
	isText bool
	key    key
	at     uint16
}

func textOperand(text string) operand { return operand{text: text, isText: true} }

func truth(holds bool) operand {
	if holds {
		return operand{number: 1}
	}
	return operand{}
}

func (o operand) show(name string) value.Value {
	v := value.Value{Name: name, Expression: name, Text: FormatNumber(o.number), Type: "real", True: o.number != 0 || o.text != ""}
	if o.isText {
		v.Text, v.Type = spellString(o.text), "string"
	}
	return v
}

var stringPiece = regexp.MustCompile(`[ !#-~]+|(?s:.)`)

// spellString writes a string as an expression, so that it can be edited and given back.
func spellString(text string) string {
	pieces := stringPiece.FindAllString(text, -1)
	for i, piece := range pieces {
		if pieces[i] = `"` + piece + `"`; piece[0] < ' ' || piece[0] > '~' || piece[0] == '"' {
			pieces[i] = fmt.Sprintf("CHR$(%d)", piece[0])
		}
	}
	return cmp.Or(strings.Join(pieces, " + "), `""`)
}

// IsVariable reports whether the expression is just a variable, an element or an array.
func (e *Expression) IsVariable() bool { return e.root.variable != "" }

// Evaluate works an expression out. As in Applesoft, a variable that has not been made yet is 0 or "".
func (s Scope) Evaluate(e *Expression) (value.Value, error) {
	if n := e.root; n.variable != "" && len(n.arguments) == 0 {
		k := keyOf(n.variable)
		if a, found := s.findArray(k); found && (n.isArray || inspect.Variable(s, k[0], k[1]) == 0) {
			return s.showArray(n.variable, a), nil
		}
	}
	result, err := s.work(e.root)
	switch {
	case err != nil:
		return value.Value{}, err
	case result.at != 0:
		return s.show(e.text, result.key, result.at), nil
	}
	return result.show(e.text), nil
}

func (s Scope) evaluate(text string) (operand, error) {
	e, err := Parse(text)
	if err != nil {
		return operand{}, err
	}
	return s.work(e.root)
}

func (s Scope) work(n *node) (operand, error) {
	arguments, form := make([]operand, len(n.arguments)), ""
	for i, argument := range n.arguments {
		var err error
		if arguments[i], err = s.work(argument); err != nil {
			return operand{}, err
		}
		if arguments[i].isText {
			form += "$"
		} else {
			form += "#"
		}
	}
	switch {
	case n.isArray && strings.Contains(form, "$"):
		return operand{}, errType
	case n.isArray:
		return s.readElement(n.variable, arguments)
	case n.variable != "":
		k := keyOf(n.variable)
		return s.read(k, inspect.Variable(s, k[0], k[1])), nil
	case n.operation == "":
		return n.constant, nil
	}
	f := functions[n.operation]
	if f.forms == nil {
		f = relation(n.operation)
	}
	if !slices.Contains(f.forms, form) {
		return operand{}, fmt.Errorf("%w at %s", errType, n.operation)
	}
	result, err := f.apply(s, arguments)
	if math.IsNaN(result.number) {
		return operand{}, errQuantity
	} else if math.Abs(result.number) >= math.Ldexp(1, 127) {
		return operand{}, errOverflow
	}
	return result, err
}

func (s Scope) readElement(name string, arguments []operand) (operand, error) {
	a, found := s.findArray(keyOf(name))
	if !found && len(arguments) > 0 {
		return s.read(keyOf(name), 0), nil
	}
	subscripts := make([]int, len(arguments))
	for i, argument := range arguments {
		subscripts[i] = int(math.Floor(argument.number))
	}
	at := a.element(subscripts)
	if at == 0 {
		return operand{}, fmt.Errorf("BAD SUBSCRIPT: there is no %s", subscripted(name, subscripts))
	}
	return s.read(a.key, at), nil
}

// Locate returns where a variable, an element or an array's elements lie, and the size of one value.
// The span is empty if there is no such variable yet.
func (s Scope) Locate(e *Expression) (place inspect.Span, size int) {
	k := keyOf(e.root.variable)
	_, _, size = k.kind()
	if e.root.isArray && len(e.root.arguments) == 0 {
		a, _ := s.findArray(k)
		return value.At(a.elements, a.count()*size), size
	}
	if found, _ := s.work(e.root); found.at != 0 {
		return value.At(found.at, size), size
	}
	return place, size
}

// Poke returns the write that the statement would make with two expressions.
func (s Scope) Poke(address, data string) (value.Write, error) {
	at, badAddress := s.evaluate(address)
	given, badData := s.evaluate(data)
	switch err := cmp.Or(badAddress, badData); {
	case err != nil:
		return value.Write{}, err
	case at.isText || given.isText:
		return value.Write{}, errType
	case math.Abs(at.number) > math.MaxUint16 || given.number < 0 || given.number > math.MaxUint8:
		return value.Write{}, errQuantity
	}
	return value.Write{Address: uint16(int(at.number)), Data: []byte{byte(given.number)}}, nil
}
