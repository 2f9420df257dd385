package volume

import (
	"slices"
	"time"
)

// Attributes are what a directory records about a file besides its name and size.
type Attributes struct {
	Type     FileType
	Aux      uint16
	Locked   bool
	Modified time.Time // to the minute; zero is "no date"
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

// A storageType says how an entry's key block leads to its contents.
type storageType uint8

const (
	deleted         storageType = 0x0
	seedling        storageType = 0x1 // the key block is the data
	sapling         storageType = 0x2 // it lists up to 256 data blocks
	tree            storageType = 0x3 // it lists up to 128 such lists
	pascalArea      storageType = 0x4 // it starts a run of blocks
	forked          storageType = 0x5 // it describes two forks
	subdirectory    storageType = 0xD
	directoryHeader storageType = 0xE
	volumeHeader    storageType = 0xF
)

// Offsets in a directory entry.
const (
	atName     = 0x01
	atType     = 0x10
	atKey      = 0x11
	atBlocks   = 0x13
	atSize     = 0x15
	atCreated  = 0x18
	atCase     = 0x1C // GS/OS's flags for lower case
	atAccess   = 0x1E
	atAux      = 0x1F
	atModified = 0x21
	atHeader   = 0x25

	entryLength = 0x27
)

// Offsets in the header that takes the place of a directory's first entry.
const (
	atDirectoryMark     = 0x10
	atVolumeCase        = 0x16
	atEntryLength       = 0x1F
	atEntriesPerBlock   = 0x20
	atFileCount         = 0x21
	atBitmap            = 0x23 // volume directory
	atTotalBlocks       = 0x25
	atParentBlock       = 0x23 // subdirectory
	atParentEntry       = 0x25
	atParentEntryLength = 0x26
)

// Access bits.
const (
	mayRead     = 0x01
	MayWrite    = 0x02
	needsBackup = 0x20
	mayRename   = 0x40
	mayDestroy  = 0x80

	mayChange = MayWrite | mayRename | mayDestroy
)

// A record is a directory entry or header as it is stored.
type record [entryLength]byte

func newRecord(storage storageType, name string) record {
	var r record
	r[0] = byte(storage)<<4 | byte(len(name))
	copy(r[atName:], name)
	return r
}

func newHeader(storage storageType, name string) record {
	r := newRecord(storage, name)
	r[atAccess] = mayRead | mayChange
	r[atEntryLength] = entryLength
	r[atEntriesPerBlock] = entriesPerBlock
	return r
}

func (r *record) storage() storageType { return storageType(r[0] >> 4) }

func (r *record) Name() string { return displayName(r[atName : atName+r[0]&0x0F]) }

// spelling returns the name in the case that GS/OS shows. The top bit of its flags says that
// they are flags, and each bit below stands for a character.
func (r *record) spelling() string {
	const hasFlags = 0x8000
	flags := word(r[atCase:])
	if r.storage() == volumeHeader {
		flags = word(r[atVolumeCase:])
	}
	name := slices.Clone(r[atName : atName+r[0]&0x0F])
	for i, c := range name {
		if bit := hasFlags | hasFlags>>(i+1); flags&bit == bit && 'A' <= c && c <= 'Z' {
			name[i] += 'a' - 'A'
		}
	}
	return displayName(name)
}

func (r *record) Key() int { return word(r[atKey:]) }

func (r *record) Locked() bool { return r[atAccess]&(MayWrite|mayDestroy) != MayWrite|mayDestroy }

func (r *record) fork() fork {
	return fork{storage: r.storage(), key: r.Key(), blocks: word(r[atBlocks:]), size: triple(r[atSize:])}
}

func (r *record) setFork(f fork) {
	r[0] = byte(f.storage)<<4 | r[0]&0x0F
	putWord(r[atKey:], f.key)
	putWord(r[atBlocks:], f.blocks)
	putTriple(r[atSize:], f.size)
}

func (r *record) Attributes() Attributes {
	return Attributes{
		Type:     FileType(r[atType]),
		Aux:      uint16(word(r[atAux:])),
		Locked:   r.Locked(),
		Modified: DecodeTime(r[atModified:]),
	}
}

func (r *record) setAttributes(a Attributes) {
	r[atType] = byte(a.Type)
	putWord(r[atAux:], int(a.Aux))
	r[atAccess] = mayRead | needsBackup
	if !a.Locked {
		r[atAccess] |= mayChange
	}
	encodeTime(r[atCreated:], a.Modified)
	encodeTime(r[atModified:], a.Modified)
}

// ProDOS keeps two digits of the year, which stand for 1940 to 2039.
const firstYear = 1940

// DecodeTime reads a date and a time. It returns the zero time for none.
func DecodeTime(p []byte) time.Time {
	date, minute, hour := word(p), int(p[2]), int(p[3])
	year, month, day := 1900+date>>9, date>>5&0x0F, date&0x1F
	if month < 1 || month > 12 || day < 1 || hour > 23 || minute > 59 {
		return time.Time{}
	}
	if year < firstYear {
		year += 100
	}
	return time.Date(year, time.Month(month), day, hour, minute, 0, 0, time.UTC)
}

func encodeTime(p []byte, t time.Time) {
	clear(p[:4])
	if t.Year() < firstYear || t.Year() >= firstYear+100 {
		return
	}
	putWord(p, t.Year()%100<<9|int(t.Month())<<5|t.Day())
	p[2], p[3] = byte(t.Minute()), byte(t.Hour())
}

// IsDir reports whether the entry is a subdirectory's.
func (r *record) IsDir() bool { return r.storage() == subdirectory }
