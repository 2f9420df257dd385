package analyser_test

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/nadanet/analyser"
)

func TestARequestThatSurvivesACollisionIsRead(t *testing.T) {
	for skew := time.Duration(0); skew <= 3*cycle; skew += cycle / 4 {
		var w wire
		w.request(analyser.Call, 4, 2, 33, 0x300, 0)
		for i := 1; i < len(w.edges); i += 2 {
			w.edges[i] += skew // a later sender of the same bits holds up every fall
		}
		w.reply(ack, 2, 4, 0)
		operations, _ := w.operations()
		require.Len(t, operations, 1, skew)
		assert.Equal(t, analyser.Done, operations[0].Outcome, skew)
		assert.Equal(t, 0x300, operations[0].Address, skew)
	}
}
