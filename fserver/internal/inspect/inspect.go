// Package inspect reads the state of Applesoft and of NadaNet out of a machine, as a debugger
// would. It uses only documented addresses, which both firmware sets share.
package inspect

import "example.com/applecrate/emulator"

const (
	stackPage = 0x100
	ioPage    = 0xC000
	romStart  = 0xD000

	opcodeJSR = 0x20
	opcodeJMP = 0x4C
)

// Memory is a machine, or a Snapshot of one.
type Memory interface{ Peek(addr uint16) byte }

// Word reads an address, or another number with its low byte first.
func Word(m Memory, addr uint16) uint16 { return uint16(m.Peek(addr)) | uint16(m.Peek(addr+1))<<8 }

// Bytes copies the memory from one address up to another.
func Bytes(m Memory, from, to uint16) []byte {
	data := make([]byte, 0, max(from, to)-from)
	for addr := from; addr < to; addr++ {
		data = append(data, m.Peek(addr))
	}
	return data
}

// Span is the addresses from Start up to End.
type Span struct{ Start, End uint16 }

// Holds reports whether an address is in the span.
func (s Span) Holds(addr uint16) bool { return s.Start <= addr && addr < s.End }

// WatchROM is Machine.Watch for an address in the ROM, which the language card may be hiding.
func WatchROM(m *emulator.Machine, addr uint16, notify func()) (cancel func()) {
	return m.Watch(addr, func() {
		if m.ROMSelected() {
			notify()
		}
	})
}
