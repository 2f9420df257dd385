//go:build !js

package fserver

import "example.com/applecrate/fserver/internal/nfsd"

func (g *nfsGateway) serve(nfs NFS) error {
	g.server = nfsd.Start(nfs.Listener, nfsd.Config{Ask: g.link.Ask, Sync: g.sync, Table: g.table, ReadOnly: nfs.ReadOnly})
	return nil
}
