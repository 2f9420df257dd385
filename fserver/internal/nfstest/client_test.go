package nfstest

import (
	"bytes"
	"context"
	"encoding/binary"
	"io"
	"net"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
	nfs "github.com/willscott/go-nfs"
	"github.com/willscott/go-nfs-client/nfs/xdr"

	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

const (
	nfsProgram, mountProgram = 100003, 100005

	ok = nfs.NFSStatusOk

	unchecked, guarded, exclusive = uint32(0), uint32(1), uint32(2)
	fileSync                      = uint32(2)
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func noise(size int) []byte {
	data := make([]byte, size)
	for i := range data {
		data[i] = byte(i*i>>7 + i>>9 + i)
	}
	return data
}

// newVolume has files of the default type; a name that ends in a slash is a directory.
func newVolume(blocks int, files ...string) *prodos.Volume {
	v := must(prodos.New("V", blocks))
	for _, name := range files {
		if dir, isDir := strings.CutSuffix(name, "/"); isDir {
			must(0, v.Mkdir(dir))
		} else {
			must(0, v.WriteFile(name, []byte(name), prodos.Attributes{Type: prodos.BIN, Aux: 0x2000}))
		}
	}
	return v
}

// rig is a crate that runs for its programs and its calls, and a client that has mounted it.
type rig struct {
	*client
	crate   *fserver.Crate
	address string
	top     []byte
	running sync.Mutex
	stop    func()
}

func start(t testing.TB, volume *prodos.Volume, config fserver.Config, export fserver.NFS) *rig {
	export.Listener, config.Volume = must(net.Listen("tcp", "127.0.0.1:0")), volume.Device()
	r := &rig{crate: must(fserver.NewWithNFS(config, export)), address: export.Listener.Addr().String()}
	ctx, cancel := context.WithCancel(context.Background())
	var runner sync.WaitGroup
	runner.Go(func() {
		for ctx.Err() == nil {
			r.between(func() {
				brief, cancel := context.WithTimeout(ctx, time.Millisecond)
				defer cancel()
				if r.crate.AwaitNFS(brief) {
					r.crate.Run(r.crate.Now() + 10*time.Millisecond)
				}
			})
		}
	})
	r.stop = sync.OnceFunc(func() {
		cancel()
		runner.Wait()
		require.NoError(t, r.crate.Close())
	})
	t.Cleanup(r.stop)
	r.client = r.dial(t)
	r.top, _ = r.mount("/crate")
	return r
}

func serve(t *testing.T, volume *prodos.Volume) *rig {
	return start(t, volume, fserver.Config{}, fserver.NFS{})
}

// between does something while the crate is not running.
func (r *rig) between(do func()) {
	r.running.Lock()
	defer r.running.Unlock()
	do()
}

func (r *rig) now() (now time.Duration) {
	r.between(func() { now = r.crate.Now() })
	return now
}

// find looks up a path from the top, which must be there.
func (r *rig) find(path string) []byte {
	r.t.Helper()
	handle := r.top
	for name := range strings.SplitSeq(path, "/") {
		var status nfs.NFSStatus
		handle, status = r.lookUp(handle, name)
		require.Equal(r.t, ok, status, path)
	}
	return handle
}

type client struct {
	net.Conn
	t   testing.TB
	xid uint32
}

func (r *rig) dial(t testing.TB) *client {
	conn := must(net.Dial("tcp", r.address))
	t.Cleanup(func() { conn.Close() })
	must(0, conn.SetDeadline(time.Now().Add(5*time.Minute))) // a hang fails its own test
	return &client{Conn: conn, t: t}
}

// raw is bytes that are already encoded.
type raw []byte

func encode(values ...any) raw {
	var out bytes.Buffer
	for _, value := range values {
		if encoded, is := value.(raw); is {
			out.Write(encoded)
		} else {
			must(0, xdr.Write(&out, value))
		}
	}
	return out.Bytes()
}

func (c *client) message(program, version, procedure uint32, arguments ...any) raw {
	c.xid++
	return encode([10]uint32{c.xid, 0, 2, program, version, procedure}, encode(arguments...))
}

type reply struct{ *bytes.Reader }

func next[T any](r reply) (value T) {
	must(0, xdr.Read(r, &value))
	return value
}

func (r reply) skipAttributes() {
	if next[bool](r) {
		next[nfs.FileAttribute](r)
	}
}

// receive returns RPC's own result, and what follows.
func (c *client) receive() (uint32, reply) {
	var mark uint32
	require.NoError(c.t, binary.Read(c, binary.BigEndian, &mark))
	record := make([]byte, mark&^(1<<31))
	must(io.ReadFull(c, record))
	r := reply{bytes.NewReader(record)}
	require.Equal(c.t, [5]uint32{c.xid, 1}, next[[5]uint32](r))
	return next[uint32](r), r
}

func (c *client) send(message raw) (uint32, reply) {
	must(c.Write(encode(1<<31|uint32(len(message)), message)))
	return c.receive()
}

func (c *client) call(procedure nfs.NFSProcedure, arguments ...any) (reply, nfs.NFSStatus) {
	accepted, r := c.send(c.message(nfsProgram, 3, uint32(procedure), arguments...))
	require.Zero(c.t, accepted)
	return r, next[nfs.NFSStatus](r)
}

func (c *client) status(procedure nfs.NFSProcedure, arguments ...any) nfs.NFSStatus {
	_, status := c.call(procedure, arguments...)
	return status
}

func (c *client) mount(path string) ([]byte, nfs.NFSStatus) {
	_, r := c.send(c.message(mountProgram, 3, uint32(nfs.MountProcMount), path))
	if status := next[nfs.NFSStatus](r); status != ok {
		return nil, status
	}
	return next[[]byte](r), ok
}

func (c *client) lookUp(dir []byte, name string) ([]byte, nfs.NFSStatus) {
	r, status := c.call(nfs.NFSProcedureLookup, dir, name)
	if status != ok {
		return nil, status
	}
	return next[[]byte](r), ok
}

func (c *client) attributes(handle []byte) nfs.FileAttribute {
	c.t.Helper()
	r, status := c.call(nfs.NFSProcedureGetAttr, handle)
	require.Equal(c.t, ok, status)
	return next[nfs.FileAttribute](r)
}

// These are values of sattr3.
var nothing = encode([6]uint32{})

func mode(bits uint32) raw         { return encode(true, bits, [5]uint32{}) }
func ownedBy(uid uint32) raw       { return encode(false, true, uid, [4]uint32{}) }
func size(bytes uint64) raw        { return encode([3]uint32{}, true, bytes, [2]uint32{}) }
func modifiedAt(second uint32) raw { return encode([5]uint32{}, [3]uint32{2, second}) }

func (c *client) set(handle []byte, attributes raw) nfs.NFSStatus {
	return c.status(nfs.NFSProcedureSetAttr, handle, attributes, false)
}

func (c *client) create(dir []byte, name string, attributes raw) []byte {
	c.t.Helper()
	r, status := c.call(nfs.NFSProcedureCreate, dir, name, guarded, attributes)
	require.Equal(c.t, ok, status, name)
	require.True(c.t, next[bool](r))
	return next[[]byte](r)
}

func (c *client) write(handle []byte, position int, data []byte) nfs.NFSStatus {
	return c.status(nfs.NFSProcedureWrite, handle, uint64(position), uint32(len(data)), fileSync, data)
}

func (c *client) readAll(handle []byte) (data []byte) {
	c.t.Helper()
	for atEnd := false; !atEnd; {
		r, status := c.call(nfs.NFSProcedureRead, handle, uint64(len(data)), uint32(1<<20))
		require.Equal(c.t, ok, status)
		r.skipAttributes()
		next[uint32](r)
		atEnd = next[bool](r)
		data = append(data, next[[]byte](r)...)
	}
	return data
}

func (c *client) rename(fromDir []byte, from string, toDir []byte, to string) nfs.NFSStatus {
	return c.status(nfs.NFSProcedureRename, fromDir, from, toDir, to)
}

func (c *client) names(dir []byte) (names []string) {
	c.list(dir, func(name string) { names = append(names, name) })
	return names
}

// list reads a directory in small pieces.
func (c *client) list(dir []byte, each func(name string)) {
	var cookie, verifier uint64
	for atEnd := false; !atEnd; {
		r, status := c.call(nfs.NFSProcedureReadDir, dir, cookie, verifier, uint32(4096))
		require.Equal(c.t, ok, status)
		r.skipAttributes()
		for verifier = next[uint64](r); next[bool](r); cookie = next[uint64](r) {
			next[uint64](r)
			if name := next[string](r); name[0] != '.' {
				each(name)
			}
		}
		atEnd = next[bool](r)
	}
}
