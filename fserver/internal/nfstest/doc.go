// Package nfstest tests the NFS gateway on whole crates, with calls that it makes by hand.
package nfstest
