package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/spf13/cobra"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver"
)

func newCheckCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "check PROG.bas...",
		Short: "Look for slips in a program, without running it",
		Long: `Look for slips in Applesoft programs, without running them:

  a keyword inside a name, as TO is in TOTAL
  two names that are one variable, since only two characters count
  a name that is one of the client routines' variables
  a GOTO or GOSUB to a line that is not there
  an HGR or HGR2 that would erase part of the program

The exit status is 1 if there is a warning, and 2 if a file is no program.`,
		Example: "  crate check boss.bas worker.bas",
		Args:    wantOperands(1, math.MaxInt),
		RunE:    checkPrograms,
	}
}

// warningCount is the outcome of a check that has found something.
type warningCount int

func (n warningCount) Error() string {
	if n == 1 {
		return "1 warning"
	}
	return fmt.Sprintf("%d warnings", int(n))
}

func checkPrograms(cmd *cobra.Command, paths []string) error {
	var total warningCount
	var errs []error
	for _, path := range paths {
		count, err := checkProgram(cmd.OutOrStdout(), path)
		total, errs = total+count, append(errs, err)
	}
	if err := errors.Join(errs...); err != nil || total == 0 {
		return err
	}
	return total
}

func checkProgram(w io.Writer, path string) (warningCount, error) {
	source, err := applesoft.ReadSource(path)
	if err != nil {
		return 0, err
	}
	warnings, err := fserver.Check(source)
	if err != nil {
		return 0, fmt.Errorf("%s: %w", path, err)
	}
	for _, warning := range warnings {
		place := path
		if warning.Line.Row > 0 {
			place = fmt.Sprintf("%s:%d", path, warning.Line.Row)
		}
		text := fmt.Appendf(nil, "%s: line %d: %s\n  %s\n", place, warning.Line.Number, warning.Message, warning.Line.Text)
		if _, err := w.Write(spellControls(text)); err != nil {
			return 0, fmt.Errorf("writing the output: %w", err)
		}
	}
	return warningCount(len(warnings)), nil
}
