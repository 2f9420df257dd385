package container

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"io"
	"slices"

	"example.com/applecrate/prodos/internal/hostfile"
)

// Inspect works out the layout of an unwrapped file. The name only settles the
// sector order of a disk whose contents do not.
func Inspect(name string, file io.ReaderAt, size int64) (Layout, error) {
	if size == 0 {
		return Layout{}, errors.New("the file is empty")
	}
	if _, err := file.ReadAt(make([]byte, 1), 0); err != nil {
		return Layout{}, err
	}
	l, name := skipMacBinary(file, Layout{Length: size, VolumeNumber: UsualVolumeNumber}, name)

	var err error
	switch head := l.head(file, headLength); {
	case slices.Contains([]string{"WOZ1\xFF", "WOZ2\xFF", "MOOF\xFF"}, string(head[:5])):
		return inspectWOZ(file, l)
	case bytes.HasPrefix(head, []byte(twoIMGMagic)):
		l, err = inspect2IMG(file, l)
	case bytes.HasPrefix(head, []byte(simSystemMagic)):
		l, err = inspectSimSystem(head, l)
	case isDiskCopy(head):
		l = inspectDiskCopy(file, l)
	default:
		l = inspectBare(file, l, extension(name))
	}
	if err != nil {
		return Layout{}, err
	}
	if l.IsRecording() {
		return l, checkRecordingSize(l)
	}
	return inspectContents(file, firstPartition(file, l)), nil
}

// headLength is enough for any header.
const headLength = 128

func checkRecordingSize(l Layout) error {
	if l.Length > MaxSize {
		return hostfile.TooLarge(MaxSize)
	}
	return nil
}

func inspectWOZ(file io.ReaderAt, l Layout) (Layout, error) {
	const atChecksum, headerLength = 8, 12
	if err := checkRecordingSize(l); err != nil {
		return Layout{}, err
	}
	data := l.head(file, max(int(l.Length), headerLength))
	if sum := binary.LittleEndian.Uint32(data[atChecksum:]); sum != 0 && sum != crc32.ChecksumIEEE(data[headerLength:]) {
		l.Protection = "its checksum is wrong, so it may be damaged"
	}
	return l.encoded(WOZ), nil
}

// inspectBare is for a file with no header that says what it is.
func inspectBare(file io.ReaderAt, l Layout, ext string) Layout {
	likely, other := l.encoded(ProDOSOrder), l.encoded(DOSOrder)
	if ext == ".do" || likely.isFloppy() && ext != ".po" && ext != ".hdv" {
		likely, other = other, likely
	}
	if other.plausibility(file) > likely.plausibility(file) {
		likely = other
	}
	unlikely := []Layout{l.encoded(PhysicalOrder)}
	if extra := l.Length - floppySize; extra > 0 && extra <= sectorSize {
		// Some program's header, of which only the length is known.
		rest := l.within(extra, floppySize)
		unlikely = append(unlikely, rest.encoded(DOSOrder), rest.encoded(ProDOSOrder))
	}
	return unlessDisproved(file, likely, unlikely...)
}

// unlessDisproved returns the likely layout, unless the contents are plainly in another, or are nibbles.
func unlessDisproved(file io.ReaderAt, likely Layout, others ...Layout) Layout {
	best, score := likely, likely.plausibility(file)
	for _, other := range others {
		if s := other.plausibility(file); s > score && s >= wholeCatalog {
			best, score = other, s
		}
	}
	if score < wholeCatalog && holdsNibbles(file, likely) {
		return likely.encoded(Nibbles)
	}
	return best
}

const (
	nibbleTrackSize      = 6656
	shortNibbleTrackSize = 6384
)

// holdsNibbles goes by the sizes of .nib and Trackstar images, some of which a volume could have
// too. It also takes a first track of sectors for one, so that the drive can refuse its size.
func holdsNibbles(file io.ReaderAt, l Layout) bool {
	const marksPerTrack = 2 * 13
	first, readable := l.head(file, nibbleTrackSize), 0
	for _, b := range first {
		readable += int(b >> 7)
	}
	switch tracks := l.Length / nibbleTrackSize; {
	case l.Length == 35*nibbleTrackSize, l.Length == 35*shortNibbleTrackSize:
		return true
	case l.Length%nibbleTrackSize == 0 && (tracks > 35 && tracks <= 40 || tracks == 80):
		return readable > len(first)*3/4
	}
	return l.Length%trackSize != 0 && bytes.Count(first, []byte("\xD5\xAA")) >= marksPerTrack
}

// inspectContents adds what the disk's own file system says.
func inspectContents(file io.ReaderAt, l Layout) Layout {
	d := l.disk(file)
	l.VolumeBlocks = d.prodosBlocks()
	l.VolumeNumber = cmp.Or(d.bootVolumeNumber(), l.VolumeNumber)
	if missing := l.shortfall(); missing > 0 {
		l = l.noting(fmt.Sprintf("the image lacks its last %d bytes, which read as zeros", missing))
	}
	if l.enclosed && l.Length < int64(max(l.Blocks(), l.VolumeBlocks))*blockSize {
		l.Protection = cmp.Or(l.Protection, "it is shorter than its volume, and cannot grow where it lies")
	}
	return l
}
