// Package carry takes what a loaded crate has changed on its copy of a volume to the host's files.
//
// The host has lived on since the state was saved, so the copy's blocks mean nothing there, and the
// changes go file by file. A file is replaced or deleted only while it is just as the state had it.
package carry

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"path"
	"slices"

	"example.com/applecrate/prodos"
)

// A file is what counts in telling two apart. Dates do not, since a folder's come from the host.
type file struct {
	exists, isDir, unreadable bool
	kind                      prodos.FileType
	aux                       uint16
	sum                       [sha256.Size]byte
}

// Listing is the files of a volume at one moment, by path.
type Listing map[string]file

// List reads a volume. One that was stopped in the middle of a change may have files that cannot be read.
func List(v *prodos.Volume) (Listing, error) {
	entries, err := v.ListAll("")
	listing := Listing{}
	for _, e := range entries {
		f := file{exists: true, isDir: e.IsDir}
		if !e.IsDir {
			data, err := v.ReadFile(e.Path)
			f.kind, f.aux, f.sum, f.unreadable = e.Type, e.Aux, sha256.Sum256(data), err != nil
		}
		listing[e.Path] = f
	}
	return listing, err
}

// Changed returns the paths at which two listings differ, each directory before its contents.
func (l Listing) Changed(other Listing) []string {
	all := maps.Clone(l)
	maps.Copy(all, other)
	return slices.DeleteFunc(slices.Sorted(maps.Keys(all)), func(name string) bool { return l[name] == other[name] })
}

// Job is one carrying.
type Job struct {
	// Loaded is the guest's volume as the state had it.
	Loaded      Listing
	Guest, Host *prodos.Volume
	// Unfinished is set if the guest may have been stopped in the middle of a file. Nothing is replaced or deleted then.
	Unfinished bool

	guest, host Listing
	notes       []string
}

// Run carries the changes, or every file if the host has none. It returns what the user should be told.
func (j Job) Run() (notes []string, err error) {
	var errs [2]error
	j.guest, errs[0] = List(j.Guest)
	j.host, errs[1] = List(j.Host)
	if err := errors.Join(errs[:]...); err != nil {
		return nil, err
	}
	if len(j.host) == 0 {
		j.Loaded = Listing{}
	}
	changed := j.Loaded.Changed(j.guest)
	apart := slices.DeleteFunc(j.Loaded.Changed(j.host), func(name string) bool { return slices.Contains(changed, name) })
	for _, name := range slices.Backward(changed) {
		if !j.guest[name].exists {
			j.remove(name)
		}
	}
	for _, name := range changed {
		if j.guest[name].exists && j.guest[name] != j.host[name] {
			err = errors.Join(err, j.write(name))
		}
	}
	if len(apart) > 0 {
		j.notef("the guest saw the state's files, and not what is here now: %s", Name(apart))
	}
	return j.notes, err
}

// Name lists the first few of some paths.
func Name(paths []string) string {
	const shown = 4
	text := paths[0]
	for _, name := range paths[1:min(len(paths), shown)] {
		text += ", " + name
	}
	if len(paths) > shown {
		text += fmt.Sprintf(" and %d more", len(paths)-shown)
	}
	return text
}

func (j *Job) notef(format string, args ...any) {
	j.notes = append(j.notes, fmt.Sprintf(format, args...))
}

func (j *Job) remove(name string) {
	if j.host[name].exists && (j.Unfinished || j.host[name] != j.Loaded[name] || j.Host.Remove(name) != nil) {
		j.notef("%s stays, though the guest deleted it", name)
	}
}

func (j *Job) write(name string) error {
	switch ours, theirs := j.guest[name], j.host[name]; {
	case ours.isDir && !theirs.exists:
		return j.makeDirectories(name)
	case ours.isDir:
		return fmt.Errorf("%s is a file here, and the guest has made it a directory", name)
	case ours.unreadable:
		j.notef("%s is not saved, because the guest was stopped while writing it", name)
		return nil
	case j.Unfinished:
		return j.writeBeside(name, "may be unfinished")
	case theirs.exists && (theirs != j.Loaded[name] || theirs.isDir):
		return j.writeBeside(name, "differs here from the state's")
	}
	if stored, err := j.Host.Stat(name); err == nil && stored.Locked {
		return j.writeBeside(name, "is locked here")
	}
	return j.copy(name, name)
}

// writeBeside uses the first name that is free, or that an earlier run has given the same file.
func (j *Job) writeBeside(name, reason string) error {
	const longestName = 15
	dir, base := path.Split(name)
	for n := 1; ; n++ {
		suffix := ".GUEST"
		if n > 1 {
			suffix += fmt.Sprint(n)
		}
		other := dir + base[:min(len(base), longestName-len(suffix))] + suffix
		if j.host[other] != j.guest[name] && (j.host[other].exists || j.guest[other].exists) {
			continue
		}
		j.host[other] = j.guest[name]
		j.notef("%s %s, so the guest's is %s", name, reason, other)
		return j.copy(name, other)
	}
}

func (j *Job) copy(from, to string) error {
	entry, err := j.Guest.Stat(from)
	if err != nil {
		return err
	}
	data, err := j.Guest.ReadFile(from)
	if err := errors.Join(err, j.makeDirectories(path.Dir(to))); err != nil {
		return err
	}
	entry.Locked = entry.Locked && from == to
	if entry.Blocks*prodos.BlockSize < entry.Size {
		return j.Host.WriteSparseFile(to, data, entry.Attributes)
	}
	return j.Host.WriteFile(to, data, entry.Attributes)
}

func (j *Job) makeDirectories(dir string) error {
	if dir == "." {
		return nil
	}
	if _, err := j.Host.Stat(dir); !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := j.makeDirectories(path.Dir(dir)); err != nil {
		return err
	}
	return j.Host.Mkdir(dir)
}
