package nfsd

import (
	"context"
	"math"
	"net"
	"path"
	"strings"

	"github.com/go-git/go-billy/v5"
	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
)

// handler is the nfs.Handler: mounts, handles and free space.
type handler struct {
	*volume
	listings []*listing // the latest last
}

func (h *handler) Mount(_ context.Context, _ net.Conn, request nfs.MountRequest) (nfs.MountStatus, billy.Filesystem, []nfs.AuthFlavor) {
	top, err := h.findDirectory(string(request.Dirpath))
	// The two protocols number their errors alike.
	return nfs.MountStatus(statusOf(err)), fileSystem{volume: h.volume, top: top}, []nfs.AuthFlavor{nfs.AuthFlavorUnix, nfs.AuthFlavorNull}
}

func (h *handler) findDirectory(mounted string) (dir string, err error) {
	below, exported := strings.CutPrefix(path.Clean("/"+mounted)+"/", Export+"/")
	if !exported {
		return "", failure(nfs.NFSStatusNoEnt)
	}
	for name := range strings.FieldsFuncSeq(below, func(r rune) bool { return r == '/' }) {
		found, err := h.lookUp(handles.Join(dir, name))
		if err != nil {
			return "", err
		} else if !found.IsDir() {
			return "", failure(nfs.NFSStatusNotDir)
		}
		dir = found.path
	}
	return dir, nil
}

func (h *handler) Change(billy.Filesystem) billy.Change { return fileSystem{volume: h.volume} }

func (h *handler) FSStat(_ context.Context, _ billy.Filesystem, stat *nfs.FSStat) error {
	reply, err := h.ask(gateway.Request{Operation: gateway.Space})
	// Each file takes at least one block.
	stat.TotalFiles, stat.FreeFiles = uint64(reply.Aux), uint64(reply.Count)
	stat.TotalSize, stat.FreeSize = blockSize*stat.TotalFiles, blockSize*stat.FreeFiles
	stat.AvailableFiles, stat.AvailableSize = stat.FreeFiles, stat.FreeSize
	return h.note(err)
}

// ToHandle gives a stale one for a file that is not there.
func (h *handler) ToHandle(in billy.Filesystem, names []string) []byte {
	t, _ := parseTarget(in.Join(names...))
	if len(names) == 0 {
		t.path = in.(fileSystem).top
	}
	file, _ := h.Table.Find(t.path)
	return handleOf(file.ID)
}

func (h *handler) FromHandle(handle []byte) (billy.Filesystem, []string, error) {
	f, err := h.resolve(handle)
	if h.note(err) != nil {
		return nil, nil, err
	}
	return fileSystem{volume: h.volume}, strings.FieldsFunc(f.path, func(r rune) bool { return r == '/' }), nil
}

// InvalidateHandle has nothing to do: go-nfs calls it for a rename too, so the volume sees to handles itself.
func (*handler) InvalidateHandle(billy.Filesystem, []byte) error { return nil }

func (*handler) HandleLimit() int { return math.MaxInt32 }
