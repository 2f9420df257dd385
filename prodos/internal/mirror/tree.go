package mirror

import (
	"maps"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/volume"
)

// A tree follows the guest's volume write by write, at a cost that does not
// depend on its size, and lists the nodes that the host has yet to get.
type tree struct {
	volume      *volume.Volume
	directories map[int]*directoryBlock
	owners      map[int]*node // of the blocks of files
	pending     []*node
}

// A directoryBlock is one block of a directory's chain.
type directoryBlock struct {
	dir            *node
	previous, next int
	nodes          map[int]*node // by the entry's index
}

// newTree reads a volume whose files the host has already.
func newTree(v *volume.Volume, served map[string]*node) *tree {
	t := &tree{volume: v, directories: map[int]*directoryBlock{}, owners: map[int]*node{}}
	t.link(&node{isDir: true}, 0, volume.RootBlock, noChange)
	for _, n := range t.pending {
		loaded := served[n.path()]
		n.hostName, n.named, n.file, n.origin, n.pending = loaded.hostName, n.name, loaded.file, loaded.origin, false
	}
	t.pending = nil
	return t
}

// written notes that block n is now b, and reports whether it is a directory's.
func (t *tree) written(n int, b *volume.Block, c change) bool {
	if t.directories[n] != nil {
		t.compare(n, b, c)
		return true
	}
	if file := t.owners[n]; file != nil {
		t.touch(file, c)
		file.torn = true
	}
	return false
}

// folderChangedBy returns the directory in which writing b to block n would change something, if any.
func (t *tree) folderChangedBy(n int, b *volume.Block) *node {
	d := t.directories[n]
	if d == nil {
		if file := t.owners[n]; file != nil {
			return file.parent
		}
		return nil
	}
	entries, _, ok := volume.ParseDirectoryBlock(b, n, d.previous)
	differs := func(e volume.Slot) bool {
		old := d.nodes[e.Index]
		return old == nil || old.name != nameOf(e) || !old.isDir && old.entry != e
	}
	if ok && (len(entries) != len(d.nodes) || slices.ContainsFunc(entries, differs)) {
		return d.dir
	}
	return nil
}

func nameOf(e volume.Slot) string { return strings.ToUpper(e.Name()) }

// compare brings the nodes of directory block n up to b. It ignores what cannot be that block.
func (t *tree) compare(n int, b *volume.Block, c change) {
	d := t.directories[n]
	entries, next, ok := volume.ParseDirectoryBlock(b, n, d.previous)
	if !ok {
		return
	}
	for _, i := range slices.Sorted(maps.Keys(d.nodes)) {
		switch old := d.nodes[i]; {
		case slices.ContainsFunc(entries, old.isStill):
		case slices.ContainsFunc(entries, old.isDirectoryOf):
			t.detach(old) // nodeFor finds it again
		default:
			t.remove(old)
		}
	}
	for _, e := range entries {
		found := d.nodes[e.Index]
		if found == nil {
			found = t.nodeFor(d.dir, e)
			d.nodes[e.Index] = found
		}
		if found.torn = false; found.entry != e || found.removed {
			t.update(found, e, c)
		}
	}
	if next != d.next {
		t.unlink(d.next)
		if d.next = 0; t.link(d.dir, n, next, c) {
			d.next = next
		}
	}
}

// isStill reports whether e is n's entry, perhaps with a new name or new contents.
func (n *node) isStill(e volume.Slot) bool {
	sameKey := e.Key() == n.entry.Key()
	return e.Index == n.entry.Index && e.IsDir() == n.isDir && (sameKey || !n.isDir && nameOf(e) == n.name)
}

// nodeFor returns the node for an entry that is new in its place.
func (t *tree) nodeFor(dir *node, e volume.Slot) *node {
	name, moved := nameOf(e), t.owners[e.Key()]
	if d := t.directories[e.Key()]; d != nil {
		moved = d.dir
	}
	// A program that sorts a directory may write the new place before it clears the old.
	if moved != nil && moved.parent == dir && moved.name == name && moved.isDir == e.IsDir() {
		t.detach(moved)
		return moved
	}
	if moved != nil && moved.isDirectoryOf(e) && !dir.isWithin(moved) {
		t.moveDirectory(moved, dir)
		return moved
	}
	if n := dir.former[name]; n != nil && n.isDir == e.IsDir() {
		delete(dir.former, name)
		return n
	}
	return &node{parent: dir, name: name, isDir: e.IsDir(), removed: true}
}

func (t *tree) update(n *node, e volume.Slot, c change) {
	isNew, name := n.removed, nameOf(e)
	n.entry, n.removed, n.handedOver = e, false, n.handedOver && !isNew
	if n.isDir && !isNew && name == n.name {
		return
	}
	if name != n.name {
		n.rename(name)
	}
	if !n.isDir {
		t.touch(n, c)
		t.takeOver(n)
		t.claim(n)
		return
	}
	if t.touch(n, noChange); isNew && t.link(n, 0, e.Key(), c) {
		n.blocks = []int{e.Key()}
	}
}

// rename leaves the user's file as the origin of the old name. A file that takes
// the place of a deleted one takes its origin, unless it has one of its own.
func (n *node) rename(name string) {
	if replaced := n.parent.former[name]; n.origin != nil {
		n.parent.remember(&node{parent: n.parent, name: n.name, removed: true, origin: n.origin})
	} else if replaced != nil {
		n.origin = replaced.origin
	}
	n.name = name
}

func (n *node) remember(lost *node) {
	if n.former == nil {
		n.former = map[string]*node{}
	}
	n.former[lost.name] = lost
}

func (t *tree) remove(n *node) {
	if n.isDir && len(n.blocks) > 0 {
		t.unlink(n.blocks[0])
	}
	t.disown(n)
	delete(t.directories[n.entry.Block].nodes, n.entry.Index)
	n.parent.remember(n)
	t.touch(n, noChange)
	n.removed, n.change, n.torn, n.abandoned = true, noChange, false, false
}

// link adds block n to a directory's chain, unless that would make a loop. A block
// that has yet to be written is read when it is.
func (t *tree) link(dir *node, previous, n int, c change) bool {
	var b volume.Block
	if n < volume.RootBlock || t.directories[n] != nil || t.volume.Device().ReadBlock(n, b[:]) != nil {
		return false
	}
	t.directories[n] = &directoryBlock{dir: dir, previous: previous, nodes: map[int]*node{}}
	t.compare(n, &b, c)
	return true
}

// unlink removes what is in the chain from block n on.
func (t *tree) unlink(n int) {
	for n != 0 {
		d := t.directories[n]
		for _, i := range slices.Sorted(maps.Keys(d.nodes)) {
			t.remove(d.nodes[i])
		}
		delete(t.directories, n)
		n = d.next
	}
}

// claim notes a file's blocks, as far as its indexes make sense yet.
func (t *tree) claim(file *node) {
	t.disown(file)
	file.blocks, _ = t.volume.BlocksOf(file.entry)
	for _, n := range file.blocks {
		t.owners[n] = file
	}
}

func (t *tree) disown(file *node) {
	for _, n := range file.blocks {
		if t.owners[n] == file {
			delete(t.owners, n)
		}
	}
	file.blocks = nil
}

func (t *tree) touch(n *node, c change) {
	if !n.pending {
		t.pending = append(t.pending, n)
	}
	n.pending, n.refused = true, false
	if c > n.change {
		n.change, n.abandoned = c, false
	}
}

// finish ends the change of each pending node that is chosen.
func (t *tree) finish(chosen func(*node) bool) {
	for _, n := range t.pending {
		if chosen(n) {
			n.change, n.torn = noChange, false
		}
	}
}
