// Package bootdisk chooses the card from which a machine boots a user's disk image.
package bootdisk

import (
	"errors"
	"fmt"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

// A Disk is an open image. Either DiskII or Device is set, or both with further floppies.
type Disk struct {
	DiskII emulator.Card        // with the image in drive 1
	Device emulator.BlockDevice // for drive 1 of the block card

	path   string
	floppy *emulator.Floppy
	file   imageFile
	// further are the disks of OpenWith.
	further []*Disk
}

type imageFile interface {
	Notes() []string
	Close() error
}

// Open locks an image for writing. A floppy goes in a Disk II if that card's ROM has been
// imported. Any other disk goes on the block card, so it must hold a ProDOS volume.
func Open(path string) (*Disk, error) {
	rom, missing := roms.DiskIIROM()
	if missing != nil && !errors.Is(missing, roms.ErrNotImported) {
		return nil, missing
	}
	floppy, file, err := openFloppy(path, true)
	switch {
	case err != nil:
		return nil, err
	case floppy != nil && missing == nil:
		return &Disk{DiskII: emulator.NewDiskII(rom, floppy), path: path, floppy: floppy, file: file}, nil
	}
	if err := file.Close(); err != nil {
		return nil, err
	}
	disk, err := openVolume(path)
	if floppy != nil && errors.Is(err, prodos.ErrNotProDOS) {
		return nil, fmt.Errorf("%w; only a Disk II can boot it: %w", err, missing)
	}
	return disk, err
}

// openFloppy opens an image, and returns no floppy if a Disk II does not take disks of its size.
func openFloppy(path string, mustBoot bool) (*emulator.Floppy, imageFile, error) {
	var floppy *emulator.Floppy
	var file imageFile
	disk, err := prodos.OpenDisk(path, true)
	switch {
	case errors.Is(err, prodos.ErrRecording):
		var recording *prodos.Recording
		if recording, err = prodos.OpenRecording(path); err != nil {
			return nil, nil, err
		}
		file = recording
		var blocks emulator.BlockDevice
		if blocks, err = emulator.RecordedBlocks(recording); err == nil && fitsDiskII(blocks) {
			floppy, err = emulator.NewRecordedFloppy(recording)
		}
	case err != nil:
		return nil, nil, err
	default:
		if file = disk; fitsDiskII(disk) && !isStartOfLargerVolume(path) {
			floppy, err = emulator.NewFloppy(disk)
		}
	}
	if floppy != nil && mustBoot {
		err = floppy.CheckBoot()
	}
	if err != nil {
		return nil, nil, errors.Join(fmt.Errorf("%s: %w", path, err), file.Close())
	}
	return floppy, file, nil
}

const blocksPerTrack, minTracks, maxTracks = 8, 35, 40

// isStartOfLargerVolume is true of a short image that only happens to have a floppy's size. It
// needs the block card in order to grow.
func isStartOfLargerVolume(path string) (larger bool) {
	err := prodos.ViewImage(path, func(v *prodos.Volume) error {
		report, err := v.Check()
		larger = v.Blocks() > maxTracks*blocksPerTrack && len(report.Damage) == 0
		return err
	})
	return larger && err == nil
}

func fitsDiskII(disk emulator.BlockDevice) bool {
	tracks := disk.Blocks() / blocksPerTrack
	return disk.Blocks()%blocksPerTrack == 0 && tracks >= minTracks && tracks <= maxTracks
}

func openVolume(path string) (*Disk, error) {
	volume, err := prodos.MountImage(path)
	if err != nil {
		return nil, err
	}
	block := make([]byte, prodos.BlockSize)
	if err = volume.ReadBlock(0, block); err == nil && block[0] != 1 {
		err = errors.New("the disk has no boot block")
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), volume.Close())
	}
	return &Disk{Device: volume, path: path, file: volume}, nil
}

// Notes returns what the user should be told, as lines that are safe to print.
func (d *Disk) Notes() []string {
	notes := d.file.Notes()
	for _, disk := range d.further {
		notes = append(notes, disk.Notes()...)
	}
	return notes
}

// Close releases the images, and reports any change that could not be saved.
func (d *Disk) Close() error {
	err := d.file.Close()
	if err == nil && d.floppy != nil && d.floppy.Err() != nil {
		err = fmt.Errorf("%s: %w", d.path, d.floppy.Err())
	}
	for _, disk := range d.further {
		err = errors.Join(err, disk.Close())
	}
	return err
}
