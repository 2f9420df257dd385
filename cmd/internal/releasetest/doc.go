// Package releasetest holds every release to its promises: its commands, flags and JSON keys
// stay, and what it stored still opens. The Go API is the job of .ci/api-check.
//
// Each folder of testdata is one release. It has lists of facts, one to a line, that were true
// of that release and must be true now. "make record-release" writes the folder, and nothing
// in it changes afterwards. The tests use only the programs and the exported API.
package releasetest
