package inspect

import "regexp"

// What docs/nadanet.md promises.
const (
	AmpersandVector = 0x3F5
	ServeEntry      = 40 // from NadaNet's start

	idleVector      = 0x3CD
	nadaNetSize     = 0xF00
	parameters      = 64
	parametersAfter = 85
)

// The reasons for which a command fails.
const (
	NoAnswer = 1 + iota
	Refused
	BadArgument
)

// NadaNet returns where NadaNet lies, or an empty span if the machine has none.
func NadaNet(m Memory) Span {
	start := Word(m, idleVector+1)
	if m.Peek(idleVector) != opcodeJMP || start&0xFF != 0 || start >= ioPage || m.Peek(start) != opcodeJMP {
		return Span{}
	}
	return Span{start, start + nadaNetSize}
}

// What a workstation's card shows in its slot.
const (
	// CardCommand is where each of NadaNet's entries leads.
	CardCommand = 0xC755

	cardPage, cardAtPrompt = 0xC700, 0xC76B
	cardSignature          = 0x206C
	// Its code starts with the table of NadaNet's check.
	cardTable, cardTableStart = 0xD000, 0x1D00
)

// HasCard reports whether the machine is a workstation.
func HasCard(m Memory) bool { return Word(m, cardPage) == cardSignature }

func cardIsOpen(m Memory) bool { return HasCard(m) && Word(m, cardTable) == cardTableStart }

// NadaNetsOwn returns NadaNet's memory without the parameter area: its timers and sequence numbers.
func NadaNetsOwn(m Memory) Span {
	all := NadaNet(m)
	return Span{all.Start + parametersAfter, all.End}
}

// Command is the last one that NadaNet was given.
type Command struct {
	Machine, Address, Length int
	// Failure is why it failed, or 0, if it came from BASIC.
	Failure int
}

// LastCommand reads NadaNet's parameter area.
func LastCommand(m Memory) Command {
	const reason, failed = 0, 1
	at := uint16(m.Peek(idleVector+2))<<8 + parameters // on a workstation too
	command := Command{Machine: int(Word(m, at)), Address: int(Word(m, at+2)), Length: int(Word(m, at+4))}
	if m.Peek(failed) == 1 {
		command.Failure = int(m.Peek(reason))
	}
	return command
}

var commandName = regexp.MustCompile(`^&[A-Z]+`)

// CommandName returns the name of the & command in the present statement, such as "&POKE", or "".
func CommandName(m Memory) string {
	return commandName.FindString(Statement(m))
}
