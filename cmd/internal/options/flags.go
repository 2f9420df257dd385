// Package options is the command line that crate and crate-window share, and the files behind it.
package options

import (
	"time"

	"github.com/spf13/pflag"

	"example.com/applecrate/fserver"
)

// Mode is the kind of run.
type Mode int

// The modes.
const (
	Run     Mode = iota // the user's program on a crate
	Demo                // the paper's test
	Basic               // the user's program on one machine
	Prompts             // a crate whose clients need no program
)

// Options holds the values of the flags.
type Options struct {
	// Limit is in emulated time.
	Limit time.Duration
	JSON  bool
	// OnlyDrafts is set for a session that changes no file: its crates all come from Draft.
	OnlyDrafts bool

	machines *Machines
	flags    *pflag.FlagSet
	volumeFlags
	workstationFlags
	stateFlags

	clients, serverID, serverMHz, clientMHz int
	on                                      []string
	until, failOn                           []string
	server, scheduler                       string
	boot, boardROM                          string
	noise, drift                            float64
	unplug, replug, reset                   []string
	trace, vcd, wav, screens                string
	chaos, profile                          bool
}

// Add defines the flags.
func Add(flags *pflag.FlagSet) *Options {
	o := &Options{flags: flags}
	flags.SortFlags = false
	flags.IntVar(&o.clients, "clients", 0, "number of client boards, `N` from 1 to 29 (default 1, or 7 for the demo)")
	flags.StringArrayVar(&o.on, "on", nil, "another program for some machines, as `IDS=PROG.bas`, where IDS is like 3, 4-9 or 3,5; repeatable")
	o.addVolumeFlags(flags)
	flags.StringVar(&o.server, "server", fserver.ServerApplesoft, "the file servers' `software`: applesoft, or assembly, which is faster")
	o.addWorkstationFlags(flags)
	flags.IntVar(&o.serverMHz, "server-mhz", 1, "the file server's `speed`: 1, or 8 for a Zip Chip")
	flags.IntVar(&o.clientMHz, "client-mhz", 1, "the clients' `speed`: 1, or 8 for a Zip Chip")
	flags.IntVar(&o.serverID, "server-id", 1, "the file server's `ID`, hence its priority")
	o.machines = AddMachines(flags)
	flags.StringVar(&o.boot, "boot", "", "start the master from the disk in `IMG` instead of ours")
	o.addFloppyFlag(flags)
	flags.StringVar(&o.boardROM, "board-rom", "", "give the boards the ROM in `FILE`")
	flags.DurationVar(&o.Limit, "limit", 30*time.Minute, "stop after this much emulated time")
	flags.StringArrayVar(&o.until, "until", nil, "end with status 0 when a program prints `TEXT` or has it on its screen; repeatable")
	flags.StringArrayVar(&o.failOn, "fail-on", nil, "end with status 1 when a program prints `TEXT` or has it on its screen; repeatable")
	flags.StringVar(&o.scheduler, "scheduler", "fast", "the `scheduler`: fast, or lockstep, which gives the same results")
	flags.Float64Var(&o.noise, "noise", 0, "put `N` glitches a second on the wire")
	flags.Float64Var(&o.drift, "drift", 50, "let each crystal be off by up to `PPM`, either way")
	flags.StringArrayVar(&o.unplug, "unplug", nil, "take a machine off the wire, as `ID@TIME`; repeatable")
	flags.StringArrayVar(&o.replug, "replug", nil, "put a machine back on the wire, as `ID@TIME`; repeatable")
	flags.StringArrayVar(&o.reset, "reset", nil, "press a machine's Control-Reset, as `ID@TIME`; repeatable")
	flags.BoolVar(&o.chaos, "chaos", false, "add outages, resets of the message server and bursts of noise, which --seed decides")
	flags.BoolVar(&o.JSON, "json", false, "print one JSON report instead of text")
	flags.BoolVar(&o.profile, "profile", false, "report the time in each Applesoft line of every machine")
	flags.StringVar(&o.trace, "trace", "", "write the decoded packets to `FILE`")
	flags.StringVar(&o.vcd, "vcd", "", "write the wire to `FILE` as a waveform")
	flags.StringVar(&o.wav, "wav", "", "record all the speakers in `FILE`")
	flags.StringVar(&o.screens, "screens", "", "save a PNG of each screen in `DIR` at the end")
	o.addStateFlags(flags)
	return o
}

// networkFlags make no sense for one machine alone.
var networkFlags = []string{"clients", "on", "add-server", "server", "server-id", "board-rom", "noise", "chaos", "unplug", "replug",
	"workstations", "net-disk", "net-boot"}

// HideNetwork leaves out of the help the flags that the mode Basic refuses.
func (o *Options) HideNetwork() {
	for _, name := range networkFlags {
		o.flags.Lookup(name).Hidden = true
	}
}
