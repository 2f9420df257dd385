// Package mirror serves a folder of the host as a volume, and keeps the folder
// up with the guest's changes.
//
// The volume is in memory. Each write to it marks the files that it touches
// (tree.go). The guest's calls say when a file is whole again (calls.go), and
// only that file then goes to the host (publish.go).
package mirror

import (
	"errors"

	"example.com/applecrate/prodos/internal/volume"
)

// A Folder is a volume that stands for a folder of the host.
type Folder struct {
	host   *host
	rules  textRules
	notef  func(format string, args ...any)
	volume *volume.Volume
	tree   *tree
	calls  calls
	hints  hints
	noted  map[string]bool

	readOnly, cutShort bool
}

// Mount reads dir, and serves the files that match the text patterns as text.
// What the user should be told, now and later, goes to notef.
func Mount(dir string, text []string, notef func(format string, args ...any)) (*Folder, error) {
	l, err := load(dir, text, nil)
	if err != nil {
		return nil, err
	}
	f := &Folder{
		host: l.host, rules: l.rules, notef: notef, volume: l.volume, tree: newTree(l.volume, l.served), hints: newHints(l.served),
		noted: map[string]bool{}, calls: calls{open: map[byte]openFile{}}, readOnly: !l.host.canChange("."),
	}
	for _, note := range l.notes.abridged() {
		notef("%s", note)
	}
	if f.readOnly {
		notef("the disk is write-protected: the folder is read-only")
	} else {
		f.host.sweep(l.leftovers)
	}
	return f, nil
}

// Blocks returns the size of the volume.
func (f *Folder) Blocks() int { return f.volume.Blocks() }

// ReadOnly reports whether the folder was read-only when it was mounted.
func (f *Folder) ReadOnly() bool { return f.readOnly }

// ReadBlock copies block n into p.
func (f *Folder) ReadBlock(n int, p []byte) error { return f.volume.Device().ReadBlock(n, p) }

// CutShort says that the guest was stopped before it had ended.
func (f *Folder) CutShort() { f.cutShort = true }

// Sync tries again what the host has refused, and gives the hints that are due.
func (f *Folder) Sync() error {
	for _, hint := range f.hints.all() {
		f.noteOnce(hint, "%s", hint)
	}
	for _, n := range f.tree.pending {
		n.refused = false
	}
	return f.publishFinished()
}

// Close writes back what the guest has left unfinished too, and releases the folder.
func (f *Folder) Close() error {
	f.Abandon()
	err := errors.Join(f.Sync(), f.publish(func(n *node) bool { return !n.isFinished() }))
	if kept := f.host.earlier; len(kept) == 1 {
		f.notef("the earlier contents of the file that the guest changed are in %s", kept[0])
	} else if len(kept) > 1 {
		f.notef("the earlier contents of the %d files that the guest changed are in %s", len(kept), deletedFolder)
	}
	return errors.Join(err, f.host.close())
}
