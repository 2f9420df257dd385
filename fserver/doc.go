// Package fserver is a whole crate: a master that runs FSERVER, a message server, and client
// boards that get their software over the wire and run Applesoft programs.
//
// New builds the machines and the master's disk, and switches them on. From then on Go only
// watches: Run advances emulated time, and Report tells what the programs printed and what the
// wire carried. The same Config always gives the same run.
//
// State copies a crate for Resume to go on from, and KeepHistory lets one go back to an earlier moment.
//
// Package cratetest wraps a crate for use in Go tests.
package fserver
