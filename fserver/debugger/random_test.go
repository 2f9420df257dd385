package debugger_test

import (
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
)

// TestLookingChangesNothing makes random moves on any machine, and requires the report of a run with no debugger.
func TestLookingChangesNothing(t *testing.T) {
	configs := []fserver.Config{
		{},
		{ServerMHz: 8, ClientMHz: 8, Noise: 5, Server: fserver.ServerAssembly},
		{Workstations: true, Cores: 2},
		{Chaos: true, Server: fserver.ServerAssembly},
	}
	runs, moves := 3, 12
	if os.Getenv("CRATE_LONG") != "" {
		runs, moves = 24, 60
	}
	for seed := range runs {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			s := setup{Config: configs[seed%len(configs)], path: race}
			s.Clients, s.Seed = 2, uint64(seed)
			unwatched, err := s.build(t, func(*fserver.Config) {})
			require.NoError(t, err)
			status := "exit 0"
			if unwatched.Finish(t.Context(), limit) != nil {
				status = "exit 1"
			}
			require.NoError(t, unwatched.Close())

			e := launch(t, s)
			e.breakAt(args{"line": 6}, args{"line": 4, "column": 49, "condition": "@4 I = 70"})
			e.breakAtName("write N", "write $300 if @3")
			e.do("setExceptionBreakpoints", args{"filters": []string{"end"}, "filterOptions": []args{{"filterId": "request", "condition": "BSAVE"}}})
			e.move("continue")
			random, visited := rand.New(rand.NewPCG(uint64(seed), 0)), map[time.Duration]string{}
			for range moves {
				moveAtRandom(e, random)
				seen := e.describeAll()
				if before, known := visited[e.crate.Now()]; known {
					require.Equal(t, before, seen, "one moment, reached in two ways")
				}
				visited[e.crate.Now()] = seen
			}
			require.Greater(t, len(visited), moves/3)
			place := ""
			for !strings.HasPrefix(place, "exit") {
				place = e.move("continue")
			}
			require.Equal(t, status, place)
			require.Equal(t, unwatched.Report(), e.crate.Report())
		})
	}
}

func moveAtRandom(e *editor, random *rand.Rand) {
	commands := []string{"continue", "continue", "reverseContinue", "next", "stepIn", "stepBack"}
	command, id := commands[random.IntN(len(commands))], 1+random.IntN(4)
	if e.crate.Done() {
		command = "reverseContinue"
	}
	e.moveWith(command, args{"threadId": id, "granularity": []string{"statement", "instruction"}[random.IntN(2)]})
}

func (e *editor) describeAll() (seen string) {
	for _, board := range e.crate.Boards() {
		e.stop.ThreadId = board.ID
		seen += fmt.Sprintln(e.list("Registers"), e.list("Machine"), len(e.frames(board.ID)))
		if e.open("Variables") != 0 {
			seen += fmt.Sprintln(e.list("Variables"))
		}
	}
	return seen
}
