package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"text/tabwriter"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/crate/internal/plots"
	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver/bench"
)

func newBenchCommand() *cobra.Command {
	var asJSON bool
	var plotDir string
	cmd := &cobra.Command{
		Use:   "bench [NAME...]",
		Short: "Repeat the paper's experiments",
		Long: `Repeat the experiments of Michael Mahon's paper, and compare with its figures.

The experiments are wire, storage, messages, bload, assembly, workstations, chunks, busy and saturation.`,
		Example: `  crate bench
  crate bench bload chunks --json
  crate bench --firmware apple --plots plots`,
		ValidArgs: bench.Experiments(),
	}
	machines := options.AddMachines(cmd.Flags())
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the rows and series as JSON")
	cmd.Flags().StringVar(&plotDir, "plots", "", "draw the plots in `DIR`")
	completeChoices(cmd)
	cmd.RunE = func(cmd *cobra.Command, names []string) error {
		model, err := machines.Model()
		if err != nil {
			return err
		}
		if plotDir != "" {
			if err := os.MkdirAll(plotDir, 0o777); err != nil {
				return err
			}
		}
		results, err := bench.Run(cmd.Context(), bench.Options{
			Experiments: names, Firmware: machines.Firmware, Model: model, Seed: machines.Seed, Progress: showProgress(cmd.ErrOrStderr()),
		})
		if err != nil {
			return err
		}
		if asJSON {
			err = options.WriteJSON(cmd.OutOrStdout(), results)
		} else {
			err = printResults(cmd.OutOrStdout(), results)
		}
		if err != nil || plotDir == "" {
			return err
		}
		written, err := plots.Draw(plotDir, results)
		for _, path := range written {
			fmt.Fprintln(cmd.ErrOrStderr(), "wrote", path)
		}
		if err == nil && len(written) == 0 {
			fmt.Fprintln(cmd.ErrOrStderr(), "crate: these experiments have no plot")
		}
		return err
	}
	return cmd
}

// showProgress draws a bar on a terminal, and otherwise prints a line for each quarter.
func showProgress(w io.Writer) func(done, total int) {
	if _, ok := terminal(w); !ok {
		return func(done, total int) {
			if 4*done/total != 4*(done-1)/total {
				fmt.Fprintf(w, "%d of %d runs done\n", done, total)
			}
		}
	}
	var bar *progressbar.ProgressBar
	return func(done, total int) {
		if bar == nil {
			bar = progressbar.NewOptions(total, progressbar.OptionSetWriter(w), progressbar.OptionSetDescription("runs"),
				progressbar.OptionShowCount(), progressbar.OptionSetPredictTime(false), progressbar.OptionClearOnFinish())
		}
		_ = bar.Set(done) // a bar that cannot be drawn is no reason to stop
	}
}

func printResults(w io.Writer, results *bench.Results) error {
	fmt.Fprintf(w, "Firmware: %s\n\n", results.Firmware)
	table := tabwriter.NewWriter(w, 0, 0, 2, ' ', 0)
	fmt.Fprintln(table, "experiment\tfigure\tunit\tpublished\tours\tratio\ttarget\tverdict")
	for _, row := range results.Rows {
		published, ratio := "-", "-"
		if row.Published != nil {
			published, ratio = fmt.Sprint(*row.Published), fmt.Sprintf("%.2f", row.Measured / *row.Published)
		}
		fmt.Fprintf(table, "%s\t%s\t%s\t%s\t%s\t%s\t%s\t%s\n",
			row.Experiment, row.Name, row.Unit, published, threeDigits(row.Measured), ratio, row.Target, verdict(row))
	}
	if err := table.Flush(); err != nil {
		return err
	}
	fmt.Fprintln(w, "\nA calibrated row had a parameter of the model fitted to it, so it is not a reproduction.")
	for _, note := range results.Notes {
		fmt.Fprintln(w, note)
	}
	return nil
}

func threeDigits(figure float64) string {
	if figure >= 100 {
		return fmt.Sprintf("%.0f", figure)
	}
	return strconv.FormatFloat(figure, 'g', 3, 64)
}

func verdict(row bench.Row) string {
	text := "met"
	if row.Target == "" {
		text = "-"
	} else if row.Missed {
		text = "MISSED"
	}
	if row.Calibrated {
		text += ", calibrated"
	}
	return text
}
