package options

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// Session is a crate with the host's files that it uses.
type Session struct {
	Crate *fserver.Crate

	options *Options
	mode    Mode
	paths   paths
	config  fserver.Config
	export  *fserver.NFS // nil without a gateway
	drafts  func(seed uint64) fserver.Config
	notes   io.Writer
	served  []*prodos.Disk
	disks   []hostDisk
	outputs []lateFile
	loaded  *loadedVolume // nil unless the crate is from a state, and serves one
}

// Open builds the crate that the flags describe. The program's path may be empty, and adjust may
// be nil. What the user should know about the disks goes to notes.
func (o *Options) Open(mode Mode, programPath string, notes io.Writer, adjust func(*fserver.Config)) (*Session, error) {
	return o.open(mode, programPath, notes, nil, adjust)
}

func (o *Options) open(mode Mode, programPath string, notes io.Writer, export *fserver.NFS, adjust func(*fserver.Config)) (*Session, error) {
	files, err := o.paths(programPath)
	if err != nil {
		return nil, err
	}
	if err := o.checkStates(export != nil); err != nil {
		return nil, err
	}
	config, err := o.config(mode, files)
	if err != nil {
		return nil, err
	}
	if !o.JSON {
		config.OnNote = func(note string) { fmt.Fprintln(notes, "crate:", note) }
	}
	if adjust != nil {
		adjust(&config)
	}
	s := &Session{options: o, mode: mode, paths: files, config: config, notes: notes, export: export}
	if err := s.open(); err != nil {
		if s.Crate != nil && export != nil {
			_ = s.Crate.Close() // to end its NFS service; the run has failed already
		}
		return nil, errors.Join(err, s.closeFiles())
	}
	return s, nil
}

func (s *Session) open() (err error) {
	if err := s.mountDisks(); err != nil {
		return err
	}
	s.config.Trace, s.config.VCD = s.output(s.options.trace), s.output(s.options.vcd)
	s.recordSound()
	s.drafts = fserver.Drafts(s.config)
	if s.options.OnlyDrafts {
		s.config = s.drafts(s.config.Seed)
	}
	if path := s.options.loadState; path != "" {
		s.Crate, s.loaded, err = s.resume(path, s.options.withoutDefaults(s.config, s.mode))
	} else {
		s.Crate, err = s.build(s.config)
	}
	if refused, ok := errors.AsType[*fserver.ProgramError](err); ok {
		return fmt.Errorf("%s: %s", s.paths.programOf(refused.ID), refused.Cause)
	} else if err != nil {
		return err
	}
	if err := s.checkEveryClientHasAProgram(); err != nil {
		return err
	}
	if err := s.watchScreens(); err != nil {
		return err
	}
	// Only now is the run sure to happen, and an earlier run's files may go.
	for _, file := range s.outputs {
		if err := file.create(); err != nil {
			return err
		}
	}
	return nil
}

func (s *Session) checkEveryClientHasAProgram() error {
	if !s.options.needsOnForAll(s.mode, s.paths) {
		return nil
	}
	for _, board := range s.Crate.Boards() {
		if board.Role == fserver.RoleClient && s.paths.programOf(board.ID) == "" {
			return fmt.Errorf("client %d has no program: name it in --on, or give a PROG.bas for the rest", board.ID)
		}
	}
	return nil
}

func (s *Session) build(config fserver.Config) (*fserver.Crate, error) {
	if s.export != nil {
		return fserver.NewWithNFS(config, *s.export)
	}
	switch s.mode {
	case Demo:
		return fserver.NewDemo(config)
	case Basic:
		return fserver.NewAlone(config)
	}
	return fserver.New(config)
}

// Close saves the state and the screens, ends the traces and writes the disks back.
func (s *Session) Close() error {
	return errors.Join(s.saveState(), s.saveScreens(), s.endCrate())
}

func (s *Session) endCrate() error {
	err := s.Crate.Close() // first, since it brings a crate that has gone back to where the disks are
	s.markCutShort()
	return errors.Join(err, s.carryChanges(), s.closeFiles())
}

func (s *Session) closeFiles() error {
	var errs []error
	for _, file := range s.outputs {
		errs = append(errs, file.close())
	}
	for _, disk := range slices.Backward(s.disks) {
		errs = append(errs, disk.Close())
		s.printNotes(disk)
	}
	s.outputs, s.disks = nil, nil
	return errors.Join(errs...)
}

// WriteJSON prints a report as --json does.
func WriteJSON(w io.Writer, report any) error {
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(report)
}
