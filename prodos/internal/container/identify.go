package container

import (
	"bytes"
	"encoding/binary"
	"io"
)

// A Device is a disk's blocks.
type Device interface {
	Blocks() int
	ReadBlock(n int, p []byte) error
}

// A disk is a device whose file system is to be found.
type disk struct{ Device }

// laidOut is a file seen in one layout.
type laidOut struct {
	Layout
	file io.ReaderAt
}

func (l laidOut) ReadBlock(n int, p []byte) error { return l.Layout.ReadBlock(l.file, n, p) }

func (l Layout) disk(file io.ReaderAt) disk { return disk{laidOut{l, file}} }

// block returns zeros for what cannot be read, which no test below takes for a file system.
func (d disk) block(n int) []byte {
	b := make([]byte, blockSize)
	if n >= d.Blocks() || d.ReadBlock(n, b) != nil {
		clear(b)
	}
	return b
}

func (d disk) dosSector(track, sector int) []byte {
	half := DOSOrder.position(track*sectorsPerTrack + sector) // the exchange is its own inverse
	return d.block(half / 2)[half%2*sectorSize:][:sectorSize]
}

// The plausibility of a layout in which a directory header is in its place, and of one in
// which a DOS 3.3 catalog has its usual length.
const (
	certain      = 100
	wholeCatalog = 15
)

// plausibility scores a layout by the file system that it shows.
func (l Layout) plausibility(file io.ReaderAt) int {
	if l.IsRecording() {
		return 0
	}
	d := l.disk(file)
	if d.isProDOS() || d.isPascal() {
		return certain
	}
	return d.dosCatalogLength()
}

func (d disk) isProDOS() bool {
	b := d.block(2)
	return b[0] == 0 && b[1] == 0 && b[4]>>4 == 0xF && b[0x23] == 0x27 && b[0x24] == 0x0D
}

// IsProDOS reports whether a disk has a volume directory in its place.
func IsProDOS(dev Device) bool { return disk{dev}.isProDOS() }

// HasFileSystem reports whether a file is a disk image that surely holds one.
func HasFileSystem(data []byte) bool {
	file := bytes.NewReader(data)
	l, err := Inspect("", file, file.Size())
	return err == nil && l.plausibility(file) >= wholeCatalog
}

// prodosBlocks returns the size that a ProDOS volume claims, or 0.
func (d disk) prodosBlocks() int {
	const atTotal = 0x29
	if !d.isProDOS() {
		return 0
	}
	return int(binary.LittleEndian.Uint16(d.block(2)[atTotal:]))
}

func (d disk) isPascal() bool {
	b := d.block(2)
	return bytes.HasPrefix(b, []byte{0, 0, 6, 0, 0, 0}) && 1 <= b[6] && b[6] <= 7
}

// DOS 3.3's table of contents.
const (
	contentsTrack  = 17
	atVolumeNumber = 0x06
	atPairsPerList = 0x27
	atTracks       = 0x34
	atSectors      = 0x35
)

// UsualVolumeNumber is what a floppy's sectors are marked with, unless INIT was told otherwise.
const UsualVolumeNumber = 254

// IsDOSContents reports whether a sector is the table of contents of a DOS 3.3 disk.
func IsDOSContents(sector []byte) bool {
	const pairsPerList = 122
	tracks, sectors := sector[atTracks], sector[atSectors]
	return sector[atPairsPerList] == pairsPerList && (sectors == 16 || sectors == 32) && 17 < tracks && tracks <= 80
}

// dosCatalogLength counts the linked sectors of a DOS 3.3 catalog. The table of
// contents and the first of them lie alike in every order, but in a wrong one
// the chain ends early.
func (d disk) dosCatalogLength() int {
	link := d.dosSector(contentsTrack, 0)
	tracks := int(link[atTracks])
	if !IsDOSContents(link) || link[atSectors] != sectorsPerTrack {
		return 0
	}
	seen := map[[2]int]bool{}
	for len(seen) < certain-1 {
		track, sector := int(link[1]), int(link[2])
		if track == 0 || track >= tracks || sector >= sectorsPerTrack || seen[[2]int{track, sector}] {
			break
		}
		seen[[2]int{track, sector}] = true
		link = d.dosSector(track, sector)
	}
	return len(seen)
}

// bootVolumeNumber returns the number without which a DOS 3.3 disk does not start, or 0.
// INIT puts it in the table of contents, and in the request block with which DOS loads itself.
// The table alone is no guide: copies keep it, whatever their sectors are marked with.
func (d disk) bootVolumeNumber() byte {
	const atRequest, requestKind, inRequestVolume = 0xE8, 1, 3
	contents, request := d.dosSector(contentsTrack, 0), d.dosSector(0, 1)[atRequest:]
	if !IsDOSContents(contents) || request[0] != requestKind || request[inRequestVolume] != contents[atVolumeNumber] {
		return 0
	}
	return contents[atVolumeNumber]
}
