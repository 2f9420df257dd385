package volume

import "fmt"

const (
	volumeKeyBlock = 2 // after the two boot blocks
	usualDirectory = 4 // blocks, for 51 entries
	minBlocks      = volumeKeyBlock + usualDirectory + 2
)

// A Volume is the ProDOS file system on a [Device]. It caches nothing but its
// name and size, so it can be used between the runs of a machine that shares
// the device. A change that fails for lack of room or a bad path writes nothing.
type Volume struct {
	dev      Device
	name     string
	spelling string
	total    int
	cutAt    int // the first block that the image has lost, if it is not 0
	bitmapAt int
}

// New returns an empty volume on a new [Image].
func New(name string, blocks int) (*Volume, error) {
	return format(NewImage(blocks), name, usualDirectory)
}

// MaxEntries limits the files and folders that a volume is built from.
const MaxEntries = 5000

// ErrTooManyEntries is the error for more than [MaxEntries].
var ErrTooManyEntries = fmt.Errorf("more than %d files and folders", MaxEntries)

// NewRoomy returns a 32 MB volume whose directory, which can never grow,
// takes the given entries and leaves the guest some more.
func NewRoomy(name string, entries int) (*Volume, error) {
	const spare = 2 * entriesPerBlock
	return format(NewImage(MaxBlocks), name, max(usualDirectory, (entries+spare)/entriesPerBlock+1))
}

func format(dev Device, name string, directoryBlocks int) (*Volume, error) {
	name, err := ProperName(name)
	if err != nil {
		return nil, err
	}
	// A 32 MB image often has 65,536 blocks, one more than ProDOS can count.
	if dev.Blocks() < minBlocks || dev.Blocks() > MaxBlocks+1 {
		return nil, fmt.Errorf("a volume has %d to %d blocks, not %d", minBlocks, MaxBlocks, dev.Blocks())
	}
	v := &Volume{dev: dev, name: name, spelling: name, total: min(dev.Blocks(), MaxBlocks), bitmapAt: volumeKeyBlock + directoryBlocks}

	header := newHeader(volumeHeader, name)
	putWord(header[atBitmap:], v.bitmapAt)
	putWord(header[atTotalBlocks:], v.total)
	for n := volumeKeyBlock; n < v.bitmapAt; n++ {
		var b Block
		if n == volumeKeyBlock {
			*b.record(0) = header
		} else {
			putWord(b[atPrevious:], n-1)
		}
		if n+1 < v.bitmapAt {
			putWord(b[atNext:], n+1)
		}
		if err := v.write(n, &b); err != nil {
			return nil, err
		}
	}

	free := newBitmap(v.total)
	for n := v.bitmapAt + bitmapBlocks(v.total); n < v.total; n++ {
		free.release(n)
	}
	if err := v.writeBitmap(free); err != nil {
		return nil, err
	}
	return v, nil
}

// Open finds the volume on dev. It looks only at the volume's header; see [Volume.Check].
func Open(dev Device) (*Volume, error) {
	if dev.Blocks() <= volumeKeyBlock {
		return nil, ErrNotProDOS
	}
	var b Block
	if err := dev.ReadBlock(volumeKeyBlock, b[:]); err != nil {
		return nil, err
	}
	header := b.record(0)
	if !b.startsDirectory(volumeHeader) {
		return nil, ErrNotProDOS
	}
	v := &Volume{
		dev: dev, name: header.Name(), spelling: header.spelling(), total: word(header[atTotalBlocks:]), bitmapAt: word(header[atBitmap:]),
	}
	if v.total > dev.Blocks() {
		return nil, v.cutShort(dev.Blocks())
	}
	if v.bitmapAt <= volumeKeyBlock || v.bitmapAt+max(1, bitmapBlocks(v.total)) > v.total {
		return nil, Damagef("the bitmap at block %d is out of range for a volume of %d blocks", v.bitmapAt, v.total)
	}
	return v, nil
}

// CutAt returns the volume for an image that has only its first blocks. Usually the rest are
// free, and nothing changes. Otherwise each file that had one of them is damaged.
func (v *Volume) CutAt(blocks int) (*Volume, error) {
	if v.bitmapAt+bitmapBlocks(v.total) > blocks {
		return nil, v.cutShort(blocks)
	}
	cut := *v
	cut.cutAt = blocks
	s, err := cut.Survey()
	if err != nil || s.Err() != nil {
		return &cut, err
	}
	return v, nil
}

func (v *Volume) cutShort(blocks int) error {
	return Damagef("the image is cut short: it has %d of the volume's %d blocks", blocks, v.total)
}

// Name returns the volume's name, without slashes.
func (v *Volume) Name() string { return v.name }

// Spelling is [Volume.Name] with the lower-case letters that GS/OS has flagged.
func (v *Volume) Spelling() string { return v.spelling }

// Device returns the device that holds the volume.
func (v *Volume) Device() Device { return v.dev }

// Blocks returns the volume's size.
func (v *Volume) Blocks() int { return v.total }

// FreeBlocks returns the number of blocks that the bitmap marks as free.
func (v *Volume) FreeBlocks() (int, error) {
	free, err := v.readBitmap()
	if err != nil {
		return 0, err
	}
	return free.count(), nil
}

// Stat describes the file or directory at path.
func (v *Volume) Stat(path string) (Entry, error) {
	s, err := v.find(v.split(path))
	if err != nil {
		return Entry{}, AtPath(path, err)
	}
	return v.describe(s)
}

// List returns the entries of the directory at path, in catalog order.
func (v *Volume) List(path string) ([]Entry, error) {
	dir, err := v.findDirectory(v.split(path))
	if err != nil {
		return nil, AtPath(path, err)
	}
	var entries []Entry
	for s := range dir.files() {
		entry, err := v.describe(s)
		if err != nil {
			return nil, err
		}
		entries = append(entries, entry)
	}
	return entries, nil
}

// ListAll is [Volume.List] with each subdirectory followed by its contents.
func (v *Volume) ListAll(path string) ([]Entry, error) {
	top, err := v.findDirectory(v.split(path))
	if err != nil {
		return nil, AtPath(path, err)
	}
	var entries []Entry
	err = v.walk(top, map[int]bool{}, func(s Slot) error {
		entry, err := v.describe(s)
		entries = append(entries, entry)
		return err
	})
	if err != nil {
		return nil, err
	}
	return entries, nil
}

// walk visits everything below dir, parents first.
func (v *Volume) walk(dir *directory, seen map[int]bool, visit func(Slot) error) error {
	for _, n := range dir.chain {
		if seen[n] {
			return Damagef("directory %s loops back to block %d", dir.path, n)
		}
		seen[n] = true
	}
	for s := range dir.files() {
		if err := visit(s); err != nil {
			return err
		}
		if s.storage() != subdirectory {
			continue
		}
		child, err := v.openDirectory(s)
		if err != nil {
			return AtPath(s.Path, err)
		}
		if err := v.walk(child, seen, visit); err != nil {
			return err
		}
	}
	return nil
}

func (v *Volume) describe(s Slot) (Entry, error) {
	f := s.fork()
	entry := Entry{
		Name: s.Name(), Path: s.Path, Attributes: s.Attributes(), Size: f.size, Blocks: f.blocks,
		IsDir: f.storage == subdirectory, Forked: f.storage == forked,
	}
	if spelling := s.spelledPath(); spelling != s.Path {
		entry.Spelling = spelling
	}
	if entry.Forked {
		forks, err := v.readForks(f.key)
		if err != nil {
			return Entry{}, AtPath(s.Path, err)
		}
		entry.Size, entry.ResourceSize = forks[dataFork].size, forks[resourceFork].size
	}
	return entry, nil
}

// inRange refuses a pointer that leads outside the volume, or to its boot blocks.
func (v *Volume) inRange(n int) error {
	if n < volumeKeyBlock || n >= v.total {
		return Damagef("block %d is out of range", n)
	}
	if v.cutAt > 0 && n >= v.cutAt {
		return v.cutShort(v.cutAt)
	}
	return nil
}

func (v *Volume) read(n int) (*Block, error) {
	if err := v.inRange(n); err != nil {
		return nil, err
	}
	b := new(Block)
	return b, v.dev.ReadBlock(n, b[:])
}

func (v *Volume) write(n int, b *Block) error { return v.dev.WriteBlock(n, b[:]) }

// edit changes block n in place.
func (v *Volume) edit(n int, change func(*Block)) error {
	b, err := v.read(n)
	if err != nil {
		return err
	}
	change(b)
	return v.write(n, b)
}

// On returns the same volume seen through another device.
func (v *Volume) On(dev Device) *Volume {
	view := *v
	view.dev = dev
	return &view
}

// Walk visits every entry of the volume, parents first.
func (v *Volume) Walk(visit func(Slot) error) error {
	root, err := v.findDirectory(nil)
	if err != nil {
		return err
	}
	return v.walk(root, map[int]bool{}, visit)
}

// BitmapAt returns the first block of the bitmap.
func (v *Volume) BitmapAt() int { return v.bitmapAt }
