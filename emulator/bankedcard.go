package emulator

import (
	"fmt"

	"example.com/applecrate/emulator/internal/cpu"
)

// BankedCard is a workstation's network card: a ROM and 256 KB of RAM, with no processor. Like a
// language card it can inhibit the motherboard's memory, and put its own at $C800-$FFFF.
//
// The RAM is 128 banks of 2 KB. The last six are for $D000-$FFFF, and the one before starts with the slot's
// page, which reads the ROM from a Reset until the next write to register 0, 1 or 2.
//
//	Write 0  close: the card has only its page, and an ordinary ROM at $C800
//	Write 1  open: a bank is at $C800, and the RAM at $D000
//	Write 2  half open: only the bank at $C800
//	Write 3  load: $D000-$FFFF reads the ROM and writes the RAM
//	Write 4  choose the bank for $C800; from 128 up, it is the ROM that is there when the card is closed
//	Read 5   bit 7: there has been a Reset since the last read; bit 6: the card has been open since power-on
type BankedCard struct {
	rom      []byte
	ram      [cardBanks][bankSize]byte
	mode     byte
	bank     byte
	pageRAM  bool
	status   byte
	accesses int64

	machine *Machine
	page    int // its slot's
}

const (
	cardBanks     = 128
	bankSize      = 0x800
	pageBank      = 121
	upperROMSize  = 0x3000
	bankedROMSize = slotROMSize + expansionROMSize + upperROMSize

	cardWasReset  = 0x80
	cardWasOpened = 0x40
)

// The registers.
const (
	cardClosed = iota
	cardOpen
	cardHalfOpen
	cardLoading
	cardBank
	cardStatus
)

// NewBankedCard returns a card with the given ROM: 256 bytes for the slot's page, 2 KB for $C800
// and 12 KB for $D000. A machine takes one such card.
func NewBankedCard(rom []byte) (*BankedCard, error) {
	if len(rom) != bankedROMSize {
		return nil, fmt.Errorf("a banked card's ROM has %d bytes, not %d", bankedROMSize, len(rom))
	}
	return &BankedCard{rom: rom}, nil
}

// ROM implements Card.
func (c *BankedCard) ROM() []byte { return c.rom[:slotROMSize+expansionROMSize] }

// Read implements Card.
func (c *BankedCard) Read(register byte, _ int64) (value byte, driven bool) {
	if register != cardStatus {
		return 0, false
	}
	value, c.status = c.status, c.status&^cardWasReset
	return value, true
}

// Write implements Card.
func (c *BankedCard) Write(register, value byte, _ int64) {
	switch {
	case register == cardBank:
		c.bank = value
		c.accesses++
	case register < cardBank:
		c.mode, c.pageRAM = register, register != cardLoading
		if register == cardOpen {
			c.status |= cardWasOpened
		}
		c.machine.mapLanguageCard()
	}
	c.machine.mapSlots()
}

// Reset implements Card.
func (c *BankedCard) Reset() {
	c.mode, c.pageRAM = cardClosed, false
	c.status |= cardWasReset
}

// Accesses counts the choices of a bank, for a light.
func (c *BankedCard) Accesses() int64 { return c.accesses }

// PeekPage returns a byte of the RAM behind the slot's page, whatever the CPU sees there.
func (c *BankedCard) PeekPage(offset byte) byte { return c.ram[pageBank][offset] }

func (c *BankedCard) switchOff() {
	if c != nil {
		clear(c.ram[:])
		c.status = 0
	}
}

func (c *BankedCard) showsBank() bool {
	return c != nil && (c.mode == cardOpen || c.mode == cardHalfOpen)
}

func (c *BankedCard) coversROM() bool {
	return c != nil && (c.mode == cardOpen || c.mode == cardLoading)
}

// A Zip Chip cannot tell when the card switches, so it caches none of it.
func uncached(bytes []byte) target { return target{(*cpu.Page)(bytes), cpu.Uncached} }

// slotMemory returns what the card puts in a page of $C100-$CFFF, in place of an ordinary ROM.
func (c *BankedCard) slotMemory(page int) (read, write target) {
	read, write = noTarget, noTarget
	switch offset := (page - expansionPage) << 8; {
	case c == nil:
	case offset >= 0 && c.showsBank() && c.bank >= cardBanks:
		read = uncached(c.rom[slotROMSize+offset:])
	case offset >= 0 && c.showsBank():
		write = uncached(c.ram[c.bank][offset:])
		read = write
	case page == c.page && !c.machine.banks.internal:
		if write = uncached(c.ram[pageBank][:]); c.pageRAM {
			read = write
		}
	}
	return read, write
}

// mapUpper puts the card at $D000-$FFFF.
func (c *BankedCard) mapUpper() {
	for page := languagePage; page < 0x100; page++ {
		offset := (page - languagePage) << 8
		to := uncached(c.ram[pageBank+1+offset/bankSize][offset%bankSize:])
		c.machine.mapWrite(page, to)
		if c.mode == cardLoading {
			to = uncached(c.rom[slotROMSize+expansionROMSize+offset:])
		}
		c.machine.mapRead(page, to)
	}
}
