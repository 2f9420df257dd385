package options

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"strconv"
	"strings"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet"
)

// keptRequests is as many as the window lists. A JSON report, a state and --compare have them all.
const keptRequests = 1000

// config checks the flags and reads the programs and ROMs. It opens nothing for writing.
func (o *Options) config(mode Mode, files paths) (fserver.Config, error) {
	model, err := o.machines.Model()
	config := fserver.Config{
		Clients: o.clients, Server: o.server, ServerID: o.serverID, ServerMHz: o.serverMHz, ClientMHz: o.clientMHz,
		Model: model, Firmware: o.machines.Firmware, Seed: o.machines.Seed, Noise: o.noise, Chaos: o.chaos, DriftPPM: o.drift, Profile: o.profile,
		Until: o.until, FailOn: o.failOn, Explain: true, Cores: runtime.GOMAXPROCS(0),
	}
	if err := errors.Join(err, o.check(mode)); err != nil {
		return config, err
	}
	if o.scheduler == "lockstep" {
		config.Scheduler = nadanet.Lockstep
	}
	if !o.JSON && o.saveState == "" {
		config.KeptRequests = keptRequests
	}
	if o.drift == 0 {
		config.DriftPPM = -1
	}
	if mode == Basic {
		// The one machine is server and client at once.
		config.ClientMHz = max(o.serverMHz, o.clientMHz)
	}
	if o.needsOnForAll(mode, files) && !o.flags.Changed("clients") {
		config.Clients = o.countClients(files.programs)
	}
	var errs [5]error
	if files.program != "" {
		config.Program, errs[0] = fserver.ReadProgram(files.program)
	}
	config.Programs, errs[1] = readPrograms(files.programs)
	config.Faults, errs[2] = o.faults()
	if o.boardROM != "" {
		config.BoardROM, errs[3] = readROM(o.boardROM)
	}
	errs[4] = o.configureWorkstations(&config)
	return config, errors.Join(errs[:]...)
}

func (o *Options) check(mode Mode) error {
	if err := checkChoices(o.flags, "scheduler", "server", "server-mhz", "client-mhz"); err != nil {
		return err
	}
	if mode == Basic {
		for _, name := range networkFlags {
			if o.flags.Changed(name) {
				return fmt.Errorf("--%s needs a network; use crate run", name)
			}
		}
	}
	if err := errors.Join(checkTexts("until", o.until), checkTexts("fail-on", o.failOn)); err != nil {
		return err
	}
	switch {
	case o.flags.Changed("clients") && o.clients == 0:
		return errors.New("a crate has 1 to 29 clients, not 0")
	case o.serverID == 0:
		return errors.New("the file server's ID is 1, or 3 to 31, not 0")
	case o.Limit <= 0:
		return fmt.Errorf("--limit must be more than 0, not %v", o.Limit)
	case o.drift < 0:
		return fmt.Errorf("--drift counts either way, so it cannot be %g", o.drift)
	case o.disk != "" && o.files != "":
		return errors.New("the server has one volume: give --disk or --files, not both")
	case o.boot != "" && len(o.addServer) > 0:
		return errors.New("--add-server needs our own boot disk, so it cannot go with --boot")
	case o.netBoot != "" && mode == Demo:
		return errors.New("the demo needs our own boot disk; use crate run with --net-boot")
	case o.boot != "" && mode == Demo:
		return errors.New("the demo needs our own boot disk; use crate run with --boot")
	}
	return nil
}

// needsOnForAll reports whether the clients have no program but those of --on.
func (o *Options) needsOnForAll(mode Mode, files paths) bool {
	return mode == Run && files.program == "" && o.boot == "" && o.netBoot == "" && o.loadState == ""
}

func (o *Options) countClients(programs []assignment) (count int) {
	const messageServer = 2
	for _, a := range programs {
		if a.id != o.serverID && a.id != messageServer {
			count++
		}
	}
	return count
}

func checkTexts(flag string, texts []string) error {
	for _, text := range texts {
		if strings.TrimSpace(text) == "" || strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' }) {
			return fmt.Errorf("--%s takes one line of ASCII text that is not blank, not %q", flag, text)
		}
	}
	return nil
}

func readPrograms(assignments []assignment) (programs map[int][]byte, err error) {
	programs = map[int][]byte{}
	for _, a := range assignments {
		if programs[a.id], err = fserver.ReadProgram(a.path); err != nil {
			return nil, err
		}
	}
	return programs, nil
}

func (o *Options) faults() ([]fserver.Fault, error) {
	var faults []fserver.Fault
	for _, flag := range []struct {
		name   string
		kind   fserver.FaultKind
		values []string
	}{{"unplug", fserver.Unplug, o.unplug}, {"replug", fserver.Replug, o.replug}, {"reset", fserver.Reset, o.reset}} {
		for _, value := range flag.values {
			number, when, _ := strings.Cut(value, "@")
			id, badID := strconv.Atoi(number)
			at, badTime := time.ParseDuration(when)
			if badID != nil || badTime != nil {
				return nil, fmt.Errorf("--%s takes ID@TIME, as in 3@12.5s, not %q", flag.name, value)
			}
			faults = append(faults, fserver.Fault{At: at, ID: id, Kind: flag.kind})
		}
	}
	return faults, nil
}

func readROM(path string) ([]byte, error) {
	const largest = 16 << 10
	info, err := os.Stat(path)
	if err != nil {
		return nil, err
	}
	if info.Size() == 0 || info.Size() > largest {
		return nil, fmt.Errorf("%s has %d bytes; a board's ROM has 16,384, or 256 or 2,304 for a slot", path, info.Size())
	}
	return os.ReadFile(path)
}
