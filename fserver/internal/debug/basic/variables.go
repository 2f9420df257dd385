package basic

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

// Applesoft's cells and layouts.
const (
	arraysEnd, stringsStart = 0x6D, 0x6F

	nameSize, variableSize                = 2, 7
	realSize, integerSize, descriptorSize = 5, 2, 3

	typeBit = 0x80
	ramEnd  = 0xC000
)

// key is a name as Applesoft stores it. The high bits are the type.
type key [nameSize]byte

func keyOf(name string) key {
	k := key{name[0]}
	if len(strings.TrimRight(name, "$%")) > 1 {
		k[1] = name[1]
	}
	switch name[len(name)-1] {
	case '%':
		return key{k[0] | typeBit, k[1] | typeBit}
	case '$':
		return key{k[0], k[1] | typeBit}
	}
	return k
}

func keyAt(m inspect.Memory, at uint16) key { return key{m.Peek(at), m.Peek(at + 1)} }

func (k key) isString() bool   { return k[0] < typeBit && k[1] >= typeBit }
func (k key) isInteger() bool  { return k[0] >= typeBit && k[1] >= typeBit }
func (k key) isFunction() bool { return k[0] >= typeBit && k[1] < typeBit }

func (k key) kind() (name, suffix string, size int) {
	switch {
	case k.isString():
		return "string", "$", descriptorSize
	case k.isInteger():
		return "integer", "%", integerSize
	}
	return "real", "", realSize
}

func (k key) String() string {
	_, suffix, _ := k.kind()
	return strings.TrimRight(string([]byte{k[0] &^ typeBit, k[1] &^ typeBit}), "\x00") + suffix
}

// Scope is the variables of a machine's program.
type Scope struct {
	inspect.Memory
	// Busy is set while Applesoft may be moving strings, so that none can be added.
	Busy bool
}

// Variables returns a group of the simple variables and then the arrays, each in the order of their names.
func (s Scope) Variables() value.Value {
	var simple []uint16
	for at := inspect.Word(s, inspect.Variables); at < min(inspect.Word(s, inspect.Arrays), ramEnd); at += variableSize {
		if k := keyAt(s, at); !k.isFunction() && isLetter(k[0]&^typeBit) {
			simple = append(simple, at)
		}
	}
	arrays, spell := s.arrays(), s.spellings()
	slices.SortFunc(simple, func(a, b uint16) int { return strings.Compare(keyAt(s, a).String(), keyAt(s, b).String()) })
	slices.SortFunc(arrays, func(a, b array) int { return strings.Compare(a.key.String(), b.key.String()) })
	return value.Value{Name: "Variables", Parts: len(simple) + len(arrays), Part: func(n int) value.Value {
		if n >= len(simple) {
			return s.showArray(spell(arrays[n-len(simple)].key), arrays[n-len(simple)])
		}
		k := keyAt(s, simple[n])
		return s.show(spell(k), k, simple[n]+nameSize)
	}}
}

// DescribeLoop words an open FOR, with its variable's present value.
func (s Scope) DescribeLoop(loop *inspect.Loop) string {
	text := fmt.Sprintf("FOR %s = %s TO %s", s.spellings()(keyAt(s, loop.Variable-nameSize)),
		FormatNumber(inspect.Float(s, loop.Variable)), FormatNumber(loop.Limit))
	if loop.Step != 1 {
		text += " STEP " + FormatNumber(loop.Step)
	}
	return text
}

// spellings gives a variable the first name that the program has for it, since memory keeps only two characters.
func (s Scope) spellings() func(key) string {
	names := map[key]string{}
	lines, _ := applesoft.Lines(inspect.Tokens(s))
	for _, line := range lines {
		for p := (parser{rest: line.Tokens}); len(p.rest) > 0 && p.rest[0] != tokenRem; {
			switch token := p.rest[0]; {
			case token == '"':
				p.quoted()
			case token == tokenData:
				p.takeWhile(func(c byte) bool { return c != ':' })
			case !isLetter(token):
				p.rest = p.rest[1:]
			default:
				if name := p.name(); names[keyOf(name)] == "" {
					names[keyOf(name)] = name
				}
			}
		}
	}
	return func(k key) string {
		if name := names[k]; name != "" {
			return name
		}
		return k.String()
	}
}

func (s Scope) read(k key, at uint16) operand {
	result := operand{key: k, at: at, isText: k.isString()}
	switch {
	case at == 0:
	case k.isString():
		result.text = inspect.String(s, at)
	case k.isInteger():
		result.number = float64(int16(s.Peek(at))<<8 | int16(s.Peek(at+1)))
	default:
		result.number = inspect.Float(s, at)
	}
	return result
}

func (s Scope) show(name string, k key, at uint16) value.Value {
	v := s.read(k, at).show(name)
	kind, _, size := k.kind()
	v.Type, v.Place = kind, value.At(at, size)
	v.Assign = func(expression string) ([]value.Write, error) {
		given, err := s.evaluate(expression)
		if err != nil {
			return nil, err
		}
		return s.store(k, at, given)
	}
	return v
}

func (s Scope) store(k key, at uint16, given operand) ([]value.Write, error) {
	switch {
	case k.isString() && !given.isText:
		return nil, fmt.Errorf("%w: a string goes in quotes", errType)
	case k.isString():
		return s.storeText(at, given.text)
	case given.isText:
		return nil, errType
	case !k.isInteger():
		data, err := pack(given.number)
		return []value.Write{{Address: at, Data: data}}, err
	case math.Abs(math.Floor(given.number)) > math.MaxInt16:
		return nil, errQuantity
	}
	return []value.Write{{Address: at, Data: binary.BigEndian.AppendUint16(nil, uint16(int16(math.Floor(given.number))))}}, nil
}

// storeText puts a string below the others, as Applesoft would.
func (s Scope) storeText(descriptor uint16, text string) ([]value.Write, error) {
	start := int(inspect.Word(s, stringsStart)) - len(text)
	switch {
	case s.Busy:
		return nil, errors.New("a string can be set only between statements: step this machine first")
	case len(text) > math.MaxUint8:
		return nil, errors.New("STRING TOO LONG")
	case start < int(inspect.Word(s, arraysEnd)):
		return nil, errors.New("OUT OF MEMORY")
	}
	pointer := binary.LittleEndian.AppendUint16(nil, uint16(start))
	return []value.Write{
		{Address: uint16(start), Data: []byte(text)},
		{Address: stringsStart, Data: pointer},
		{Address: descriptor, Data: append([]byte{byte(len(text))}, pointer...)},
	}, nil
}
