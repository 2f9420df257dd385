package fserver_test

import (
	"context"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

func TestResultsAreJudged(t *testing.T) {
	const save = `10 RQ$ = "BSAVE A,A8192,L20000": GOSUB 51000`
	unplug := func(id int) []fserver.Fault {
		return []fserver.Fault{{At: 6 * time.Second, ID: id, Kind: fserver.Unplug}}
	}
	for name, c := range map[string]struct {
		config fserver.Config
		result string
		fatal  bool
	}{
		"done":                     {fserver.Config{Program: []byte(save + ": STOP")}, "OK", false},
		"an error that stops":      {fserver.Config{Program: []byte(`10 RQ$ = "BLOAD A": GOSUB 51000`)}, "PATH NOT FOUND", true},
		"one before another fault": {fserver.Config{Program: []byte(`10 EH = 1: RQ$ = "BLOAD A": GOSUB 51000: STOP`)}, "PATH NOT FOUND", false},
		"a workstation's":          {fserver.Config{Workstations: true, Program: []byte(`10 PRINT CHR$(4);"BLOAD A"`)}, "FILE NOT FOUND", true},
		"one that it catches": {fserver.Config{Workstations: true, Program: []byte("10 ONERR GOTO 20: PRINT\n15 PRINT CHR$(4);\"BLOAD A\"\n20 POKE 216,0: NEXT")},
			"FILE NOT FOUND", false},
		"the client is reset": {fserver.Config{Program: []byte(save), Faults: []fserver.Fault{{At: 6 * time.Second, ID: 3, Kind: fserver.Reset}}}, "ABANDONED", false},
		"it gives up":         {fserver.Config{Program: []byte(save), Faults: unplug(1)}, "ABANDONED", true},
		"and goes on":         {fserver.Config{Program: []byte("5 EH = 1\n" + save + "\n20 GOTO 20"), Faults: unplug(3)}, "ABANDONED", false},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			crate, err := fserver.New(c.config)
			require.NoError(t, err)
			_ = crate.Finish(context.Background(), 70*time.Second) // some are meant to fail
			r := crate.Requests(1)[0]
			assert.Equal(t, c.result, r.ResultName())
			assert.Equal(t, c.fatal, r.Fatal)
			assert.Equal(t, r.Abandoned, r.Result == fserver.ResultPending)
		})
	}
}

func TestAGlanceNamesAProgramThatAnotherMachineSent(t *testing.T) {
	t.Parallel()
	crate, err := fserver.New(fserver.Config{Clients: 2, Programs: map[int][]byte{
		3: []byte("10 IF PEEK(972) = 3 THEN &RUN(4,2049,PEEK(175) + 256 * PEEK(176) - 2049,2049)"),
		4: []byte("10 END"),
	}})
	require.NoError(t, err)
	require.NoError(t, crate.Finish(context.Background(), time.Minute))
	assert.Empty(t, crate.Glance(crate.Board(3)).Program)
	assert.Equal(t, "sent by machine 3", crate.Glance(crate.Board(4)).Program)
	crate.Board(4).PowerCycle()
	assert.Equal(t, fserver.Glance{Status: fserver.StatusBooting, Detail: "listening for the master's boot"}, crate.Glance(crate.Board(4)))
}
