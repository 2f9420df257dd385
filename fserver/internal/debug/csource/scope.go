package csource

import (
	"encoding/binary"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

// Variable is a named part of memory.
type Variable struct {
	Name    string
	Address uint16
	Type    *Type
}

// Scope is what the names in an expression mean. Any field may be empty.
type Scope struct {
	Memory       inspect.Memory
	Declarations *Declarations
	// Variables has the nearest first.
	Variables []Variable
	// Number knows the other names: registers, and labels of code.
	Number func(name string) (n int, found bool)
}

func (s Scope) lookUp(name string) (found operand, ok bool) {
	if at := slices.IndexFunc(s.Variables, func(v Variable) bool { return v.Name == name }); at >= 0 {
		return s.load(s.Variables[at].Type, s.Variables[at].Address), true
	}
	if s.Declarations != nil {
		if n, ok := s.Declarations.constants[name]; ok {
			return number(n), true
		}
	}
	if s.Number == nil {
		return found, false
	}
	n, ok := s.Number(name)
	return number(int64(n)), ok
}

func (s Scope) load(t *Type, at uint16) operand {
	result := operand{Type: t, at: at, inMemory: true}
	if t.kind == array || t.kind == record {
		result.number = int64(at)
		return result
	}
	for i := range t.Size {
		result.number |= int64(s.Memory.Peek(at+uint16(i))) << (8 * i)
	}
	if spare := 64 - 8*t.Size; t.signed {
		result.number = result.number << spare >> spare
	}
	return result
}

func (s Scope) evaluate(expression string) (operand, error) {
	var known macros
	if s.Declarations != nil {
		known = s.Declarations.macros
	}
	return s.work(known.expand(expression))
}

// Evaluate works out an expression of C's, with no casts, calls or side effects. Nothing overflows.
func (s Scope) Evaluate(expression string) (value.Value, error) {
	result, err := s.evaluate(expression)
	expression = strings.TrimSpace(expression)
	return s.show(expression, expression, result), err
}

// Integer returns the value of an expression as a number, or as an address.
func (s Scope) Integer(expression string) (int, error) {
	result, err := s.evaluate(expression)
	return int(result.number), err
}

// Show returns a variable's value.
func (s Scope) Show(v Variable) value.Value { return s.show(v.Name, v.Name, s.load(v.Type, v.Address)) }

func (s Scope) show(name, expression string, o operand) value.Value {
	v := value.Value{Name: name, Expression: expression, Text: s.spell(o), Type: o.String(), True: o.number != 0}
	if o.inMemory {
		v.Place = value.At(o.at, o.Size)
	}
	whole := expression
	if strings.ContainsAny(expression, "*&+ ") {
		whole = "(" + expression + ")"
	}
	switch {
	case o.kind == array:
		v.Parts, v.Indexed, v.Part = o.length(), true, func(n int) value.Value {
			index := fmt.Sprintf("[%d]", n)
			return s.show(index, whole+index, s.load(o.element, o.at+uint16(n*o.element.Size)))
		}
	case o.kind == record:
		v.Parts, v.Part = len(o.fields), func(n int) value.Value {
			f := o.fields[n]
			return s.show(f.name, whole+"."+f.name, s.load(f.Type, o.at+uint16(f.offset)))
		}
	case o.kind == pointer && o.number != 0 && o.element.Size > 0:
		v.Parts, v.Part = 1, func(int) value.Value { return s.show("*"+name, "*"+whole, s.load(o.element, uint16(o.number))) }
		fallthrough
	default:
		if o.inMemory {
			v.Assign = func(expression string) ([]value.Write, error) { return s.store(o, expression) }
		}
	}
	return v
}

func (s Scope) store(to operand, expression string) ([]value.Write, error) {
	given, err := s.evaluate(expression)
	if limit := int64(1) << (8 * to.Size); err == nil && (given.number >= limit || given.number < -limit/2) {
		err = fmt.Errorf("%d does not fit in a %v", given.number, to.Type)
	}
	return []value.Write{{Address: to.at, Data: binary.LittleEndian.AppendUint64(nil, uint64(given.number))[:to.Size]}}, err
}

func (s Scope) spell(o operand) string {
	const longestText = 80
	switch {
	case o.kind == array && o.element.isCharacter():
		return s.text(o.at, min(o.Size, longestText))
	case o.kind == array || o.kind == record:
		return o.String()
	case o.kind == pointer && o.element.isCharacter() && o.number != 0:
		return fmt.Sprintf("$%04X %s", o.number, s.text(uint16(o.number), longestText))
	case o.kind == pointer:
		return fmt.Sprintf("$%04X", o.number)
	case o.isCharacter() && o.number >= ' ' && o.number <= '~':
		return fmt.Sprintf("%d %q", o.number, rune(o.number))
	case o.Type == byteType || o.name == "word":
		return fmt.Sprintf("$%0*X", 2*o.Size, o.number)
	}
	return fmt.Sprint(o.number)
}

func (s Scope) text(at uint16, longest int) string {
	text, _, _ := strings.Cut(string(inspect.Bytes(s.Memory, at, at+uint16(longest))), "\x00")
	return strconv.QuoteToASCII(text)
}
