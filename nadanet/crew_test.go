package nadanet

import (
	"runtime"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// worker computes for ever, and calls a function in each trial.
type worker struct {
	now     time.Duration
	onTrial func()
}

func (w *worker) Now() time.Duration      { return w.now }
func (w *worker) Run(until time.Duration) { w.now = max(w.now, until) }
func (w *worker) BeginTrial()             { w.onTrial() }
func (w *worker) EndTrial(bool)           {}

func TestMachinesThatComputeRunAtOnce(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(2))
	network := NewNetwork(Fast)
	network.SetCores(2)
	// Neither trial ends until both have begun, so one goroutine alone would hang.
	var both sync.WaitGroup
	both.Add(2)
	workers := []*worker{{}, {}}
	for _, w := range workers {
		w.onTrial = func() { both.Done(); both.Wait() }
		network.Attach(w)
	}
	network.Run(longestSlice)
	assert.Equal(t, []time.Duration{longestSlice, longestSlice}, []time.Duration{workers[0].now, workers[1].now})

	for network.crew.awake.Load() > 0 {
		runtime.Gosched() // a helper that stayed would hang here
	}
}

func TestHelpersThatDoNotHelpAreAskedLessAndLess(t *testing.T) {
	var c crew
	var rests []int
	for _, helped := range []bool{false, false, true} {
		c.rest = 0
		for range judgedEvery {
			c.judge(helped, false)
		}
		rests = append(rests, c.rest/judgedEvery)
	}
	assert.Equal(t, []int{1, 3, 0}, rests)
}
