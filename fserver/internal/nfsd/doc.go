// Package nfsd exports the served volume by NFS version 3. go-nfs speaks RPC and runs the procedures,
// on a file system (filesystem.go) whose every operation is a request of the gateway board's (volume.go).
//
// go-nfs trusts the lengths in a call, has no memory of earlier calls, and gives few kinds of error.
// So it gets its calls from a listener of ours (library.go), one at a time, once they have been
// screened (screen.go) and found to be no repeat (repeats.go). What it cannot answer rightly is
// sent to a procedure of ours, registered with it (own.go).
package nfsd
