package handles

import (
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"time"

	"example.com/applecrate/prodos"
)

// Open returns the table that is kept in a file, which need not exist yet. It drops what the volume,
// which no machine may be using, shows to have been deleted or replaced since.
func Open(path string, volume *prodos.Volume) (*Table, error) {
	text, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	var stored int
	if _, err := fmt.Sscanf(string(text), heading+" %d\n", &stored); err == nil && stored > version {
		return nil, fmt.Errorf("%s has version %d, from a later release; this one reads %d", path, stored, version)
	}
	root := ID(crc32.ChecksumIEEE([]byte(filepath.Base(path))))
	r := newReplay(root)
	if _, lines, _ := strings.Cut(string(text), "\n"); stored != version || !r.read(lines) {
		r = newReplay(root)
	}
	r.compareWith(volume)

	r.log = &log{path: path}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return nil, err
	}
	return r.Table, r.log.rewrite(r.root)
}

// Save stores what has changed. After a failure the table lives on in memory, and Close reports it.
func (t *Table) Save() {
	t.mu.Lock()
	defer t.mu.Unlock()
	const spareLines = 10_000
	if t.log == nil || t.log.failure != nil {
		return
	}
	var err error
	if t.log.lines > 2*len(t.nodes)+spareLines && len(t.log.unsaved) > 0 && !t.log.urgent { // so no plan is lost
		err = t.log.rewrite(t.root)
	} else {
		err = t.log.save()
	}
	if err != nil {
		t.log.abandon(err)
	}
}

// Close ends the log. With a volume that is at rest it adds a checksum of each file, by which the
// next run knows one that was replaced meanwhile. The volume may be nil.
func (t *Table) Close(volume *prodos.Volume) error {
	t.mu.Lock()
	defer t.mu.Unlock()
	l := t.log
	if t.log = nil; l == nil {
		return nil
	}
	if volume != nil {
		noteSum := func(n *node) { l.add(false, sumLine, n.ID, checksum(volume, n.path())) }
		noteSum(t.root)
		t.root.walk(noteSum)
		l.add(true, closedLine)
	}
	if err := l.save(); err != nil {
		l.abandon(err)
	}
	if l.failure != nil {
		return fmt.Errorf("the NFS handles were not kept for the next run: %w", l.failure)
	}
	return l.close()
}

// checksum is of a file's contents, or of a directory's entries in any order.
func checksum(volume *prodos.Volume, path string) (sum uint32) {
	entries, err := volume.List(path)
	for _, e := range entries {
		sum += crc32.ChecksumIEEE(fmt.Append(nil, e.Name, e.Type, e.Aux))
	}
	if err != nil {
		data, _ := volume.ReadFile(path) // one that cannot be read counts as empty
		return crc32.ChecksumIEEE(data)
	}
	return sum
}

// replay is a table that is being read.
type replay struct {
	*Table
	plans  map[ID]plan
	sums   map[ID]uint32
	closed bool
}

type plan struct {
	parent ID
	name   string
}

func newReplay(root ID) *replay {
	return &replay{Table: New(root), plans: map[ID]plan{}, sums: map[ID]uint32{}}
}

// read reports whether the lines make sense. A kill may have cut the last one short.
func (r *replay) read(lines string) bool {
	for line := range strings.Lines(lines) {
		if strings.HasSuffix(line, "\n") && !r.apply(line) {
			return false
		}
	}
	return true
}

func (r *replay) apply(line string) bool {
	var (
		id    ID
		to    plan
		nanos int64
		sum   uint32
	)
	is := func(format string, fields ...any) bool {
		_, err := fmt.Sscanf(line, format, fields...)
		return err == nil
	}
	switch {
	case is(fileLine, &id, &to.parent, &to.name, &nanos):
		n := r.nodes[id]
		if n == nil {
			n = &node{}
		}
		n.File = File{id, time.Unix(0, nanos)}
		delete(r.plans, id)
		return r.carryOut(n, to)
	case is(timeLine, &id, &nanos) && r.nodes[id] != nil:
		r.nodes[id].Changed = time.Unix(0, nanos)
	case is(goneLine, &id) && r.nodes[id] != nil && id != r.root.ID:
		r.drop(r.nodes[id])
	case is(planLine, &id, &to.parent, &to.name):
		r.plans[id] = to
	case is(sumLine, &id, &sum):
		r.sums[id] = sum
	case line == closedLine:
		r.closed = true
	default:
		return false
	}
	return true
}

// carryOut refuses to put a directory inside itself.
func (r *replay) carryOut(n *node, to plan) bool {
	parent := r.nodes[to.parent]
	for above := parent; above != nil; above = above.parent {
		if above == n {
			return false
		}
	}
	if parent != nil {
		r.place(n, parent, to.name)
	}
	return parent != nil
}

func (r *replay) compareWith(volume *prodos.Volume) {
	for id, to := range r.plans {
		if n := r.nodes[id]; n != nil {
			if _, err := volume.Stat(n.path()); err != nil {
				r.carryOut(n, to)
			}
		}
	}
	compare := func(n *node) {
		entry, err := volume.Stat(n.path())
		switch {
		case err != nil && n != r.root:
			r.drop(n)
		case !r.closed:
			n.Changed = n.Changed.Add(nudge) // its last change may have missed the log
		case r.sums[n.ID] == checksum(volume, n.path()):
		case entry.IsDir || n == r.root:
			r.touch(n)
		default:
			r.drop(n)
		}
	}
	compare(r.root)
	r.root.walk(compare)
}
