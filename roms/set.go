package roms

import (
	"errors"
	"fmt"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
)

// The names of the firmware sets.
const (
	Builtin = "builtin"
	Apple   = "apple"
)

// ErrNotImported means that the store lacks a file of Apple's.
var ErrNotImported = errors.New("not imported")

const romSize = 16 << 10

// The files that a disk needs in order to boot into BASIC.
const (
	kernelName = "PRODOS"
	shellName  = "BASIC.SYSTEM"
)

// A Set is the firmware of a machine. Its slices are the caller's own, so
// parts of two sets can be mixed by assignment.
type Set struct {
	Name string
	ROM  []byte // 16 KB, for $C000-$FFFF

	// The disk system. An apple set has none until ProDOS is imported.
	Boot   []byte // block 0, or blocks 0 and 1
	Kernel []byte // the file PRODOS
	Shell  []byte // the file BASIC.SYSTEM
}

// Load returns the set called [Builtin] or [Apple], for the given model.
func Load(name string, model emulator.Model) (*Set, error) {
	switch name {
	case Builtin:
		set := builtinSet()
		identifyAs(model, set.ROM)
		return set, nil
	case Apple:
		s, err := openStore()
		if err != nil {
			return nil, err
		}
		return s.load(model)
	default:
		return nil, fmt.Errorf("unknown firmware %q: use %s or %s", name, Builtin, Apple)
	}
}

// DiskIIROM returns the imported 256-byte boot ROM of the 16-sector Disk II controller.
func DiskIIROM() ([]byte, error) {
	s, err := openStore()
	if err != nil {
		return nil, err
	}
	return s.read(diskIIROM)
}

// NewVolume returns a volume in memory that boots the set's disk system. It
// runs the BASIC program STARTUP, if the caller adds one.
func (s *Set) NewVolume(name string, blocks int) (*prodos.Volume, error) {
	if s.Name == Apple && s.Kernel == nil {
		return nil, diskSystem.missing()
	}
	v, err := prodos.New(name, blocks)
	if err != nil {
		return nil, err
	}
	var boot [2 * prodos.BlockSize]byte
	copy(boot[:], s.Boot)
	system := prodos.Attributes{Type: prodos.SYS, Aux: 0x2000}
	err = errors.Join(
		v.Device().WriteBlock(0, boot[:prodos.BlockSize]),
		v.Device().WriteBlock(1, boot[prodos.BlockSize:]),
		v.WriteFile(kernelName, s.Kernel, system),
		v.WriteFile(shellName, s.Shell, system),
	)
	if err != nil {
		return nil, err
	}
	return v, nil
}

// readDiskSystem takes the set's disk system from a bootable volume.
func (s *Set) readDiskSystem(v *prodos.Volume) (err error) {
	if s.Kernel, err = v.ReadFile(kernelName); err != nil {
		return err
	}
	if s.Shell, err = v.ReadFile(shellName); err != nil {
		return err
	}
	s.Boot = make([]byte, 2*prodos.BlockSize)
	return errors.Join(v.Device().ReadBlock(0, s.Boot), v.Device().ReadBlock(1, s.Boot[prodos.BlockSize:]))
}
