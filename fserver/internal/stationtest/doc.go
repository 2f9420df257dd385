// Package stationtest runs workstations on whole crates. The disk system's own transcripts run on
// them in roms/internal/shelltest.
package stationtest
