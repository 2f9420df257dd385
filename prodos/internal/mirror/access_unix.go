//go:build unix

package mirror

import (
	"path/filepath"

	"golang.org/x/sys/unix"

	"example.com/applecrate/prodos/internal/hostfile"
)

// canChange reports whether files may be made in dir. One that is missing can be made again.
func (h *host) canChange(dir string) bool {
	info, err := h.root.Stat(dir)
	if err != nil {
		return true
	}
	// The system would let the superuser ignore the permissions.
	err = unix.Access(filepath.Join(h.absolute, dir), unix.W_OK)
	return info.Mode()&hostfile.WriteBits != 0 && err != unix.EACCES && err != unix.EROFS && err != unix.EPERM //nolint:errorlint // Access returns a bare Errno
}
