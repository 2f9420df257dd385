package nfsd

import (
	"errors"
	"fmt"

	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
)

// failure is one of NFS's errors.
type failure nfs.NFSStatus

func (f failure) Error() string { return nfs.NFSStatus(f).String() }

var statuses = map[gateway.Refusal]nfs.NFSStatus{
	gateway.WriteProtected: nfs.NFSStatusROFS,
	gateway.BadPath:        nfs.NFSStatusInval,
	gateway.NoDirectory:    nfs.NFSStatusNoEnt,
	gateway.NoFile:         nfs.NFSStatusNoEnt,
	gateway.Duplicate:      nfs.NFSStatusExist,
	gateway.VolumeFull:     nfs.NFSStatusNoSPC,
	gateway.DirectoryFull:  nfs.NFSStatusNoSPC,
	gateway.WrongStorage:   nfs.NFSStatusNotSupp,
	gateway.PastEnd:        nfs.NFSStatusFBig,
	gateway.Denied:         nfs.NFSStatusAccess,
	gateway.InUse:          nfs.NFSStatusAccess,
}

func statusOf(err error) nfs.NFSStatus {
	if err == nil {
		return nfs.NFSStatusOk
	}
	if f, ok := errors.AsType[failure](err); ok {
		return nfs.NFSStatus(f)
	}
	if refusal, ok := errors.AsType[gateway.Refusal](err); ok && statuses[refusal] != 0 {
		return statuses[refusal]
	}
	return nfs.NFSStatusIO
}

func isMissing(err error) bool { return statusOf(err) == nfs.NFSStatusNoEnt }

// rpcRefusal is an accept_stat of RFC 5531. The numbers of go-nfs's own names leave one out.
type rpcRefusal nfs.ResponseCode

const (
	errNoProgram    rpcRefusal = 1
	errWrongVersion rpcRefusal = 2
	errNoProcedure  rpcRefusal = 3
	errGarbage      rpcRefusal = 4
)

func (r rpcRefusal) Error() string          { return fmt.Sprintf("RPC refusal %d", r) }
func (r rpcRefusal) Code() nfs.ResponseCode { return nfs.ResponseCode(r) }

func (r rpcRefusal) MarshalBinary() ([]byte, error) {
	if r == errWrongVersion {
		return encode(uint32(version), uint32(version)), nil // the lowest and the highest
	}
	return nil, nil
}
