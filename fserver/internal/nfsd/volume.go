package nfsd

import (
	"bytes"
	"context"
	"encoding/binary"
	"strings"

	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
	"example.com/applecrate/prodos"
)

const handleSize = 8

// volume is the served volume, as the gateway board's requests show it.
type volume struct {
	Config
	ctx context.Context
	// newlyLocked has the last write to each file that was created without the write bit: see whileOpen.
	newlyLocked recentFiles
	// modeless has the files whose exclusive create has not been followed by their attributes yet.
	modeless recentFiles
	callState
}

// callState lasts for one call.
type callState struct {
	call *call
	// seen spares the wire, since go-nfs asks about one file several times.
	seen map[string]*info
	// resolved has the path that each handle led to.
	resolved map[handles.ID]string
	// cause is why the last operation failed, or nil.
	cause            error
	changed, created bool
	changesAtStart   int // the table's count
}

func newVolume(ctx context.Context, config Config) *volume {
	return &volume{Config: config, ctx: ctx, newlyLocked: recentFiles{}, modeless: recentFiles{}}
}

func (v *volume) begin(c *call) {
	seen, changes := map[string]*info{}, v.Table.Changes()
	// A file that is being read on needs no second look until the wire has shown a change.
	if c.is(nfs.NFSProcedureRead) && v.call != nil && v.call.is(nfs.NFSProcedureRead) && bytes.Equal(c.handle, v.call.handle) && changes == v.changesAtStart {
		seen = v.seen
	}
	v.callState = callState{call: c, seen: seen, resolved: map[handles.ID]string{}, changesAtStart: changes}
	v.created = c.is(nfs.NFSProcedureSetAttr) && v.modeless.take(idOf(c.handle))
}

func (v *volume) ask(request gateway.Request) (gateway.Reply, error) { return v.Ask(v.ctx, request) }

func handleOf(id handles.ID) []byte { return binary.BigEndian.AppendUint64(nil, uint64(id)) }

func idOf(handle []byte) handles.ID { return handles.ID(binary.BigEndian.Uint64(handle)) }

// resolve makes sure that a handle's file is still there.
func (v *volume) resolve(handle []byte) (*info, error) {
	id := idOf(handle)
	for {
		path, known := v.Table.Path(id)
		if !known {
			return nil, failure(nfs.NFSStatusStale)
		}
		v.resolved[id] = path
		// The table may change while the board asks. If the file is missing, describe forgets it.
		if found, err := v.describe(path); err == nil && found.ID == id || err != nil && !isMissing(err) {
			return found, err
		}
		delete(v.seen, path)
	}
}

func (v *volume) handleHasMoved() bool {
	for id, was := range v.resolved {
		if path, _ := v.Table.Path(id); path != was {
			return true
		}
	}
	return false
}

// describe takes a path on the volume.
func (v *volume) describe(path string) (*info, error) {
	if seen := v.seen[path]; seen != nil {
		return seen, nil
	}
	// The server would count the free blocks to describe the volume's directory.
	entry := gateway.Entry{Attributes: gateway.Attributes{Access: mayRead | mayChange, Type: byte(prodos.DIR)}, Size: 4 * blockSize}
	if path != "" {
		if len(path) > gateway.MaxPath { // a directory above it has been renamed
			return nil, failure(nfs.NFSStatusNameTooLong)
		}
		reply, err := v.ask(gateway.Request{Operation: gateway.GetAttributes, Path: path})
		if _, known := v.Table.Find(path); known && isMissing(err) {
			v.Table.Forget(path)
		}
		if err != nil {
			return nil, err
		}
		entry = reply.Entry
	}
	v.seen[path] = v.see(path, entry)
	return v.seen[path], nil
}

func (v *volume) see(path string, entry gateway.Entry) *info {
	entry.Name, entry.Access = "", entry.Access&^needsBackup
	return &info{path, entry, v.Table.See(path, entry, dateOf(entry.Modified))}
}

// lookUp takes a client's path.
func (v *volume) lookUp(clientsPath string) (*info, error) {
	t, err := parseTarget(clientsPath)
	if statusOf(err) == nfs.NFSStatusInval {
		return nil, failure(nfs.NFSStatusNoEnt)
	} else if err != nil {
		return nil, err
	}
	found, err := v.describe(t.path)
	if err == nil && t.hasSuffix && found.kind() != t.kind {
		return nil, failure(nfs.NFSStatusNoEnt)
	}
	return found, err
}

func (v *volume) lookUpFile(clientsPath string) (*info, error) {
	found, err := v.lookUp(clientsPath)
	if err == nil && found.IsDir() {
		return nil, failure(nfs.NFSStatusIsDir)
	}
	return found, err
}

// list leaves out names that no request could reach, as a damaged disk may have.
func (v *volume) list(path string) (files []*info, err error) {
	dir, err := v.describe(path)
	if err != nil {
		return nil, err
	} else if !dir.IsDir() {
		return nil, failure(nfs.NFSStatusNotDir)
	}
	for position := 0; position != gateway.ListingOver; {
		reply, err := v.ask(gateway.Request{Operation: gateway.List, Path: path, Position: position, Length: gateway.MaxTransfer})
		if err != nil {
			return nil, err
		}
		for _, entry := range reply.Entries() {
			if properName.MatchString(entry.Name) {
				files = append(files, v.see(handles.Join(path, strings.ToUpper(entry.Name)), entry))
			}
		}
		position = reply.Position
	}
	return files, nil
}
