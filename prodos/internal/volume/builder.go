package volume

import (
	"errors"
	"slices"
)

// A Builder fills a new 32 MB volume, in a time that follows the number of
// files, where [Volume.WriteFile] would search the directory for each.
type Builder struct {
	t      *transaction
	vacant map[string][]Slot // by directory
}

// A guest searches a directory from its start, 13 entries at a time. So a long
// volume directory starts with unused entries, where the guest's own files are soon found.
const (
	longDirectory = 8 * entriesPerBlock
	headStart     = 2*entriesPerBlock - 1
)

// NewBuilder starts a volume whose directory, which can never grow, takes the
// given entries and leaves spare ones.
func NewBuilder(name string, entries, spare int) (*Builder, error) {
	v, err := format(NewImage(MaxBlocks), name, (min(entries, MaxBlocks-spare)+spare)/entriesPerBlock+1)
	if err != nil {
		return nil, err
	}
	free, err := v.readBitmap()
	if err != nil {
		return nil, err
	}
	b := &Builder{t: &transaction{Volume: v, free: free}, vacant: map[string][]Slot{}}
	if err := b.findVacancies(""); err != nil {
		return nil, err
	}
	if entries > longDirectory {
		b.vacant[""] = b.vacant[""][headStart:]
	}
	return b, nil
}

// Room returns how many more bytes one file could have.
func (b *Builder) Room() int {
	// Blocks are taken from the lowest up. A directory may need one, and a file its indexes.
	blocks := b.t.total - b.t.free.next - 1
	return (blocks - blocks/pointersPerIndex - 3) * BlockSize
}

// Mkdir is [Volume.Mkdir].
func (b *Builder) Mkdir(path string) error { return b.t.mkdir(path) }

// AddFile is [Volume.WriteFile] for a proper path that is not yet taken.
func (b *Builder) AddFile(dir, name string, data []byte, attributes Attributes) error {
	if attributes.Type == DIR {
		return errors.New("only a directory can have type DIR")
	}
	s, err := b.vacancy(dir, name)
	if err != nil {
		return err
	}
	f, err := b.t.storeFork(data, false)
	if err != nil {
		return err
	}
	s.record = newRecord(f.storage, name)
	s.setFork(f)
	s.setAttributes(attributes)
	return b.t.save(s)
}

func (b *Builder) vacancy(dir, name string) (Slot, error) {
	for len(b.vacant[dir]) > 0 {
		s := b.vacant[dir][0]
		b.vacant[dir] = b.vacant[dir][1:]
		// Mkdir may have taken it since.
		if block, err := b.t.read(s.Block); err != nil || block.record(s.Index).storage() == deleted {
			return s, err
		}
	}
	s, _, err := b.t.slotFor(JoinPath(dir, name))
	if err != nil {
		return s, err
	}
	return s, b.findVacancies(dir)
}

func (b *Builder) findVacancies(path string) error {
	dir, err := b.t.findDirectory(b.t.split(path))
	if err == nil {
		b.vacant[path] = slices.DeleteFunc(slices.Collect(dir.slots()), func(s Slot) bool { return s.storage() != deleted })
	}
	return err
}

// Finish returns the volume.
func (b *Builder) Finish() (*Volume, error) { return b.t.Volume, b.t.writeBitmap(b.t.free) }
