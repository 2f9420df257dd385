package console

import (
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// Documented entry points, which both firmware sets pass through.
const (
	printAnywhere = 0xFDED // COUT
	printOnScreen = 0xFDF0 // COUT1
	waitForKey    = 0xFD1B // KEYIN
	readLine      = 0xFD6A // GETLN
	reportBreak   = 0xFA59 // OLDBRK
	raiseError    = 0xD412 // ERROR
	backToPrompt  = 0xD43C // RESTART
	readCommand   = 0xD441 // its call for a line, where BASIC.SYSTEM's warm start joins it
	lookForBreak  = 0xD858 // ISCNTC
	callProDOS    = 0xBF00 // MLI
)

// Cells of the monitor and of Applesoft.
const (
	cursorColumn = 0x24
	promptCell   = 0x33
	outputHook   = 0x36
	savedPC      = 0x3A
	printDelay   = 0xF1 // 256 less SPEED
	flashMask    = 0xF3

	stackPage = 0x100
	inputPage = 0x02
)

// returnAddress returns where the subroutine that is being entered will return to.
func returnAddress(m *emulator.Machine) uint16 {
	return inspect.Word(m, stackPage+uint16(m.Registers().S)+1) + 1
}

// Place puts a tokenised program into a machine that waits at the prompt, as a debugger would.
func Place(m *emulator.Machine, program []byte) {
	end := inspect.Program(m).Start
	for _, value := range program {
		m.Poke(end, value)
		end++
	}
	for _, cell := range []uint16{inspect.Variables, inspect.ProgramEnd} {
		m.Poke(cell, byte(end))
		m.Poke(cell+1, byte(end>>8))
	}
}

// Room returns how large a program the machine's memory can hold.
func Room(m *emulator.Machine) int {
	const highestAddress = 0x73
	return int(inspect.Word(m, highestAddress)) - int(inspect.Program(m).Start)
}
