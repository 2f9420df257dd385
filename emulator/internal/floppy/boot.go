package floppy

import (
	"bytes"
	"errors"
)

const thirteenSectorMark = "\xD5\xAA\xB5"

var (
	errNoBootBlock     = errors.New("the disk has no boot block")
	errThirteenSectors = errors.New("the disk has 13 sectors a track, as DOS 3.2 uses, and the Disk II's ROM boots only those with 16")
)

// CheckBoot says why the ROM cannot start the disk, if it surely cannot. The ROM reads sector 0
// of track 0, whatever the check in its header, and jumps to its second byte.
func (d *Disk) CheckBoot() error {
	t := d.under(0)
	if t == nil {
		return errNoBootBlock
	}
	code := newCode()
	for s := range t.sightings(headerBytes, fieldBytes) {
		if s.value(inHeaderSector) == 0 && (s.field == nil || !isFiller(code.decode(s.field))) {
			return nil
		}
	}
	if bytes.Contains(t.nibbles(), []byte(thirteenSectorMark)) {
		return errThirteenSectors
	}
	return errNoBootBlock
}

// isFiller is true of a sector that starts with a BRK, or is as a formatter filled it.
func isFiller(sector []byte) bool {
	const brk = 0
	return sector != nil && (sector[1] == brk || bytes.Count(sector[1:], sector[1:2]) == len(sector)-1)
}
