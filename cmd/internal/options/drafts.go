package options

import (
	"errors"
	"io"
	"os"
	"path/filepath"

	"example.com/applecrate/cmd/internal/bootdisk"
	"example.com/applecrate/fserver"
)

// Twin returns a crate like the session's, but with the given change. It prints nothing and changes
// no file. It has to run first, while the served volume is as it was.
func (s *Session) Twin(change func(*fserver.Config)) (*fserver.Crate, error) {
	if s.options.boot != "" {
		return nil, errors.New("a run from the user's boot disk cannot be made twice")
	}
	config := s.drafts(s.config.Seed)
	config.Profile, config.Server = false, s.Crate.Report().Server // workstations imply one
	change(&config)
	return s.build(config)
}

// Draft lends use a crate like the session's, but with the given seed and keyboard. It prints nothing
// and changes no file. Several goroutines may call it at once.
func (s *Session) Draft(seed uint64, keys io.Reader, use func(*fserver.Crate)) error {
	config := s.drafts(seed)
	config.Keyboard = keys
	if config.BootCard != nil {
		floppy, discard, err := copyFloppy(s.options.boot)
		if err != nil {
			return err
		}
		defer discard()
		config.BootCard = floppy.DiskII
	}
	crate, err := s.build(config)
	if err == nil {
		use(crate)
	}
	return err
}

// copyFloppy opens a scratch copy of a boot floppy, since a Disk II keeps its own tracks.
func copyFloppy(path string) (floppy *bootdisk.Disk, discard func(), err error) {
	image, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	dir, err := os.MkdirTemp("", "crate-")
	if err != nil {
		return nil, nil, err
	}
	scratch := filepath.Join(dir, filepath.Base(path))
	if err = os.WriteFile(scratch, image, 0o600); err == nil {
		if info, statErr := os.Stat(path); statErr == nil {
			_ = os.Chmod(scratch, info.Mode()) // a read-only file is a write-protected disk
		}
		floppy, err = bootdisk.Open(scratch)
	}
	if err != nil {
		return nil, nil, errors.Join(err, os.RemoveAll(dir))
	}
	return floppy, func() { _, _ = floppy.Close(), os.RemoveAll(dir) }, nil
}
