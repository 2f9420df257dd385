// Package mliwatch reports a machine's calls to ProDOS. It looks only at what
// both disk systems document, and changes nothing in the machine.
package mliwatch

import (
	"strings"

	"example.com/applecrate/emulator"
)

// An Operation is the number of an MLI call.
type Operation byte

// The calls that name a file by its path, and then those that name an open one.
const (
	Create      Operation = 0xC0
	Destroy     Operation = 0xC1
	Rename      Operation = 0xC2
	SetFileInfo Operation = 0xC3
	GetFileInfo Operation = 0xC4
	Open        Operation = 0xC8

	Read    Operation = 0xCA
	Write   Operation = 0xCB
	Close   Operation = 0xCC
	Flush   Operation = 0xCD
	SetMark Operation = 0xCE
	SetEOF  Operation = 0xD0
)

// A Command is the number of one of BASIC.SYSTEM's commands.
type Command byte

// The commands that need telling apart.
const (
	ExecCommand   Command = 8
	OpenCommand   Command = 11
	SaveCommand   Command = 13
	BSaveCommand  Command = 15
	StoreCommand  Command = 20
	AppendCommand Command = 22
)

// A Call is one call of the MLI.
type Call struct {
	Operation Operation
	Command   Command // if the call comes from BASIC.SYSTEM
	Path      string  // in upper case, as the caller gave it
	Ref       byte    // the open file, or 0 for all; Open has it only on return
	Level     byte    // Close and Flush of all files leave those opened at a lower one
	Type      byte    // of the file that Create makes
	Error     byte    // on return
}

const (
	jmp = 0x4C

	stackPage    = 0x0100
	mliEntry     = 0xBF00
	systemLevel  = 0xBF94
	basicStart   = 0x9A00 // BASIC.SYSTEM lies from here to mliEntry
	basicGlobals = 0xBE00 // its last page starts with a row of JMPs
	basicCommand = 0xBE53 // XCNUM

	// Offsets in a list of parameters.
	atPathOrRef = 1
	atType      = 4
	atOpenedRef = 5
)

// Watch tells entered of each call that concerns a file, and returned of its end, until stop is called.
// While paused says so, it sees nothing, and goes on waiting for the end of a call that it has told of.
func Watch(m *emulator.Machine, paused func() bool, entered, returned func(Call)) (stop func()) {
	word := func(addr uint16) uint16 { return uint16(m.Peek(addr)) | uint16(m.Peek(addr+1))<<8 }
	stopReturn := func() {}
	stopEntry := m.Watch(mliEntry, func() {
		if paused() {
			return
		}
		stopReturn()
		// The JSR is followed by the call's number and the address of its parameters.
		s := m.Registers().S
		inline := 1 + uint16(m.Peek(stackPage+uint16(s+1))) + uint16(m.Peek(stackPage+uint16(s+2)))<<8
		c, parameters := Call{Operation: Operation(m.Peek(inline)), Level: m.Peek(systemLevel)}, word(inline+1)
		switch c.Operation {
		case Create, Destroy, Rename, SetFileInfo, GetFileInfo, Open:
			c.Path, c.Type = path(m, word(parameters+atPathOrRef)), m.Peek(parameters+atType)
		case Read, Write, Close, Flush, SetMark, SetEOF:
			c.Ref = m.Peek(parameters + atPathOrRef)
		default:
			return
		}
		if basicStart <= inline && inline < mliEntry && m.Peek(basicGlobals) == jmp && m.Peek(basicGlobals+3) == jmp {
			c.Command = Command(m.Peek(basicCommand))
		}
		entered(c)
		stopReturn = m.Watch(inline+3, func() {
			if paused() {
				return
			}
			stopReturn()
			if c.Error = m.Registers().A; c.Operation == Open {
				c.Ref = m.Peek(parameters + atOpenedRef)
			}
			returned(c)
		})
	})
	return func() {
		stopEntry()
		stopReturn()
	}
}

func path(m *emulator.Machine, addr uint16) string {
	text := make([]byte, m.Peek(addr))
	for i := range text {
		text[i] = m.Peek(addr+1+uint16(i)) & 0x7F
	}
	return strings.ToUpper(string(text))
}
