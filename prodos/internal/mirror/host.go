package mirror

import (
	"crypto/rand"
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"runtime"
	"time"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/volume"
)

const (
	deletedFolder = ".deleted"
	// A hidden file has this prefix only for a moment. The next mount removes any that a kill has left.
	draftPrefix      = ".crate-"
	supersededPrefix = draftPrefix + "old-"
)

var leftoverName = regexp.MustCompile(`^\.crate-(old-)?[A-Z2-7]{26}$`)

// A host is the folder itself. All access goes through root, which no name or link can lead out of.
type host struct {
	root        *os.Root
	absolute    string
	madeDeleted bool
	earlier     []string // where the user's files that were overwritten are kept
}

// A draft is a complete file that waits for its name, as [hostfile.Draft] is.
type draft interface {
	Chmod(perm fs.FileMode) error
	Create(path string) error
	Replace(path string) error
	Discard()
}

func openHost(dir string) (*host, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	root, err := os.OpenRoot(dir)
	return &host{root: root, absolute: absolute}, hostfile.Cause(err)
}

func (h *host) close() error {
	if h.madeDeleted {
		_ = h.root.Remove(deletedFolder) // only if it is empty
	}
	return h.root.Close()
}

// read refuses anything but a regular file, since reading a pipe could wait for ever.
func (h *host) read(path string) ([]byte, fs.FileMode, error) {
	info, err := h.root.Lstat(path)
	switch {
	case err != nil:
		return nil, 0, hostfile.Cause(err)
	case info.Mode()&fs.ModeSymlink != 0:
		return nil, 0, errors.New("it is a symbolic link")
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("it is not a regular file")
	case info.Size() > volume.MaxFileSize:
		return nil, 0, hostfile.TooLarge(volume.MaxFileSize)
	}
	data, err := h.root.ReadFile(path)
	return data, info.Mode().Perm(), hostfile.Cause(err)
}

// holds reports whether a file is as it was last read or written.
func (h *host) holds(path string, contents digest) bool {
	data, _, err := h.read(path)
	return err == nil && sha256.Sum256(data) == contents
}

func (h *host) exists(path string) bool {
	_, err := h.root.Lstat(path)
	return err == nil
}

func (h *host) unusedName(path string) string {
	name := path
	for n := 2; h.exists(name); n++ {
		name = fmt.Sprintf("%s~%d", path, n)
	}
	return name
}

// makeDeleted makes the folder below .deleted for the files of dir, and returns its path.
func (h *host) makeDeleted(dir string) (string, error) {
	if err := h.root.Mkdir(deletedFolder, 0o777); err == nil {
		h.madeDeleted = true
	}
	if path := filepath.Join(deletedFolder, dir); h.root.MkdirAll(path, 0o777) == nil {
		return path, nil
	}
	return deletedFolder, h.root.MkdirAll(deletedFolder, 0o777) // a file deleted earlier has the folder's name
}

// keep gives a user's file a second name below .deleted, and returns that. It returns "" for one of ours.
func (h *host) keep(path string, file *hostFile) (string, error) {
	if file.ours {
		return "", nil
	}
	dir, err := h.makeDeleted(filepath.Dir(path))
	if err != nil {
		return "", err
	}
	kept := h.unusedName(filepath.Join(dir, filepath.Base(path)))
	if file.header != nil {
		_ = h.duplicate(hostform.HeaderName(path), hostform.HeaderName(kept)) // the host may have removed it
	}
	return kept, h.duplicate(path, kept)
}

func (h *host) duplicate(from, to string) error {
	if h.root.Link(from, to) == nil {
		return nil
	}
	contents, perm, err := h.read(from)
	if err != nil {
		return err
	}
	return h.create(to, contents, perm, time.Time{})
}

func (h *host) remove(path string, file *hostFile) error {
	err := h.root.Remove(path)
	if err == nil && file.header != nil {
		_ = h.root.Remove(hostform.HeaderName(path)) // macOS removes it with the file
	}
	return err
}

func (h *host) rename(from, to string, file *hostFile) error {
	if from == to {
		return nil
	}
	err := h.root.Rename(from, to)
	if err == nil && file.header != nil {
		_ = h.root.Rename(hostform.HeaderName(from), hostform.HeaderName(to)) // macOS moves it with the file
	}
	return err
}

func (h *host) replace(d draft, path string) error {
	if runtime.GOOS == "windows" { // which does not replace a read-only file
		_ = h.root.Chmod(path, 0o666)
	}
	return d.Replace(path)
}

// supersede gives the draft its name, and removes the file that it follows. No system
// does both in one step, so a link in .deleted tells the next mount which is the old one.
func (h *host) supersede(d draft, oldPath, newPath string, old *hostFile) error {
	if dir, err := h.makeDeleted("."); err == nil {
		if mark := filepath.Join(dir, supersededPrefix+rand.Text()); h.root.Link(oldPath, mark) == nil {
			defer h.root.Remove(mark) //nolint:errcheck // the next mount would
		}
	}
	if err := d.Create(newPath); err != nil {
		return err
	}
	return h.remove(oldPath, old)
}

// sweep removes what a kill has left, in the order given.
func (h *host) sweep(leftovers []string) {
	for _, path := range leftovers {
		_ = h.root.Remove(path) // the next mount tries again
	}
	h.madeDeleted = len(leftovers) > 0
}

// create writes a new file, unless there is one with those contents. A zero time is now.
func (h *host) create(path string, contents []byte, perm fs.FileMode, modified time.Time) error {
	if h.holds(path, sha256.Sum256(contents)) {
		return nil
	}
	d, err := h.newDraft(filepath.Dir(path), contents, perm)
	if err != nil {
		return hostfile.Cause(err)
	}
	defer d.Discard()
	if err := d.Create(path); errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s exists with other contents: move or delete it first", filepath.Join(h.root.Name(), path))
	} else if err != nil {
		return err
	}
	return h.root.Chtimes(path, time.Time{}, modified)
}
