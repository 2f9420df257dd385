package volume

import (
	"errors"
	"fmt"
	"io/fs"
)

// WriteFile creates the file at path, or replaces it unless it is locked.
// The directory must exist.
func (v *Volume) WriteFile(path string, data []byte, attributes Attributes) error {
	return v.put(path, attributes, func(t *transaction) (fork, error) { return t.storeFork(data, false) })
}

// WriteSparseFile is [Volume.WriteFile], but leaves a hole for each block of zeros.
func (v *Volume) WriteSparseFile(path string, data []byte, attributes Attributes) error {
	return v.put(path, attributes, func(t *transaction) (fork, error) { return t.storeFork(data, true) })
}

// WriteForkedFile is [Volume.WriteSparseFile] for a file with a resource fork.
func (v *Volume) WriteForkedFile(path string, data, resource []byte, attributes Attributes) error {
	return v.put(path, attributes, func(t *transaction) (fork, error) {
		return t.storeForks([2][]byte{dataFork: data, resourceFork: resource})
	})
}

func (v *Volume) put(path string, attributes Attributes, store func(*transaction) (fork, error)) error {
	if attributes.Type == DIR {
		return AtPath(path, errors.New("only a directory can have type DIR"))
	}
	err := v.change(func(t *transaction) error { return t.put(path, attributes, store, false) })
	if errors.Is(err, ErrFull) {
		// There is no room for both the old contents and the new.
		err = v.change(func(t *transaction) error { return t.put(path, attributes, store, true) })
	}
	return AtPath(path, err)
}

// Mkdir creates an empty directory at path. Its parent must exist.
func (v *Volume) Mkdir(path string) error {
	return AtPath(path, v.change(func(t *transaction) error { return t.mkdir(path) }))
}

// Remove deletes the unlocked file or empty directory at path.
func (v *Volume) Remove(path string) error {
	return AtPath(path, v.change(func(t *transaction) error { return t.remove(path) }))
}

// A transaction is a change to a volume that takes effect whole or not at all.
type transaction struct {
	*Volume
	free *bitmap
}

func (v *Volume) change(apply func(*transaction) error) error {
	if v.dev.ReadOnly() {
		return ErrReadOnly
	}
	free, err := v.readBitmap()
	if err != nil {
		return err
	}
	pending := NewOverlay(v.dev)
	t := &transaction{Volume: v.On(pending), free: free}
	if err := apply(t); err != nil {
		return err
	}
	if err := t.writeBitmap(t.free); err != nil {
		return err
	}
	return pending.Flush()
}

func (t *transaction) put(path string, attributes Attributes, store func(*transaction) (fork, error), reuse bool) error {
	s, name, err := t.slotFor(path)
	if err != nil {
		return err
	}
	var old []int
	if s.storage() == subdirectory {
		return ErrIsDirectory
	} else if s.storage() != deleted {
		if old, err = t.blocksToFree(s); err != nil {
			return err
		}
	}
	if reuse {
		t.release(old)
		old = nil
	}
	f, err := store(t)
	if err != nil {
		return err
	}
	t.release(old)
	replaced := s.record
	s.record = newRecord(f.storage, name)
	if replaced.storage() != deleted && replaced.spelling() != replaced.Name() {
		copy(s.record[atCase:][:2], replaced[atCase:])
	}
	s.setFork(f)
	s.setAttributes(attributes)
	return t.save(s)
}

// directoryMark is the byte that ProDOS expects in a subdirectory's header.
const directoryMark = 0x75

func (t *transaction) mkdir(path string) error {
	s, name, err := t.slotFor(path)
	if err != nil {
		return err
	}
	if s.storage() != deleted {
		return fs.ErrExist
	}
	var first Block
	header := first.record(0)
	*header = newHeader(directoryHeader, name)
	header[atDirectoryMark] = directoryMark
	putWord(header[atParentBlock:], s.Block)
	header[atParentEntry] = byte(s.Index + 1)
	header[atParentEntryLength] = entryLength
	key, err := t.add(&first)
	if err != nil {
		return err
	}
	s.record = newRecord(subdirectory, name)
	s.setFork(fork{storage: subdirectory, key: key, blocks: 1, size: BlockSize})
	s.setAttributes(Attributes{Type: DIR})
	return t.save(s)
}

func (t *transaction) remove(path string) error {
	s, err := t.find(t.split(path))
	if err != nil {
		return err
	}
	if s.Path == "" {
		return errors.New("cannot remove the volume directory")
	}
	blocks, err := t.blocksToFree(s)
	if err != nil {
		return err
	}
	t.release(blocks)
	s.record[0] = 0
	return t.save(s)
}

// blocksToFree lists the blocks of a file or directory that may be destroyed.
func (t *transaction) blocksToFree(s Slot) ([]int, error) {
	if s.Locked() {
		return nil, ErrLocked
	}
	if s.storage() == subdirectory {
		dir, err := t.openDirectory(s)
		if err != nil {
			return nil, err
		}
		if dir.fileCount() > 0 {
			return nil, ErrNotEmpty
		}
		return dir.chain, nil
	}
	return t.BlocksOf(s)
}

func (t *transaction) release(blocks []int) {
	for _, n := range blocks {
		t.free.release(n)
	}
}

// slotFor returns the entry that path has, or else an unused one, and the name for it.
func (t *transaction) slotFor(path string) (Slot, string, error) {
	names := t.split(path)
	if len(names) == 0 {
		return Slot{}, "", errors.New("the path has no file name")
	}
	if len(names) > maxDepth {
		return Slot{}, "", fmt.Errorf("a path has at most %d names", maxDepth)
	}
	name, err := ProperName(names[len(names)-1])
	if err != nil {
		return Slot{}, "", err
	}
	parent, err := t.find(names[:len(names)-1])
	if errors.Is(err, fs.ErrNotExist) {
		return Slot{}, "", fmt.Errorf("no such directory: %w", err)
	} else if err != nil {
		return Slot{}, "", err
	}
	dir, err := t.openDirectory(parent)
	if err != nil {
		return Slot{}, "", err
	}
	if s, found := dir.lookup(name); found {
		return s, name, nil
	}
	for s := range dir.slots() {
		if s.storage() == deleted {
			return s, name, nil
		}
	}
	s, err := t.grow(dir, parent)
	return s, name, err
}

// grow adds a block to dir, whose own entry is owner, and returns its first slot.
func (t *transaction) grow(dir *directory, owner Slot) (Slot, error) {
	if dir.isRoot() {
		return Slot{}, fmt.Errorf("%w: the volume directory holds only %d entries; use a subdirectory", ErrFull, dir.fileCount())
	}
	last := dir.chain[len(dir.chain)-1]
	var fresh Block
	putWord(fresh[atPrevious:], last)
	n, err := t.add(&fresh)
	if err != nil {
		return Slot{}, err
	}
	if err := t.edit(last, func(b *Block) { putWord(b[atNext:], n) }); err != nil {
		return Slot{}, err
	}
	blocks := len(dir.chain) + 1
	owner.setFork(fork{storage: subdirectory, key: dir.key(), blocks: blocks, size: blocks * BlockSize})
	return Slot{dirKey: dir.key(), Block: n}, t.save(owner)
}

// save writes an entry, and keeps its directory's count of files right.
func (t *transaction) save(s Slot) error {
	putWord(s.record[atHeader:], s.dirKey)
	gained := 0
	err := t.edit(s.Block, func(b *Block) {
		if b.record(s.Index).storage() != deleted {
			gained--
		}
		if s.storage() != deleted {
			gained++
		}
		*b.record(s.Index) = s.record
	})
	if err != nil || gained == 0 {
		return err
	}
	return t.edit(s.dirKey, func(b *Block) {
		count := b.record(0)[atFileCount:]
		putWord(count, word(count)+gained)
	})
}

// add puts b in a free block.
func (t *transaction) add(b *Block) (int, error) {
	n, err := t.free.allocate()
	if err != nil {
		return 0, err
	}
	return n, t.write(n, b)
}

// storeFork writes data as the smallest of seedling, sapling and tree that holds it.
func (t *transaction) storeFork(data []byte, sparse bool) (fork, error) {
	if len(data) > MaxFileSize {
		return fork{}, fmt.Errorf("%d bytes is too large: a ProDOS file has at most %d", len(data), MaxFileSize)
	}
	f := fork{storage: tree, size: len(data)}
	if len(data) <= BlockSize {
		f.storage = seedling
	} else if len(data) <= pointersPerIndex*BlockSize {
		f.storage = sapling
	}

	// store returns 0 for a hole. ProDOS needs a file's first block to exist.
	var store func(level storageType, offset int) (int, error)
	store = func(level storageType, offset int) (int, error) {
		var b Block
		if level == seedling {
			copy(b[:], data[offset:])
		} else {
			span := BlockSize
			if level == tree {
				span *= pointersPerIndex
			}
			for i := 0; i < pointersPerIndex && offset+i*span < len(data); i++ {
				child, err := store(level-1, offset+i*span)
				if err != nil {
					return 0, err
				}
				b.setPointer(i, child)
			}
		}
		if sparse && offset > 0 && b == (Block{}) {
			return 0, nil
		}
		f.blocks++
		return t.add(&b)
	}
	key, err := store(f.storage, 0)
	f.key = key
	return f, err
}

// storeForks writes a forked file.
func (t *transaction) storeForks(contents [2][]byte) (fork, error) {
	whole := fork{storage: forked, blocks: 1, size: BlockSize}
	var key Block
	for i, data := range contents {
		f, err := t.storeFork(data, true)
		if err != nil {
			return fork{}, err
		}
		p := key[i*forkStride:]
		p[0] = byte(f.storage)
		putWord(p[atForkKey:], f.key)
		putWord(p[atForkBlocks:], f.blocks)
		putTriple(p[atForkSize:], f.size)
		whole.blocks += f.blocks
	}
	var err error
	whole.key, err = t.add(&key)
	return whole, err
}
