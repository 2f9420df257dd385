// Package handles numbers the files of a volume that has no inodes, and keeps the time of each one's
// last change. A number follows its file through renames, and a log keeps it for the next run.
//
// Paths are in upper case, and start at the volume's directory, which is "".
package handles

import (
	"math/rand/v2"
	"strings"
	"sync"
	"time"
)

// ID is a file's number. It is random, so no loss of the log can give one out twice.
type ID uint64

// nudge is the least by which a time moves on.
const nudge = time.Microsecond

// File is what the table knows of one.
type File struct {
	ID      ID
	Changed time.Time
}

type node struct {
	File
	parent   *node
	name     string
	children map[string]*node
	look     any // its attributes when last seen, or nil
}

// Table is the files that have been seen. Any goroutine may use it.
type Table struct {
	mu      sync.Mutex
	root    *node
	nodes   map[ID]*node
	changes int
	log     *log // nil if the table is not kept
}

// New returns a table that is not kept, and has only the volume's directory.
func New(root ID) *Table {
	n := &node{File: File{root, time.Now()}}
	return &Table{root: n, nodes: map[ID]*node{root: n}}
}

// Split returns a path's directory and its last name.
func Split(path string) (dir, name string) {
	at := strings.LastIndexByte(path, '/')
	return path[:max(at, 0)], path[at+1:]
}

// Join is the reverse of Split.
func Join(dir, name string) string { return strings.TrimPrefix(dir+"/"+name, "/") }

func (n *node) path() string {
	if n.parent == nil {
		return ""
	}
	return Join(n.parent.path(), n.name)
}

func (t *Table) find(path string) *node {
	n := t.root
	for name := range strings.SplitSeq(path, "/") {
		if n != nil && path != "" {
			n = n.children[name]
		}
	}
	return n
}

// obtain is find, but numbers what it does not know.
func (t *Table) obtain(path string, changed time.Time) *node {
	if n := t.find(path); n != nil {
		return n
	}
	dir, name := Split(path)
	n := &node{File: File{ID(rand.Uint64()), changed}}
	t.place(n, t.obtain(dir, time.Now()), name)
	return n
}

// place puts a node into a directory, in the place of any other of that name.
func (t *Table) place(n, parent *node, name string) {
	if other := parent.children[name]; other != nil && other != n {
		t.drop(other)
	}
	if n.parent != nil {
		delete(n.parent.children, n.name)
	}
	if parent.children == nil {
		parent.children = map[string]*node{}
	}
	n.parent, n.name, parent.children[name], t.nodes[n.ID] = parent, name, n, n
	t.log.noteFile(n)
}

func (t *Table) drop(n *node) {
	for _, child := range n.children {
		t.drop(child)
	}
	delete(n.parent.children, n.name)
	delete(t.nodes, n.ID)
	t.log.noteGone(n)
}

func (t *Table) touch(n *node) {
	t.changes++
	if n == nil {
		return
	}
	now := time.Now()
	if gap := now.Sub(n.Changed); gap.Abs() < nudge { // a coarse clock
		now = n.Changed.Add(nudge)
	}
	n.Changed, n.look = now, nil
	t.log.noteTime(n)
}

func (t *Table) touchDirectoryOf(path string) {
	dir, _ := Split(path)
	t.touch(t.find(dir))
}

// Path returns where a file is now, unless it is gone.
func (t *Table) Path(id ID) (path string, known bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := t.nodes[id]
	if n == nil {
		return "", false
	}
	return n.path(), true
}

// Find returns the file at a path, if it has been seen.
func (t *Table) Find(path string) (file File, known bool) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if n := t.find(path); n != nil {
		return n.File, true
	}
	return file, false
}

// See returns the file that has been found at a path. A new one starts with the given time.
// Its look is any comparable value: a different one counts as a change.
func (t *Table) See(path string, look any, changed time.Time) File {
	t.mu.Lock()
	defer t.mu.Unlock()
	n := t.obtain(path, changed)
	if n.look != nil && n.look != look {
		t.touch(n)
	}
	n.look = look
	return n.File
}

// Touch notes that a file has changed.
func (t *Table) Touch(path string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.touch(t.find(path))
}

// SetTime gives a file a time of the user's choice, and takes its next look as it comes.
func (t *Table) SetTime(path string, changed time.Time) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if n := t.find(path); n != nil {
		t.changes++
		n.Changed, n.look = changed, nil
		t.log.noteTime(n)
	}
}

// Forget makes the numbers of a path and of all below it stale. The volume's directory keeps its own.
func (t *Table) Forget(path string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if n := t.find(path); n == t.root {
		for _, child := range n.children {
			t.drop(child)
		}
	} else if n != nil {
		t.drop(n)
	}
	t.touchDirectoryOf(path)
}

// PlanMove comes before a rename, so that the next run can tell if a kill came between that and Move.
func (t *Table) PlanMove(from, to string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	dir, name := Split(to)
	if n, parent := t.find(from), t.find(dir); n != nil && parent != nil {
		t.log.notePlan(n, parent, name)
	}
}

// Move notes a rename. A file that it replaced is stale. Move(p, p) calls off a plan.
func (t *Table) Move(from, to string) {
	t.mu.Lock()
	defer t.mu.Unlock()
	if from == "" || to == "" || strings.HasPrefix(to, from+"/") || strings.HasPrefix(from, to+"/") {
		return
	}
	if n := t.find(from); n != nil {
		dir, name := Split(to)
		t.place(n, t.obtain(dir, time.Now()), name)
	} else if replaced := t.find(to); replaced != nil {
		t.drop(replaced)
	}
	if from != to {
		t.touchDirectoryOf(from)
		t.touchDirectoryOf(to)
	}
}

// Changes counts them, so that a caller can tell whether there has been one.
func (t *Table) Changes() int {
	t.mu.Lock()
	defer t.mu.Unlock()
	return t.changes
}
