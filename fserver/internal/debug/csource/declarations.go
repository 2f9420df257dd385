package csource

import (
	"cmp"
	"slices"
	"strings"
)

// Declarations are those of one C file and its headers. What cannot be read is left out.
type Declarations struct {
	Globals map[string]*Type
	// Locals has each function's parameters and outermost variables, in order and with no addresses.
	Locals map[string][]Variable

	named     map[string]*Type // typedefs, and tags such as "struct point"
	constants map[string]int64
	macros    macros
}

var (
	qualifiers = strings.Fields("const volatile static extern register auto inline near fastcall cdecl __near__ __fastcall__ __cdecl__")
	basicWords = strings.Fields("void char short int long signed unsigned")
)

// Read takes the texts of the headers, in any order, and of the file.
func Read(headers []string, file string) *Declarations {
	d := &Declarations{
		Globals: map[string]*Type{}, Locals: map[string][]Variable{},
		named: map[string]*Type{}, constants: map[string]int64{}, macros: macros{},
	}
	// A header may need one that comes after it.
	for _, text := range slices.Concat(headers, headers, []string{file}) {
		for s := stream(d.macros.read(text)); len(s) > 0; {
			if !d.declaration(&s, func(name string, t *Type) { d.Globals[name] = t }) {
				s.until(";", "{")
				if s.next() == "{" {
					s.inside("}")
				}
			}
		}
	}
	return d
}

// declaration reads one, or a function's definition, and reports whether it could.
func (d *Declarations) declaration(s *stream, declare func(name string, t *Type)) bool {
	if s.take("typedef") != "" {
		declare = func(name string, t *Type) { d.named[name] = t }
	}
	base := d.specifiers(s)
	for base != nil && s.take(";") == "" {
		name, t := d.declarator(s, base)
		if name == "" {
			return false
		}
		if t.kind == function && s.take("{") != "" {
			d.body(name, t, s.inside("}"))
			return true
		}
		if s.take("=") != "" {
			s.until(",", ";")
		}
		if s.take(",") == "" && s.peek() != ";" {
			return false
		}
		declare(name, t)
	}
	return base != nil
}

func (d *Declarations) body(name string, t *Type, s *stream) {
	var locals []Variable
	declare := func(name string, t *Type) { locals = append(locals, Variable{Name: name, Type: t}) }
	for _, parameter := range t.fields {
		if parameter.name != "" {
			declare(parameter.name, parameter.Type)
		}
	}
	for more := true; more; {
		if s.peek() == "extern" {
			s.inside(";")
		} else {
			more = d.declaration(s, declare)
		}
	}
	d.Locals[name] = locals
}

// specifiers reads the type that a declaration starts with, or returns nil.
func (d *Declarations) specifiers(s *stream) (t *Type) {
	var words []string
	for {
		switch next := s.peek(); {
		case s.take(qualifiers...) != "":
		case s.take(basicWords...) != "":
			words = append(words, next)
			t = basicType(words)
		case t != nil:
			return t
		case s.take("struct", "union", "enum") != "":
			t = d.tagged(s, next)
		case d.named[next] != nil:
			t = d.named[s.next()]
		default:
			return nil
		}
	}
}

// basicType has cc65's sizes. Its plain char is unsigned.
func basicType(words []string) *Type {
	t := &Type{Size: 2, name: strings.Join(words, " "), signed: !slices.Contains(words, "unsigned")}
	switch {
	case slices.Contains(words, "void"):
		t.Size = 0
	case slices.Contains(words, "char"):
		t.Size, t.signed = 1, slices.Contains(words, "signed")
	case slices.Contains(words, "long"):
		t.Size = 4
	}
	return t
}

func (d *Declarations) tagged(s *stream, keyword string) *Type {
	t := &Type{kind: record, name: keyword}
	if identifier.MatchString(s.peek()) {
		t.name += " " + s.next()
		t = cmp.Or(d.named[t.name], t)
		d.named[t.name] = t
	}
	switch {
	case s.take("{") == "":
	case keyword == "enum":
		t.kind, t.Size, t.signed = integer, 2, true
		d.enumerate(s.inside("}"))
	default:
		d.layOut(t, s.inside("}"), keyword == "union")
	}
	return t
}

func (d *Declarations) enumerate(s *stream) {
	for number := int64(0); len(*s) > 0; number++ {
		name := s.next()
		if s.take("=") != "" {
			number = d.constant(s.until(","))
		}
		d.constants[name] = number
		s.next()
	}
}

// layOut leaves no gaps, as cc65 does. A record with a field that it cannot read gets no size.
func (d *Declarations) layOut(t *Type, s *stream, overlaid bool) {
	var fields []field
	size, known := 0, true
	for known && len(*s) > 0 {
		known = d.declaration(s, func(name string, member *Type) {
			f := field{name, size, member}
			if overlaid {
				f.offset = 0
			}
			fields, size = append(fields, f), max(size, f.offset+f.Size)
		})
	}
	if known && !slices.ContainsFunc(fields, func(f field) bool { return f.Size == 0 }) {
		t.fields, t.Size = fields, size
	}
}

// declarator reads a name with its stars and brackets. The name is "" if there is none.
func (d *Declarations) declarator(s *stream, t *Type) (string, *Type) {
	for s.peek() == "*" || slices.Contains(qualifiers, s.peek()) {
		if s.next() == "*" {
			t = pointerTo(t)
		}
	}
	if s.take("(") != "" {
		inner := s.inside(")")
		return d.declarator(inner, d.suffixes(s, t))
	}
	name := ""
	if identifier.MatchString(s.peek()) {
		name = s.next()
	}
	return name, d.suffixes(s, t)
}

func (d *Declarations) suffixes(s *stream, t *Type) *Type {
	switch s.take("[", "(") {
	case "[":
		const memorySize = 1 << 16
		length := d.constant(*s.inside("]"))
		return arrayOf(d.suffixes(s, t), int(min(max(length, 0), memorySize)))
	case "(":
		return &Type{kind: function, fields: d.parameters(s.inside(")"))}
	}
	return t
}

func (d *Declarations) parameters(s *stream) (parameters []field) {
	for len(*s) > 0 {
		one := s.inside(",")
		if base := d.specifiers(one); base != nil {
			name, t := d.declarator(one, base)
			if t.kind == array {
				t = pointerTo(t.element)
			}
			parameters = append(parameters, field{name: name, Type: t})
		}
	}
	return parameters
}

// constant returns 0 for what it cannot work out.
func (d *Declarations) constant(tokens stream) int64 {
	result, _ := Scope{Declarations: d}.work(tokens)
	return result.number
}
