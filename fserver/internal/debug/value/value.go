// Package value is what a debugger shows of a variable, in any language.
package value

import "example.com/applecrate/fserver/internal/inspect"

// Value is a variable, a part of one, or the result of an expression.
type Value struct {
	Name, Text, Type string
	// Expression evaluates to it, or is "".
	Expression string
	// Place is where it lies in memory, or empty.
	Place inspect.Span
	// True is how it counts as a condition.
	True bool

	// Part returns one of its Parts, which are numbered elements if it is Indexed, and else have names.
	Part    func(n int) Value
	Parts   int
	Indexed bool

	// Assign returns the writes that give it the value of an expression. It is nil if none can.
	Assign func(expression string) ([]Write, error)
}

// Write is a change to memory.
type Write struct {
	Address uint16
	Data    []byte
}

// Group returns a value whose parts are the given ones.
func Group(name string, parts []Value) Value {
	return Value{Name: name, Parts: len(parts), Part: func(n int) Value { return parts[n] }}
}

// At returns the span of so many bytes from an address.
func At(address uint16, size int) inspect.Span {
	return inspect.Span{Start: address, End: address + uint16(size)}
}
