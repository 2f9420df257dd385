// Package debugger serves the Debug Adapter Protocol for a crate, as `crate dap` does.
// docs/debugging.md says what an editor can do with it.
package debugger

import (
	"context"
	"io"
	"time"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/debug/adapter"
)

// Launch is an editor's request for a crate.
type Launch struct {
	// These are the keys program, command and cwd of its configuration, and may be "".
	Program, Command, Cwd string
	Args                  []string
	// Tap must be given the crate's Config, whose watchers of the wire it sets.
	Tap func(*fserver.Config)
	// Note shows the user a line.
	Note func(text string)
}

// Run is a crate that has not run yet, or has just been loaded. Its Config has no Output.
type Run struct {
	Crate *fserver.Crate
	// Limit is in emulated time.
	Limit time.Duration
	// Programs has the file of each machine that runs one of the user's, by ID.
	Programs map[int]string
	// Folder is the host's that is served, or "".
	Folder string
	// Close is called once, with what Crate.Finish gave, or nil if the user ends the run. It returns the exit status.
	Close func(outcome error) (status int, err error)
}

// Serve answers one editor until it disconnects, its input ends or the context does.
func Serve(ctx context.Context, in io.Reader, out io.Writer, launch func(Launch) (*Run, error)) error {
	return adapter.Serve(ctx, in, out, func(l adapter.Launch, tap func(*fserver.Config), note func(string)) (*adapter.Run, error) {
		run, err := launch(Launch{Program: l.Program, Command: l.Command, Cwd: l.Cwd, Args: l.Args, Tap: tap, Note: note})
		return (*adapter.Run)(run), err
	})
}
