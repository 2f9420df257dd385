// Package station prepares what a workstation starts from: its card, its settings and its boot disk.
// The card's 6502 code is in fserver/guest/station.
package station

import (
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/guest"
)

// Places in the card's slot page, as guest/station/card.inc has them.
const (
	// Leave is the instruction by which the card's code returns to the machine's.
	Leave   = 0xC75B
	install = 0xC762

	idCell       = 0x68
	unsavedCell  = 0x69
	troubleCell  = 0x6A
	atPromptCell = 0x6B
)

// Card is a network card with our firmware, for slot 7.
type Card struct{ *emulator.BankedCard }

// NewCard returns one that has not been switched on.
func NewCard() (Card, error) {
	card, err := emulator.NewBankedCard(embedded("card.bin"))
	return Card{card}, err
}

// ID returns the one that the card has taken or been offered, or 0.
func (c Card) ID() int { return int(c.PeekPage(idCell)) }

// Unsaved reports whether the card has writes that the server lacks.
func (c Card) Unsaved() bool { return c.PeekPage(unsavedCell) != 0 }

// Trouble returns the MLI's error for a boot or a last sync that failed, or 0.
func (c Card) Trouble() int { return int(c.PeekPage(troubleCell)) }

// AtPrompt reports whether the card serves the network while BASIC waits for a command.
func (c Card) AtPrompt() bool { return c.PeekPage(atPromptCell) != 0 }

// embedded returns one of our own files, which cannot be missing.
func embedded(name string) []byte {
	data, err := guest.Files.ReadFile("station/" + name)
	if err != nil {
		panic(err)
	}
	return data
}
