package mirror

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/volume"
)

// CopyIn copies what [Mount] would serve into the directory at path, which it makes if
// need be. It passes over the file except, and fails if it would leave out any other.
func CopyIn(v *volume.Volume, path, dir string, text []string, sparse bool, except fs.FileInfo) (notes []string, err error) {
	l, err := load(dir, text, except)
	if err != nil {
		return nil, volume.AtPath(dir, err)
	}
	defer l.host.close() //nolint:errcheck // nothing was written
	if missing := l.notes[leftOut]; len(missing) > 0 {
		return nil, fmt.Errorf("%s: not everything can be copied:\n  %s", dir, strings.Join(missing, "\n  "))
	}
	if err := ensureDirectory(v, path); err != nil {
		return nil, err
	}
	return l.notes.abridged(), l.volume.Walk(func(s volume.Slot) error {
		target, n := cmp.Or(strings.TrimSuffix(path, "/"), "/"+v.Name())+"/"+s.Path, l.served[s.Path]
		if n.isDir {
			return ensureDirectory(v, target)
		}
		file, err := hostform.Read(n.origin.Source, l.rules.in(n.parent.hostPath()))
		if err != nil {
			return err
		}
		file.Locked = n.file.locked
		return file.Store(v, target, sparse)
	})
}

func ensureDirectory(v *volume.Volume, path string) error {
	if entry, err := v.Stat(path); err == nil && entry.IsDir {
		return nil
	}
	return v.Mkdir(path)
}

// CopyOut copies what is in the directory at path into dir, which it makes if need be, in
// forms that read back the same. It replaces nothing, and a failure with one file does not stop the others.
func CopyOut(v *volume.Volume, path, dir string) error {
	top, err := v.Stat(path)
	if err != nil {
		return err
	}
	entries, err := v.ListAll(path)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	h, err := openHost(dir)
	if err != nil {
		return volume.AtPath(dir, err)
	}
	var errs []error
	for _, e := range entries {
		if err := h.extract(v, e, filepath.FromSlash(strings.TrimPrefix(cmp.Or(e.Spelling, e.Path)[len(top.Path):], "/"))); err != nil {
			errs = append(errs, fmt.Errorf("cannot copy %s: %w", e.Path, err))
		}
	}
	return errors.Join(append(errs, h.close())...)
}

func (h *host) extract(v *volume.Volume, e volume.Entry, hostPath string) error {
	if e.IsDir {
		return hostfile.Cause(h.root.MkdirAll(hostPath, 0o777))
	}
	data, err := v.ReadFile(e.Path)
	if err != nil {
		return errors.Unwrap(err)
	}
	dir, name := filepath.Split(hostPath)
	source := hostform.Write(name, e.Attributes, data, nil, nil)
	hostPath = dir + source.Name
	if err := h.create(hostPath, source.Contents, withLock(0o666, e.Locked), e.Modified); err != nil || e.ResourceSize == 0 {
		return err
	}
	resource, err := v.ReadResourceFork(e.Path)
	if err != nil {
		return errors.Unwrap(err)
	}
	header := applesingle.NewDouble(resource)
	header.SetType(uint8(e.Type), e.Aux)
	return h.create(hostform.HeaderName(hostPath), header.Bytes(), 0o666, e.Modified)
}
