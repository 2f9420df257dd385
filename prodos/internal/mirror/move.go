package mirror

import (
	"cmp"

	"example.com/applecrate/prodos/internal/volume"
)

// ProDOS renames only within a directory. A program moves a file further by writing its entry in the
// new place, and then clearing the old.

func (n *node) isDirectoryOf(e volume.Slot) bool {
	return n.isDir && e.IsDir() && n.entry.Key() == e.Key()
}

// detach takes a node from its old place, unless another has that already.
func (t *tree) detach(n *node) {
	if d := t.directories[n.entry.Block]; d != nil && d.nodes[n.entry.Index] == n {
		delete(d.nodes, n.entry.Index)
	}
}

// moveDirectory gives a directory a new parent. Its folder follows with all that is in it.
func (t *tree) moveDirectory(dir, parent *node) {
	t.detach(dir)
	dir.movedFrom, dir.parent = cmp.Or(dir.movedFrom, dir.parent), parent
	if dir.movedFrom == parent {
		dir.movedFrom = nil
	}
	t.touch(dir, noChange)
}

// takeOver notes that a file has got another's blocks. If it has no form of its own, it takes the other's.
func (t *tree) takeOver(file *node) {
	if from := t.owners[file.entry.Key()]; from != nil && from != file && from.entry.Key() == file.entry.Key() {
		from.handedOver, file.origin = true, cmp.Or(file.origin, from.origin)
	}
}
