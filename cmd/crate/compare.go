package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strconv"
	"time"

	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

// comparison is the value of --compare, which is also a plain switch.
type comparison string

const (
	noComparison   comparison = ""
	compareSpeeds  comparison = "speeds"
	compareServers comparison = "servers"
)

func (c *comparison) Type() string     { return "boolfunc" }
func (c *comparison) IsBoolFlag() bool { return true }
func (c *comparison) String() string   { return cmp.Or(string(*c), "false") }

func (c *comparison) Set(value string) error {
	switch on, err := strconv.ParseBool(value); {
	case on || value == "speed" || value == "speeds":
		*c = compareSpeeds
	case value == "server" || value == "servers":
		*c = compareServers
	case err == nil:
		*c = noComparison
	default:
		return errors.New("write --compare for the server's two speeds, or --compare=servers")
	}
	return nil
}

// other turns a run's configuration into its twin's.
func (c comparison) other(config *fserver.Config) {
	switch {
	case c == compareSpeeds:
		config.ServerMHz = 1 + 8 - config.ServerMHz
	case config.Server == fserver.ServerAssembly:
		config.Server = fserver.ServerApplesoft
	default:
		config.Server = fserver.ServerAssembly
	}
}

// label names the side of the comparison that a run is on, and phrase does so in a sentence.
func (c comparison) label(r fserver.Report) (label, phrase string) {
	if c == compareServers {
		return r.Server, "with the " + r.Server + " server"
	}
	label = fmt.Sprint(r.Machines[0].MHz, " MHz")
	return label, "at " + label
}

// runTwin makes the other run of --compare. It returns no report if that could not start.
func (r *runner) runTwin(cmd *cobra.Command, session *options.Session) (*fserver.Report, error) {
	started := time.Now()
	twin, err := session.Twin(r.compare.other)
	if err != nil {
		return nil, fmt.Errorf("--compare: %w", err)
	}
	err = twin.Finish(cmd.Context(), r.options.Limit)
	report := twin.Report()
	report.WallSeconds = time.Since(started).Seconds()
	if err != nil {
		_, phrase := r.compare.label(report)
		if r.compare == compareSpeeds {
			phrase = "with the server " + phrase
		}
		err = fmt.Errorf("%s: %w", phrase, err)
	}
	return &report, err
}

// print pairs each client's nth request in one run with its nth in the other.
func (c comparison) print(w io.Writer, slow, fast fserver.Report) {
	if slow.Machines[0].MHz > fast.Machines[0].MHz || slow.Server != fast.Server && slow.Server == fserver.ServerAssembly {
		slow, fast = fast, slow
	}
	slowLabel, slowPhrase := c.label(slow)
	fastLabel, fastPhrase := c.label(fast)
	partners := map[int][]fserver.Request{}
	for _, request := range fast.Requests {
		partners[request.Client] = append(partners[request.Client], request)
	}
	fmt.Fprintf(w, "\nMilliseconds a request, on %s firmware\n", slow.Firmware)
	table := newTable(w)
	fmt.Fprintf(table, "client\t%s\tqueue\tCPU\tdisk\twire\t%s\tqueue\tCPU\tdisk\twire\tspeed-up\t  request\n", slowLabel, fastLabel)
	var slowSum, fastSum fserver.Request
	unpaired := len(slow.Requests) + len(fast.Requests)
	for _, request := range slow.Requests {
		queue := partners[request.Client]
		if len(queue) == 0 {
			continue
		}
		partner := queue[0]
		partners[request.Client] = queue[1:]
		if partner.Command == request.Command && partner.Result != fserver.ResultPending && request.Result != fserver.ResultPending {
			printPair(table, fmt.Sprint(request.Client), request, partner, fmt.Sprintf("%q", request.Command))
			accumulate(&slowSum, request)
			accumulate(&fastSum, partner)
			unpaired -= 2
		}
	}
	if fastSum.Seconds > 0 {
		printPair(table, "all", slowSum, fastSum, "")
	}
	_ = table.Flush() // nothing can be done about standard error
	if unpaired > 0 {
		fmt.Fprintf(w, "%d requests are left out: they were unanswered, or the other run made different ones\n", unpaired)
	}
	fmt.Fprintf(w, "The whole run: %.2f s %s, %.2f s %s\n\n", slow.EmulatedSeconds, slowPhrase, fast.EmulatedSeconds, fastPhrase)
}

func printPair(table io.Writer, client string, slow, fast fserver.Request, label string) {
	fmt.Fprint(table, client, "\t")
	for _, r := range []fserver.Request{slow, fast} {
		for _, seconds := range []float64{r.Seconds, r.QueueSeconds, r.CPUSeconds, r.DiskSeconds, r.WireSeconds} {
			fmt.Fprintf(table, "%.0f\t", 1000*seconds)
		}
	}
	fmt.Fprintf(table, "%.2f\t  %s\n", slow.Seconds/fast.Seconds, label)
}

func accumulate(sum *fserver.Request, r fserver.Request) {
	sum.Seconds += r.Seconds
	sum.QueueSeconds += r.QueueSeconds
	sum.CPUSeconds += r.CPUSeconds
	sum.DiskSeconds += r.DiskSeconds
	sum.WireSeconds += r.WireSeconds
}
