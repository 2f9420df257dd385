package servertest

import (
	"fmt"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet/analyser"
)

func TestAProgramStartsOnceWhateverBecomesOfItsSTART(t *testing.T) {
	const program = `10 PRINT "STARTED": GOSUB 50000: RQ$ = "BSAVE F,A768,L1": GOSUB 51000: PRINT RC`
	each(t, func(t *testing.T, k kit) {
		var start analyser.Packet
		first := must(fserver.New(fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(program), OnPacket: func(p *analyser.Packet) {
			if strings.HasPrefix(p.String(), "START") && p.From == server {
				start = *p
			}
		}}))
		require.NoError(t, first.Finish(t.Context(), time.Minute))
		require.NotZero(t, start.End)

		for lost, at := range map[string]time.Duration{"request": start.Start, "answer": start.End + 30*time.Microsecond} {
			t.Run(fmt.Sprint("the ", lost, " is lost"), func(t *testing.T) {
				crate := must(fserver.New(fserver.Config{Firmware: k.firmware, Server: k.server, Program: []byte(program), OnPacket: func(p *analyser.Packet) {
					assert.LessOrEqual(t, p.To, firstClient, "there is no such machine")
				}}))
				card := crate.Board(server).Card
				crate.Run(at)
				card.SetPlugged(false)
				crate.Run(at + 12*time.Second)
				card.SetPlugged(true)
				require.NoError(t, crate.Finish(t.Context(), 2*time.Minute))
				assert.Equal(t, "STARTED\n128\n", crate.Board(firstClient).Output())
			})
		}
	})
}
