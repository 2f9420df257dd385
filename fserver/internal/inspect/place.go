package inspect

import (
	"bytes"

	"example.com/applecrate/emulator"
	"example.com/applecrate/nadanet/guest"
)

// The last bytes of Applesoft's two calls: to do a statement, and to read a line at the prompt.
const (
	statementCall = 0xD822
	promptCall    = 0xD443
)

var applesoftROM = Span{romStart, 0xF800}

// Owner is the kind of software for which a machine is working.
type Owner int

// The owners.
const (
	// Nobody is system software that runs by itself, as Applesoft does between two statements.
	Nobody Owner = iota
	Prompt
	BASIC
	MachineCode
)

// Place is what a machine is running.
type Place struct {
	Owner Owner
	// Address is where the owner's machine code is or will go on; with no such owner, where the CPU is.
	Address   uint16
	InNadaNet bool
}

// Locate looks down the stack for the nearest caller that is not system software.
func Locate(m *emulator.Machine) Place {
	registers, network := m.Registers(), NadaNet(m)
	place := Place{Address: registers.PC, InNadaNet: network.Holds(registers.PC)}
	isUsers := func(addr uint16) bool { return !IsSystem(m, addr) && !network.Holds(addr) }
	if isUsers(registers.PC) {
		place.Owner = MachineCode
		return place
	}
	// Below a call of Applesoft's lie its data, which can look like further calls.
	inApplesoft := applesoftROM.Holds(registers.PC)
	for at := stackPage + uint16(registers.S) + 1; at < 2*stackPage-1 && place.Owner == Nobody; at++ {
		switch call := Word(m, at); {
		case call == statementCall:
			place.Owner = BASIC
		case call == promptCall:
			place.Owner = Prompt
		case inApplesoft || m.Peek(call-2) != opcodeJSR:
		case isUsers(call) && !follows(m, call+1, guest.Board): // the boot leaves calls behind
			place.Owner, place.Address = MachineCode, call+1
		default:
			inApplesoft = applesoftROM.Holds(call) && !place.InNadaNet
		}
	}
	return place
}

// IsSystem reports whether an address belongs to the firmware, or to a disk system that BASIC prints through.
func IsSystem(m *emulator.Machine, addr uint16) bool {
	readsText := Span{0xB1, 0xC9} // CHRGET
	if addr >= romStart {
		return m.ROMSelected() || cardIsOpen(m)
	}
	return addr >= ioPage || readsText.Holds(addr) && Program(m).Holds(Word(m, TextPointer)) || DiskSystem(m).Holds(addr)
}

// DiskSystem returns where BASIC.SYSTEM or DOS 3.3 lies, or an empty span if neither is connected.
func DiskSystem(m Memory) Span {
	const warmStart, outputHook, inputHook = 0x3D0, 0x36, 0x38
	resident := Span{0x9A00, ioPage}
	hooked := resident.Holds(Word(m, outputHook)) || resident.Holds(Word(m, inputHook))
	if m.Peek(warmStart) != opcodeJMP || !resident.Holds(Word(m, warmStart+1)) || !hooked || NadaNet(m).End > resident.Start {
		return Span{}
	}
	return resident
}

// OnlyServes reports whether a machine does nothing but answer others, and will until one of them
// changes that: at its prompt, halted, or as a message server.
func OnlyServes(m *emulator.Machine) bool {
	if cardIsOpen(m) {
		return m.Peek(cardAtPrompt) != 0
	}
	place := Locate(m)
	if !place.InNadaNet || place.Owner == BASIC {
		return false
	}
	return place.Owner != MachineCode || follows(m, place.Address, guest.MessageServer)
}

// follows reports whether the bytes before an address are those of one of our programs.
func follows(m Memory, addr uint16, program func() guest.Image) bool {
	const compared = 8
	image := program()
	offset := int(addr) - int(image.Address)
	return offset >= compared && offset <= len(image.Data) && bytes.Equal(Bytes(m, addr-compared, addr), image.Data[offset-compared:offset])
}

// InApplesoft reports whether the CPU is in the interpreter.
func InApplesoft(m *emulator.Machine) bool {
	return m.ROMSelected() && applesoftROM.Holds(m.Registers().PC)
}

// InNetwork reports whether an address is NadaNet's, or in the code of a workstation's card.
func InNetwork(m Memory, addr uint16) bool {
	return NadaNet(m).Holds(addr) || cardIsOpen(m) && addr >= cardPage
}
