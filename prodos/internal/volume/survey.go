package volume

import (
	"errors"
	"fmt"
	"strings"
)

// A Role is what a block is used for.
type Role uint8

// The roles.
const (
	Unused     Role = iota
	Content         // file data, or boot code
	index           // pointers to a file's blocks
	Catalog         // a directory
	Allocation      // the bitmap
)

// IsStructure reports whether the block is an index, a directory or the bitmap.
func (r Role) IsStructure() bool { return r >= index }

// Roles has the role of each block of a volume.
type Roles []Role

// Of allows for a device that is larger than its volume.
func (r Roles) Of(n int) Role {
	if n >= len(r) {
		return Unused
	}
	return r[n]
}

// A Survey is one pass over a whole volume.
type Survey struct {
	Report
	Volume      *Volume
	Roles       Roles
	free        *bitmap // with every block that has a role taken
	Unmarked    []int   // the blocks that had to be taken
	BrokenChain bool    // a directory block does not link back to the one before
	corrections []correction
}

// A correction is the right value for some bytes of a block.
type correction struct {
	block, offset int
	value         []byte
}

// maxDamage ends the survey of a volume that is beyond listing.
const maxDamage = 20

// Survey follows every directory and file. The error is for a device that cannot be read.
func (v *Volume) Survey() (*Survey, error) {
	free, err := v.readBitmap()
	if err != nil {
		return nil, err
	}
	s := &Survey{Volume: v, Roles: make([]Role, v.total), free: free}
	s.Roles[0], s.Roles[1] = Content, Content
	for i := range bitmapBlocks(v.total) {
		s.Roles[v.bitmapAt+i] = Allocation
	}
	root, _ := v.find(nil) // it is made up, so this cannot fail
	if err := s.visit(root); err != nil {
		return nil, err
	}
	s.compareBitmap()
	return s, nil
}

// visit surveys a file or directory, and records any damage under its path.
func (s *Survey) visit(entry Slot) error {
	if len(s.Damage) >= maxDamage {
		return nil
	}
	var err error
	if entry.storage() == subdirectory {
		err = s.visitDirectory(entry)
	} else {
		err = s.visitFile(entry)
	}
	if errors.Is(err, ErrDamaged) {
		s.Damage = append(s.Damage, s.label(entry.Path)+strings.TrimPrefix(err.Error(), ErrDamaged.Error()))
		return nil
	}
	return err
}

func (s *Survey) visitFile(entry Slot) error {
	s.Files++
	blocks := 0
	err := s.Volume.eachFileBlock(entry.fork(), func(n, position int) error {
		blocks++
		if position == notData {
			return s.claim(n, index)
		}
		return s.claim(n, Content)
	})
	if err == nil {
		s.expectInEntry(entry, "block count", atBlocks, 2, blocks)
	}
	return err
}

func (s *Survey) visitDirectory(entry Slot) error {
	dir, err := s.Volume.openDirectory(entry)
	if err != nil {
		return err
	}
	previous := 0
	for i, n := range dir.chain {
		if err := s.claim(n, Catalog); err != nil {
			return err
		}
		if back := word(dir.blocks[i][atPrevious:]); back != previous {
			s.BrokenChain = true
			s.Mistakes = append(s.Mistakes, fmt.Sprintf("%s: block %d links back to %d, and should to %d", s.label(dir.path), n, back, previous))
			s.corrections = append(s.corrections, correction{n, atPrevious, []byte{byte(previous), byte(previous >> 8)}})
		}
		previous = n
	}

	header := Slot{record: *dir.blocks[0].record(0), Path: dir.path, Block: dir.key()}
	s.expectInEntry(header, "file count", atFileCount, 2, dir.fileCount())
	if !dir.isRoot() {
		s.Directories++
		s.expectInEntry(header, "parent block", atParentBlock, 2, entry.Block)
		s.expectInEntry(header, "parent entry", atParentEntry, 1, entry.Index+1)
		s.expectInEntry(entry, "block count", atBlocks, 2, len(dir.chain))
		s.expectInEntry(entry, "length", atSize, 3, min(len(dir.chain)*BlockSize, MaxFileSize))
	}
	for child := range dir.files() {
		s.expectInEntry(child, "directory pointer", atHeader, 2, dir.key())
		if err := s.visit(child); err != nil {
			return err
		}
	}
	return nil
}

func (s *Survey) claim(n int, as Role) error {
	if s.Roles[n] != Unused {
		return Damagef("block %d is used twice", n)
	}
	s.Roles[n] = as
	return nil
}

// expectInEntry records a mistake if a field of width bytes does not hold want.
func (s *Survey) expectInEntry(entry Slot, field string, offset, width, want int) {
	var stored [3]byte
	copy(stored[:width], entry.record[offset:])
	if got := triple(stored[:]); got != want {
		s.Mistakes = append(s.Mistakes, fmt.Sprintf("%s: the %s is %d, and should be %d", s.label(entry.Path), field, got, want))
		value := make([]byte, 3)
		putTriple(value, want)
		s.corrections = append(s.corrections, correction{entry.Block, atEntries + entry.Index*entryLength + offset, value[:width]})
	}
}

func (s *Survey) compareBitmap() {
	for n, use := range s.Roles {
		switch free := s.free.isFree(n); {
		case use != Unused && free:
			s.Unmarked = append(s.Unmarked, n)
			s.free.take(n)
		case use == Unused && !free:
			s.Leaked = append(s.Leaked, n)
		}
	}
	if len(s.Unmarked) > 0 {
		s.Mistakes = append(s.Mistakes, fmt.Sprintf("the bitmap marks %d blocks in use as free, the first being %d", len(s.Unmarked), s.Unmarked[0]))
	}
}

func (s *Survey) label(path string) string {
	return strings.TrimSuffix("/"+s.Volume.name+"/"+path, "/")
}

// Err returns the first damage as an error.
func (s *Survey) Err() error {
	if len(s.Damage) == 0 {
		return nil
	}
	return Damagef("%s", s.Damage[0])
}

// Correct writes the corrections to dev, which holds the surveyed volume. It leaves leaks.
func (s *Survey) Correct(dev Device) error {
	v := s.Volume.On(dev)
	for _, c := range s.corrections {
		if err := v.edit(c.block, func(b *Block) { copy(b[c.offset:], c.value) }); err != nil {
			return err
		}
	}
	return v.writeBitmap(s.free)
}
