package nfsd

import (
	"bytes"
	"context"
	"encoding/binary"
	"errors"
	"math"
	"net"
	"sync"

	nfs "github.com/willscott/go-nfs"
	"github.com/willscott/go-nfs-client/nfs/rpc"
	"github.com/willscott/go-nfs-client/nfs/xdr"
)

// ownProgram is in the range that RPC leaves to local use. Its one procedure replies as it is told.
// No client reaches it, since the screen refuses the number.
const ownProgram = 0x20000000

var register = sync.OnceFunc(func() {
	nfs.Log.SetLevel(nfs.PanicLevel)                     // it takes a missing file for an error worth printing
	_ = nfs.RegisterMessageHandler(ownProgram, 0, onOwn) // it fails only for a second one
})

// onOwn is generic because go-nfs does not export the type of w.
func onOwn[W interface{ Write([]byte) error }](_ context.Context, w W, h nfs.Handler) error {
	l := h.(*library)
	if l.ownError != nil {
		return l.ownError
	}
	return w.Write(l.ownResult)
}

// library is go-nfs's server, with two connections in memory: one for its own procedures, and one for ours.
type library struct {
	nfs.Handler
	nfs.CachingHandler
	stock, own net.Conn

	ownTurn   sync.Mutex
	ownResult []byte
	ownError  error
}

func startLibrary(h *handler) *library {
	register()
	l := &library{Handler: h, CachingHandler: h}
	var ends pipeEnds
	l.stock, l.own = ends.add(), ends.add()
	// Serve returns when it has taken both, and they go on.
	_ = (&nfs.Server{Handler: l}).Serve(&ends)
	return l
}

func (l *library) close() {
	l.stock.Close()
	l.own.Close()
}

// perform has go-nfs run one of its own procedures.
func (l *library) perform(record []byte) ([]byte, error) { return exchange(l.stock, record) }

// reply has go-nfs answer a call with the given values.
func (l *library) reply(c *call, values []any) ([]byte, error) {
	return l.answer(c, encode(values...), nil)
}

// refuse has go-nfs answer a call with one of RPC's errors, or else with one of NFS's.
func (l *library) refuse(c *call, cause error) ([]byte, error) {
	if refusal, ok := errors.AsType[rpcRefusal](cause); ok {
		return l.answer(c, nil, refusal)
	}
	absent := make([]byte, 4*procedures[nfs.NFSProcedure(c.Proc)].absent)
	return l.answer(c, append(encode(statusOf(cause)), absent...), nil)
}

func (l *library) answer(c *call, result []byte, refusal error) ([]byte, error) {
	l.ownTurn.Lock()
	defer l.ownTurn.Unlock()
	l.ownResult, l.ownError = result, refusal
	return exchange(l.own, encode(callHeader{XID: c.XID, Header: rpc.Header{Rpcvers: rpcVersion, Prog: ownProgram}}))
}

func exchange(conn net.Conn, record []byte) ([]byte, error) {
	if err := writeRecord(conn, record); err != nil {
		return nil, err
	}
	return readRecord(conn, math.MaxInt32, func() {})
}

// isFailure looks at the two results in a reply of go-nfs's: RPC's, and then NFS's.
func isFailure(reply []byte) bool {
	const atResults = 20
	return len(reply) < atResults+8 || binary.BigEndian.Uint64(reply[atResults:]) != 0
}

func encode(values ...any) []byte {
	var encoded bytes.Buffer
	for _, value := range values {
		if err := xdr.Write(&encoded, value); err != nil {
			panic(err) // the types are our own
		}
	}
	return encoded.Bytes()
}

// pipeEnds is a listener that has a fixed set of connections.
type pipeEnds []net.Conn

func (p *pipeEnds) add() net.Conn {
	ours, theirs := net.Pipe()
	*p = append(*p, theirs)
	return ours
}

func (p *pipeEnds) Accept() (conn net.Conn, err error) {
	if len(*p) == 0 {
		return nil, net.ErrClosed
	}
	conn, *p = (*p)[0], (*p)[1:]
	return conn, nil
}

func (*pipeEnds) Close() error   { return nil }
func (*pipeEnds) Addr() net.Addr { return &net.UnixAddr{} }
