// Package bench repeats the experiments of Michael Mahon's "A File Server for NadaNet" on
// emulated machines. Each runs real guest programs, and is timed from outside in emulated time.
package bench

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync"

	"golang.org/x/sync/errgroup"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/roms"
)

// Options chooses the experiments and the machines. The zero value is all, on the built-in firmware.
type Options struct {
	Experiments []string
	Firmware    string
	Model       emulator.Model
	Seed        uint64
	// Progress is told each time that a run has finished, never from two goroutines at once.
	Progress func(done, total int)
}

// An experiment plans its runs on the lab, and returns what to do with their results.
type experiment struct {
	name string
	plan func(*lab) (conclude func())
	// restsOn is what decides its figures, and so where the cause of a miss lies.
	restsOn string
}

func experiments() []experiment {
	return []experiment{
		{"wire", planWire, "the cycle counts of NadaNet's send and receive loops"},
		{"storage", planStorage, "the medium's access time, and the disk system's work for each block"},
		{"messages", planMessages, "the firmware's Applesoft speed, and the wire's time that looks at empty queues take"},
		{"bload", planBload, "the card, the wire and FSERVER's Applesoft; `crate run --compare` splits a request's time"},
		{"assembly", planAssembly, "the card, the wire, and the assembly server's work for each request and each line"},
		{"workstations", planWorkstations, "the server's one CPU, which reads its card and then drives the wire, and the network card's copying to main memory"},
		{"chunks", planChunks, "the cost of each chunk in FSERVER's loop and in arbitration"},
		{"busy", planBusy, "arbitration by ID, and how much of the wire FSERVER takes"},
		{"saturation", planSaturation, "the boot and FSERVER's time for each request; `crate demo --profile` has its lines"},
	}
}

// Experiments returns the names of the experiments.
func Experiments() []string {
	var names []string
	for _, e := range experiments() {
		names = append(names, e.name)
	}
	return names
}

// Run makes the experiments, on all cores. The results do not depend on the host.
func Run(ctx context.Context, options Options) (*Results, error) {
	for _, name := range options.Experiments {
		if !slices.Contains(Experiments(), name) {
			return nil, fmt.Errorf("there is no experiment %q; they are %s", name, strings.Join(Experiments(), ", "))
		}
	}
	firmware, err := roms.Load(cmp.Or(options.Firmware, roms.Builtin), options.Model)
	if err != nil {
		return nil, err
	}
	l := &lab{
		firmware: firmware,
		base:     fserver.Config{Firmware: firmware.Name, Model: options.Model, Seed: options.Seed},
		results:  &Results{Firmware: firmware.Name, Rows: []Row{}, Series: []Series{}},
	}
	var conclusions []func()
	for _, e := range experiments() {
		if len(options.Experiments) == 0 || slices.Contains(options.Experiments, e.name) {
			conclude := e.plan(l)
			conclusions = append(conclusions, func() {
				l.experiment = e.name
				conclude()
				l.explainMisses(e)
			})
		}
	}
	if err := runAll(ctx, l.runs, options.Progress); err != nil {
		return nil, err
	}
	for _, conclude := range conclusions {
		conclude()
	}
	return l.results, nil
}

func runAll(ctx context.Context, runs []func(context.Context) error, progress func(done, total int)) error {
	group, ctx := errgroup.WithContext(ctx)
	group.SetLimit(runtime.GOMAXPROCS(0))
	var counting sync.Mutex
	done := 0
	// The long runs come last in the table, and should not be left for one core.
	for _, run := range slices.Backward(runs) {
		group.Go(func() error {
			err := run(ctx)
			counting.Lock()
			defer counting.Unlock()
			if done++; progress != nil {
				progress(done, len(runs))
			}
			return err
		})
	}
	return group.Wait()
}
