// Package guest holds the text of the Applesoft programs that make a crate a
// file server: STARTUP, FSERVER, the client routines, and the test and example
// programs.
package guest

import "embed"

// Files holds each program as NAME.bas, FSERVER's helper as helper/helper.bin, the
// assembly server as server/server.bin, and the code of workstations under station/.
//
//go:embed *.bas helper/helper.bin server/server.bin station/card.bin station/launch.bin
var Files embed.FS
