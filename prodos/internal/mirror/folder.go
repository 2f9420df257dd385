// Package mirror serves a folder of the host as a volume, and writes the guest's changes back.
package mirror

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

const folderVolumeName = "FILES"

// A Folder is a volume in memory, and what it knows of the host's files. All
// access to those goes through root, which no name or link can lead out of.
type Folder struct {
	root  *os.Root
	notef func(format string, args ...any)
	guard *guard.Guard

	written, cutShort bool

	// As of the last write-back, by path on the volume.
	files   map[string]*hostFile
	folders map[string]string
}

// Mount reads dir. What the user should be told, now and later, goes to notef.
func Mount(dir string, notef func(format string, args ...any)) (*Folder, error) {
	root, err := os.OpenRoot(dir)
	if err != nil {
		return nil, hostfile.Cause(err)
	}
	f := &Folder{root: root, notef: notef, files: map[string]*hostFile{}, folders: map[string]string{"": "."}}
	if err := f.load(); err != nil {
		return nil, errors.Join(err, root.Close())
	}
	return f, nil
}

// Blocks returns the size of the volume.
func (f *Folder) Blocks() int { return f.guard.Blocks() }

// ReadOnly is always false.
func (f *Folder) ReadOnly() bool { return false }

// ReadBlock copies block n into p.
func (f *Folder) ReadBlock(n int, p []byte) error { return f.guard.ReadBlock(n, p) }

// WriteBlock copies p into block n.
func (f *Folder) WriteBlock(n int, p []byte) error {
	f.written = true
	return f.guard.WriteBlock(n, p)
}

// Unsettled says why the guest's last change cannot be written back, if it cannot.
func (f *Folder) Unsettled() error { return f.guard.Unsettled() }

type digest [sha256.Size]byte

// A version is what can change about a file on the volume, but for its lock.
type version struct {
	fileType volume.FileType
	aux      uint16
	data     digest
}

func versionOf(a volume.Attributes, data []byte) version {
	return version{a.Type, a.Aux, sha256.Sum256(data)}
}

// A hostFile is a host file that holds a version of a volume's file.
type hostFile struct {
	path     string
	contents digest
	version  version
	locked   bool
	ours     bool   // this disk made it, so nothing in it is the user's
	beside   string // the file that it could not replace, if any
}

func (h *hostFile) isAside() bool { return h.beside != "" }

func (f *Folder) load() error {
	entries, err := f.visibleEntries(".")
	if err != nil {
		return err
	}
	v, err := volume.NewRoomy(folderVolumeName, len(entries))
	if err != nil {
		return err
	}
	l := &loader{Folder: f, volume: v}
	if err := l.addAll("", entries); err != nil {
		return err
	}
	f.guard, _, err = guard.New(v, "")
	return err
}

// visibleEntries lists a folder in order of name, so that every host makes the same volume.
func (f *Folder) visibleEntries(dir string) ([]fs.DirEntry, error) {
	all, err := fs.ReadDir(f.root.FS(), filepath.ToSlash(dir))
	var entries []fs.DirEntry
	for _, e := range all {
		if !strings.HasPrefix(e.Name(), ".") {
			entries = append(entries, e)
		}
	}
	if len(entries) > volume.MaxEntries {
		return nil, volume.ErrTooManyEntries
	}
	return entries, hostfile.Cause(err)
}

// readHost refuses anything but a regular file, since reading a pipe could wait for ever.
func (f *Folder) readHost(path string) ([]byte, fs.FileMode, error) {
	info, err := f.root.Lstat(path)
	switch {
	case err != nil:
		return nil, 0, hostfile.Cause(err)
	case info.Mode()&fs.ModeSymlink != 0:
		return nil, 0, errors.New("it is a symbolic link")
	case !info.Mode().IsRegular():
		return nil, 0, errors.New("it is not a regular file")
	case info.Size() > volume.MaxFileSize:
		return nil, 0, hostfile.TooLarge(volume.MaxFileSize)
	}
	data, err := f.root.ReadFile(path)
	return data, info.Mode().Perm(), hostfile.Cause(err)
}

type loader struct {
	*Folder
	volume *volume.Volume
	seen   int
}

func (l *loader) addAll(dir string, entries []fs.DirEntry) error {
	for _, e := range entries {
		if l.seen++; l.seen > volume.MaxEntries {
			return volume.ErrTooManyEntries
		}
		hostPath := filepath.Join(l.folders[dir], e.Name())
		add := l.addFile
		if e.IsDir() {
			add = l.addFolder
		}
		if err := add(dir, hostPath); errors.Is(err, volume.ErrFull) || errors.Is(err, volume.ErrTooManyEntries) {
			return err
		} else if err != nil {
			l.notef("left out %s: %v", hostPath, err)
		}
	}
	return nil
}

// claim returns the path for a name in dir, if ProDOS can hold it and it is free.
func (l *loader) claim(dir, name string) (string, error) {
	name, err := volume.ProperName(name)
	if err != nil {
		return "", err
	}
	path := volume.JoinPath(dir, name)
	rival := l.folders[path]
	if file := l.files[path]; file != nil {
		rival = file.path
	}
	if rival != "" {
		return "", fmt.Errorf("it collides with %s, which is also named %s", rival, name)
	}
	return path, nil
}

func (l *loader) addFolder(dir, hostPath string) error {
	path, err := l.claim(dir, filepath.Base(hostPath))
	if err != nil {
		return err
	}
	entries, err := l.visibleEntries(hostPath)
	if err != nil {
		return err
	}
	if err := l.volume.Mkdir(path); err != nil {
		return err
	}
	l.folders[path] = hostPath
	return l.addAll(path, entries)
}

func (l *loader) addFile(dir, hostPath string) error {
	name, attributes, isText := ParseHostName(filepath.Base(hostPath))
	path, err := l.claim(dir, name)
	if err != nil {
		return err
	}
	contents, perm, err := l.readHost(hostPath)
	if err != nil {
		return err
	}
	data := contents
	if isText {
		if data, err = FromText(attributes.Type, contents); err != nil {
			return err
		}
	}
	attributes.Locked = perm&hostfile.WriteBits == 0
	if err := l.volume.WriteFile(path, data, attributes); err != nil {
		return err
	}
	l.files[path] = &hostFile{
		path: hostPath, contents: sha256.Sum256(contents), version: versionOf(attributes, data), locked: attributes.Locked,
	}
	return nil
}
