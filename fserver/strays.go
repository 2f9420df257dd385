package fserver

import (
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/roms"
)

// mostStrays keeps a program that has crashed from filling the screen with notes.
const mostStrays = 3

// A stray is a jump into the built-in ROM where that offers nothing.
type stray struct {
	caller string
	to     uint16
	at     time.Duration
}

func (s stray) String() string {
	return fmt.Sprintf("%s went to $%04X, where the built-in ROM offers nothing; try --firmware apple", s.caller, s.to)
}

// watchStrays looks out for those that the board has not made yet.
func (c *Crate) watchStrays(b *Board) {
	if c.config.Firmware != roms.Builtin || len(c.config.BoardROM) == wholeROMSize {
		return
	}
	known := roms.Entries()
	for _, s := range b.strays {
		known = append(known, s.to)
	}
	b.Machine.WatchStrays(known, func(from, to uint16, at time.Duration) (undo func()) {
		before := len(b.strays)
		// After one stray, the ROM's own jumps are those of a program that runs wild there.
		if caller, isProgram := describeCaller(b.Machine, from, to); before == 0 || isProgram && before < mostStrays {
			b.strays = append(b.strays, stray{caller, to, at})
		}
		return func() { b.strays = b.strays[:before] }
	})
}

func describeCaller(m inspect.Memory, from, to uint16) (caller string, isProgram bool) {
	const romStart, callsAddress = 0xD000, 0x50
	switch {
	case from < romStart:
		return fmt.Sprintf("the code at $%04X", from), true
	case inspect.Word(m, callsAddress) != to:
		return fmt.Sprintf("the jump through a vector at $%04X", from), false
	case inspect.AtCommand(m):
		return "a typed CALL", true
	}
	return fmt.Sprintf("the CALL in line %d", inspect.Line(m)), true
}

// pastStrays allows for a machine that runs ahead. The end of its program may end the run before the crate catches up.
func (c *Crate) pastStrays(b *Board) []stray {
	now := c.Now()
	if b.console.Over() {
		now = max(now, b.console.EndedAt)
	}
	if future := slices.IndexFunc(b.strays, func(s stray) bool { return s.at > now }); future >= 0 {
		return b.strays[:future]
	}
	return b.strays
}

// tellStrays gives OnNote each address once, since many workers stray alike, and so does a replay.
func (c *Crate) tellStrays() {
	for _, board := range c.boards {
		if c.config.OnNote == nil || board.strays == nil {
			continue
		}
		for _, s := range c.pastStrays(board) {
			if !slices.Contains(c.toldStrays, s.to) {
				c.toldStrays = append(c.toldStrays, s.to)
				c.config.OnNote(fmt.Sprintf("machine %d: %v", board.ID, s))
			}
		}
	}
}

// strayNotes are for errors and reports, when there is no OnNote.
func (c *Crate) strayNotes(b *Board) (notes []string) {
	if c.config.OnNote == nil {
		for _, s := range c.pastStrays(b) {
			notes = append(notes, s.String())
		}
	}
	return notes
}
