package mirror

import (
	"cmp"
	"crypto/sha256"
	"errors"
	"io/fs"
	"path/filepath"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

// save writes a new or changed file to the host.
func (p *pass) save(file guestFile) error {
	dir, ready := p.folders[volume.ParentOf(file.Path)]
	if !ready {
		return errors.New("its folder could not be made")
	}
	data, err := p.volume.Data(file.Slot)
	if err != nil {
		return err
	}
	old := p.files[file.Path]
	name, contents := p.chooseForm(file, old, data)
	if err := p.root.MkdirAll(dir, 0o777); err != nil { // the host may have removed it
		return err
	}
	draft, err := hostfile.NewDraft(p.root, dir, contents, withLock(0o666, file.Locked()))
	if err != nil {
		return err
	}
	defer draft.Discard()

	saved := &hostFile{
		path: filepath.Join(dir, name), contents: sha256.Sum256(contents),
		version: file.version, locked: file.Locked(), ours: true,
	}
	if err := p.install(draft, saved, old, file.unfinished); err != nil {
		return err
	}
	p.files[file.Path] = saved
	if old != nil && old.path != saved.path && (!saved.isAside() || old.isAside()) {
		return p.retire(old)
	}
	return nil
}

// chooseForm is hostForm, but keeps the host's name for as long as that fits the file.
func (p *pass) chooseForm(file guestFile, old *hostFile, data []byte) (string, []byte) {
	attributes := file.Attributes()
	if old == nil {
		return hostForm(file.Name(), attributes, data)
	}
	oldName := filepath.Base(cmp.Or(old.beside, old.path))
	stem, named, isText := ParseHostName(oldName)
	if plain := stem == oldName; plain && attributes.Type == volume.BIN {
		if attributes.Aux != old.version.aux {
			p.notef("%s keeps its name, which does not record the address $%04X", old.path, attributes.Aux)
		}
		return oldName, data
	}
	if !isText && named.Type == attributes.Type && named.Aux == attributes.Aux {
		return oldName, data
	}
	name, contents := hostForm(stem, attributes, data)
	if strings.EqualFold(name, oldName) {
		name = oldName
	}
	return name, contents
}

// install gives the draft its name, or one beside it if that would destroy
// something. It looks at the host only now, to leave it the least time to change.
func (p *pass) install(draft *hostfile.Draft, saved, old *hostFile, unfinished bool) error {
	if old != nil && old.beside == saved.path && p.untouched(old) {
		saved.path, saved.beside = old.path, old.beside
		return draft.Replace(saved.path)
	}
	obstacle := p.obstacleToReplacing(old, unfinished)
	if obstacle == "" {
		if old != nil && old.path == saved.path && p.exists(old.path) {
			return p.overwrite(draft, saved, old)
		}
		if err := draft.Create(saved.path); !errors.Is(err, fs.ErrExist) {
			return err
		}
		obstacle = "the host has another file of that name"
	}
	saved.path, saved.beside = p.unusedName(saved.path+asideSuffix), saved.path
	if err := draft.Create(saved.path); err != nil {
		return err
	}
	p.notef("did not overwrite %s, because %s; the guest's version is %s", saved.beside, obstacle, saved.path)
	return nil
}

// obstacleToReplacing returns why a host file must stay as it is, or "".
func (p *pass) obstacleToReplacing(old *hostFile, unfinished bool) string {
	if old == nil {
		return ""
	}
	info, err := p.root.Lstat(old.path)
	switch {
	case old.isAside():
		return "the host's version is kept"
	case err != nil:
		return ""
	case unfinished:
		return "the guest had not finished writing it"
	case !p.untouched(old):
		return "it changed on the host meanwhile"
	case !old.locked && info.Mode()&hostfile.WriteBits == 0:
		return "it was made read-only meanwhile"
	default:
		return ""
	}
}

// overwrite puts the draft in old's place, with its permissions.
func (p *pass) overwrite(draft *hostfile.Draft, saved, old *hostFile) error {
	info, err := p.root.Lstat(old.path)
	if err != nil {
		return err
	}
	perm := info.Mode().Perm()
	if p.cutShort && !old.ours {
		if err := p.keepCopy(old, perm); err != nil {
			return err
		}
	}
	saved.ours = old.ours
	// Windows does not replace a read-only file.
	if err := errors.Join(p.matchLock(old, false), draft.Chmod(withLock(perm, saved.locked))); err != nil {
		return err
	}
	return draft.Replace(saved.path)
}

func (p *pass) keepCopy(old *hostFile, perm fs.FileMode) error {
	contents, _, err := p.readHost(old.path)
	if err != nil {
		return err
	}
	target, err := p.placeInDeleted(old)
	if err != nil {
		return err
	}
	draft, err := hostfile.NewDraft(p.root, filepath.Dir(target), contents, perm)
	if err != nil {
		return err
	}
	defer draft.Discard()
	if err := draft.Create(target); err != nil {
		return err
	}
	p.notef("the run was cut short, so the earlier %s is kept as %s", old.path, target)
	return nil
}
