package nfsd

import (
	"errors"
	"io/fs"
	"strings"
	"time"

	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
	"example.com/applecrate/prodos"
)

// change returns once the request's effect would survive a crash of the host.
func (v *volume) change(request gateway.Request) error {
	clear(v.seen)
	if _, err := v.ask(request); err != nil {
		return err
	}
	v.changed = true
	// A folder's Sync goes on failing for an earlier file, which must not stop the user from making room.
	if err := v.Sync(); request.Operation == gateway.Write {
		return err
	}
	return nil
}

// create leaves a file that is there as it is.
func (v *volume) create(clientsPath string, isDirectory bool) error {
	t, err := parseTarget(clientsPath)
	switch {
	case err != nil:
		return err
	case isDirectory && t.hasSuffix:
		return failure(nfs.NFSStatusInval)
	case isDirectory:
		t.kind = kind{fileType: prodos.DIR}
	case v.seen[t.path] != nil: // go-nfs has just looked, and refused a guarded create
		if _, err := v.lookUpFile(clientsPath); err == nil {
			return nil
		}
	}
	err = v.change(gateway.Request{
		Operation: gateway.Create, Flags: gateway.NewOnly, Path: t.path,
		Attributes: gateway.Attributes{Type: byte(t.fileType), Aux: t.aux},
	})
	if err != nil {
		return err
	}
	v.created = true
	v.Table.Forget(t.path)
	f, err := v.describe(t.path)
	if err == nil && v.call.exclusive {
		v.modeless.add(f.ID)
	}
	return err
}

func (v *volume) write(f *info, position int64, data []byte) error {
	if position < 0 || position > gateway.MaxFileSize-int64(len(data)) {
		return failure(nfs.NFSStatusFBig)
	}
	return v.whileOpen(f, func() (err error) {
		for done := 0; done < len(data) && err == nil; done += gateway.MaxTransfer {
			piece := data[done:min(len(data), done+gateway.MaxTransfer)]
			err = v.change(gateway.Request{Operation: gateway.Write, Path: f.path, Position: int(position) + done, Data: piece})
		}
		return err
	})
}

func (v *volume) truncate(f *info, size int64) error {
	if size > gateway.MaxFileSize {
		return failure(nfs.NFSStatusFBig)
	}
	return v.whileOpen(f, func() error {
		return v.change(gateway.Request{Operation: gateway.Truncate, Path: f.path, Position: int(size)})
	})
}

// whileOpen changes a file's contents. A program may write a file that it has created read-only, as cp
// does for a read-only original. NFS does not say when it closes the file, so a pause stands for that.
func (v *volume) whileOpen(f *info, change func() error) error {
	if f.locked() && !v.newlyLocked.take(f.ID) {
		return failure(nfs.NFSStatusAccess)
	}
	defer v.Table.Touch(f.path)
	if !f.locked() {
		return change()
	}
	defer v.newlyLocked.add(f.ID)
	if err := v.setLock(f, false); err != nil {
		return err
	}
	return errors.Join(change(), v.setLock(f, true))
}

func (v *volume) setMode(f *info, mode fs.FileMode) error {
	locks := mode&0o200 == 0
	if v.call.is(nfs.NFSProcedureCreate) && !v.created || locks == f.locked() {
		return nil
	}
	if delete(v.newlyLocked, f.ID); v.created && !f.IsDir() {
		v.newlyLocked.add(f.ID)
	}
	return v.setLock(f, locks)
}

func (v *volume) setLock(f *info, locks bool) error {
	access := f.entry.Access | mayRead | mayChange | needsBackup
	if locks {
		access &^= mayChange
	}
	return v.setAttributes(f, gateway.SetAccess, gateway.Attributes{Access: access}, f.Changed)
}

func (v *volume) setKind(f *info, k kind) error {
	return v.setAttributes(f, gateway.SetType|gateway.SetAux, gateway.Attributes{Type: byte(k.fileType), Aux: k.aux}, f.Changed)
}

func (v *volume) setTime(f *info, changed time.Time) error {
	if f.path == "" {
		clear(v.seen)
		v.Table.SetTime("", changed)
		return nil
	}
	return v.setAttributes(f, gateway.SetModified, gateway.Attributes{Modified: storedDate(changed)}, changed)
}

func (v *volume) setAttributes(f *info, which byte, attributes gateway.Attributes, changed time.Time) error {
	if f.path == "" {
		return failure(nfs.NFSStatusPerm)
	}
	before, _ := v.Table.Find(f.path)
	err := v.change(gateway.Request{Operation: gateway.SetAttributes, Flags: which, Path: f.path, Attributes: attributes})
	// A board's change in the meantime must still show.
	if after, _ := v.Table.Find(f.path); err == nil && after == before {
		v.Table.SetTime(f.path, changed)
	}
	return err
}

func (v *volume) remove(clientsPath string, wantsDirectory bool) error {
	f, err := v.lookUp(clientsPath)
	if err != nil {
		return err
	}
	if err := checkKinds(wantsDirectory, f); err != nil {
		return err
	}
	err = v.change(gateway.Request{Operation: gateway.Delete, Path: f.path})
	if err == nil || errors.Is(err, gateway.BrokenOff) {
		v.Table.Forget(f.path)
	}
	return explainDenial(err, f)
}

func checkKinds(wantsDirectory bool, f *info) error {
	switch {
	case f.IsDir() == wantsDirectory:
		return nil
	case wantsDirectory:
		return failure(nfs.NFSStatusNotDir)
	}
	return failure(nfs.NFSStatusIsDir)
}

// explainDenial tells a lock from a directory that is not empty, for which ProDOS has one error.
func explainDenial(err error, victim *info) error {
	if errors.Is(err, gateway.Denied) && victim != nil && victim.IsDir() && !victim.locked() {
		return failure(nfs.NFSStatusNotEmpty)
	}
	return err
}

func (v *volume) rename(clientsFrom, clientsTo string) error {
	f, err := v.lookUp(clientsFrom)
	if err != nil {
		return err
	}
	to, err := parseTarget(clientsTo)
	if err != nil {
		return err
	}
	replaced, err := v.describe(to.path)
	if err != nil && !isMissing(err) {
		return err
	} else if to.path == f.path {
		replaced = nil
	}
	switch {
	case f.locked():
		return failure(nfs.NFSStatusAccess)
	case f.IsDir() && to.hasSuffix, strings.HasPrefix(to.path, f.path+"/"):
		return failure(nfs.NFSStatusInval)
	case replaced == nil:
	case to.hasSuffix && to.kind != replaced.kind(): // the client does not know that it would lose a file
		return failure(nfs.NFSStatusExist)
	case f.IsDir() != replaced.IsDir():
		return checkKinds(f.IsDir(), replaced)
	}

	// The kind comes first, so that a board never finds the new name with the old kind.
	newKind := kindAfterRename(f, strings.Contains(clientsFrom, "#"), to, replaced)
	if newKind != f.kind() {
		if err := v.setKind(f, newKind); err != nil {
			return err
		}
		dir, _ := handles.Split(f.path)
		v.Table.Touch(dir)
	}
	if err = v.move(f.path, to.path, replaced != nil); err != nil && newKind != f.kind() {
		_ = v.setKind(f, f.kind()) // the first failure is the one to report
	}
	return explainDenial(err, replaced)
}

// kindAfterRename lets an editor that saves by renaming keep the kind of the file that it replaces.
func kindAfterRename(f *info, hadSuffix bool, to target, replaced *info) kind {
	switch {
	case f.IsDir():
		return f.kind()
	case to.hasSuffix:
		return to.kind
	case replaced != nil:
		return replaced.kind()
	case hadSuffix:
		return defaultKind
	}
	return f.kind()
}

func (v *volume) move(from, to string, replaces bool) error {
	if from == to {
		return nil
	}
	request := gateway.Request{Operation: gateway.Rename, Path: from, NewPath: to}
	fromDir, _ := handles.Split(from)
	// The MLI's own rename needs no free entry in the directory.
	if toDir, _ := handles.Split(to); replaces || toDir != fromDir {
		request.Flags = gateway.Anywhere
	}
	v.Table.PlanMove(from, to)
	v.Table.Save()
	err := v.change(request)
	switch {
	case err == nil:
		v.Table.Move(from, to)
	case errors.Is(err, gateway.BrokenOff):
		v.Table.Forget(to)
		fallthrough
	case v.ctx.Err() == nil: // otherwise the next run sees whether it was done
		v.Table.Move(from, from)
	}
	return err
}
