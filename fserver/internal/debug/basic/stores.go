package basic

import (
	"strings"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// Store is what a write means for a variable.
type Store int

// The kinds of write.
const (
	// Unrelated is a write elsewhere, or Applesoft making or moving the variable.
	Unrelated Store = iota
	Assigned
	// Pointed is a write to a string's address, which the collection of garbage also makes.
	Pointed
)

// Stores tells a program's writes to a variable from Applesoft's own housekeeping.
type Stores struct {
	Machine  *emulator.Machine
	Variable *Expression

	// The last write, and how many have led down to it byte by byte.
	address uint16
	at      time.Duration
	descent int
}

// Judge takes each write to the machine's RAM as it is made.
func (s *Stores) Judge(address uint16) Store {
	const assignedValue, longestCopyStep = 0x85, 100 * time.Microsecond // FORPNT
	m := s.Machine
	if s.descent++; address != s.address-1 || m.Now()-s.at > longestCopyStep {
		s.descent = 0
	}
	s.address, s.at = address, m.Now()
	if address < inspect.Word(m, inspect.Variables) || address >= inspect.Word(m, arraysEnd) {
		return Unrelated
	}
	place, size := Scope{Memory: m}.Locate(s.Variable)
	if !place.Holds(address) {
		return Unrelated
	}
	offset := int(address-place.Start) % size
	// Arrays move up, so the copy comes down from above the value.
	assigning := inspect.Word(m, assignedValue) == address-uint16(offset) && s.descent < size-offset
	switch inApplesoft := inspect.InApplesoft(m); {
	case inApplesoft && !assigning && !strings.HasPrefix(inspect.Statement(m), "POKE"):
		return Unrelated
	case size == descriptorSize && offset > 0:
		return Pointed
	}
	return Assigned
}
