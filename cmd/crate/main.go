// Command crate runs a crate of Apple //e boards without a window, and manages its disks and firmware.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/cmd/internal/interrupt"
	"example.com/applecrate/cmd/internal/options"
)

// version is set by the Makefile for a release.
var version string

func main() { os.Exit(execute(interrupt.Context(), newRootCommand())) }

func newRootCommand() *cobra.Command {
	root := &cobra.Command{
		Use:   "crate",
		Short: "A crate of Apple //e boards on one NadaNet wire, with a file server",
		Example: `  crate demo                           boot nine machines and test the file server
  crate run hello.bas --files data     run a program on a client, serving a folder
  crate serve --files data             export the served folder by NFS
  crate basic hello.bas                run a program on one machine
  crate check hello.bas                look for slips in a program, without running it
  crate bench                          repeat the paper's experiments`,
		Version:       describeVersion(),
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.SetFlagErrorFunc(options.ExplainFlagError)
	root.AddCommand(newDemoCommand(), newRunCommand(), newServeCommand(), newBasicCommand(), newCheckCommand(), newDAPCommand(), newBenchCommand(), newDiskCommand(), newRomsCommand())
	return root
}

func describeVersion() string {
	if info, ok := debug.ReadBuildInfo(); ok && version == "" {
		return info.Main.Version
	}
	return version
}

// execute runs the command line, and returns the exit status.
func execute(ctx context.Context, root *cobra.Command) int {
	err := root.ExecuteContext(ctx)
	if err == nil {
		return 0
	}
	printError(root.ErrOrStderr(), err)
	return exitStatus(err)
}

// printError gives each cause once: a failed write is met again by whatever closes the file.
func printError(w io.Writer, err error) {
	said := map[string]bool{}
	for line := range strings.Lines(strings.TrimSpace(string(spellControls([]byte(err.Error()))))) {
		if line = strings.TrimSuffix(line, "\n"); line == "" || line[0] == ' ' || line[0] == '\t' {
			fmt.Fprintln(w, line)
		} else if !said[line] {
			said[line] = true
			fmt.Fprintln(w, "crate:", line)
		}
	}
}

func exitStatus(err error) int {
	switch {
	case errors.Is(err, errInterrupted), errors.Is(err, context.Canceled):
		return exit.Interrupted
	case errors.As(err, new(hostError)):
		return exit.BadInput
	case errors.As(err, new(warningCount)):
		return exit.ProgramFailed
	}
	return exit.Status(err)
}
