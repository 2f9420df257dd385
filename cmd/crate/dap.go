package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/term"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/debugger"
)

func newDAPCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "dap",
		Short: "Be a debug adapter for VS Code, Emacs or another editor",
		Long: `Speak the Debug Adapter Protocol on standard input and output. An editor starts this.

Each machine is a thread, and the whole crate runs forwards and backwards. The launch
configuration takes "program", and "args", a list of the options of crate run.`,
		Example: `  {"type": "applecrate", "request": "launch", "program": "hello.bas", "args": ["--clients", "2"]}`,
		Args:    wantOperands(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			if file, ok := cmd.InOrStdin().(*os.File); ok && term.IsTerminal(int(file.Fd())) {
				return errors.New("dap is for an editor to start, not for a terminal: see docs/debugging.md")
			}
			return debugger.Serve(cmd.Context(), cmd.InOrStdin(), cmd.OutOrStdout(), launchForDebugging)
		},
	}
}

var (
	debuggedModes = map[string]options.Mode{"run": options.Run, "basic": options.Basic, "demo": options.Demo}
	// notDebugged are the flags that ask for several runs, or for the output that the protocol needs.
	notDebugged = []string{"--seeds", "--compare", "--watch", "--json"}
)

func launchForDebugging(launch debugger.Launch) (*debugger.Run, error) {
	mode, known := debuggedModes[cmp.Or(launch.Command, "run")]
	if !known {
		return nil, fmt.Errorf(`"command" is run, basic or demo, not %q`, launch.Command)
	}
	if launch.Cwd != "" {
		if err := os.Chdir(launch.Cwd); err != nil {
			return nil, fmt.Errorf(`"cwd": %w`, err)
		}
	}
	chosen, err := parseLaunch(launch, mode)
	if err != nil {
		return nil, err
	}
	session, err := chosen.Open(mode, launch.Program, noteWriter(launch.Note), func(config *fserver.Config) {
		config.Unattended = true
		launch.Tap(config)
	})
	if err != nil {
		return nil, err
	}
	run := &debugger.Run{Crate: session.Crate, Limit: chosen.Limit, Close: func(outcome error) (int, error) {
		if err := session.Close(); err != nil {
			return exit.BadInput, err
		}
		return exitStatus(outcome), nil
	}}
	run.Programs, run.Folder = session.Sources()
	return run, nil
}

func parseLaunch(launch debugger.Launch, mode options.Mode) (*options.Options, error) {
	for _, arg := range launch.Args {
		name, _, _ := strings.Cut(arg, "=")
		if slices.Contains(notDebugged, name) {
			return nil, fmt.Errorf("the debugger has one run and no report, so it takes no %s; for a run that --seeds has found, give its --seed", name)
		} else if strings.HasPrefix(name, "--") && strings.Contains(name, " ") {
			return nil, fmt.Errorf(`each word of "args" is a string of its own, so %q must be split`, arg)
		}
	}
	cmd := &cobra.Command{Use: "crate " + cmp.Or(launch.Command, "run")}
	chosen := options.Add(cmd.Flags())
	if err := cmd.Flags().Parse(launch.Args); errors.Is(err, pflag.ErrHelp) {
		return nil, errors.New(`"args" takes the options that crate run --help lists`)
	} else if err != nil {
		return nil, options.ExplainFlagError(cmd, err)
	}
	needsNone := slices.ContainsFunc([]string{"on", "boot", "net-boot", "load-state"}, cmd.Flags().Changed)
	switch {
	case cmd.Flags().NArg() > 0:
		return nil, fmt.Errorf(`"args" has only options, so %s belongs in "program"`, cmd.Flags().Arg(0))
	case slices.Contains([]string{".c", ".s"}, filepath.Ext(launch.Program)):
		return nil, fmt.Errorf(`"program" is what cl65 has linked, not %s: build it with cl65 -t apple2 -g -Wl --dbgfile,PROG.dbg`, filepath.Base(launch.Program))
	case mode == options.Demo && launch.Program != "":
		return nil, errors.New(`the demo has its own program, so it takes no "program"`)
	case mode != options.Demo && launch.Program == "" && !needsNone:
		return nil, errors.New(`the launch configuration needs a "program", such as hello.bas`)
	}
	return chosen, nil
}

// noteWriter passes on what a session says about its disks.
type noteWriter func(text string)

func (note noteWriter) Write(p []byte) (int, error) {
	note(strings.TrimSuffix(string(p), "\n"))
	return len(p), nil
}
