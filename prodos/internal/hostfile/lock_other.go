//go:build !unix && !windows

package hostfile

import (
	"errors"
	"fmt"
)

// OpenLocked fails on a system without file locks.
func OpenLocked(string) (File, error) {
	return nil, fmt.Errorf("locking a file: %w", errors.ErrUnsupported)
}
