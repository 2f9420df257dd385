package main

import (
	"context"
	"errors"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

func newDemoCommand() *cobra.Command {
	return withRunner(options.Demo, &cobra.Command{
		Use:   "demo",
		Short: "Boot a crate and run the paper's test on 7 clients",
		Example: `  crate demo
  crate demo --clients 15 --server-mhz 8    an AppleCrate II with a Zip Chip in the master
  crate demo --firmware apple               after crate roms import`,
		Args: wantOperands(0, 0),
	})
}

func newRunCommand() *cobra.Command {
	return withRunner(options.Run, &cobra.Command{
		Use:   "run PROG.bas",
		Short: "Run a program on every client, with FSERVER serving",
		Long: `Run an Applesoft program on every client, with FSERVER serving.

A program that has no line 50000 gets the client routines: GOSUB 50000 once, then put a
command in RQ$ and GOSUB 51000. PROG.bas may be left out if --on names every client.
With --boot there is no program, and standard input is the master's keyboard.

With --workstations each client has the disk system, and the served volume as its prefix.
PROG may also be cc65's output, or a BIN or SYS file. With --net-boot there is none.`,
		Example: `  crate run hello.bas --files data
  crate run worker.bas --clients 8 --on 3=boss.bas
  crate run --on 3=boss.bas --on 4-10=worker.bas
  crate run wordcount.bas --workstations --clients 15 --files data
  crate run --net-boot prodos.po --clients 7 --until BITSY
  crate run hello.bas --chaos --seeds 1-100
  crate run hello.bas --compare --profile
  crate run hello.bas --json --noise 20 --unplug 3@10s
  crate run hello.bas --limit 20s --save-state at20.state
  crate run --load-state at20.state`,
		Args: wantProgramUnless("boot", "net-boot", "on", "load-state"),
	})
}

func newBasicCommand() *cobra.Command {
	return withRunner(options.Basic, &cobra.Command{
		Use:   "basic PROG.bas",
		Short: "Run a program on one machine, with no network",
		Long: `Run an Applesoft program on one machine, with no network.

Standard input is the keyboard. With --disk or --files, the program runs under the disk system.
PROG may also be cc65's output, or a BIN or SYS file.`,
		Example: `  crate basic hello.bas
  echo 42 | crate basic guess.bas
  crate basic report.bas --disk work.po`,
		Args: wantProgramUnless("load-state"),
	})
}

// wantProgramUnless makes the one operand optional if any of the flags is given.
func wantProgramUnless(flags ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if slices.ContainsFunc(flags, cmd.Flags().Changed) {
			return wantOperands(0, 1)(cmd, args)
		}
		return wantOperands(1, 1)(cmd, args)
	}
}

// runner is the part that demo, run and basic have in common.
type runner struct {
	mode    options.Mode
	options *options.Options
	compare comparison
	seeds   string
	keys    keyboard
	// opened is told of each session, if it is set.
	opened func(*options.Session)
}

func withRunner(mode options.Mode, cmd *cobra.Command) *cobra.Command {
	r := &runner{mode: mode, options: options.Add(cmd.Flags())}
	if mode == options.Basic {
		r.options.HideNetwork()
	} else {
		cmd.Flags().VarPF(&r.compare, "compare", "", "run with the server at 1 and at 8 MHz, and set the requests side by side; with --compare=servers, with either server").NoOptDefVal = "true"
		cmd.Flags().StringVar(&r.seeds, "seeds", "", "one run for each seed in `A-B`, on all cores, changing no file")
	}
	completeChoices(cmd)
	watches := r.options.AddWatch()
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if *watches {
			return r.watch(cmd, args)
		}
		return r.run(cmd, args)
	}
	return cmd
}

// completeChoices teaches the shell the values of the command's flags.
func completeChoices(cmd *cobra.Command) {
	for name, choices := range options.Choices() {
		if cmd.Flags().Lookup(name) != nil {
			cobra.CheckErr(cmd.RegisterFlagCompletionFunc(name, cobra.FixedCompletions(choices, cobra.ShellCompDirectiveNoFileComp)))
		}
	}
}

var errInterrupted = errors.New("interrupted")

// hostError is a failure to read or save something, which matters more than how the programs ended.
type hostError struct{ error }

func (e hostError) Unwrap() error { return e.error }

// report adds the other run of --compare to a crate's report.
type report struct {
	fserver.Report
	Compared *fserver.Report `json:"compared,omitempty"`
}

func (r *runner) run(cmd *cobra.Command, args []string) error {
	started, programPath := time.Now(), ""
	if len(args) > 0 {
		programPath = args[0]
	}
	if cmd.Flags().Changed("seeds") {
		return r.sweep(cmd, programPath)
	}
	ctx, interrupt := context.WithCancel(cmd.Context())
	defer interrupt()
	keys := r.keys.start(ctx, interrupt, cmd.InOrStdin())
	output := &lineKeeper{Writer: cmd.OutOrStdout()}
	session, err := r.options.Open(r.mode, programPath, cmd.ErrOrStderr(), func(config *fserver.Config) {
		config.Keyboard, config.Unattended = keys, true
		if !r.options.JSON {
			config.Output = output
		}
		if r.compare != noComparison {
			config.KeptRequests = 0
		}
	})
	if err != nil {
		return err
	}
	if r.opened != nil {
		r.opened(session)
	}
	var result report
	var twinOutcome error
	if r.compare != noComparison {
		if result.Compared, twinOutcome = r.runTwin(cmd, session); result.Compared == nil {
			return errors.Join(twinOutcome, session.Close())
		}
	}
	outcome := errors.Join(r.finish(ctx, session.Crate, output, cmd.ErrOrStderr()), twinOutcome)
	if ctx.Err() != nil {
		outcome = errInterrupted
	}
	result.Report = session.Crate.Report()
	result.WallSeconds = time.Since(started).Seconds()
	if err := errors.Join(keys.failure, session.Close(), r.present(cmd, result)); err != nil {
		return errors.Join(outcome, hostError{err})
	}
	return outcome
}

// finish runs a crate to its end, and prints each failure when it happens.
func (r *runner) finish(ctx context.Context, crate *fserver.Crate, output *lineKeeper, stderr io.Writer) error {
	failures := &failureLog{output: output, stderr: stderr}
	crate.WatchFailures(failures.say)
	outcome := crate.Finish(ctx, r.options.Limit)
	output.endLine()
	return failures.without(outcome)
}

// failureLog prints failures as they happen, so that the run's last error need not repeat them.
type failureLog struct {
	output *lineKeeper
	stderr io.Writer
	said   []string
}

func (l *failureLog) say(err error) {
	l.output.endLine()
	printError(l.stderr, err)
	l.said = append(l.said, err.Error())
}

func (l *failureLog) without(outcome error) error {
	if outcome == nil {
		return nil
	}
	return partlySaid{outcome, l.said}
}

// partlySaid is an error without those parts of its text that the user has seen.
type partlySaid struct {
	error
	said []string
}

func (e partlySaid) Unwrap() error { return e.error }

func (e partlySaid) Error() string {
	text := e.error.Error() + "\n"
	for _, part := range e.said {
		text = strings.Replace(text, part+"\n", "", 1)
	}
	return strings.TrimSuffix(text, "\n")
}

func (r *runner) present(cmd *cobra.Command, result report) error {
	if r.options.JSON {
		return options.WriteJSON(cmd.OutOrStdout(), result)
	}
	summary := cmd.ErrOrStderr()
	printNotes(summary, result.Report)
	printProfiles(summary, result.Report)
	if result.Compared != nil {
		r.compare.print(summary, result.Report, *result.Compared)
	}
	if result.Machines[0].Role != fserver.RoleAlone {
		printSummary(summary, result.Report)
	}
	return nil
}
