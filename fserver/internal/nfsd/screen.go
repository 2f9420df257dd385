package nfsd

import (
	"bytes"
	"encoding/binary"
	"errors"
	"strings"

	xdr "github.com/rasky/go-xdr/xdr2"
	nfs "github.com/willscott/go-nfs"
	"github.com/willscott/go-nfs-client/nfs/rpc"

	"example.com/applecrate/fserver/internal/gateway"
)

const (
	nfsProgram   = 100003
	mountProgram = 100005
	version      = 3
	rpcVersion   = 2

	maxCredential = 400
	maxName       = 4096 // far above any that fits, so that a long name gets its own error

	createGuarded   = 1
	createExclusive = 2
)

// callHeader is the start of every call.
type callHeader struct {
	XID, Direction uint32
	rpc.Header
}

// call is one that go-nfs can safely be given, unless it has a refusal.
type call struct {
	callHeader
	record, arguments []byte
	refusal           error

	handle              []byte // the first
	cookie              uint64 // of a listing
	setsTime, exclusive bool
}

// procedure describes one of NFS's.
type procedure struct {
	// arguments has a letter for each: see call.check.
	arguments string
	// absent counts the optional attributes in its reply to a failure.
	absent  int
	changes bool
}

var procedures = map[nfs.NFSProcedure]procedure{
	nfs.NFSProcedureNull:        {"", 0, false},
	nfs.NFSProcedureGetAttr:     {"h", 0, false},
	nfs.NFSProcedureSetAttr:     {"ha4", 2, true},
	nfs.NFSProcedureLookup:      {"hn", 1, false},
	nfs.NFSProcedureAccess:      {"h4", 1, false},
	nfs.NFSProcedureReadlink:    {"h", 1, false},
	nfs.NFSProcedureRead:        {"h8r", 1, false},
	nfs.NFSProcedureWrite:       {"h844d", 2, true},
	nfs.NFSProcedureCreate:      {"hnm", 2, true},
	nfs.NFSProcedureMkDir:       {"hna", 2, true},
	nfs.NFSProcedureSymlink:     {"h", 2, true},
	nfs.NFSProcedureMkNod:       {"h", 2, true},
	nfs.NFSProcedureRemove:      {"hn", 2, true},
	nfs.NFSProcedureRmDir:       {"hn", 2, true},
	nfs.NFSProcedureRename:      {"hnhn", 4, true},
	nfs.NFSProcedureLink:        {"h", 3, true},
	nfs.NFSProcedureReadDir:     {"hc84", 1, false},
	nfs.NFSProcedureReadDirPlus: {"hc844", 1, false},
	nfs.NFSProcedureFSStat:      {"h", 1, false},
	nfs.NFSProcedureFSInfo:      {"h", 1, false},
	nfs.NFSProcedurePathConf:    {"h", 1, false},
	nfs.NFSProcedureCommit:      {"h84", 2, false},
}

var mountArguments = map[nfs.MountProcedure]string{
	nfs.MountProcNull: "", nfs.MountProcMount: "p", nfs.MountProcDump: "",
	nfs.MountProcUmnt: "p", nfs.MountProcUmntAll: "", nfs.MountProcExport: "",
}

func (c *call) is(procedure nfs.NFSProcedure) bool {
	return c.Prog == nfsProgram && c.Proc == uint32(procedure)
}

func (c *call) changes() bool {
	return c.Prog == nfsProgram && procedures[nfs.NFSProcedure(c.Proc)].changes
}

// screen fails for a record that is no call, and so cannot be answered.
func screen(record []byte) (*call, error) {
	c, r := &call{record: record}, bytes.NewReader(record)
	if _, err := xdr.UnmarshalLimited(r, &c.callHeader, maxCredential); err != nil {
		return nil, err
	}
	if c.Direction != 0 || c.Rpcvers != rpcVersion {
		return nil, errors.New("not a call of RPC version 2")
	}
	c.arguments = record[len(record)-r.Len():]
	p, known := procedures[nfs.NFSProcedure(c.Proc)]
	if c.Prog == mountProgram {
		p.arguments, known = mountArguments[nfs.MountProcedure(c.Proc)]
	}
	switch {
	case c.Prog != nfsProgram && c.Prog != mountProgram:
		c.refusal = errNoProgram
	case c.Vers != version:
		c.refusal = errWrongVersion
	case !known:
		c.refusal = errNoProcedure
	case c.is(nfs.NFSProcedureSymlink), c.is(nfs.NFSProcedureLink), c.is(nfs.NFSProcedureMkNod), c.is(nfs.NFSProcedureReadlink):
		c.refusal = failure(nfs.NFSStatusNotSupp)
	default:
		for _, kind := range p.arguments {
			if c.check(kind, r) != nil {
				c.refusal = errGarbage
				break
			}
		}
	}
	return c, nil
}

// check reads one argument within its limit, and mends those that go-nfs would mishandle.
func (c *call) check(kind rune, r *bytes.Reader) (err error) {
	var (
		opaque []byte
		word   uint32
		long   uint64
	)
	read := func(into any, limit uint) { _, err = xdr.UnmarshalLimited(r, into, limit) }
	at := len(c.record) - r.Len()
	switch kind {
	case '4':
		read(&word, 0)
	case '8':
		read(&long, 0)
	case 'c':
		read(&c.cookie, 0)
	case 'd':
		read(&opaque, maxCall)
	case 'p':
		read(&opaque, nfs.MntPathLen)
	case 'a':
		var wanted *nfs.SetFileAttributes
		wanted, err = nfs.ReadSetFileAttributes(r)
		c.setsTime = err == nil && wanted.SetMtime != nil
	case 'h':
		if read(&opaque, nfs.FHSize); len(opaque) != handleSize {
			c.refusal = failure(nfs.NFSStatusBadHandle)
		} else if c.handle == nil {
			c.handle = opaque
		}
	case 'n': // go-nfs joins names into a path
		if read(&opaque, maxName); len(opaque) == 0 || strings.Contains(string(opaque), "/") {
			c.refusal = failure(nfs.NFSStatusInval)
		}
	case 'r': // a client asks again for the rest
		if read(&word, 0); err == nil {
			binary.BigEndian.PutUint32(c.record[at:], min(word, gateway.MaxTransfer))
		}
	case 'm':
		if read(&word, 0); err != nil || word != createExclusive {
			return errors.Join(err, c.check('a', r))
		}
		// The verifier is there to know a repeat, which the server knows anyway.
		const noAttributes = 6 * 4
		read(&long, 0)
		c.exclusive = true
		c.record = append(binary.BigEndian.AppendUint32(c.record[:at:at], createGuarded), make([]byte, noAttributes)...)
	}
	return err
}
