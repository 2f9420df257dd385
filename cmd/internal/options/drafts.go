package options

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strconv"

	"example.com/applecrate/cmd/internal/bootdisk"
	"example.com/applecrate/fserver"
)

// Twin returns a crate like the session's, but with the given change. It prints nothing and changes
// no file. It has to run first, while the served volume is as it was.
func (s *Session) Twin(change func(*fserver.Config)) (*fserver.Crate, error) {
	if s.options.boot != "" {
		return nil, errors.New("a run from the user's boot disk cannot be made twice")
	}
	if s.options.loadState != "" {
		return nil, errors.New("a run from a state cannot change its machines")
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
		floppy, discard, err := s.options.copyFloppies()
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

// copyFloppies opens scratch copies of the boot disk and the floppies, since a Disk II keeps its own tracks.
func (o *Options) copyFloppies() (disks *bootdisk.Disk, discard func(), err error) {
	dir, err := os.MkdirTemp("", "crate-")
	if err != nil {
		return nil, nil, err
	}
	var copies []string
	for i, path := range append([]string{o.boot}, o.floppies...) {
		copies = append(copies, filepath.Join(dir, strconv.Itoa(i)+filepath.Base(path)))
		if err := copyImage(path, copies[i]); err != nil {
			return nil, nil, errors.Join(err, os.RemoveAll(dir))
		}
	}
	if disks, err = bootdisk.OpenWith(copies[0], copies[1:]); err != nil {
		return nil, nil, errors.Join(err, os.RemoveAll(dir))
	}
	return disks, func() { _, _ = disks.Close(), os.RemoveAll(dir) }, nil
}

func copyImage(from, to string) error {
	image, err := os.ReadFile(from)
	if err != nil {
		return err
	}
	if err := os.WriteFile(to, image, 0o600); err != nil {
		return err
	}
	if info, err := os.Stat(from); err == nil {
		_ = os.Chmod(to, info.Mode()) // a read-only file is a write-protected disk
	}
	return nil
}
