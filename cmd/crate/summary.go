package main

import (
	"fmt"
	"io"
	"slices"
	"text/tabwriter"

	"example.com/applecrate/fserver"
)

func printSummary(w io.Writer, r fserver.Report) {
	printChaos(w, r.Chaos)
	failed, pending := r.Earlier.Failed, r.Earlier.Unanswered
	for _, request := range r.Requests {
		if request.Result == fserver.ResultPending {
			pending++
		} else if request.Result != fserver.ResultDone && request.Result != fserver.ResultCall {
			failed++
		}
	}
	fmt.Fprintf(w, "%d machines on %s firmware; requests: %d", len(r.Machines), r.Firmware, r.Earlier.Count+len(r.Requests))
	if failed > 0 {
		fmt.Fprintf(w, ", %d answered with an error code", failed)
	}
	if pending > 0 {
		fmt.Fprintf(w, ", %d unanswered", pending)
	}
	fmt.Fprintf(w, "; wire %.0f%% busy\n%.2f s emulated in %.2f s, %.1f times real time\n",
		100*r.Wire.Utilisation, r.EmulatedSeconds, r.WallSeconds, r.EmulatedSeconds/r.WallSeconds)
}

// printChaos lists the last upsets, since those are the likeliest to explain how the run ended.
func printChaos(w io.Writer, upsets []fserver.Upset) {
	const shown = 6
	if len(upsets) > shown {
		fmt.Fprintf(w, "chaos: %d earlier upsets, which --json lists\n", len(upsets)-shown)
	}
	for _, upset := range upsets[max(0, len(upsets)-shown):] {
		fmt.Fprintln(w, "chaos:", upset)
	}
}

// printNotes gives those about programs that have ended well. The others' are part of the error.
func printNotes(w io.Writer, r fserver.Report) {
	for _, machine := range r.Machines {
		for _, note := range machine.Notes {
			if machine.Status == fserver.StatusEnded {
				fmt.Fprintf(w, "crate: machine %d: %s\n", machine.ID, note)
			}
		}
	}
}

func newTable(w io.Writer) *tabwriter.Writer {
	return tabwriter.NewWriter(w, 0, 0, 2, ' ', tabwriter.AlignRight)
}

func printProfiles(w io.Writer, r fserver.Report) {
	const mostLines = 20
	for _, machine := range r.Machines {
		if len(machine.Profile) == 0 {
			continue
		}
		total := 0.0
		for _, line := range machine.Profile {
			total += line.Seconds
		}
		several := slices.ContainsFunc(machine.Profile, func(l fserver.LineProfile) bool { return l.Program > 1 })
		fmt.Fprintf(w, "\nMachine %d (%s), %d MHz, %s firmware: %.3f s in %d lines\n",
			machine.ID, machine.Role, machine.MHz, r.Firmware, total, len(machine.Profile))
		table := newTable(w)
		fmt.Fprintln(table, "line\tstatements\tseconds\tshare\t")
		for _, line := range machine.Profile[:min(mostLines, len(machine.Profile))] {
			if several {
				fmt.Fprintf(table, "program %d, ", line.Program)
			}
			fmt.Fprintf(table, "%d\t%d\t%.3f\t%.1f%%\t\n", line.Line, line.Statements, line.Seconds, 100*line.Seconds/total)
		}
		_ = table.Flush() // nothing can be done about standard error
	}
}
