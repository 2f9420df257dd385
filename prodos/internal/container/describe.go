package container

import (
	"bytes"
	"fmt"
	"io"
	"strings"
	"unicode/utf8"
)

// otherFormats are what people take for a disk image, by their first bytes.
var otherFormats = []struct{ magic, description string }{
	{"7z\xBC\xAF", "a 7-Zip archive: unpack it first"},
	{"Rar!", "a RAR archive: unpack it first"},
	{"BZh", "a bzip2 file: unpack it first"},
	{"\xFD7zXZ", "an xz file: unpack it first"},
	{"SIT!", "a StuffIt archive: unpack it first"},
	{"StuffIt", "a StuffIt archive: unpack it first"},
	{"\x00\x05\x16\x00", "an AppleSingle file, not a disk"},
	{"\x00\x05\x16\x07", "the AppleDouble twin of a file, not a disk"},
	{"A2R", "an A2R flux recording: convert it to .woz"},
	{"version https://git-lfs", `a Git LFS pointer: "git lfs pull" fetches the image`},
}

// Describe says what a file is that holds no ProDOS volume.
func Describe(file io.ReaderAt, l Layout) string {
	const thirteenSectorSize = 35 * 13 * sectorSize
	if l.Length == thirteenSectorSize {
		return "it is a 13-sector disk, as DOS 3.2 uses"
	}
	if system := l.disk(file).describe(); system != "" && l.Length < floppySize-sectorSize {
		return fmt.Sprintf("%s, cut short: it has %d of a floppy's %d bytes", system, l.Length, floppySize)
	} else if system != "" {
		return system
	}
	if format := describeFormat(l.head(file, int(min(l.Length, trackSize)))); format != "" {
		return "it is " + format
	}
	switch {
	case l.Blocks() <= 2:
		return "it is too short to be a disk"
	case l.Length%blockSize != 0 && !l.isFloppy():
		return fmt.Sprintf("it is no kind of disk image, or is cut short: it has %d bytes, and a floppy has %d", l.Length, floppySize)
	}
	return noDirectory
}

const noDirectory = "block 2 holds no volume directory"

// DescribeRecording says what a recorded disk is that holds no ProDOS volume.
func DescribeRecording(dev Device) string {
	if system := (disk{dev}).describe(); system != "" {
		return system
	}
	if dev.ReadBlock(2, make([]byte, blockSize)) != nil {
		return "it records a disk that is blank, copy-protected or of 13 sectors, as DOS 3.2 uses"
	}
	return noDirectory
}

func (d disk) describe() string {
	switch {
	case d.dosCatalogLength() > 0:
		return "it is a DOS 3.3 disk"
	case d.isPascal():
		return "it is an Apple Pascal disk"
	case bytes.HasPrefix(d.block(2), []byte("BD")):
		return "it is a Macintosh HFS disk"
	case bytes.HasPrefix(d.block(2), []byte("\xD2\xD7")):
		return "it is a Macintosh MFS disk"
	case len(d.partitions()) > 0:
		return "it is a partitioned disk with no ProDOS partition"
	}
	return ""
}

func describeFormat(head []byte) string {
	for _, format := range otherFormats {
		if bytes.HasPrefix(head, []byte(format.magic)) {
			return format.description
		}
	}
	// The head may end inside a character.
	text := strings.ToLower(strings.TrimRight(string(head), string(utf8.RuneError)))
	isBinary := func(r rune) bool { return r == utf8.RuneError || r < ' ' && !strings.ContainsRune("\t\n\r", r) }
	switch {
	case isDART(head):
		return "a DART image: convert it to .po or .2mg"
	case bytes.HasPrefix(head[min(len(head), 4):], []byte("fZink")):
		return "an AppleLink ACU archive: unpack it first"
	case text == "" || strings.ContainsFunc(text, isBinary):
		return ""
	case strings.Contains(text, "<html") || strings.Contains(text, "<!doctype html"):
		return "a web page, not the image that the page offers"
	case strings.Contains(text, "filestartfilestart"):
		return "BinSCII text: decode it first"
	}
	return "a text file, not a disk image"
}

// isDART goes by the compression, the kind of disk and its size in KB.
func isDART(head []byte) bool {
	const lastCompression, lastKind = 2, 18
	if len(head) < 4 {
		return false
	}
	size := int(head[2])<<8 | int(head[3])
	return head[0] <= lastCompression && head[1] > 0 && head[1] <= lastKind && (size == 400 || size == 720 || size == 800 || size == 1440)
}
