// Package hostfile opens and replaces host files in ways that survive a second
// process and a sudden end.
package hostfile

import (
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// ErrBusy means that somebody else holds the lock that [OpenLocked] takes.
var ErrBusy = errors.New("already open for writing, in another process or drive")

// A File is an open host file.
type File interface {
	io.ReaderAt
	io.WriterAt
	io.Closer
	Sync() error
}

// WriteBits are the permissions that make a file writable.
const WriteBits fs.FileMode = 0o222

// ReadAll reads r, and refuses more than limit bytes.
func ReadAll(r io.Reader, limit int) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(r, int64(limit)+1))
	if err == nil && len(data) > limit {
		return nil, TooLarge(limit)
	}
	return data, err
}

// TooLarge is the error for input of more than limit bytes.
func TooLarge(limit int) error {
	return fmt.Errorf("too large: the limit is %d MB", (limit+1)>>20)
}

// A Draft is a complete file under a hidden name, waiting for its real one.
type Draft struct {
	root *os.Root
	name string
}

// NewDraft writes data to a draft in the folder dir. The umask applies to perm.
func NewDraft(root *os.Root, dir string, data []byte, perm fs.FileMode) (*Draft, error) {
	d := &Draft{root, filepath.Join(dir, ".crate-"+rand.Text())}
	file, err := root.OpenFile(d.name, os.O_WRONLY|os.O_CREATE|os.O_EXCL, perm)
	if err != nil {
		return nil, Cause(err)
	}
	if _, err = file.Write(data); err == nil {
		err = file.Sync()
	}
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err != nil {
		d.Discard()
		return nil, Cause(err)
	}
	return d, nil
}

// Chmod gives the draft exactly these permissions.
func (d *Draft) Chmod(perm fs.FileMode) error { return Cause(d.root.Chmod(d.name, perm)) }

// Replace puts the draft in name's place in one step.
func (d *Draft) Replace(name string) error { return Cause(d.root.Rename(d.name, name)) }

// Create is Replace, but fails with [fs.ErrExist] if the name is taken.
func (d *Draft) Create(name string) error {
	err := d.root.Link(d.name, name)
	if err == nil || errors.Is(err, fs.ErrExist) {
		return Cause(err)
	}
	// The file system has no hard links.
	if _, err := d.root.Lstat(name); err == nil {
		return fs.ErrExist
	}
	return d.Replace(name)
}

// Discard removes the hidden name, if it is still there.
func (d *Draft) Discard() { _ = d.root.Remove(d.name) }

// Cause strips the operation and path from an error, for callers that name the file themselves.
func Cause(err error) error {
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		return pathErr.Err
	}
	if linkErr, ok := errors.AsType[*os.LinkError](err); ok {
		return linkErr.Err
	}
	return err
}
