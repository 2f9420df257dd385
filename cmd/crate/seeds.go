package main

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
	"golang.org/x/sync/errgroup"

	"example.com/applecrate/cmd/internal/exit"
	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

const mostSeeds = 1_000_000

// oneRunFlags choose or record a single run.
var oneRunFlags = []string{"seed", "compare", "profile", "trace", "vcd", "wav", "screens", "save-state", "load-state"}

// seedRun is how the run with one seed ended.
type seedRun struct {
	Seed  uint64 `json:"seed"`
	Exit  int    `json:"exit"`
	Error string `json:"error,omitempty"`

	outcome error
	over    bool
}

// sweepError has the exit status of the first seed that failed.
type sweepError struct {
	failed, all int
	first       error
}

func (e sweepError) Error() string { return fmt.Sprintf("%d of %d seeds failed", e.failed, e.all) }
func (e sweepError) Unwrap() error { return e.first }

func parseSeeds(text string) ([]seedRun, error) {
	from, to, isRange := strings.Cut(text, "-")
	if !isRange {
		to = from
	}
	first, badFirst := strconv.ParseUint(from, 10, 64)
	last, badLast := strconv.ParseUint(to, 10, 64)
	switch {
	case badFirst != nil || badLast != nil || last < first:
		return nil, fmt.Errorf("--seeds takes the first and the last, as in 1-200, not %q", text)
	case last-first >= mostSeeds:
		return nil, fmt.Errorf("--seeds takes at most %d at a time, not %s", mostSeeds, text)
	}
	runs := make([]seedRun, last-first+1)
	for i := range runs {
		runs[i].Seed = first + uint64(i)
	}
	return runs, nil
}

// sweep is --seeds.
func (r *runner) sweep(cmd *cobra.Command, programPath string) error {
	runs, err := parseSeeds(r.seeds)
	if err != nil {
		return err
	}
	for _, name := range oneRunFlags {
		if cmd.Flags().Changed(name) {
			return fmt.Errorf("--%s is for a single run, so it cannot go with --seeds", name)
		}
	}
	r.options.OnlyDrafts = true
	session, err := r.options.Open(r.mode, programPath, cmd.ErrOrStderr(), func(config *fserver.Config) {
		config.Unattended, config.Cores = true, 1 // the runs fill the cores
	})
	if err != nil {
		return err
	}
	if err := errors.Join(r.runSeeds(cmd, session, runs), session.Close()); err != nil {
		return err
	}
	if r.options.JSON {
		if err := options.WriteJSON(cmd.OutOrStdout(), map[string]any{"runs": runs}); err != nil {
			return err
		}
	}
	verdict := sweepError{all: len(runs)}
	for _, run := range runs {
		if run.outcome != nil {
			verdict.failed, verdict.first = verdict.failed+1, cmp.Or(verdict.first, run.outcome)
		}
	}
	if verdict.failed > 0 {
		return verdict
	}
	if !r.options.JSON {
		fmt.Fprintf(cmd.ErrOrStderr(), "all %d seeds passed\n", len(runs))
	}
	return nil
}

// runSeeds fills in the runs, and prints those that fail in the order of their seeds.
func (r *runner) runSeeds(cmd *cobra.Command, session *options.Session, runs []seedRun) (err error) {
	var keys []byte // every run gets the same
	if _, typed := terminal(cmd.InOrStdin()); cmd.Flags().Changed("boot") && !typed {
		if keys, err = io.ReadAll(&keyboard{ctx: cmd.Context(), input: cmd.InOrStdin()}); err != nil {
			return err
		}
	}
	var reporting sync.Mutex
	progress, done, printed := showProgress(cmd.ErrOrStderr()), 0, 0
	record := func(run *seedRun, outcome error) {
		reporting.Lock()
		defer reporting.Unlock()
		run.outcome, run.Exit, run.over = outcome, exit.Status(outcome), true
		if outcome != nil {
			run.Error = outcome.Error()
		}
		for ; printed < len(runs) && runs[printed].over; printed++ {
			printFailedSeed(cmd, runs[printed])
		}
		done++
		progress(done, len(runs))
	}

	group, ctx := errgroup.WithContext(cmd.Context())
	group.SetLimit(runtime.GOMAXPROCS(0))
	for i := 0; i < len(runs) && ctx.Err() == nil; i++ {
		group.Go(func() error {
			return session.Draft(runs[i].Seed, bytes.NewReader(keys), func(crate *fserver.Crate) {
				if outcome := crate.Finish(ctx, r.options.Limit); ctx.Err() == nil {
					record(&runs[i], outcome)
				}
			})
		})
	}
	if err = group.Wait(); cmd.Context().Err() != nil {
		return errInterrupted
	}
	return err
}

func printFailedSeed(cmd *cobra.Command, run seedRun) {
	if run.outcome == nil {
		return
	}
	w := cmd.ErrOrStderr()
	if _, ok := terminal(w); ok {
		fmt.Fprint(w, "\r\x1B[K") // over the progress bar
	}
	cause, _, _ := strings.Cut(run.Error, "\n")
	printError(w, fmt.Errorf("seed %d: exit %d: %s\n  %s", run.Seed, run.Exit, cause, repeatCommand(cmd, run.Seed)))
}

// repeatCommand returns the command line that makes one run of the sweep by itself.
func repeatCommand(cmd *cobra.Command, seed uint64) string {
	var words []string
	for _, operand := range cmd.Flags().Args() {
		if strings.HasPrefix(operand, "-") {
			operand = "./" + operand
		}
		words = append(words, quoteForShell(operand))
	}
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		values := []string{flag.Value.String()}
		if list, ok := flag.Value.(pflag.SliceValue); ok {
			values = list.GetSlice()
		}
		for _, value := range values {
			switch {
			case flag.Name == "seeds" || flag.Name == "json":
			case flag.NoOptDefVal == "":
				words = append(words, "--"+flag.Name, quoteForShell(value))
			case value == flag.NoOptDefVal:
				words = append(words, "--"+flag.Name)
			}
		}
	})
	return strings.Join(append([]string{cmd.CommandPath()}, append(words, "--seed", fmt.Sprint(seed))...), " ")
}

var plainWord = regexp.MustCompile(`^[\w@%+=:,./-]+$`)

func quoteForShell(word string) string {
	if plainWord.MatchString(word) {
		return word
	}
	return "'" + strings.ReplaceAll(word, "'", `'\''`) + "'"
}
