package mirror

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

// The next mount reports a file with this ending, and leaves it out.
const asideSuffix = "~guest"

func (f *Folder) publishFinished() error {
	if f.calls.hold != noChange {
		return nil
	}
	return f.publish(func(n *node) bool { return n.isFinished() && !n.refused })
}

// publish gives the host the pending nodes that are chosen. A failure with one does not stop the others.
func (f *Folder) publish(chosen func(*node) bool) error {
	var removed, others, moved []*node
	for _, n := range f.tree.pending {
		switch {
		case !chosen(n):
		case n.removed && n.handedOver && !n.parent.removed:
			moved = append(moved, n) // last, so that a kill finds it in one place at least
		case n.removed:
			removed = append(removed, n)
		default:
			others = append(others, n)
		}
	}
	// Removals come first, to free their names; and a directory's after what it held.
	slices.SortStableFunc(removed, func(a, b *node) int { return strings.Count(b.path(), "/") - strings.Count(a.path(), "/") })
	var errs []error
	for _, n := range slices.Concat(removed, others, moved) {
		err := f.publishNode(n)
		if n.pending, n.refused = err != nil, err != nil; err != nil {
			errs = append(errs, fmt.Errorf("cannot write back %s: %w", n.path(), hostfile.Cause(err)))
		}
	}
	f.tree.pending = slices.DeleteFunc(f.tree.pending, func(n *node) bool { return !n.pending })
	return errors.Join(errs...)
}

func (f *Folder) publishNode(n *node) error {
	switch {
	case n.abandoned:
		f.notef("the last change to %s is not saved, because it was cut off", n.path())
		return nil
	case n.removed && n.isDir:
		f.removeFolder(n)
		return nil
	case n.removed:
		return f.removeFile(n)
	case !n.hasProperPath():
		// Only a guest that writes directory blocks itself can get past ProDOS's own rules.
		f.notef("did not write back %s: its name is not a ProDOS name", n.path())
		return nil
	case n.isDir:
		return f.placeFolder(n)
	}
	f.tree.claim(n) // an index may have changed since the entry did
	return f.saveFile(n)
}

func (n *node) hasProperPath() bool {
	if n.parent == nil {
		return true
	}
	_, err := volume.ProperName(n.name)
	return err == nil && n.parent.hasProperPath()
}

// placeFolder makes or renames the host's folder for a directory. If something
// else has its name, it takes another.
func (f *Folder) placeFolder(n *node) error {
	if n.parent == nil {
		return nil
	}
	if err := f.placeFolder(n.parent); err != nil {
		return err
	}
	name := n.name
	if n.named == n.name {
		name = n.hostName
	}
	info, err := f.host.root.Lstat(n.sibling(name))
	taken, moving := err == nil, (n.named != n.name || n.movedFrom != nil) && n.hostName != "" && f.host.exists(n.hostPath())
	if taken && (moving || !info.IsDir()) {
		name, taken = filepath.Base(f.host.unusedName(n.sibling(name+asideSuffix))), false
		f.notef("the guest's directory %s is %s, because the host has something else of its name", n.path(), n.sibling(name))
	}
	if moving {
		err = f.host.root.Rename(n.hostPath(), n.sibling(name))
	} else if !taken {
		err = f.host.root.Mkdir(n.sibling(name), 0o777)
	}
	if err == nil {
		n.hostName, n.named, n.movedFrom = name, n.name, nil
	}
	return err
}

// removeFolder leaves a folder that holds files which the guest never saw.
func (f *Folder) removeFolder(n *node) {
	if n.hostName == "" {
		return
	}
	if info, err := f.host.root.Lstat(n.hostPath()); err == nil && info.IsDir() && f.host.root.Remove(n.hostPath()) != nil {
		f.notef("kept the folder %s, which is not empty on the host", n.hostPath())
	}
}

func (f *Folder) removeFile(n *node) error {
	if n.file == nil {
		return nil
	}
	switch path := n.hostPath(); {
	case !f.host.exists(path):
	case !f.host.holds(path, n.file.contents):
		f.notef("kept %s, which the guest removed, because it changed on the host", path)
	default:
		kept, err := f.host.keep(path, n.file)
		if err == nil {
			err = f.host.remove(path, n.file)
		}
		if err != nil {
			return err
		}
		if kept != "" && !n.handedOver {
			f.notef("moved %s, which the guest removed, to %s", path, kept)
		}
	}
	n.file = nil
	return nil
}
