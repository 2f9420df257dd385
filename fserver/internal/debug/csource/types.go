// Package csource knows enough of cc65's C to show a program's variables and to work out expressions.
// ld65's debug file has no types, so they are read from the declarations in the source.
package csource

import (
	"fmt"
	"strings"
)

type kind int

const (
	integer kind = iota
	pointer
	array
	record
	function
)

// Type is that of a variable.
type Type struct {
	Size int

	kind    kind
	name    string // of an integer or a record
	signed  bool
	element *Type // of a pointer or an array
	fields  []field
}

type field struct {
	name   string
	offset int
	*Type
}

var (
	byteType = &Type{Size: 1, name: "byte"}
	longType = &Type{Size: 4, name: "long", signed: true}
)

// Unknown returns the type for so many bytes that have no declaration.
func Unknown(size int) *Type {
	switch size {
	case 1:
		return byteType
	case 2:
		return &Type{Size: 2, name: "word"}
	}
	return &Type{Size: size, kind: array, element: byteType}
}

// Within returns the type of a variable that has so much room: an array of unknown length fills it.
func (t *Type) Within(room int) *Type {
	switch {
	case t != nil && t.Size > 0:
		return t
	case t != nil && t.kind == array && t.element.Size > 0:
		return arrayOf(t.element, max(room, 0)/t.element.Size)
	}
	return Unknown(max(room, 1))
}

func pointerTo(t *Type) *Type { return &Type{Size: 2, kind: pointer, element: t} }

func arrayOf(t *Type, length int) *Type { return &Type{Size: t.Size * length, kind: array, element: t} }

func (t *Type) length() int { return t.Size / max(1, t.element.Size) }

func (t *Type) isCharacter() bool {
	return t.kind == integer && t.Size == 1 && !strings.Contains(t.name, "signed") && t != byteType
}

func (t *Type) String() string {
	switch t.kind {
	case pointer:
		return t.element.String() + " *"
	case array:
		bounds := ""
		for ; t.kind == array; t = t.element {
			bounds += fmt.Sprintf("[%d]", t.length())
		}
		return t.String() + bounds
	case function:
		return "function"
	}
	return t.name
}
