package fserver

import (
	"bytes"
	"fmt"
	"slices"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/roms"
)

// A state's file refers to Apple's firmware by its hashes, and takes it from the store again.

func romFile(set *roms.Set, model emulator.Model) archive.Source {
	if model == emulator.Enhanced {
		return archive.Source{Name: "Enhanced //e ROM", Data: set.ROM}
	}
	return archive.Source{Name: "//e ROM", Data: set.ROM}
}

func diskSystemFiles(set *roms.Set) []archive.Source {
	if set.Kernel == nil {
		return nil
	}
	return []archive.Source{{Name: "ProDOS boot block", Data: set.Boot}, {Name: "PRODOS", Data: set.Kernel}, {Name: "BASIC.SYSTEM", Data: set.Shell}}
}

// noteAppleFiles is called once the machines are there.
func (b *builder) noteAppleFiles() {
	if b.firmware.Name != roms.Apple {
		return
	}
	b.appleFiles = []archive.Source{romFile(b.firmware, b.config.Model)}
	if b.master().drives != nil && !b.config.bootsUsersDisk() {
		b.appleFiles = append(b.appleFiles, diskSystemFiles(b.firmware)...)
	}
}

// importedROMs returns those that the store has. One that it cannot give counts as missing.
func importedROMs() (files []archive.Source) {
	for _, model := range []emulator.Model{emulator.Enhanced, emulator.Unenhanced} {
		if set, err := roms.Load(roms.Apple, model); err == nil {
			files = append(files, romFile(set, model))
		}
	}
	if rom, err := roms.DiskIIROM(); err == nil {
		files = append(files, archive.Source{Name: "Disk II ROM", Data: rom})
	}
	return files
}

func importedFiles() []archive.Source {
	files := importedROMs()
	for _, model := range []emulator.Model{emulator.Enhanced, emulator.Unenhanced} {
		if set, err := roms.Load(roms.Apple, model); err == nil {
			return append(files, diskSystemFiles(set)...)
		}
	}
	return files
}

// sources adds the ROMs that have come by another way: on a Disk II, or as the boards' own.
func (s *State) sources() []archive.Source {
	const unreadable = 0x100 // a //e ROM's first page, in which dumps differ
	sources := slices.Clone(s.appleFiles)
	for _, rom := range importedROMs() {
		isNew := !slices.ContainsFunc(sources, func(known archive.Source) bool { return bytes.Equal(known.Data, rom.Data) })
		visible := rom.Data
		if len(visible) == wholeROMSize {
			visible = visible[unreadable:]
		}
		if isNew && bytes.Contains(s.data, visible) {
			sources = append(sources, rom)
		}
	}
	return sources
}

func notImported(name string, sum []byte) error {
	return fmt.Errorf("the state needs Apple's %q with the SHA-256 %x, which is %w: run \"crate roms import PATH\" on your copy", name, sum, roms.ErrNotImported)
}
