package emulator

import (
	"bytes"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestABankedCardCoversTheROMOnlyWhileItIsOpen(t *testing.T) {
	const machineROM, pageROM, porchROM, upperROM = 1, 2, 3, 4
	m, err := New(Config{ROM: bytes.Repeat([]byte{machineROM}, romSize)})
	require.NoError(t, err)
	rom := append(bytes.Repeat([]byte{pageROM}, slotROMSize), bytes.Repeat([]byte{porchROM}, expansionROMSize)...)
	card, err := NewBankedCard(append(rom, bytes.Repeat([]byte{upperROM}, upperROMSize)...))
	require.NoError(t, err)
	require.NoError(t, m.Insert(7, card))
	seen := func() []byte { return []byte{m.Peek(0xC700), m.Peek(0xCFFF), m.Peek(0xD000)} }
	status := func() byte { value, _ := card.Read(cardStatus, 0); return value }

	card.Write(cardLoading, 0, 0)
	m.Poke(0xC700, 20)
	m.Poke(0xD000, 40)
	assert.Equal(t, []byte{pageROM, 0, upperROM}, seen())
	card.Write(cardOpen, 0, 0)
	card.Write(cardBank, 9, 0)
	m.Poke(0xCFFF, 30)
	assert.Equal(t, []byte{20, 30, 40}, seen())
	assert.False(t, m.ROMSelected())
	card.Write(cardBank, 10, 0)
	assert.Equal(t, []byte{20, 0, 40}, seen())
	card.Write(cardBank, cardBanks, 0)
	m.Poke(0xCFFF, 31)
	assert.Equal(t, []byte{20, porchROM, 40}, seen())
	card.Write(cardBank, 9, 0)
	card.Write(cardHalfOpen, 0, 0)
	assert.Equal(t, []byte{20, 30, machineROM}, seen())

	m.Reset()
	assert.Equal(t, []byte{pageROM, 0, machineROM}, seen())
	assert.Equal(t, []byte{cardWasReset | cardWasOpened, cardWasOpened}, []byte{status(), status()})
	card.Write(cardOpen, 0, 0)
	assert.Equal(t, []byte{20, 30, 40}, seen(), "Reset keeps the RAM")

	m.PowerCycle()
	assert.EqualValues(t, cardWasReset, status())
	card.Write(cardOpen, 0, 0)
	assert.Equal(t, []byte{0, 0, 0}, seen())

	other, err := NewBankedCard(make([]byte, bankedROMSize))
	require.NoError(t, err)
	assert.ErrorContains(t, m.Insert(5, other), "only one banked card")
	_, err = NewBankedCard(rom)
	assert.ErrorContains(t, err, "has 14592 bytes, not 2304")
}
