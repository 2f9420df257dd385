package prodos

import "example.com/applecrate/prodos/internal/volume"

// ErrNotProDOS is the error for a disk with another file system, or none. A missing
// file is [io/fs.ErrNotExist], and a name that is taken is [io/fs.ErrExist].
var ErrNotProDOS = volume.ErrNotProDOS

// A Volume is the ProDOS file system on a [Device]. It caches nothing but its
// name and size, so it can be used between the runs of a machine that shares
// the device. A change that fails for lack of room or a bad path writes nothing.
type Volume volume.Volume

// inner is the same volume with the methods that only this module may use.
func (v *Volume) inner() *volume.Volume { return (*volume.Volume)(v) }

func outer(v *volume.Volume, err error) (*Volume, error) { return (*Volume)(v), err }

// New returns an empty volume on a new [Image].
func New(name string, blocks int) (*Volume, error) { return outer(volume.New(name, blocks)) }

// Open finds the volume on dev. It looks only at the volume's header; see [Volume.Check].
func Open(dev Device) (*Volume, error) { return outer(volume.Open(dev)) }

// Name returns the volume's name, without slashes.
func (v *Volume) Name() string { return v.inner().Name() }

// Spelling is [Volume.Name] with the lower-case letters that GS/OS has flagged.
func (v *Volume) Spelling() string { return v.inner().Spelling() }

// Device returns the device that holds the volume.
func (v *Volume) Device() Device {
	if m, inMemory := v.inner().Device().(*volume.Image); inMemory {
		return (*Image)(m)
	}
	return v.inner().Device()
}

// Blocks returns the volume's size.
func (v *Volume) Blocks() int { return v.inner().Blocks() }

// FreeBlocks returns the number of blocks that the bitmap marks as free.
func (v *Volume) FreeBlocks() (int, error) { return v.inner().FreeBlocks() }

// Stat describes the file or directory at path.
func (v *Volume) Stat(path string) (Entry, error) {
	entry, err := v.inner().Stat(path)
	return outerEntry(entry), err
}

// List returns the entries of the directory at path, in catalog order.
func (v *Volume) List(path string) ([]Entry, error) { return outerEntries(v.inner().List(path)) }

// ListAll is [Volume.List] with each subdirectory followed by its contents.
func (v *Volume) ListAll(path string) ([]Entry, error) { return outerEntries(v.inner().ListAll(path)) }

// ReadFile returns the contents of the file at path: the data fork, if it has
// two. Holes in a sparse file read as zeros.
func (v *Volume) ReadFile(path string) ([]byte, error) { return v.inner().ReadFile(path) }

// ReadResourceFork returns the second fork of the forked file at path.
func (v *Volume) ReadResourceFork(path string) ([]byte, error) {
	return v.inner().ReadResourceFork(path)
}

// WriteFile creates the file at path, or replaces it unless it is locked.
// The directory must exist.
func (v *Volume) WriteFile(path string, data []byte, attributes Attributes) error {
	return v.inner().WriteFile(path, data, attributes.inner())
}

// WriteSparseFile is [Volume.WriteFile], but leaves a hole for each block of zeros.
func (v *Volume) WriteSparseFile(path string, data []byte, attributes Attributes) error {
	return v.inner().WriteSparseFile(path, data, attributes.inner())
}

// Mkdir creates an empty directory at path. Its parent must exist.
func (v *Volume) Mkdir(path string) error { return v.inner().Mkdir(path) }

// Remove deletes the unlocked file or empty directory at path.
func (v *Volume) Remove(path string) error { return v.inner().Remove(path) }
