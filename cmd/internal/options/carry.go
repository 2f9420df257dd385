package options

import (
	"cmp"
	"fmt"
	"slices"

	"example.com/applecrate/cmd/internal/carry"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// loadedVolume is the served volume that a state has brought, with its files as they were then.
type loadedVolume struct {
	*prodos.Volume
	files carry.Listing
}

// carryChanges gives the host what a loaded crate has changed on the served volume.
func (s *Session) carryChanges() error {
	if s.loaded == nil {
		return nil
	}
	guest := s.loaded.Volume
	if s.config.Volume == nil {
		now, _ := carry.List(guest)
		if changed := s.loaded.files.Changed(now); len(changed) > 0 && s.options.saveState == "" && guest.Name() != "SCRATCH" {
			fmt.Fprintf(s.notes, "crate: the guest changed %s, in the state's copy only; with --files DIR or --disk IMG the host gets them\n", carry.Name(changed))
		}
		return nil
	}
	place := cmp.Or(s.options.files, s.options.disk)
	host, err := prodos.Open(s.config.Volume)
	if err != nil {
		return fmt.Errorf("%s: %w", place, err)
	}
	notes, err := carry.Job{Loaded: s.loaded.files, Guest: guest, Host: host, Unfinished: s.mayBeWriting()}.Run()
	for _, note := range notes {
		fmt.Fprintf(s.notes, "crate: %s: %s\n", place, note)
	}
	if err != nil {
		return fmt.Errorf("%s: %w", place, err)
	}
	return nil
}

// mayBeWriting is true in the middle of a request, and of any program that runs on the machine with the disk.
func (s *Session) mayBeWriting() bool {
	return s.Crate.Boards()[0].Status() == fserver.StatusRunning || slices.ContainsFunc(s.Crate.Requests(0), isPending)
}

func isPending(r fserver.Request) bool { return r.Result == fserver.ResultPending }
