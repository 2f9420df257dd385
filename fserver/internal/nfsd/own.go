package nfsd

import (
	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
)

const (
	blockSize   = 512
	listingSize = 8192

	hasNext, atEnd = true, false
)

type fileSystemInfo struct {
	ReadMost, ReadBest, ReadMultiple    uint32
	WriteMost, WriteBest, WriteMultiple uint32
	ListingBest                         uint32
	LargestFile                         uint64
	TimeStep                            nfs.FileTime
	Properties                          uint32
}

type pathLimits struct {
	Links, NameLength                                        uint32
	RefusesLongNames, RestrictsChown, IgnoresCase, KeepsCase bool
}

// ownProcedure returns what answers a call for which go-nfs has no procedure, or has wrong constants. Otherwise it is nil.
func (v *volume) ownProcedure(c *call) func() ([]any, error) {
	always := func(values ...any) func() ([]any, error) {
		return func() ([]any, error) { return values, nil }
	}
	aboutVolume := func(facts any) func() ([]any, error) {
		return func() ([]any, error) {
			about, err := v.resolve(c.handle)
			if err != nil {
				return nil, err
			}
			return []any{nfs.NFSStatusOk, true, nfs.ToFileAttribute(about, about.path), facts}, nil
		}
	}
	const most = gateway.MaxTransfer
	switch mount := nfs.MountProcedure(c.Proc); {
	case c.Prog == mountProgram && mount == nfs.MountProcExport:
		return always(hasNext, Export, atEnd, atEnd) // one export, for any host
	case c.Prog == mountProgram && mount == nfs.MountProcDump:
		return always(atEnd)
	case c.Prog == mountProgram && mount == nfs.MountProcUmntAll:
		return always()
	case c.is(nfs.NFSProcedureFSInfo):
		return aboutVolume(fileSystemInfo{
			most, most, blockSize, most, most, blockSize, listingSize, gateway.MaxFileSize,
			nfs.FileTime{Nseconds: 1}, nfs.FSInfoPropertyHomogeneous | nfs.FSInfoPropertyCanSetTime,
		})
	case c.is(nfs.NFSProcedurePathConf):
		return aboutVolume(pathLimits{Links: 1, NameLength: longestHostName, RefusesLongNames: true, RestrictsChown: true, IgnoresCase: true})
	}
	return nil
}
