package prodos

import (
	"time"

	"example.com/applecrate/prodos/internal/volume"
)

// A FileType says what a file holds.
type FileType uint8

// The types that the disk system treats specially.
const (
	TXT = FileType(volume.TXT)
	BIN = FileType(volume.BIN) // the aux type is the load address
	DIR = FileType(volume.DIR)
	BAS = FileType(volume.BAS) // the aux type is the program's start, usually $0801
	SYS = FileType(volume.SYS)
)

// String returns the type as a catalog shows it: "BIN", or "$F1".
func (t FileType) String() string { return volume.FileType(t).String() }

// ParseFileType reads a type's name in either case, or its number as 6, $06 or 0x06.
func ParseFileType(text string) (FileType, error) {
	t, err := volume.ParseFileType(text)
	return FileType(t), err
}

// Attributes are what a directory records about a file besides its name and size.
type Attributes struct {
	Type     FileType
	Aux      uint16
	Locked   bool
	Modified time.Time // to the minute; zero is "no date"
}

func (a Attributes) inner() volume.Attributes {
	return volume.Attributes{Type: volume.FileType(a.Type), Aux: a.Aux, Locked: a.Locked, Modified: a.Modified}
}

func outerAttributes(a volume.Attributes) Attributes {
	return Attributes{Type: FileType(a.Type), Aux: a.Aux, Locked: a.Locked, Modified: a.Modified}
}

// An Entry describes a file or a directory.
type Entry struct {
	// Name has %XX in place of any stored byte that is unsafe to print or to use in a path.
	Name string
	Path string // from the volume directory, without a leading slash
	// Spelling is Path with the lower-case letters that GS/OS has flagged, or empty if it has none.
	Spelling string
	Attributes
	Size         int // in bytes; of the data fork, if the file is forked
	Blocks       int
	IsDir        bool
	Forked       bool
	ResourceSize int
}

func outerEntry(e volume.Entry) Entry {
	return Entry{
		Name: e.Name, Path: e.Path, Spelling: e.Spelling, Attributes: outerAttributes(e.Attributes), Size: e.Size, Blocks: e.Blocks,
		IsDir: e.IsDir, Forked: e.Forked, ResourceSize: e.ResourceSize,
	}
}

func outerEntries(entries []volume.Entry, err error) ([]Entry, error) {
	var all []Entry
	for _, e := range entries {
		all = append(all, outerEntry(e))
	}
	return all, err
}
