package emulator

import (
	"errors"
	"io/fs"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

type medium struct {
	blocks   [300][blockSize]byte
	readOnly bool
	err      error
}

func (d *medium) Blocks() int    { return len(d.blocks) }
func (d *medium) ReadOnly() bool { return d.readOnly }

func (d *medium) ReadBlock(n int, p []byte) error {
	copy(p, d.blocks[n][:])
	return d.err
}

func (d *medium) WriteBlock(n int, p []byte) error {
	copy(d.blocks[n][:], p)
	return d.err
}

// callDriver makes a ProDOS driver call to slot 5, with its buffer at $2080.
func callDriver(m *Machine, kind, drive byte, block uint16) Registers {
	copy(m.main[0x42:], []byte{kind, (drive-1)<<7 | 0x50, 0x80, 0x20, byte(block), byte(block >> 8)})
	execute(m, 0x20, m.Peek(0xC5FF), 0xC5)
	return m.Registers()
}

func TestTheBlockDriverMovesBlocksOnBothCPUs(t *testing.T) {
	for _, model := range []Model{Enhanced, Unenhanced} {
		m, disk := newBare(t, Config{Model: model}), &medium{}
		card := NewBlockCard(nil, disk)
		require.NoError(t, m.Insert(5, card))
		var data [blockSize]byte
		for i := range data {
			data[i] = byte(i*7 + i>>8)
		}
		copy(m.main[0x2080:], data[:])
		assert.Zero(t, callDriver(m, 2, 2, 257).P&1)
		assert.Equal(t, data, disk.blocks[257])

		clear(m.main[0x2080:0x2280])
		assert.Zero(t, callDriver(m, 1, 2, 257).P&1)
		assert.Equal(t, data[:], m.main[0x2080:0x2280])
		assert.Equal(t, byte(0x20), m.main[0x45], "the buffer's address is left as it was")
		assert.Equal(t, int64(2), card.Accesses())

		status := callDriver(m, 0, 2, 0)
		assert.Equal(t, []byte{0, 300 & 0xFF, 300 >> 8}, []byte{status.A, status.X, status.Y})
	}
}

func TestTheBlockDriverReturnsProDOSErrors(t *testing.T) {
	m, card := newBare(t, Config{}), NewBlockCard()
	require.NoError(t, m.Insert(5, card))
	for name, test := range map[string]struct {
		disk  BlockDevice
		kind  byte
		block uint16
		code  byte
	}{
		"empty drive":   {nil, 1, 0, 0x28},
		"out of range":  {&medium{}, 1, 300, 0x27},
		"protected":     {&medium{readOnly: true}, 2, 0, 0x2B},
		"a host's read": {&medium{err: errors.New("no")}, 1, 0, 0x27},
		"a closed host": {&medium{err: fs.ErrPermission}, 2, 0, 0x2B},
		"a full host":   {&medium{err: errors.New("no")}, 2, 0, 0x27},
	} {
		card.Mount(1, test.disk)
		result := callDriver(m, test.kind, 1, test.block)
		assert.Equal(t, []byte{test.code, 1}, []byte{result.A, result.P & 1}, name)
	}
}

func TestTheBlockCardBootsBlockZero(t *testing.T) {
	m, disk := newBare(t, Config{}), &medium{}
	m.rom[0xFF58-0xC000] = 0x60
	copy(disk.blocks[0][:], []byte{1, 0x4C, 0x01, 0x08})
	require.NoError(t, m.Insert(5, NewBlockCard(disk)))
	m.SetRegisters(Registers{PC: 0xC500, S: 0xFF})
	m.Run(50 * time.Millisecond)
	assert.Equal(t, uint16(0x0801), m.Registers().PC)
	assert.Equal(t, byte(0x50), m.Registers().X)
}

type transactor struct {
	medium
	calls []string
}

func (d *transactor) Hold()    { d.calls = append(d.calls, "hold") }
func (d *transactor) Abandon() { d.calls = append(d.calls, "abandon") }

func (d *transactor) Commit() error {
	d.calls = append(d.calls, "commit")
	return d.err
}

func TestTheBlockCardPassesOnTransactions(t *testing.T) {
	m, disk := newBare(t, Config{}), &transactor{}
	card := NewBlockCard(&medium{}, disk)
	require.NoError(t, m.Insert(7, card))
	command := func(drive, code byte) byte {
		execute(m, 0xA9, (drive-1)<<7, 0x8D, 0xFE, 0xC0, 0xA9, code, 0x8D, 0xFF, 0xC0, 0xAD, 0xF9, 0xC0)
		return m.Registers().A
	}
	assert.Zero(t, command(1, 0xE1), "a plain medium ignores it")
	assert.Zero(t, command(1, 0xE7))
	assert.Zero(t, command(2, 0xE1))
	for err, code := range map[error]byte{nil: 0, fs.ErrPermission: 0x2B, errors.New("full"): 0x27} {
		disk.err = err
		assert.Equal(t, code, command(2, 0xE7))
	}
	m.Reset()
	card.Mount(2, nil)
	assert.Equal(t, byte(0x28), command(2, 0xE7))
	assert.Equal(t, []string{"hold", "commit", "commit", "commit", "abandon", "abandon"}, disk.calls)
}
