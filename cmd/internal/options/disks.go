package options

import (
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
	disk, files string
	addServer   []string
}

func (o *volumeFlags) addVolumeFlags(flags *pflag.FlagSet) {
	flags.StringVar(&o.disk, "disk", "", "serve the ProDOS volume in `IMG`; changes are written back")
	flags.StringVar(&o.files, "files", "", "serve the files in `DIR`; changes are written back")
	flags.StringArrayVar(&o.addServer, "add-server", nil, "one more file server, as `ID=PATH` of an image or a folder; repeatable, for queues 17 and up")
}

// hostDisk is a disk that stands for something on the host.
type hostDisk interface {
	Notes() []string
	Close() error
}

func (s *Session) mountDisks() (err error) {
	if s.options.disk != "" {
		s.config.Volume, err = s.serve(prodos.MountImage, s.options.disk)
	} else if s.options.files != "" {
		s.config.Volume, err = s.serve(prodos.MountFolder, s.options.files)
	}
	if err != nil {
		return err
	}
	for _, server := range s.paths.servers {
		mount := prodos.MountImage
		if info, err := os.Stat(server.path); err == nil && info.IsDir() {
			mount = prodos.MountFolder
		}
		volume, err := s.serve(mount, server.path)
		if err != nil {
			return err
		}
		s.config.Servers = append(s.config.Servers, fserver.Server{ID: server.id, Volume: volume})
	}
	return s.mountBootDisk()
}

func (s *Session) serve(mount func(string) (*prodos.Disk, error), path string) (emulator.BlockDevice, error) {
	disk, err := mount(path)
	if err != nil {
		return nil, err
	}
	s.served = append(s.served, disk)
	s.keep(disk)
	return disk, nil
}

func (s *Session) mountBootDisk() error {
	if s.options.boot == "" {
		return nil
	}
	disk, err := bootdisk.Open(s.options.boot)
	if err != nil {
		return err
	}
	s.config.BootVolume, s.config.BootCard = disk.Device, disk.DiskII
	s.keep(disk)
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

// markCutShort sees to it that a file which FSERVER was saving in pieces does not cost the user the original.
func (s *Session) markCutShort() {
	pending := func(r fserver.Request) bool { return r.Result == fserver.ResultPending }
	if !s.Crate.Done() || slices.ContainsFunc(s.Crate.Requests(0), pending) {
		for _, disk := range s.served {
			disk.CutShort()
		}
	}
}
