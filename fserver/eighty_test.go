package fserver_test

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/firmwaretest"
)

func TestUntilAndTheScreenHave80Columns(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		// Line 20 leaves the text in pieces in the output, so that only the screen has it whole.
		const program = `10 PR# 3: PRINT "WIDE": POKE 1403,60: PRINT "SIXTY"
20 POKE 1403,78: PRINT "E-" CHR$(8) "DGE"
30 GOTO 30`
		crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte(program), Until: []string{"EDGE"}}))
		require.NoError(t, crate.Finish(t.Context(), time.Minute))
		sixty, edge := strings.Repeat(" ", 60)+"SIXTY", strings.Repeat(" ", 78)
		assert.Equal(t, "WIDE\n"+sixty+"\n"+edge+"E-\bDGE\n", crate.Board(1).Output())
		assert.Equal(t, []string{"WIDE", sixty, edge + "ED", "GE"}, crate.Report().Machines[0].Screen[:4])
	})
}

func TestOutputThroughPascalsEntryIsFollowed(t *testing.T) {
	firmwaretest.Each(t, func(t *testing.T, firmware string) {
		// LDA #c, LDX #$C3, LDY #$30, JMP to an entry. The data are a position, "Hi", Return, line feed and "!".
		const program = `10 FOR I = 768 TO 776: READ B: POKE I,B: NEXT: DATA 169,0,162,195,160,48,76,0,195
20 POKE 775,PEEK(49933): CALL 768: POKE 775,PEEK(49935)
30 FOR I = 1 TO 8: READ C: POKE 769,C: CALL 768: NEXT: DATA 30,35,34,72,105,13,10,33`
		crate := must(t)(fserver.NewAlone(fserver.Config{Firmware: firmware, Program: []byte(program)}))
		require.NoError(t, crate.Finish(t.Context(), time.Minute))
		assert.Equal(t, "   Hi\n!", strings.TrimRight(crate.Board(1).Output(), "\n"))
	})
}
