package mirror

import (
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"

	"example.com/applecrate/prodos/internal/volume"
)

// An oldBlock is what a write replaced.
type oldBlock struct {
	n        int
	contents volume.Block
}

// WriteBlock copies p into block n. If that finishes a change, the error is the host's answer to it.
//
// A disk system gives up a call at its first failed write. A DELETE may have freed
// the file's blocks by then, so such a call's earlier writes are taken back.
func (f *Folder) WriteBlock(n int, p []byte) error {
	c := &f.calls
	if c.refusal != nil {
		return c.refusal
	}
	err := f.write(n, (*volume.Block)(p))
	if err != nil && c.undoable {
		for _, old := range slices.Backward(c.undo) {
			_, _ = f.apply(old.n, &old.contents) // it has been read
		}
		c.refusal = err
	}
	return f.told(err)
}

// told gives the user the cause of an error that the guest is about to get.
func (f *Folder) told(err error) error {
	if err != nil {
		f.noteOnce(err.Error(), "the guest got an error: %v", err)
	}
	return err
}

func (f *Folder) write(n int, b *volume.Block) error {
	if dir := f.tree.folderChangedBy(n, b); dir != nil && !f.host.canChange(dir.hostPath()) {
		return fmt.Errorf("cannot write in %s: %w", dir.hostPath()+string(filepath.Separator), fs.ErrPermission)
	}
	if old := (oldBlock{n: n}); f.calls.undoable && f.ReadBlock(n, old.contents[:]) == nil {
		f.calls.undo = append(f.calls.undo, old)
	}
	if isDirectory, err := f.apply(n, b); err != nil || !isDirectory {
		return err
	}
	if f.calls.finishing {
		f.tree.finish(func(file *node) bool { return file.change == f.calls.current && file.entry.Block == n })
	}
	return f.publishFinished()
}

func (f *Folder) apply(n int, b *volume.Block) (isDirectory bool, err error) {
	if err := f.volume.Device().WriteBlock(n, b[:]); err != nil {
		return false, err
	}
	return f.tree.written(n, b, max(f.calls.current, f.calls.hold)), nil
}
