package options

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/pflag"

	"example.com/applecrate/cmd/internal/carry"
	"example.com/applecrate/fserver"
)

// stateFlags save a whole crate, and start from one.
type stateFlags struct{ saveState, loadState string }

func (o *stateFlags) addStateFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.saveState, "save-state", "", "save the whole crate in `FILE` when the run stops, for any reason")
	flags.StringVar(&o.loadState, "load-state", "", "go on from the crate in `FILE`, with the machines, disks and options that it had")
}

// checkStates comes before the run, so that none is made in vain.
func (o *Options) checkStates(servesNFS bool) error {
	if servesNFS && o.saveState+o.loadState != "" {
		return errors.New("a crate that serves NFS has no state to save or load: its clients are outside it")
	}
	if o.loadState != "" {
		for _, name := range []string{"boot", "floppy", "net-boot", "add-server"} {
			if o.flags.Changed(name) {
				return fmt.Errorf("--%s cannot go with --load-state: the state has its own copy of each disk", name)
			}
		}
		// To Resume, a zero means "as it was".
		for name, zero := range map[string]string{"seed": "0", "noise": "0", "model": "2e-enhanced", "chaos": "false", "workstations": "false"} {
			if flag := o.flags.Lookup(name); flag.Changed && flag.Value.String() == zero {
				return fmt.Errorf("--%s cannot be changed with --load-state: leave it out", name)
			}
		}
	}
	if o.saveState == "" {
		return nil
	}
	if info, err := os.Stat(o.saveState); err == nil && info.IsDir() {
		return fmt.Errorf("--save-state: %s is a folder", o.saveState)
	}
	if info, err := os.Stat(filepath.Dir(o.saveState)); err != nil || !info.IsDir() {
		return fmt.Errorf("--save-state: there is no folder %s", filepath.Dir(o.saveState))
	}
	return nil
}

// withoutDefaults leaves only what the user has asked for, which must agree with the state.
func (o *Options) withoutDefaults(c fserver.Config, mode Mode) fserver.Config {
	for name, field := range map[string]*int{"clients": &c.Clients, "server-id": &c.ServerID, "server-mhz": &c.ServerMHz, "client-mhz": &c.ClientMHz} {
		if !o.flags.Changed(name) && (mode != Basic || name != "client-mhz" || !o.flags.Changed("server-mhz")) {
			*field = 0
		}
	}
	if !o.flags.Changed("firmware") {
		c.Firmware = ""
	}
	if !o.flags.Changed("drift") {
		c.DriftPPM = 0
	}
	c.Volume = nil
	return c
}

// resume has the crate work on the state's disks. The host's volume, if there is one, waits for the end.
func (s *Session) resume(path string, config fserver.Config) (crate *fserver.Crate, loaded *loadedVolume, err error) {
	state, err := fserver.ReadState(path)
	if err != nil {
		return nil, nil, err
	}
	if crate, err = state.Resume(config); err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, err)
	}
	volume, err := crate.Volume()
	if err != nil && s.config.Volume != nil {
		return nil, nil, fmt.Errorf("%s: there is nothing for --files or --disk to get: %w", path, err)
	} else if err == nil {
		files, _ := carry.List(volume) // what cannot be listed counts as new
		loaded = &loadedVolume{volume, files}
	}
	return crate, loaded, nil
}

// LoadState puts the crate in a file in the place of the session's. Any trace, waveform or recording ends
// with the old crate. If the file cannot be loaded, the session is as it was.
func (s *Session) LoadState(path string) error {
	if s.export != nil {
		return errors.New("a crate that serves NFS cannot load a state: its clients are outside it")
	}
	old := s.config
	config := fserver.Config{
		Scheduler: old.Scheduler, Cores: old.Cores, KeptRequests: old.KeptRequests,
		Unattended: old.Unattended, Output: old.Output, Keyboard: old.Keyboard, Sound: old.Sound,
		OnEdge: old.OnEdge, OnPacket: old.OnPacket, OnOperation: old.OnOperation,
	}
	if r, isRecorded := config.Sound.(*recording); isRecorded {
		config.Sound = r.live
	}
	crate, loaded, err := s.resume(path, config)
	if err != nil {
		return err
	}
	// The old crate may be in the middle of a file, so its volume is closed and opened afresh.
	ended := s.endCrate()
	s.Crate, s.loaded, s.served, s.config = crate, loaded, nil, config
	if err := errors.Join(ended, s.mountServed()); err != nil {
		fmt.Fprintln(s.notes, "crate:", err)
	}
	return nil
}

func (s *Session) saveState() error {
	if s.options.saveState == "" {
		return nil
	}
	state, err := s.Crate.State()
	if err == nil {
		err = state.WriteFile(s.options.saveState)
	}
	if err != nil {
		return fmt.Errorf("--save-state: %w", err)
	}
	return nil
}
