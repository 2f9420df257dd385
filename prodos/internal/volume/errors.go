package volume

import (
	"errors"
	"fmt"
)

// ErrNotProDOS is the error for a disk with another file system, or none. A missing
// file is [io/fs.ErrNotExist], and a name that is taken is [io/fs.ErrExist].
var ErrNotProDOS = errors.New("not a ProDOS volume")

// The causes of refusals.
var (
	ErrDamaged      = errors.New("damaged volume")
	ErrFull         = errors.New("volume full")
	ErrLocked       = errors.New("file is locked")
	ErrReadOnly     = errors.New("disk is write-protected")
	ErrIsDirectory  = errors.New("is a directory")
	ErrNotDirectory = errors.New("not a directory")
	ErrNotEmpty     = errors.New("directory is not empty")
)

// Damagef returns an [ErrDamaged] with its details.
func Damagef(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrDamaged, fmt.Sprintf(format, args...))
}

// AtPath names the file that an error concerns. It leaves nil alone.
func AtPath(path string, err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("%s: %w", path, err)
}
