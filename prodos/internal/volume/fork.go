package volume

import (
	"errors"
	"fmt"
)

// A fork is one stream of bytes: a plain file, or half of a forked one.
type fork struct {
	storage storageType
	key     int
	blocks  int
	size    int
}

// The key block of a forked file describes one fork in each half.
const (
	dataFork     = 0
	resourceFork = 1
	forkStride   = BlockSize / 2

	atForkKey    = 1
	atForkBlocks = 3
	atForkSize   = 5
)

// An index block keeps its pointers' low bytes in one half and the high bytes in the other.
const (
	pointersPerIndex  = BlockSize / 2
	pointersPerMaster = 128
)

func (b *Block) pointer(i int) int { return int(b[i]) | int(b[pointersPerIndex+i])<<8 }

func (b *Block) setPointer(i, n int) { b[i], b[pointersPerIndex+i] = byte(n), byte(n>>8) }

// notData is the position of a block that only leads to others.
const notData = -1

// A blockVisitor is given each block of a fork, and its position among the data blocks.
type blockVisitor func(n, position int) error

// eachBlock visits the blocks of a seedling, sapling or tree, skipping holes.
func (v *Volume) eachBlock(f fork, visit blockVisitor) error {
	if f.storage < seedling || f.storage > tree {
		return Damagef("unknown storage type $%X", uint8(f.storage))
	}
	return v.descend(f.key, f.storage, 0, visit)
}

func (v *Volume) descend(n int, level storageType, position int, visit blockVisitor) error {
	if err := v.inRange(n); err != nil {
		return err
	}
	if level == seedling {
		return visit(n, position)
	}
	if err := visit(n, notData); err != nil {
		return err
	}
	list, err := v.read(n)
	if err != nil {
		return err
	}
	pointers, span := pointersPerIndex, 1
	if level == tree {
		pointers, span = pointersPerMaster, pointersPerIndex
	}
	for i := range pointers {
		if child := list.pointer(i); child != 0 {
			if err := v.descend(child, level-1, position+i*span, visit); err != nil {
				return err
			}
		}
	}
	return nil
}

// eachFileBlock is eachBlock for any kind of file but a directory.
func (v *Volume) eachFileBlock(f fork, visit blockVisitor) error {
	switch f.storage {
	case pascalArea:
		for i := range f.blocks {
			if err := v.descend(f.key+i, seedling, i, visit); err != nil {
				return err
			}
		}
		return nil
	case forked:
		forks, err := v.readForks(f.key)
		if err != nil {
			return err
		}
		if err := visit(f.key, notData); err != nil {
			return err
		}
		if err := v.eachBlock(forks[dataFork], visit); err != nil {
			return err
		}
		return v.eachBlock(forks[resourceFork], visit)
	default:
		return v.eachBlock(f, visit)
	}
}

func (v *Volume) readForks(key int) (forks [2]fork, err error) {
	b, err := v.read(key)
	if err != nil {
		return forks, err
	}
	for i := range forks {
		p := b[i*forkStride:]
		forks[i] = fork{storageType(p[0]), word(p[atForkKey:]), word(p[atForkBlocks:]), triple(p[atForkSize:])}
	}
	return forks, nil
}

// ReadFile returns the contents of the file at path: the data fork, if it has
// two. Holes in a sparse file read as zeros.
func (v *Volume) ReadFile(path string) ([]byte, error) {
	return v.readPath(path, dataFork)
}

// ReadResourceFork returns the second fork of the forked file at path.
func (v *Volume) ReadResourceFork(path string) ([]byte, error) {
	return v.readPath(path, resourceFork)
}

func (v *Volume) readPath(path string, which int) ([]byte, error) {
	s, err := v.find(v.split(path))
	if err != nil {
		return nil, AtPath(path, err)
	}
	data, err := v.contents(s, which)
	return data, AtPath(path, err)
}

func (v *Volume) contents(s Slot, which int) ([]byte, error) {
	f := s.fork()
	switch {
	case f.storage == subdirectory:
		return nil, ErrIsDirectory
	case f.storage == forked:
		forks, err := v.readForks(f.key)
		if err != nil {
			return nil, err
		}
		f = forks[which]
	case which == resourceFork:
		return nil, errors.New("the file has no resource fork")
	case f.storage == pascalArea:
		return nil, fmt.Errorf("a Pascal area of %d blocks, not a file", f.blocks)
	}
	data := make([]byte, blocksFor(f.size)*BlockSize)
	err := v.eachBlock(f, func(n, position int) error {
		if position == notData || position*BlockSize >= len(data) {
			return nil
		}
		return v.dev.ReadBlock(n, data[position*BlockSize:][:BlockSize])
	})
	if err != nil {
		return nil, err
	}
	return data[:f.size], nil
}

// Data returns the contents of an entry's file: the data fork, if it has two.
func (v *Volume) Data(s Slot) ([]byte, error) { return v.contents(s, dataFork) }

// BlocksOf lists the blocks of an entry's file, the indexes among them.
func (v *Volume) BlocksOf(s Slot) ([]int, error) {
	var blocks []int
	err := v.eachFileBlock(s.fork(), func(n, _ int) error {
		blocks = append(blocks, n)
		return nil
	})
	return blocks, err
}
