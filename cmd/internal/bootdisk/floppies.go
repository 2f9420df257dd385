package bootdisk

import (
	"errors"
	"fmt"
	"path/filepath"

	"example.com/applecrate/emulator"
	"example.com/applecrate/roms"
)

// OpenWith is Open with further floppies for the Disk II: they fill its empty drives, and the
// rest wait to be swapped in. They need not boot.
func OpenWith(path string, floppies []string) (*Disk, error) {
	if len(floppies) == 0 {
		return Open(path)
	}
	rom, err := roms.DiskIIROM()
	if err != nil {
		return nil, fmt.Errorf("--floppy needs a Disk II: %w", err)
	}
	d, err := Open(path)
	if err != nil {
		return nil, err
	}
	if err := d.addFloppies(rom, floppies); err != nil {
		return nil, errors.Join(err, d.Close())
	}
	return d, nil
}

func (d *Disk) addFloppies(rom []byte, paths []string) error {
	for _, path := range paths {
		floppy, file, err := openFloppy(path, false)
		if err != nil {
			return err
		}
		d.further = append(d.further, &Disk{path: path, floppy: floppy, file: file})
		if floppy == nil {
			return fmt.Errorf("%s is no 5.25\" floppy of 140 to 160 KB; a larger ProDOS disk goes in --disk", path)
		}
	}
	var stack []*emulator.Floppy
	for _, disk := range append([]*Disk{d}, d.further...) {
		if disk.floppy != nil {
			disk.floppy.Name = filepath.Base(disk.path)
			stack = append(stack, disk.floppy)
		}
	}
	d.DiskII = emulator.NewDiskII(rom, stack...)
	return nil
}
