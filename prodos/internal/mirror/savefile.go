package mirror

import (
	"bytes"
	"crypto/sha256"
	"io/fs"
	"path/filepath"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/hostform"
)

// A save takes one new or changed file to the host.
type save struct {
	*Folder
	n      *node
	source hostform.Source // what the host is to have
	file   *hostFile       // and what will be known of it then
	perm   fs.FileMode     // of the file that it follows, or 0
}

func (f *Folder) saveFile(n *node) error {
	data, err := f.volume.Data(n.entry)
	if err != nil {
		return err
	}
	attributes, old := n.entry.Attributes(), n.file
	version := versionOf(attributes, data)
	if old != nil && old.version == version && n.named == n.name {
		return f.matchLock(n)
	}
	if old == nil && len(data) == 0 && f.cutShort && !n.isFinished() {
		return nil // the guest had hardly begun it
	}
	if err := f.placeFolder(n.parent); err != nil {
		return err
	}
	s := &save{Folder: f, n: n}
	asText := f.rules.in(n.parent.hostPath())
	var like *hostform.Source
	if n.origin != nil {
		like, s.perm = n.origin.as(n.name, asText), n.origin.perm
	}
	s.source = hostform.Write(n.name, attributes, data, like, asText)
	s.file = &hostFile{
		contents: sha256.Sum256(s.source.Contents), header: s.source.Header, version: version, locked: attributes.Locked, ours: true,
	}
	if old != nil && old.version.aux != version.aux && hostform.Unpack(s.source, asText).IsPlain {
		f.noteOnce("address/"+s.target(), "%s keeps its name, which does not record the address $%04X", s.target(), version.aux)
	}
	return s.run()
}

// as returns the user's file under the guest's name for it, which may have changed.
func (o *origin) as(name string, asText hostform.TextRule) *hostform.Source {
	if name == o.name {
		return &o.Source
	}
	return hostform.Renamed(o.Source, name, asText)
}

func (s *save) target() string { return s.n.sibling(s.source.Name) }

// run writes the draft before it looks at the host, to leave that the least time to change.
func (s *save) run() error {
	n, old := s.n, s.n.file
	if s.onlyRenames() {
		if err := s.host.rename(n.hostPath(), s.target(), old); err != nil {
			return err
		}
		n.hostName, n.named, old.version = s.source.Name, n.name, s.file.version
		return s.matchLock(n)
	}
	d, err := s.host.newDraft(n.parent.hostPath(), s.source.Contents, withLock(0o666, s.file.locked))
	if err != nil {
		return err
	}
	defer d.Discard()

	var info fs.FileInfo
	if old != nil {
		info, _ = s.host.root.Lstat(n.hostPath())
	}
	untouched := info != nil && s.host.holds(n.hostPath(), old.contents)
	if untouched {
		s.perm = info.Mode().Perm()
	}
	if s.perm != 0 {
		if err := d.Chmod(withLock(s.perm, s.file.locked)); err != nil {
			return err
		}
	}
	if obstacle := s.obstacle(info, untouched); obstacle != "" {
		return s.setAside(d, obstacle, untouched)
	}
	if untouched {
		return s.replace(d)
	}
	if info != nil {
		s.notef("kept %s, which the guest renamed, because it changed on the host", n.hostPath())
	}
	if err := d.Create(s.target()); err != nil {
		return err
	}
	return s.record(nil)
}

// onlyRenames reports whether the host's file has the right contents already, and can take the right name.
func (s *save) onlyRenames() bool {
	n, old := s.n, s.n.file
	return old != nil && old.beside == "" && old.contents == s.file.contents && bytes.Equal(old.header, s.file.header) &&
		n.isFinished() && (n.hostName == s.source.Name || !s.host.exists(s.target())) && s.host.holds(n.hostPath(), old.contents)
}

// obstacle returns why the file cannot have its name, or "". info describes the host's file for it, if any.
func (s *save) obstacle(info fs.FileInfo, untouched bool) string {
	n, old := s.n, s.n.file
	sameName := info != nil && n.named == n.name
	switch {
	case sameName && old.beside != "":
		return "the host's version is kept"
	case !n.isFinished() && (info != nil || s.cutShort):
		return "the guest had not finished writing it"
	case sameName && !untouched:
		return "it changed on the host meanwhile"
	case sameName && !old.locked && info.Mode()&hostfile.WriteBits == 0:
		return "it was made read-only meanwhile"
	case (!untouched || n.hostName != s.source.Name) && s.host.exists(s.target()):
		return "the host has another file of that name"
	}
	return ""
}

// setAside puts the file beside the one whose name it cannot have.
func (s *save) setAside(d draft, obstacle string, untouched bool) error {
	n, old, wanted := s.n, s.n.file, s.target()
	s.file.beside, s.file.header = s.source.Name, nil
	wasAside := untouched && old.beside != ""
	if wasAside && old.beside == s.source.Name {
		s.source.Name = n.hostName
		return s.replace(d)
	}
	s.source.Name = filepath.Base(s.host.unusedName(wanted + asideSuffix))
	s.notef("did not overwrite %s, because %s; the guest's version is %s", wanted, obstacle, s.target())
	if wasAside || untouched && n.named != n.name {
		return s.replace(d)
	}
	if err := d.Create(s.target()); err != nil {
		return err
	}
	return s.record(nil)
}

// replace puts the draft in the place of the host's file, under that name or another.
func (s *save) replace(d draft) error {
	old, path := s.n.file, s.n.hostPath()
	kept, err := s.host.keep(path, old)
	if err != nil {
		return err
	}
	if kept != "" {
		s.host.earlier, old.ours = append(s.host.earlier, kept), true
	}
	if path == s.target() {
		if err := s.host.replace(d, path); err != nil {
			return err
		}
		return s.record(old.header)
	}
	if err := s.host.supersede(d, path, s.target(), old); err != nil {
		return err
	}
	return s.record(nil)
}

// record notes that the host has the file, and writes its AppleDouble header if that is not the one there.
func (s *save) record(header []byte) error {
	s.n.hostName, s.n.named, s.n.file = s.source.Name, s.n.name, s.file
	if s.file.header == nil || bytes.Equal(header, s.file.header) {
		return nil
	}
	d, err := s.host.newDraft(s.n.parent.hostPath(), s.file.header, 0o666)
	if err != nil {
		return err
	}
	defer d.Discard()
	return d.Replace(hostform.HeaderName(s.target()))
}

// matchLock makes the host's file read-only, or writable again, if the guest changed its lock.
func (f *Folder) matchLock(n *node) error {
	locked, path := n.entry.Locked(), n.hostPath()
	if n.file.locked == locked || !f.host.holds(path, n.file.contents) {
		return nil
	}
	info, err := f.host.root.Lstat(path)
	if err == nil {
		err = f.host.root.Chmod(path, withLock(info.Mode().Perm(), locked))
	}
	if err == nil {
		n.file.locked = locked
	}
	return err
}

func withLock(perm fs.FileMode, locked bool) fs.FileMode {
	if locked {
		return perm &^ hostfile.WriteBits
	}
	return perm | 0o200
}
