package basictest

import (
	"fmt"
	"hash/crc32"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"

	"example.com/applecrate/roms/internal/rig"
)

// The statements that look at the cursor, from every column, with an output hook that only listens.
// The digests are those of Apple's ROM. difftest compares whole screens, through the real firmware.
func TestStatementsThatFollowTheColumn(t *testing.T) {
	t.Parallel()
	const (
		width, column, wideColumn, outputHook = 0x21, 0x24, 0x057B, 0x36
		narrow, wide, listener, ampersand     = 0xC00C, 0xC00D, 0x0300, 0x03F5
	)
	for _, c := range []struct {
		statement string
		digest    uint32
	}{
		{"PRINT ,", 0xB98944CC},
		{"PRINT TAB(30);", 0xD1D76B22},
		{"PRINT TAB(78);", 0x6D2BB36D},
		{"PRINT SPC(3)POS(0);", 0x1774EEBC},
		{"HTAB 1", 0xCCC04FA8},
		{"HTAB 41", 0x73577B42},
		{"HTAB 80", 0x40FD96C9},
		{"HTAB 0", 0x2C90B433},
		{"LIST 2", 0xD24D093D},
	} {
		withCaller(t, c.statement, func(t *testing.T, r caller) {
			r.Enter("2 END")
			// LIST does not return, so each statement is followed by an & that does.
			r.parse(c.statement + ":&")
			r.Store(ampersand, 0x68, 0x68, 0x60)
			var story strings.Builder
			r.Store(listener, 0x60)
			setWord(r.Rig, outputHook, listener)
			r.Watch(listener, func() { story.WriteByte(r.Registers().A) })
			for _, display := range []uint16{narrow, wide} {
				storeTo(r.Rig, display)
				for at := range byte(80) {
					r.Poke(width, []byte{80, 40, 60, 20}[at%4])
					r.Poke(column, at)
					r.Poke(wideColumn, 79-at)
					setWord(r.Rig, txtptr, firstText)
					r.call("CHRGOT", "DOSTMT")
					fmt.Fprintln(&story, r.Peek(column), r.Peek(wideColumn))
				}
			}
			assert.Equal(t, c.digest, crc32.ChecksumIEEE([]byte(story.String())))
		})
	}
}

// storeTo has the CPU write to a soft switch, which a poke does not reach.
func storeTo(r *rig.Rig, address uint16) {
	r.Store(scratch, 0x8D, byte(address), byte(address>>8), 0x60)
	r.Call(regs{PC: scratch})
}
