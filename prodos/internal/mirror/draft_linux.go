package mirror

import (
	"crypto/rand"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/sys/unix"

	"example.com/applecrate/prodos/internal/hostfile"
)

// An unnamedDraft is a file with no name yet, so a kill leaves nothing of it.
type unnamedDraft struct {
	host      *host
	dir, file *os.File
}

func (h *host) newDraft(dir string, data []byte, perm fs.FileMode) (draft, error) {
	folder, err := h.root.Open(dir)
	if err != nil {
		return nil, err
	}
	fd, err := unix.Openat(int(folder.Fd()), ".", unix.O_TMPFILE|unix.O_WRONLY|unix.O_CLOEXEC, uint32(perm))
	if err != nil {
		folder.Close()
		return hostfile.NewDraft(h.root, dir, data, perm) // not every file system has them
	}
	d := &unnamedDraft{host: h, dir: folder, file: os.NewFile(uintptr(fd), fmt.Sprint("/proc/self/fd/", fd))}
	if _, err := os.Stat(d.file.Name()); err != nil {
		d.Discard()
		return hostfile.NewDraft(h.root, dir, data, perm)
	}
	if _, err = d.file.Write(data); err == nil {
		err = d.file.Sync()
	}
	if err != nil {
		d.Discard()
		return nil, err
	}
	return d, nil
}

func (d *unnamedDraft) Chmod(perm fs.FileMode) error { return d.file.Chmod(perm) }

func (d *unnamedDraft) Create(path string) error { return d.link(d.dir, filepath.Base(path)) }

func (d *unnamedDraft) link(dir *os.File, name string) error {
	return unix.Linkat(unix.AT_FDCWD, d.file.Name(), int(dir.Fd()), name, unix.AT_SYMLINK_FOLLOW)
}

// Replace needs a name to rename. That is in .deleted, away from the user's files, if it can be.
func (d *unnamedDraft) Replace(path string) error {
	name, stage := draftPrefix+rand.Text(), d.dir
	if dir, err := d.host.makeDeleted("."); err == nil {
		if deleted, err := d.host.root.Open(dir); err == nil {
			defer deleted.Close()
			if d.link(deleted, name) == nil {
				stage = deleted
			}
		}
	}
	if stage == d.dir {
		if err := d.link(stage, name); err != nil {
			return err
		}
	}
	err := unix.Renameat(int(stage.Fd()), name, int(d.dir.Fd()), filepath.Base(path))
	if err != nil {
		_ = unix.Unlinkat(int(stage.Fd()), name, 0) // the next mount would
	}
	return err
}

func (d *unnamedDraft) Discard() {
	d.file.Close()
	d.dir.Close()
}
