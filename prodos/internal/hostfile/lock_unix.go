//go:build unix

package hostfile

import (
	"errors"
	"os"
	"syscall"
)

// OpenLocked opens a file for reading and writing, and keeps other callers out
// until it is closed or the process ends.
func OpenLocked(path string) (File, error) {
	file, err := os.OpenFile(path, os.O_RDWR, 0)
	if err != nil {
		return nil, err
	}
	if err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB); err != nil {
		file.Close()
		if errors.Is(err, syscall.EWOULDBLOCK) {
			return nil, ErrBusy
		}
		return nil, err
	}
	return lockedFile{file}, nil
}

type lockedFile struct{ *os.File }

// Close unlocks the file first. A child that any goroutine is starting has a copy of the
// descriptor until it execs, and the lock would last as long as that copy.
func (f lockedFile) Close() error {
	return errors.Join(syscall.Flock(int(f.Fd()), syscall.LOCK_UN), f.File.Close())
}
