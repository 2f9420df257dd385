package fserver

import (
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/requests"
)

// The results that are not error numbers.
const (
	ResultPending = requests.Pending
	ResultDone    = requests.Done
	ResultCall    = requests.Call // a BRUN has loaded its code, for the client to call
)

// Report is the state of a run. Its JSON is what `crate run --json` prints.
type Report struct {
	Firmware        string  `json:"firmware"`
	Server          string  `json:"server"`
	EmulatedSeconds float64 `json:"emulated_seconds"`
	// WallSeconds is for the caller to fill in, since a crate has no wall clock.
	WallSeconds float64         `json:"wall_seconds"`
	Machines    []MachineReport `json:"machines"`
	Requests    []Request       `json:"requests"`
	// Earlier sums up the requests before those that Config.KeptRequests has kept.
	Earlier RequestTally `json:"earlier_requests,omitzero"`
	Wire    WireReport   `json:"wire"`
	Chaos   []Upset      `json:"chaos,omitempty"`
}

// MachineReport is one machine's part of a Report.
type MachineReport struct {
	ID     int    `json:"id"`
	Role   string `json:"role"`
	MHz    int    `json:"mhz"`
	Cycles int64  `json:"cycles"`
	Status string `json:"status"`
	Output string `json:"output"`
	// Screen is the 24 rows of the text screen, without their trailing spaces.
	Screen []string `json:"screen"`
	Error  string   `json:"error,omitempty"`
	// Notes explain the error, or something else that the program's author should know.
	Notes   []string      `json:"notes,omitempty"`
	Profile []LineProfile `json:"profile,omitempty"`
}

// LineProfile is the emulated time in one Applesoft line, with all that the line waited for.
type LineProfile struct {
	// Program is 1, and counts up each time that a program runs another in its place.
	Program    int     `json:"program"`
	Line       int     `json:"line"`
	Statements int     `json:"statements"`
	Seconds    float64 `json:"seconds"`
}

// Request is a file request as the wire shows it: from the start of its PUTMSG, or of its first
// try for the lock, to the end of the POKE of its result.
type Request struct {
	Client  int    `json:"client"`
	Command string `json:"command"`
	// Binary is set for a request of the binary protocol, whose errors are the MLI's.
	Binary bool `json:"binary,omitempty"`
	// Result is one of the Result constants, or the error number of the local command.
	Result int `json:"result"`
	// Abandoned is set if there is no result, and the client no longer waits for one.
	Abandoned bool `json:"abandoned,omitempty"`
	// Fatal is set if the result, or the lack of one, stopped the client's program.
	Fatal bool `json:"fatal,omitempty"`
	// Bytes counts the file data that crossed the wire.
	Bytes        int     `json:"bytes"`
	StartSeconds float64 `json:"start_seconds"`
	Seconds      float64 `json:"seconds"`

	// The four parts of Seconds, for a request that has its result.
	QueueSeconds float64 `json:"queue_seconds"`
	CPUSeconds   float64 `json:"cpu_seconds"`
	DiskSeconds  float64 `json:"disk_seconds"`
	WireSeconds  float64 `json:"wire_seconds"`
}

// RequestTally counts requests, and those of them that got an error or no result.
type RequestTally struct {
	Count      int `json:"count"`
	Failed     int `json:"failed"`
	Unanswered int `json:"unanswered"`
}

// WireReport sums up the wire.
type WireReport struct {
	Packets int `json:"packets"`
	Damaged int `json:"damaged"`
	Edges   int `json:"edges"`
	// Utilisation is the share of the time in which the wire was in use, from 0 to 1.
	Utilisation float64 `json:"utilisation"`
	// SHA256 covers every edge and its time.
	SHA256 string `json:"sha256"`
}

// Report describes the run so far.
func (c *Crate) Report() Report {
	wire := c.analyser.Summary()
	report := Report{
		Firmware:        c.config.Firmware,
		Server:          c.config.Server,
		EmulatedSeconds: c.Now().Seconds(),
		Requests:        c.Requests(0),
		Earlier:         RequestTally(c.requests.Forgotten()),
		Chaos:           slices.Clone(c.mischief.begun),
		Wire:            WireReport{Packets: wire.Packets, Damaged: wire.Damaged, Edges: wire.Edges, SHA256: wire.SHA256},
	}
	if c.Now() > 0 {
		report.Wire.Utilisation = wire.Busy.Seconds() / c.Now().Seconds()
	}
	for _, board := range c.boards {
		report.Machines = append(report.Machines, c.machineReport(board))
	}
	return report
}

func (c *Crate) machineReport(b *Board) MachineReport {
	report := MachineReport{ID: b.ID, Role: b.Role, MHz: b.MHz(), Cycles: b.Machine.Cycles(), Status: b.Status(), Output: b.Output()}
	report.Screen = strings.Split(strings.TrimSuffix(b.Machine.Text(), "\n"), "\n")
	if err := c.failureOf(b); err != nil {
		report.Status, report.Error, report.Notes = StatusError, err.cause.Error(), err.notes
	} else {
		report.Notes = append(b.diskCommandNote(), c.strayNotes(b)...)
	}
	if b.profile != nil {
		for _, line := range b.profile.Lines() {
			report.Profile = append(report.Profile, LineProfile{line.Program, line.Number, line.Statements, line.Time.Seconds()})
		}
	}
	return report
}

// RequestCount returns how many file requests there have been.
func (c *Crate) RequestCount() int { return c.requests.Forgotten().Count + len(c.requests.All()) }

// Requests returns the latest file requests in the order in which they were handed over; 0 means all that are kept.
func (c *Crate) Requests(latest int) []Request {
	all := c.requests.All()
	if latest > 0 {
		all = all[max(0, len(all)-latest):]
	}
	list := make([]Request, len(all))
	for i := range all {
		list[i] = c.describe(&all[i])
	}
	c.judge(all, list)
	return list
}

func (c *Crate) describe(r *requests.Request) Request {
	request := Request{Client: r.Client, Command: r.Command, Binary: r.Binary, Result: r.Result, Bytes: r.Bytes, StartSeconds: r.Start.Seconds()}
	if r.Result == requests.Pending {
		request.Seconds = (c.Now() - r.Start).Seconds()
		return request
	}
	total := r.End - r.Start
	request.Seconds, request.CPUSeconds = total.Seconds(), (total - r.Queue - r.Disk - r.Wire).Seconds()
	request.QueueSeconds, request.DiskSeconds, request.WireSeconds = r.Queue.Seconds(), r.Disk.Seconds(), r.Wire.Seconds()
	return request
}
