package fserver

import "errors"

// serve keeps the NFS server out of the page's download.
func (g *nfsGateway) serve(NFS) error { return errors.New("a browser cannot serve NFS") }
