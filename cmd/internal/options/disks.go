package options

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/pflag"

	"example.com/applecrate/cmd/internal/bootdisk"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// volumeFlags say what the servers serve.
type volumeFlags struct {
	disk, files     string
	addServer, text []string
	floppies        []string
}

func (o *volumeFlags) addVolumeFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.disk, "disk", "", "serve the ProDOS volume in `IMG`; changes are written back")
	flags.StringVar(&o.files, "files", "", "serve the files in `DIR`; changes are written back at once")
	flags.StringArrayVar(&o.text, "text", nil, "serve the files that match `GLOB` as text too, under their whole names, as in --text '*.csv'; repeatable")
	flags.StringArrayVar(&o.addServer, "add-server", nil, "one more file server, as `ID=PATH` of an image or a folder; repeatable, for queues 17 and up")
}

func (o *volumeFlags) addFloppyFlag(flags *pflag.FlagSet) {
	flags.StringArrayVar(&o.floppies, "floppy", nil, "with --boot, another floppy `IMG`: for drive 2, then for a stack to swap from; repeatable")
}

// hostDisk is a disk that stands for something on the host.
type hostDisk interface {
	Notes() []string
	Close() error
}

func (s *Session) mountServed() (err error) {
	if s.options.disk != "" {
		s.config.Volume, err = s.serveImage(s.options.disk)
	} else if s.options.files != "" {
		s.config.Volume, err = s.serveFolder(s.options.files)
	}
	return err
}

func (s *Session) mountDisks() (err error) {
	if err := s.mountServed(); err != nil {
		return err
	}
	for _, server := range s.paths.servers {
		var volume emulator.BlockDevice
		if info, statErr := os.Stat(server.path); statErr == nil && info.IsDir() {
			volume, err = s.serveFolder(server.path)
		} else {
			volume, err = s.serveImage(server.path)
		}
		if err != nil {
			return err
		}
		s.config.Servers = append(s.config.Servers, fserver.Server{ID: server.id, Volume: volume})
	}
	if len(s.options.text) > 0 && len(s.served) == 0 {
		return errors.New("--text is for the files of a folder: add --files DIR")
	}
	return s.mountBootDisk()
}

func (s *Session) serveImage(path string) (emulator.BlockDevice, error) {
	disk, err := prodos.MountImage(path)
	if err != nil {
		return nil, err
	}
	s.keep(disk)
	return disk, nil
}

func (s *Session) serveFolder(path string) (emulator.BlockDevice, error) {
	disk, err := prodos.Folder{Path: path, Text: s.options.text}.Mount()
	if err != nil {
		return nil, err
	}
	s.served = append(s.served, disk)
	s.keep(disk)
	return disk, nil
}

func (s *Session) mountBootDisk() error {
	if err := s.options.checkFloppies(); err != nil || s.options.boot == "" {
		return err
	}
	disk, err := bootdisk.OpenWith(s.options.boot, s.options.floppies)
	if err != nil {
		return err
	}
	s.config.BootVolume, s.config.BootCard = disk.Device, disk.DiskII
	s.keep(disk)
	return nil
}

func (o *Options) checkFloppies() error {
	for i, path := range o.floppies {
		switch {
		case path == "":
			return errors.New("--floppy has an empty path")
		case o.boot == "":
			return errors.New("--floppy is for a machine that starts from your own disk: add --boot IMG")
		case slices.ContainsFunc(append(o.floppies[:i:i], o.boot, o.disk), func(other string) bool { return samePath(other, path) }):
			return fmt.Errorf("--floppy %s is given twice, and a disk can be in only one place", path)
		}
	}
	return nil
}

// keep has the session close a disk with its own.
func (s *Session) keep(disk hostDisk) {
	s.disks = append(s.disks, disk)
	s.printNotes(disk)
}

func (s *Session) printNotes(disk hostDisk) {
	for _, note := range disk.Notes() {
		fmt.Fprintln(s.notes, "crate:", note)
	}
}

// markCutShort keeps a file that the guest was still writing from passing for a whole one.
func (s *Session) markCutShort() {
	// --until and --fail-on end a run while its programs are at work.
	running := func(b *fserver.Board) bool { return b.Status() == fserver.StatusRunning }
	if !s.Crate.Done() || slices.ContainsFunc(s.Crate.Boards(), running) || slices.ContainsFunc(s.Crate.Requests(0), isPending) {
		for _, disk := range s.served {
			disk.CutShort()
		}
	}
}
