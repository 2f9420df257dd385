//go:build !headless && (cgo || windows)

package main

import (
	"context"
	"fmt"

	"example.com/applecrate/cmd/internal/options"
)

// openFirst builds the first crate. The window cannot open without one, so under --watch a mistake
// is told in the terminal until it has been mended, or the user interrupts.
func (r *run) openFirst(ctx context.Context) error {
	if !*r.watch {
		return r.open()
	}
	for first := true; ; first = false {
		w, err := r.openWatched(ctx)
		if err == nil || w == nil || first && !w.CanMend(err) {
			return err
		}
		fmt.Fprintf(r.cmd.ErrOrStderr(), "crate-window: %v\ncrate-window: waiting for a change; Ctrl-C ends\n", err)
		select {
		case <-r.changes:
		case <-ctx.Done():
			return err
		}
	}
}

// openWatched has the next change announced, whether or not the crate can be built.
func (r *run) openWatched(ctx context.Context) (*options.Watch, error) {
	w, err := r.Watch(r.program)
	if err != nil {
		return nil, err
	}
	err = r.open()
	w.Follow(ctx, r.files, func(news string) { r.changes <- news })
	return w, err
}

// runAgain leaves the old screens in the window if there can be no new crate.
func (r *run) runAgain(ctx context.Context, news string) {
	r.session.ClearNotes()
	unsaved := r.close()
	fmt.Fprintln(r.notes(), "crate:", news)
	_, mistake := r.openWatched(ctx)
	for _, err := range []error{unsaved, mistake} {
		if err != nil {
			fmt.Fprintln(r.cmd.ErrOrStderr(), "crate-window:", err)
			r.session.Alarm(err)
		}
	}
	if mistake != nil {
		r.outcome = mistake
	}
}
