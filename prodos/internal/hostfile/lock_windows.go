package hostfile

import (
	"errors"
	"os"
	"syscall"
)

const errSharingViolation syscall.Errno = 32

// OpenLocked opens a file for reading and writing, and keeps other writers out
// until it is closed or the process ends.
func OpenLocked(path string) (File, error) {
	name, err := syscall.UTF16PtrFromString(path)
	if err != nil {
		return nil, err
	}
	handle, err := syscall.CreateFile(name, syscall.GENERIC_READ|syscall.GENERIC_WRITE, syscall.FILE_SHARE_READ,
		nil, syscall.OPEN_EXISTING, syscall.FILE_ATTRIBUTE_NORMAL, 0)
	if errors.Is(err, errSharingViolation) {
		return nil, ErrBusy
	} else if err != nil {
		return nil, err
	}
	return os.NewFile(uintptr(handle), path), nil
}
