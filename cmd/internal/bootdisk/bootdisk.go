// Package bootdisk chooses the card from which a machine boots a user's disk image.
package bootdisk

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const minFloppyBlocks, maxFloppyBlocks = 280, 320

// A Disk is an open image. Either DiskII or Device is set.
type Disk struct {
	DiskII emulator.Card        // with the image in drive 1
	Device emulator.BlockDevice // for drive 1 of the block card

	path   string
	floppy *emulator.Floppy
	file   imageFile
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
	floppy, file, err := openFloppy(path)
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

// openFloppy opens an image, and returns no floppy if it is not of a floppy's size.
func openFloppy(path string) (*emulator.Floppy, imageFile, error) {
	var floppy *emulator.Floppy
	var file imageFile
	blocks, err := prodos.OpenDisk(path, true)
	switch {
	case errors.Is(err, prodos.ErrRecording):
		var recording *prodos.Recording
		if recording, err = prodos.OpenRecording(path); err != nil {
			return nil, nil, err
		}
		file = recording
		floppy, err = emulator.NewRecordedFloppy(recording)
	case err != nil:
		return nil, nil, err
	case blocks.Blocks() < minFloppyBlocks || blocks.Blocks() > maxFloppyBlocks || blocks.Blocks()%8 != 0:
		return nil, blocks, nil
	default:
		file = blocks
		if err = checkBootBlock(blocks); err == nil {
			floppy, err = emulator.NewFloppy(blocks)
		}
	}
	if err != nil {
		return nil, nil, errors.Join(fmt.Errorf("%s: %w", path, err), file.Close())
	}
	return floppy, file, nil
}

func openVolume(path string) (*Disk, error) {
	volume, err := prodos.MountImage(path)
	if err != nil {
		return nil, err
	}
	block := make([]byte, prodos.BlockSize)
	if err = volume.ReadBlock(0, block); err == nil && (block[0] != 1 || !isBootCode(block)) {
		err = errNoBootBlock
	}
	if err != nil {
		return nil, errors.Join(fmt.Errorf("%s: %w", path, err), volume.Close())
	}
	return &Disk{Device: volume, path: path, file: volume}, nil
}

var errNoBootBlock = errors.New(`the disk has no boot block, so it cannot start a machine; "crate roms export" writes disks that can`)

func checkBootBlock(floppy emulator.BlockDevice) error {
	block := make([]byte, prodos.BlockSize)
	err := floppy.ReadBlock(0, block)
	if err == nil && !isBootCode(block) {
		return errNoBootBlock
	}
	return err
}

// isBootCode is false if the ROM, which jumps to the second byte of the first sector,
// would meet a BRK or the byte that a formatter filled the sector with.
func isBootCode(block []byte) bool {
	const sectorSize, brk = 256, 0
	code := block[1:sectorSize]
	return code[0] != brk && bytes.Count(code, code[:1]) < len(code)
}

// Notes returns what the user should be told, as lines that are safe to print.
func (d *Disk) Notes() []string { return d.file.Notes() }

// Close releases the image, and reports any change that could not be saved.
func (d *Disk) Close() error {
	if err := d.file.Close(); err != nil {
		return err
	}
	if d.floppy != nil && d.floppy.Err() != nil {
		return fmt.Errorf("%s: %w", d.path, d.floppy.Err())
	}
	return nil
}
