package mirror

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

const (
	deletedFolder = ".deleted"
	// No ProDOS name has a tilde, so the next mount reports such a file and leaves it out.
	asideSuffix = "~guest"
)

// Sync writes back the files that the guest has changed.
func (f *Folder) Sync() error { return f.writeBack(false) }

// Close writes back the unfinished files too, and releases the folder.
func (f *Folder) Close() error { return errors.Join(f.writeBack(true), f.root.Close()) }

// CutShort says that the guest was stopped before it had ended.
func (f *Folder) CutShort() { f.cutShort = true }

// A guestFile is a file on the volume that differs from the host's.
type guestFile struct {
	volume.Slot
	version    version
	unfinished bool // the guest is overwriting it, so it is part old and part new
}

// A pass is one write-back. A failure with one file does not stop the others.
type pass struct {
	*Folder
	volume   *volume.Volume
	changed  []guestFile
	newDirs  []string
	goneDirs map[string]string
	gone     map[string]*hostFile
	vacated  map[string]*hostFile // the gone, and those whose path now has another file
	errs     []error
}

func (f *Folder) writeBack(final bool) error {
	if !f.written {
		return nil
	}
	p := &pass{Folder: f, volume: f.guard.Stored(), gone: maps.Clone(f.files), goneDirs: maps.Clone(f.folders)}
	if err := p.compare(); err != nil {
		return err
	}
	p.vacated = maps.Clone(p.gone)
	for _, file := range p.changed {
		if old := f.files[file.Path]; old != nil && !file.unfinished {
			p.vacated[file.Path] = old
		}
	}
	// Renames come first, to keep their sources; deletions next, to free their names.
	for _, dir := range p.newDirs {
		p.try(dir, p.makeFolder(dir, false))
	}
	p.changed = slices.DeleteFunc(p.changed, p.followRename)
	for _, name := range slices.Sorted(maps.Keys(p.gone)) {
		if p.try(name, p.retire(p.gone[name])) {
			delete(f.files, name)
		}
	}
	p.removeFolders()
	for _, dir := range p.newDirs {
		p.try(dir, p.makeFolder(dir, true))
	}
	for _, file := range p.changed {
		if final || !file.unfinished {
			p.try(file.Path, p.save(file))
		}
	}
	return errors.Join(p.errs...)
}

func (p *pass) try(name string, err error) bool {
	if err != nil {
		p.errs = append(p.errs, fmt.Errorf("cannot write back %s: %w", name, hostfile.Cause(err)))
	}
	return err == nil
}

// compare finds what is new, changed and gone.
func (p *pass) compare() error {
	delete(p.goneDirs, "")
	seen := map[string]bool{}
	return p.volume.Walk(func(s volume.Slot) error {
		// Only a guest that writes directory blocks itself can get past ProDOS's own rules.
		if name, err := volume.ProperName(s.Name()); err != nil || name != s.Name() || seen[s.Path] || !seen[volume.ParentOf(s.Path)] && volume.ParentOf(s.Path) != "" {
			p.notef("did not write back %s: its name is not a ProDOS name, or is used twice", s.Path)
			return nil //nolint:nilerr // noted, and the walk goes on
		}
		seen[s.Path] = true
		if !s.IsDir() {
			p.try(s.Path, p.compareFile(s))
		} else if _, known := p.folders[s.Path]; known {
			delete(p.goneDirs, s.Path)
		} else {
			p.newDirs = append(p.newDirs, s.Path)
		}
		return nil
	})
}

func (p *pass) compareFile(s volume.Slot) error {
	delete(p.gone, s.Path)
	data, err := p.volume.Data(s)
	if err != nil {
		return err
	}
	file := guestFile{Slot: s, version: versionOf(s.Attributes(), data)}
	if known := p.files[s.Path]; known != nil && known.version == file.version {
		return p.matchLock(known, s.Locked())
	}
	blocks, err := p.volume.BlocksOf(s)
	file.unfinished = slices.ContainsFunc(blocks, p.guard.Overwritten)
	p.changed = append(p.changed, file)
	return err
}

// untouched reports whether the host's file is as it was last read or written.
func (f *Folder) untouched(file *hostFile) bool {
	contents, _, err := f.readHost(file.path)
	return err == nil && sha256.Sum256(contents) == file.contents
}

func (f *Folder) exists(hostPath string) bool {
	_, err := f.root.Lstat(hostPath)
	return err == nil
}

// matchLock makes the host's file read-only, or writable again, if the guest changed its lock.
func (f *Folder) matchLock(file *hostFile, locked bool) error {
	if file.locked == locked || !f.untouched(file) {
		return nil
	}
	info, err := f.root.Lstat(file.path)
	if err == nil {
		err = f.root.Chmod(file.path, withLock(info.Mode().Perm(), locked))
	}
	if err == nil {
		file.locked = locked
	}
	return err
}

func withLock(perm fs.FileMode, locked bool) fs.FileMode {
	if locked {
		return perm &^ hostfile.WriteBits
	}
	return perm | 0o200
}

// makeFolder makes the host's folder for a new directory. If something else has
// its name, it waits for the second try, and then takes another.
func (p *pass) makeFolder(dir string, secondTry bool) error {
	parent, ready := p.folders[volume.ParentOf(dir)]
	if _, made := p.folders[dir]; made || !ready {
		return nil
	}
	hostPath := filepath.Join(parent, path.Base(dir))
	if info, err := p.root.Lstat(hostPath); err == nil && !info.IsDir() {
		if !secondTry {
			return nil
		}
		hostPath = p.unusedName(hostPath + asideSuffix)
		p.notef("the guest's directory %s is %s, because a file has its name", dir, hostPath)
	}
	err := p.root.MkdirAll(hostPath, 0o777)
	if err == nil {
		p.folders[dir] = hostPath
	} else if !secondTry {
		return nil
	}
	return err
}

// removeFolders removes those that the guest deleted, unless they hold files that it never saw.
func (p *pass) removeFolders() {
	for _, dir := range slices.Backward(slices.Sorted(maps.Keys(p.goneDirs))) {
		hostPath := p.goneDirs[dir]
		delete(p.folders, dir)
		if info, err := p.root.Lstat(hostPath); err == nil && info.IsDir() && p.root.Remove(hostPath) != nil {
			p.notef("kept the folder %s, which is not empty on the host", hostPath)
		}
	}
}

// followRename moves a host file whose version now has another path. That keeps
// a program's source as the user wrote it.
func (p *pass) followRename(file guestFile) bool {
	dir, ready := p.folders[volume.ParentOf(file.Path)]
	if p.files[file.Path] != nil || !ready {
		return false
	}
	old, found := p.renamedFrom(file)
	if !found {
		return false
	}
	source := p.vacated[old]
	oldName := filepath.Base(source.path)
	stem, attributes, _ := ParseHostName(oldName)
	newName := file.Name() + oldName[len(stem):]
	if strings.EqualFold(stem, file.Name()) {
		newName = oldName
	}
	target := filepath.Join(dir, newName)
	// A plain file that became X.BAS would read back as something else.
	if name, read, _ := ParseHostName(newName); !strings.EqualFold(name, file.Name()) || read != attributes ||
		p.exists(target) || !p.untouched(source) || p.root.Rename(source.path, target) != nil {
		return false
	}
	delete(p.vacated, old)
	delete(p.gone, old)
	delete(p.files, old)
	source.path, p.files[file.Path] = target, source
	p.try(file.Path, p.matchLock(source, file.Locked()))
	return true
}

// renamedFrom picks a vacated file of the same version, and of the same name if there is one.
func (p *pass) renamedFrom(file guestFile) (old string, found bool) {
	var candidates []string
	for name, source := range p.vacated {
		if source.version == file.version && !source.isAside() {
			candidates = append(candidates, name)
		}
	}
	if len(candidates) == 0 {
		return "", false
	}
	slices.Sort(candidates)
	same := slices.IndexFunc(candidates, func(name string) bool { return path.Base(name) == file.Name() })
	return candidates[max(same, 0)], true
}

// retire takes away a host file that no longer stands for anything on the volume.
func (f *Folder) retire(file *hostFile) error {
	switch {
	case !f.exists(file.path):
		return nil
	case !f.untouched(file):
		f.notef("kept %s, which the guest removed, because it changed on the host", file.path)
		return nil
	case file.ours:
		return f.root.Remove(file.path)
	}
	target, err := f.placeInDeleted(file)
	if err != nil {
		return err
	}
	if err := f.root.Rename(file.path, target); err != nil {
		return err
	}
	f.notef("moved %s, which the guest removed, to %s", file.path, target)
	return nil
}

// placeInDeleted returns a free name for file below .deleted, in a folder that exists.
func (f *Folder) placeInDeleted(file *hostFile) (string, error) {
	dir := filepath.Join(deletedFolder, filepath.Dir(file.path))
	if f.root.MkdirAll(dir, 0o777) != nil {
		dir = deletedFolder // a file deleted earlier has the folder's name
	}
	return f.unusedName(filepath.Join(dir, filepath.Base(file.path))), f.root.MkdirAll(dir, 0o777)
}

func (f *Folder) unusedName(hostPath string) string {
	name := hostPath
	for n := 2; f.exists(name); n++ {
		name = fmt.Sprintf("%s~%d", hostPath, n)
	}
	return name
}
