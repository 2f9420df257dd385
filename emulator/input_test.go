package emulator

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestAHeldKeyShowsAtTheStrobeAlone(t *testing.T) {
	m := newBare(t, Config{})
	m.Type("A")
	m.HoldKey(true)
	assert.Equal(t, byte(0x41), load(m, 0xC018), "every status register has the key")
	assert.Equal(t, []byte{0xC1, 0xC1, 0x41}, []byte{load(m, 0xC010), load(m, 0xC010), load(m, 0xC000)})
	m.Type("S")
	assert.Equal(t, byte(0xD3), load(m, 0xC010))
	m.HoldKey(false)
	assert.Equal(t, byte(0x53), load(m, 0xC010))
	assert.Zero(t, m.KeysWaiting())
}

func TestKeysTypedAheadOutlastOneClearingOfTheKeyboard(t *testing.T) {
	m := newBare(t, Config{})
	m.Type("RUN")
	m.HoldKey(true)
	assert.Equal(t, []byte{0xCE, 0xD2, 0xD2}, []byte{load(m, 0xC010), load(m, 0xC000), load(m, 0xC010)})
	assert.Equal(t, 2, m.KeysWaiting())

	load(m, 0xC010)
	assert.Equal(t, byte(0xCE), load(m, 0xC010))
	assert.Zero(t, m.KeysWaiting(), "keys do not pile up behind a program that polls $C010")
}

func TestAStrobeDoesNotRestartARunningPaddleTimer(t *testing.T) {
	m := newBare(t, Config{})
	m.SetPaddle(0, 50)  // 0.54 ms
	m.SetPaddle(1, 200) // 2.16 ms
	runningAt := func(at time.Duration) []bool {
		m.Run(at)
		return []bool{bit7(m, 0xC064), bit7(m, 0xC065)}
	}
	load(m, 0xC070)
	assert.Equal(t, []bool{false, true}, runningAt(1800*time.Microsecond))
	load(m, 0xC070)
	assert.Equal(t, []bool{true, true}, runningAt(2100*time.Microsecond))
	assert.Equal(t, []bool{true, false}, runningAt(2200*time.Microsecond))

	m.SetPaddle(1, 255)
	assert.Equal(t, []bool{false, false}, runningAt(2400*time.Microsecond), "turning a paddle starts no timer")
}
