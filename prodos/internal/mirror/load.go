package mirror

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/volume"
)

const (
	volumeName = "FILES"
	// spareEntries is how many files the guest can add to the volume directory, which cannot grow.
	spareEntries = 512
	// spareRoom is what files with changed names must leave for the guest, in bytes.
	spareRoom = 2 * spareEntries * volume.BlockSize
)

// asideName is the name of a guest's version that could not replace the host's.
var asideName = regexp.MustCompile(asideSuffix + `(~\d+)?$`)

// A loader builds the volume for a folder. Everything with a ProDOS name goes in
// first, and has to fit; so no other file can take its name or its room.
type loader struct {
	volume *volume.Volume
	notes  notes

	host    *host
	rules   textRules
	except  fs.FileInfo // a file to pass over, if any
	builder *volume.Builder
	served  map[string]*node // by path on the volume; they have only their names and the host's side
	waiting []candidate      // for a name
	tight   bool             // only those are being added now

	superseded []fs.FileInfo
	leftovers  []string
}

// A candidate is something in a host folder.
type candidate struct {
	dir       *node
	hostName  string
	isDir     bool
	hasHeader bool
}

func (c candidate) hostPath() string { return filepath.Join(c.dir.hostPath(), c.hostName) }

func load(dir string, text []string, except fs.FileInfo) (*loader, error) {
	rules, err := newTextRules(text)
	if err != nil {
		return nil, err
	}
	h, err := openHost(dir)
	if err != nil {
		return nil, err
	}
	l := &loader{host: h, rules: rules, except: except, served: map[string]*node{}}
	if err := l.build(); err != nil {
		return nil, errors.Join(err, h.close())
	}
	return l, nil
}

func (l *loader) build() error {
	l.findSuperseded()
	top, err := l.list(&node{isDir: true})
	if err != nil {
		return err
	}
	if l.builder, err = volume.NewBuilder(volumeName, len(top), spareEntries); err != nil {
		return err
	}
	if err := l.addAll(top); err != nil {
		return fmt.Errorf("%w: a folder can have 32 MB", err)
	}
	for l.tight = true; len(l.waiting) > 0; l.waiting = l.waiting[1:] {
		l.addRenamed(l.waiting[0])
	}
	for _, pattern := range l.rules {
		if !slices.ContainsFunc(slices.Collect(maps.Values(l.served)), func(n *node) bool { return matches(pattern, n.hostPath()) }) {
			l.notes.add(aboutText, "no file matches the text pattern %s", pattern)
		}
	}
	l.volume, err = l.builder.Finish()
	return err
}

// list returns what is not hidden in a folder, in order of name, so that every host makes the same volume.
func (l *loader) list(dir *node) ([]candidate, error) {
	entries, err := fs.ReadDir(l.host.root.FS(), filepath.ToSlash(dir.hostPath()))
	var all []candidate
	hidden := map[string]bool{}
	for _, e := range entries {
		c := candidate{dir: dir, hostName: e.Name(), isDir: e.IsDir()}
		switch {
		case leftoverName.MatchString(c.hostName):
			l.leftovers = append(l.leftovers, c.hostPath())
		case strings.HasPrefix(c.hostName, "."):
			hidden[c.hostName] = true
		case !l.isSameFile(c, l.except):
			all = append(all, c)
		}
	}
	for i, c := range all {
		all[i].hasHeader = hidden[hostform.HeaderName(c.hostName)]
	}
	return l.withoutSuperseded(all), hostfile.Cause(err)
}

func (l *loader) isSameFile(c candidate, file fs.FileInfo) bool {
	if file == nil {
		return false
	}
	info, err := l.host.root.Lstat(c.hostPath())
	return err == nil && os.SameFile(info, file)
}

func (l *loader) stem(c candidate) string {
	if c.isDir {
		return c.hostName
	}
	return hostform.Identify(c.hostName, l.rules.in(c.dir.hostPath())).Stem
}

func (l *loader) isFree(dir *node, name string) bool {
	return l.served[volume.JoinPath(dir.path(), name)] == nil
}

// addAll adds what has a ProDOS name of its own, and has the rest wait.
func (l *loader) addAll(all []candidate) error {
	for _, c := range all {
		name, err := volume.ProperName(l.stem(c))
		if err != nil || !l.isFree(c.dir, name) {
			l.waiting = append(l.waiting, c)
		} else if err := l.add(c, name); errors.Is(err, volume.ErrFull) && !l.tight {
			return err
		} else if err != nil {
			l.notes.add(leftOut, "left out %s: %v", c.hostPath(), err)
		}
	}
	return nil
}

func (l *loader) addRenamed(c candidate) {
	if asideName.MatchString(c.hostName) {
		l.notes.add(leftOut, "left out %s: it is the guest's side of a conflict; rename or delete it", c.hostPath())
		return
	}
	for name := range hostform.Names(c.hostName, l.stem(c)) {
		if !l.isFree(c.dir, name) {
			continue
		}
		if err := l.add(c, name); err != nil {
			l.notes.add(leftOut, "left out %s: %v", c.hostPath(), err)
		} else {
			l.notes.add(renamed, "%s is named %s", c.hostPath(), volume.JoinPath(c.dir.path(), name))
		}
		return
	}
}

func (l *loader) add(c candidate, name string) error {
	if l.tight && !l.hasRoom(c) {
		return errors.New("the volume of 32 MB has no room for it")
	}
	n := &node{parent: c.dir, name: name, isDir: c.isDir, hostName: c.hostName}
	if !c.isDir {
		return l.addFile(n, c.hasHeader)
	}
	inside, err := l.list(n)
	if err == nil {
		err = l.builder.Mkdir(n.path())
	}
	if err != nil {
		return err
	}
	l.served[n.path()] = n
	return l.addAll(inside)
}

// hasRoom leaves any other fault of c to be found when it is read.
func (l *loader) hasRoom(c candidate) bool {
	info, err := l.host.root.Lstat(c.hostPath())
	return err != nil || info.Size() > volume.MaxFileSize || int(info.Size()) <= l.builder.Room()-spareRoom
}

func (l *loader) addFile(n *node, hasHeader bool) (err error) {
	path, o := n.hostPath(), &origin{Source: hostform.Source{Name: n.hostName}, name: n.name}
	if o.Contents, o.perm, err = l.host.read(path); err != nil {
		return err
	}
	if hasHeader {
		o.Header, _, _ = l.host.read(hostform.HeaderName(path)) // the file can do without
	}
	file, err := hostform.Read(o.Source, l.rules.in(n.parent.hostPath()))
	if err != nil {
		return err
	}
	file.Locked = o.perm&hostfile.WriteBits == 0
	if err := l.builder.AddFile(n.parent.path(), n.name, file.Data, file.Attributes); err != nil {
		return err
	}
	for _, note := range file.Notes {
		l.notes.add(aboutText, "%s:%s", path, note)
	}
	if file.Doubt != nil {
		l.notes.add(doubtful, "%s is taken as it is: %v", path, file.Doubt)
	}
	n.origin = o
	n.file = &hostFile{contents: sha256.Sum256(o.Contents), header: o.Header, version: versionOf(file.Attributes, file.Data), locked: file.Locked}
	l.served[n.path()] = n
	return nil
}
