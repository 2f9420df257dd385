package basic

import (
	"slices"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/debug/value"
	"example.com/applecrate/fserver/internal/inspect"
)

// array is one that exists. In memory its first subscript varies fastest.
type array struct {
	key      key
	extents  []int
	elements uint16
}

func (s Scope) arrays() (arrays []array) {
	const sizeAt, rankAt, extentsAt = 2, 4, 5
	end := int(min(inspect.Word(s, arraysEnd), ramEnd))
	for at := inspect.Word(s, inspect.Arrays); int(at) < end; at += inspect.Word(s, at+sizeAt) {
		a := array{key: keyAt(s, at), extents: make([]int, s.Peek(at+rankAt)), elements: at + extentsAt}
		_, _, size := a.key.kind()
		for i := range a.extents {
			a.extents[len(a.extents)-1-i] = int(s.Peek(a.elements))<<8 | int(s.Peek(a.elements+1))
			a.elements, size = a.elements+2, min(ramEnd, size*a.extents[len(a.extents)-1-i])
		}
		// A machine may be stopped while it makes or moves an array.
		if next := int(a.elements) + size; size == 0 || next > end || next != int(at)+int(inspect.Word(s, at+sizeAt)) {
			break
		}
		arrays = append(arrays, a)
	}
	return arrays
}

func (s Scope) findArray(k key) (found array, ok bool) {
	for _, a := range s.arrays() {
		if a.key == k {
			return a, true
		}
	}
	return found, false
}

func (a array) count() int {
	count := min(1, len(a.extents))
	for _, extent := range a.extents {
		count *= extent
	}
	return count
}

// element returns an element's address, or 0 if the array has no such element.
func (a array) element(subscripts []int) uint16 {
	if len(subscripts) != len(a.extents) {
		return 0
	}
	index := 0
	for i, subscript := range slices.Backward(subscripts) {
		if subscript < 0 || subscript >= a.extents[i] {
			return 0
		}
		index = index*a.extents[i] + subscript
	}
	_, _, size := a.key.kind()
	return a.elements + uint16(index*size)
}

func (s Scope) showArray(name string, a array) value.Value {
	kind, _, size := a.key.kind()
	count, bounds := a.count(), make([]int, len(a.extents))
	for i, extent := range a.extents {
		bounds[i] = extent - 1
	}
	return value.Value{
		Name: name + "()", Expression: name + "()", Text: "DIM " + subscripted(name, bounds), Type: kind + " array",
		Place: value.At(a.elements, count*size), Parts: count, Indexed: true,
		Part: func(n int) value.Value {
			subscripts := make([]int, len(a.extents))
			for i, extent := range slices.Backward(a.extents) {
				subscripts[i], n = n%extent, n/extent
			}
			return s.show(subscripted(name, subscripts), a.key, a.element(subscripts))
		},
	}
}

func subscripted(name string, subscripts []int) string {
	texts := make([]string, len(subscripts))
	for i, subscript := range subscripts {
		texts[i] = strconv.Itoa(subscript)
	}
	return name + "(" + strings.Join(texts, ",") + ")"
}
