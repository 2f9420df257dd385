package fserver

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

func TestALongRunKeepsOnlyItsLatestRequests(t *testing.T) {
	t.Parallel()
	run := func(kept int) (*Crate, Report) {
		crate, err := New(Config{Server: ServerAssembly, Clients: 2, KeptRequests: kept, Program: []byte(
			`10 GOSUB 50000: EH = 1: FOR I = 1 TO 150: RQ$ = "VERIFY NOTHING": GOSUB 51000: RQ$ = "BSAVE F,A768,L1": GOSUB 51000: NEXT`)})
		require.NoError(t, err)
		require.NoError(t, crate.Finish(t.Context(), time.Hour))
		return crate, crate.Report()
	}
	_, whole := run(0)
	crate, latest := run(256)
	require.Len(t, whole.Requests, 600)
	assert.Zero(t, whole.Earlier)

	want := RequestTally{Count: 256}
	for _, request := range whole.Requests[:want.Count] {
		if request.Result != ResultDone {
			want.Failed++
		}
	}
	assert.Positive(t, want.Failed)
	assert.Equal(t, want, latest.Earlier)
	assert.Equal(t, whole.Requests[want.Count:], latest.Requests)
	assert.Equal(t, 600, crate.RequestCount())
}
