package main

import (
	"context"
	"time"

	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

// step is the emulated time between two looks at the wall clock or for a call.
const step = 10 * time.Millisecond

// runPrograms boots a crate flat out, and then keeps to the speed until it is Done.
func runPrograms(ctx context.Context, crate *fserver.Crate, speed float64, limit time.Duration) {
	// maxDebt is the most real time that is made up for, as after the host has slept.
	const maxDebt = 500 * time.Millisecond
	master, due := crate.Boards()[0], time.Now()
	for !crate.Done() && crate.Now() < limit && ctx.Err() == nil {
		crate.Run(min(limit, crate.Now()+step))
		if speed == options.FlatOut || master.Status() == fserver.StatusBooting || time.Since(due) > maxDebt {
			due = time.Now()
			continue
		}
		due = due.Add(time.Duration(float64(step) / speed))
		select {
		case <-time.After(time.Until(due)):
		case <-ctx.Done():
		}
	}
}

// runForCalls runs flat out while a call needs the crate, and sleeps otherwise.
func runForCalls(ctx context.Context, crate *fserver.Crate, limit time.Duration) {
	for crate.Now() < limit && ctx.Err() == nil && crate.AwaitNFS(ctx) {
		crate.Run(min(limit, crate.Now()+step))
	}
}
