package fserver

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"example.com/applecrate/fserver/internal/archive"
)

// State is a whole crate at one moment, with its disks and its options. It never changes, so any
// number of goroutines may Resume it.
type State struct {
	data []byte
	// appleFiles are those that the crate was built from.
	appleFiles []archive.Source
}

// State copies the crate, between runs. It fails for one that serves NFS, or has a card of the caller's own.
func (c *Crate) State() (*State, error) {
	if c.gateway != nil {
		return nil, fmt.Errorf("a crate that serves NFS cannot be saved: %w", errLiveClients)
	}
	var a archive.Archive
	c.save(&a)
	data, _, err := a.Recorded()
	if err != nil {
		return nil, err
	}
	return &State{data, c.appleFiles}, nil
}

// WriteFile stores the state, without Apple's firmware. Whenever this process stops, the file has its old contents or the new.
func (s *State) WriteFile(path string) error {
	data, err := archive.Pack(archive.Borrow(s.data, s.sources()))
	if err == nil {
		err = replaceFile(path, data)
	}
	return atPath(path, err)
}

// ReadState reads and checks what [State.WriteFile] has stored, in this release or an earlier one.
// If that was made with Apple's firmware and the store lacks it, the error is [roms.ErrNotImported].
func ReadState(path string) (*State, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, atPath(path, err)
	}
	defer file.Close()
	s, err := readState(file)
	return s, atPath(path, err)
}

func readState(file io.Reader) (*State, error) {
	body, err := archive.Unpack(file)
	if err != nil {
		return nil, err
	}
	s := &State{}
	if s.data, s.appleFiles, err = archive.Return(body, importedFiles, notImported); err != nil {
		return nil, err
	}
	if _, err := s.Resume(Config{}); err != nil {
		return nil, err
	}
	return s, nil
}

// atPath names the file once.
func atPath(path string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if cause, ok := errors.AsType[*os.LinkError](err); ok {
		err = cause.Err
	}
	if err != nil {
		return fmt.Errorf("%s: %w", path, err)
	}
	return nil
}

// replaceFile follows a link, and writes straight to a pipe or a device, which a new file must not replace.
func replaceFile(path string, data []byte) error {
	if info, err := os.Stat(path); err == nil && !info.Mode().IsRegular() {
		return os.WriteFile(path, data, 0o666)
	}
	target, _ := filepath.EvalSymlinks(path)
	path = cmp.Or(target, path)
	draft := filepath.Join(filepath.Dir(path), ".crate-"+rand.Text())
	file, err := os.OpenFile(draft, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return err
	}
	defer os.Remove(draft)
	_, err = file.Write(data)
	if err := cmp.Or(err, file.Sync(), file.Close()); err != nil {
		return err
	}
	return os.Rename(draft, path)
}
