package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

// service is one use of crate serve.
type service struct {
	runner
	nfs       *options.NFS
	speedFlag string

	speed                   float64
	endsOnText, failsOnText bool
}

func newServeCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "serve [PROG.bas]",
		Short: "Run a crate until it is stopped, and export its volume by NFS",
		Long: `Run a crate until it is stopped, and export the served volume as /crate by NFS version 3.

One more board, the gateway, asks the assembly server on behalf of the NFS clients.
While programs run, the crate keeps real time. With none it runs flat out during a call,
and sleeps between calls. Control-C stops it.`,
		Example: `  crate serve --disk work.po
  crate serve worker.bas --clients 4 --files data --nfs 2049
  crate serve --disk games.po --read-only`,
	}
	flags := cmd.Flags()
	s := &service{nfs: options.AddNFS(flags, options.DefaultNFSAddress)}
	flags.StringVar(&s.speedFlag, "speed", "1", "while programs run, go at `N` times real time, from 0.001 to 1000, or max")
	s.runner = runner{mode: options.Run, options: options.Add(flags)}
	flags.Lookup("limit").DefValue, flags.Lookup("server").DefValue = "0", fserver.ServerAssembly
	flags.Lookup("clients").Usage = "number of client boards, `N` from 1 to 28 (default 1, or none without a program)"
	for _, name := range severalRuns {
		flags.String(name, "", "")
		flags.Lookup(name).Hidden, flags.Lookup(name).NoOptDefVal = true, "given"
	}
	completeChoices(cmd)
	cmd.RunE = s.run
	cmd.Args = func(cmd *cobra.Command, args []string) error {
		for _, name := range severalRuns {
			if flags.Changed(name) {
				return fmt.Errorf("--%s makes several runs, and crate serve is one; use crate run", name)
			}
		}
		return wantOperands(0, 1)(cmd, args)
	}
	return cmd
}

// severalRuns are the flags of crate run that make no sense here.
var severalRuns = []string{"compare", "seeds"}

func (s *service) run(cmd *cobra.Command, args []string) error {
	started, programPath := time.Now(), ""
	if len(args) > 0 {
		programPath = args[0]
	}
	var err error
	if s.speed, err = options.ParseSpeed(s.speedFlag); err != nil {
		return err
	}
	output := &lineKeeper{Writer: cmd.OutOrStdout()}
	session, err := s.options.OpenWithNFS(s.nfs, programPath, cmd.ErrOrStderr(), func(config *fserver.Config) {
		s.endsOnText, s.failsOnText = len(config.Until) > 0, len(config.FailOn) > 0
		if !s.options.JSON {
			config.Output = output
		}
	})
	if err != nil {
		return err
	}
	outcome := s.serve(cmd.Context(), session.Crate, output, cmd.ErrOrStderr())
	result := report{Report: session.Crate.Report()}
	result.WallSeconds = time.Since(started).Seconds()
	if err := errors.Join(session.Close(), s.present(cmd, result)); err != nil {
		return errors.Join(outcome, hostError{err})
	}
	return outcome
}

// serve runs the programs, and then answers calls until the context ends. Being stopped is no failure.
func (s *service) serve(ctx context.Context, crate *fserver.Crate, output *lineKeeper, stderr io.Writer) error {
	limit, failures := s.options.LimitOfService(), &failureLog{output: output, stderr: stderr}
	crate.WatchFailures(failures.say)
	runPrograms(ctx, crate, s.speed, limit)
	if ctx.Err() != nil {
		output.endLine()
		return failures.without(crate.Err())
	}
	// There is nothing left for Finish to run; it says how the programs ended.
	outcome := crate.Finish(ctx, limit)
	output.endLine()
	serverFailed := crate.Boards()[0].Status() == fserver.StatusError
	if crate.Now() >= limit || serverFailed || s.endsOnText || s.failsOnText && outcome != nil {
		return failures.without(outcome)
	}
	if outcome != nil {
		printError(stderr, failures.without(outcome))
		outcome = partlySaid{outcome, []string{outcome.Error()}}
	}
	if runForCalls(ctx, crate, limit); crate.Now() >= limit {
		return errors.Join(outcome, &fserver.LimitError{Limit: limit})
	}
	return outcome
}
