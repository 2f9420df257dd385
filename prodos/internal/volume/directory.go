package volume

import (
	"io/fs"
	"iter"
	"strings"
)

// The layout of a directory block.
const (
	atPrevious      = 0
	atNext          = 2
	atEntries       = 4
	entriesPerBlock = 13
)

// maxDepth bounds the nesting of directories. A ProDOS path has at most 128
// characters, so nothing deeper can be reached on the machine.
const maxDepth = 64

func (b *Block) record(i int) *record { return (*record)(b[atEntries+i*entryLength:]) }

func (b *Block) startsDirectory(kind storageType) bool {
	header := b.record(0)
	return header.storage() == kind && header[atEntryLength] == entryLength &&
		header[atEntriesPerBlock] == entriesPerBlock
}

// A Slot is a directory entry together with its place.
type Slot struct {
	record
	Path         string
	dirSpelling  string
	dirKey       int
	Block, Index int
}

func (s *Slot) spelledPath() string {
	if s.Path == "" {
		return ""
	}
	return JoinPath(s.dirSpelling, s.spelling())
}

// A directory is a chain of blocks, read whole.
type directory struct {
	path, spelling string
	chain          []int
	blocks         []*Block
}

func (v *Volume) openDirectory(s Slot) (*directory, error) {
	if s.storage() != subdirectory {
		return nil, ErrNotDirectory
	}
	if strings.Count(s.Path, "/") >= maxDepth {
		return nil, Damagef("directories are nested more than %d deep", maxDepth)
	}
	dir, key := &directory{path: s.Path, spelling: s.spelledPath()}, s.Key()
	seen := map[int]bool{}
	for n := key; n != 0 || len(dir.chain) == 0; {
		if seen[n] {
			return nil, Damagef("the directory loops back to block %d", n)
		}
		seen[n] = true
		b, err := v.read(n)
		if err != nil {
			return nil, err
		}
		if n == key && !b.startsDirectory(dir.headerKind()) {
			return nil, Damagef("block %d does not start a directory", n)
		}
		dir.chain, dir.blocks = append(dir.chain, n), append(dir.blocks, b)
		n = word(b[atNext:])
	}
	return dir, nil
}

func (d *directory) isRoot() bool { return d.path == "" }

func (d *directory) key() int { return d.chain[0] }

func (d *directory) headerKind() storageType {
	if d.isRoot() {
		return volumeHeader
	}
	return directoryHeader
}

// slots yields every place for an entry, used or not, without its path.
func (d *directory) slots() iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		for i := 1; i < len(d.blocks)*entriesPerBlock; i++ {
			at, nth := i/entriesPerBlock, i%entriesPerBlock
			if !yield(Slot{record: *d.blocks[at].record(nth), dirSpelling: d.spelling, dirKey: d.key(), Block: d.chain[at], Index: nth}) {
				return
			}
		}
	}
}

// files yields the entries in use. It does not trust the header's count of them.
func (d *directory) files() iter.Seq[Slot] {
	return func(yield func(Slot) bool) {
		for s := range d.slots() {
			if s.storage() == deleted {
				continue
			}
			s.Path = JoinPath(d.path, s.Name())
			if !yield(s) {
				return
			}
		}
	}
}

func (d *directory) fileCount() int {
	count := 0
	for s := range d.slots() {
		if s.storage() != deleted {
			count++
		}
	}
	return count
}

func (d *directory) lookup(name string) (Slot, bool) {
	for s := range d.slots() {
		if s.storage() != deleted && strings.EqualFold(s.Name(), name) {
			s.Path = JoinPath(d.path, s.Name())
			return s, true
		}
	}
	return Slot{}, false
}

// find follows names from the volume directory, for which it makes up an entry.
func (v *Volume) find(names []string) (Slot, error) {
	s := Slot{record: newRecord(subdirectory, v.name[:min(len(v.name), MaxNameLength)])}
	s.setAttributes(Attributes{Type: DIR})
	putWord(s.record[atKey:], volumeKeyBlock)
	for _, name := range names {
		dir, err := v.openDirectory(s)
		if err != nil {
			return Slot{}, err
		}
		var found bool
		if s, found = dir.lookup(name); !found {
			return Slot{}, fs.ErrNotExist
		}
	}
	return s, nil
}

func (v *Volume) findDirectory(names []string) (*directory, error) {
	s, err := v.find(names)
	if err != nil {
		return nil, err
	}
	return v.openDirectory(s)
}

// Locate returns the entry at path.
func (v *Volume) Locate(path string) (Slot, error) { return v.find(v.split(path)) }
