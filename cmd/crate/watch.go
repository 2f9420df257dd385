package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/internal/options"
)

// change is why a run was stopped.
type change struct{ error }

// watch is --watch: run after run, each ended or followed by a change, until the user interrupts.
func (r *runner) watch(cmd *cobra.Command, args []string) error {
	if cmd.Flags().Changed("seeds") {
		return errors.New("--watch is for a single run, so it cannot go with --seeds")
	}
	r.keys.repeats = true
	for whole, first := cmd.Context(), true; ; first = false {
		err := r.runUntilChange(whole, cmd, args, first)
		if !errors.As(err, new(change)) {
			return err
		}
		printError(cmd.ErrOrStderr(), err)
	}
}

func (r *runner) runUntilChange(whole context.Context, cmd *cobra.Command, args []string, first bool) error {
	w, err := r.options.Watch(append(args, "")[0])
	if err != nil {
		return err
	}
	ctx, stop := context.WithCancelCause(whole)
	defer stop(nil)
	following := false
	r.opened = func(s *options.Session) {
		following = true
		w.Follow(ctx, s, func(news string) { stop(change{errors.New(news)}) })
	}
	cmd.SetContext(ctx)
	outcome := r.run(cmd, args)
	stoppedByChange := errors.As(context.Cause(ctx), new(change))
	switch failure, hostFailed := errors.AsType[hostError](outcome); {
	case errors.Is(outcome, errInterrupted) && !stoppedByChange, !following && first && !w.CanMend(outcome):
		return outcome
	case stoppedByChange && hostFailed:
		printError(cmd.ErrOrStderr(), failure)
	case outcome != nil && !errors.Is(outcome, errInterrupted):
		printError(cmd.ErrOrStderr(), outcome)
	}
	if !following {
		r.opened(nil)
	}
	if !stoppedByChange {
		fmt.Fprintln(cmd.ErrOrStderr(), "crate: waiting for a change; Ctrl-C ends")
	}
	if <-ctx.Done(); whole.Err() != nil {
		return errInterrupted
	}
	return context.Cause(ctx)
}
