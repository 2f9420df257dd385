package nfsd

import (
	"io"
	"io/fs"
	"strings"
	"time"

	"github.com/go-git/go-billy/v5"
	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
)

// fileSystem is the volume as go-nfs uses it. The procedures that reach it need no other method of billy's.
type fileSystem struct {
	billy.Filesystem
	*volume
	// top is the directory that a MOUNT has asked for.
	top string
}

// note keeps the cause of a failure, which go-nfs would blur.
func (v *volume) note(err error) error {
	v.cause = err
	return err
}

// withFile does something to the file or directory at a client's path.
func (v *volume) withFile(clientsPath string, do func(*info) error) error {
	f, err := v.lookUp(clientsPath)
	if err == nil {
		err = do(f)
	}
	return v.note(err)
}

// Capabilities is also how go-nfs answers ACCESS.
func (s fileSystem) Capabilities() billy.Capability {
	refuses := s.ReadOnly && !s.call.is(nfs.NFSProcedureCommit)
	if s.call.is(nfs.NFSProcedureAccess) {
		f, err := s.resolve(s.call.handle)
		refuses = refuses || err != nil || f.locked()
	}
	if refuses {
		return billy.ReadCapability | billy.SeekCapability
	}
	return billy.DefaultCapabilities
}

// Join cleans nothing: ".." must stay a name, and be refused as one.
func (fileSystem) Join(names ...string) string { return strings.Join(names, "/") }

func (s fileSystem) Lstat(path string) (fs.FileInfo, error) { return s.Stat(path) }

func (s fileSystem) Stat(path string) (fs.FileInfo, error) {
	f, err := s.lookUp(path)
	if s.note(err) != nil {
		return nil, err
	}
	return f, nil
}

func (s fileSystem) ReadDir(path string) ([]fs.FileInfo, error) {
	files, err := s.list(path)
	infos := make([]fs.FileInfo, len(files))
	for i, f := range files {
		infos[i] = f
	}
	return infos, s.note(err)
}

func (s fileSystem) Open(path string) (billy.File, error) {
	f, err := s.lookUpFile(path)
	return &openFile{volume: s.volume, about: f}, s.note(err)
}

func (s fileSystem) OpenFile(path string, _ int, _ fs.FileMode) (billy.File, error) {
	return s.Open(path)
}

func (s fileSystem) Create(path string) (billy.File, error) {
	if err := s.note(s.create(path, false)); err != nil {
		return nil, err
	}
	return s.Open(path)
}

func (s fileSystem) MkdirAll(path string, _ fs.FileMode) error { return s.note(s.create(path, true)) }
func (s fileSystem) Rename(from, to string) error              { return s.note(s.rename(from, to)) }

func (s fileSystem) Remove(path string) error {
	return s.note(s.remove(path, s.call.is(nfs.NFSProcedureRmDir)))
}

func (s fileSystem) Chmod(path string, mode fs.FileMode) error {
	return s.withFile(path, func(f *info) error { return s.setMode(f, mode) })
}

func (s fileSystem) Chown(path string, uid, gid int) error { return s.Lchown(path, uid, gid) }

// Lchown lets a client wish for an owner of a new file, as macOS does.
func (s fileSystem) Lchown(string, int, int) error {
	if s.call.is(nfs.NFSProcedureSetAttr) {
		return s.note(failure(nfs.NFSStatusPerm))
	}
	return nil
}

// Chtimes gets the time that the file had before the call, if the client sets only that of access.
func (s fileSystem) Chtimes(path string, _, changed time.Time) error {
	if !s.call.setsTime {
		return nil
	}
	return s.withFile(path, func(f *info) error { return s.setTime(f, changed) })
}

// openFile has the methods that go-nfs uses.
type openFile struct {
	billy.File
	*volume
	about    *info
	position int64
}

func (f *openFile) Name() string              { return f.about.path }
func (f *openFile) Close() error              { return nil }
func (f *openFile) Truncate(size int64) error { return f.note(f.truncate(f.about, size)) }

// Seek is only ever from the start.
func (f *openFile) Seek(position int64, _ int) (int64, error) {
	f.position = position
	return position, nil
}

func (f *openFile) Write(data []byte) (int, error) {
	if err := f.note(f.write(f.about, f.position, data)); err != nil {
		return 0, err
	}
	return len(data), nil
}

func (f *openFile) ReadAt(into []byte, position int64) (int, error) {
	if position < 0 || position >= f.about.Size() {
		return 0, io.EOF
	} else if len(into) == 0 {
		return 0, nil
	}
	reply, err := f.ask(gateway.Request{Operation: gateway.Read, Path: f.about.path, Position: int(position), Length: len(into)})
	if f.note(err) == nil && len(reply.Data) < len(into) {
		err = io.EOF
	}
	return copy(into, reply.Data), err
}
