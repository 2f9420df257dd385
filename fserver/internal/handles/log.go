package handles

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
)

// The stored format is text: a heading with the version, then these lines. docs/nfs.md explains them.
const (
	heading = "applecrate handles"
	version = 1

	fileLine   = "file %x %x %s %d\n"
	timeLine   = "time %x %d\n"
	goneLine   = "gone %x\n"
	planLine   = "plan %x %x %s\n"
	sumLine    = "sum %x %x\n"
	closedLine = "closed\n"
)

// log adds lines to the stored table. Its methods do nothing on nil.
type log struct {
	path    string
	file    *os.File // nil until the first draft is stored
	unsaved []byte
	lines   int
	// urgent is set if the loss of an unsaved line could make a number stand for the wrong file, or for none.
	urgent  bool
	failure error
}

func (l *log) add(urgent bool, format string, args ...any) {
	if l != nil && l.failure == nil {
		l.unsaved, l.urgent = fmt.Appendf(l.unsaved, format, args...), l.urgent || urgent
		l.lines++
	}
}

func (l *log) noteFile(n *node) {
	l.add(true, fileLine, n.ID, n.parent.ID, n.name, n.Changed.UnixNano())
}
func (l *log) noteTime(n *node) { l.add(false, timeLine, n.ID, n.Changed.UnixNano()) }
func (l *log) noteGone(n *node) { l.add(true, goneLine, n.ID) }
func (l *log) notePlan(n, parent *node, name string) {
	l.add(true, planLine, n.ID, parent.ID, name)
}

func (l *log) save() error {
	if len(l.unsaved) == 0 {
		return nil
	}
	if l.isSuperseded() {
		return errors.New("another crate has served the volume meanwhile")
	}
	_, err := l.file.Write(l.unsaved)
	if err == nil && l.urgent {
		err = l.file.Sync()
	}
	l.unsaved, l.urgent = l.unsaved[:0], false
	return err
}

// isSuperseded reports whether the stored table is another's now, which would know nothing of our changes.
func (l *log) isSuperseded() bool {
	ours, _ := l.file.Stat()
	stored, err := os.Stat(l.path)
	return err == nil && !os.SameFile(ours, stored)
}

// rewrite replaces the stored table, in one step, by one with a line for each file.
func (l *log) rewrite(root *node) error {
	l.unsaved, l.lines = fmt.Appendf(nil, "%s %d\n", heading, version), 0
	l.noteTime(root)
	root.walk(l.noteFile)
	draft, err := os.CreateTemp(filepath.Dir(l.path), "draft-")
	if err != nil {
		return err
	}
	_, err = draft.Write(l.unsaved)
	l.unsaved = nil
	// Windows cannot rename an open file, or over one.
	if err = errors.Join(err, draft.Sync(), draft.Close(), l.close()); err == nil {
		err = os.Rename(draft.Name(), l.path)
	}
	if err != nil {
		return errors.Join(err, os.Remove(draft.Name()))
	}
	l.file, err = os.OpenFile(l.path, os.O_WRONLY|os.O_APPEND, 0)
	return err
}

func (l *log) close() (err error) {
	if l.file != nil {
		err, l.file = l.file.Close(), nil
	}
	return err
}

// abandon removes the stored table, since stale handles are better than wrong ones.
func (l *log) abandon(cause error) {
	l.failure, l.unsaved = errors.Join(cause, l.close(), os.Remove(l.path)), nil
}

// walk visits all below a node, each directory before its files. Visit may drop the node that it gets.
func (n *node) walk(visit func(*node)) {
	for _, child := range n.children {
		visit(child)
		child.walk(visit)
	}
}
