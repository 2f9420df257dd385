package softwaretest

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/internal/bootdisk"
	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// A program is something to boot, and what to type.
type program struct {
	name string
	// card returns a card with fresh disks, or the reason why --boot would refuse them.
	card  func(t *testing.T, firmware *roms.Set) (emulator.Card, error)
	steps []step
	// onDiskSystem is set if the disk system is the firmware's, and so no part of the program.
	onDiskSystem bool
}

// A step types some keys, and waits. Then the screen is looked at.
type step struct {
	keys string
	wait time.Duration
}

// These get most programs past their title page.
var (
	anyDisk = []step{{"", 35 * time.Second}, {" ", 10 * time.Second}, {"\n", 15 * time.Second}}
	anyFile = []step{{"", 10 * time.Second}, {" ", 4 * time.Second}, {"\n", 4 * time.Second}}
)

// bootDisk is a public image, booted as by --boot.
func bootDisk(name string, steps ...step) program {
	return program{name: name, steps: steps, card: func(t *testing.T, _ *roms.Set) (emulator.Card, error) {
		needReference(t, name)
		data, err := os.ReadFile(reference(name))
		require.NoError(t, err)
		path := filepath.Join(t.TempDir(), filepath.Base(name))
		require.NoError(t, os.WriteFile(path, data, 0o600))
		disk, err := bootdisk.Open(path)
		if err != nil {
			return nil, err
		}
		t.Cleanup(func() { _ = disk.Close() }) // the copy is thrown away
		if disk.DiskII != nil {
			return disk.DiskII, nil
		}
		return emulator.NewBlockCard(disk.Device), nil
	}}
}

// fileOnDisk is a file of a public image.
func fileOnDisk(image, file string, steps ...step) program {
	return fileOnVolume(image+":"+file, file, steps, func(t *testing.T) *prodos.Volume {
		needReference(t, image)
		volume, err := readVolume(image)
		require.NoError(t, err)
		return volume
	})
}

// fileOnVolume is a file in drive 2, which the firmware's disk system in drive 1 starts.
func fileOnVolume(name, file string, steps []step, volume func(*testing.T) *prodos.Volume) program {
	return program{name: name, steps: steps, onDiskSystem: true, card: func(t *testing.T, firmware *roms.Set) (emulator.Card, error) {
		const blocks = 280
		system, err := firmware.NewVolume("SURVEY", blocks)
		require.NoError(t, err)
		startup, err := prodos.FromText(prodos.BAS, fmt.Appendf(nil, `10 HOME: PRINT CHR$(4)"PREFIX,D2": PRINT CHR$(4)"-%s"`, file))
		require.NoError(t, err)
		require.NoError(t, system.WriteFile("STARTUP", startup, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))
		return emulator.NewBlockCard(system.Device(), volume(t).Device()), nil
	}}
}

func loadFirmware(t *testing.T, name string) *roms.Set {
	t.Helper()
	set, err := roms.Load(name, emulator.Enhanced)
	if err == nil && name == roms.Apple {
		if _, err = roms.DiskIIROM(); err == nil && set.Kernel == nil {
			t.Skip("Apple's ProDOS has not been imported")
		}
	}
	if errors.Is(err, roms.ErrNotImported) {
		t.Skip(err)
	}
	require.NoError(t, err)
	return set
}

// A run is an Enhanced //e with a program's card in slot 6.
type run struct {
	*emulator.Machine
	// crashed is set once a BRK has led to the monitor's prompt, or the disk has been booted a third time.
	crashed bool
	// quit is set once the program has been seen to have left for the disk system.
	quit bool
	// strays are its jumps into the built-in ROM where that offers nothing.
	strays []string
}

// boot switches a machine on.
func (p program) boot(t *testing.T, firmware *roms.Set) (*run, error) {
	card, err := p.card(t, firmware)
	if err != nil {
		return nil, err
	}
	machine, err := emulator.New(emulator.Config{ROM: firmware.ROM})
	require.NoError(t, err)
	require.NoError(t, machine.Insert(6, card))
	r := &run{Machine: machine}
	const monitorsBreak = 0xFA59
	r.Watch(monitorsBreak, func() { r.crashed = r.crashed || r.ROMSelected() })
	// One restart can be meant. A program that cannot run may restart for ever, with its title showing.
	const bootROM, mostBoots = 0xC600, 2
	boots := 0
	r.Watch(bootROM, func() { boots++; r.crashed = r.crashed || boots > mostBoots })
	if firmware.Name == roms.Builtin {
		r.WatchStrays(roms.Entries(), func(from, to uint16, _ time.Duration) func() {
			r.strays = append(r.strays, fmt.Sprintf("$%04X from $%04X", to, from))
			return nil // there are no trials
		})
	}
	return r, nil
}
