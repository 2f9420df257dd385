//go:build !headless && (cgo || windows)

package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"time"

	"github.com/hajimehoshi/ebiten/v2"
	"github.com/spf13/cobra"

	"example.com/applecrate/cmd/crate-window/internal/audio"
	"example.com/applecrate/cmd/crate-window/internal/clipboard"
	"example.com/applecrate/cmd/crate-window/internal/session"
	"example.com/applecrate/cmd/crate-window/internal/sound"
	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/fserver"
)

// run is one use of the window, from the command line to the last report.
type run struct {
	flags
	cmd      *cobra.Command
	mode     options.Mode
	program  string
	settings session.Settings

	session *session.Session
	// files is nil while --watch waits for a mistake to be mended.
	files   *options.Session
	started time.Time
	// changes gets the news of --watch.
	changes chan string
	// report and outcome are taken when the programs end, so that they equal a headless run's.
	report  *fserver.Report
	outcome error
}

func (r *run) run(cmd *cobra.Command, args []string) error {
	var badMode, badSettings error
	r.cmd, r.changes = cmd, make(chan string, 1)
	r.mode, r.program, badMode = r.chooseMode(cmd, args)
	r.settings, badSettings = r.chooseSettings(cmd, r.mode)
	size, badSize := r.windowSize()
	if err := errors.Join(badMode, badSettings, badSize); err != nil {
		return err
	}

	ctx, closeWindow := context.WithCancel(cmd.Context())
	defer closeWindow()
	r.session = session.New(session.Host{
		Clock:            time.Now,
		Clipboard:        clipboard.Text,
		Copy:             clipboard.SetText,
		Sound:            func(speaker *sound.Speaker) { audio.Play(speaker, ctx.Done()) },
		ToggleFullScreen: func() { ebiten.SetFullscreen(!ebiten.IsFullscreen()) },
		Ended:            func() { r.ended(closeWindow) },
		LoadState:        r.loadState,
		Failed:           func() { r.files.PrintHints() },
	})
	if err := r.openFirst(ctx); err != nil {
		return err
	}
	if err := show(ctx, r.session, size, func() { r.beforeFrame(ctx) }); err != nil {
		return errors.Join(fmt.Errorf("the window failed: %w", err), r.close())
	}
	err := r.close()
	rates := r.session.Rates()
	fmt.Fprintf(cmd.ErrOrStderr(), "%d machines on %s firmware; %.2f times real time at %.1f frames a second\n",
		len(r.report.Machines), r.report.Firmware, rates.Speed, rates.FramesPerSecond)
	if r.JSON {
		err = errors.Join(err, options.WriteJSON(cmd.OutOrStdout(), r.report))
	}
	return err
}

// notes is for what both the terminal and the window should show.
func (r *run) notes() io.Writer { return io.MultiWriter(r.cmd.ErrOrStderr(), r.session.Notes()) }

// open builds the crate, and gives it to the session.
func (r *run) open() (err error) {
	adjust := func(config *fserver.Config) {
		r.session.Watch(config)
		if !r.JSON {
			config.Output = r.cmd.OutOrStdout()
		}
		if r.interactive {
			config.Clients = cmp.Or(config.Clients, 1) // a gateway alone needs none
		}
	}
	if r.settings.ServesNFS {
		r.files, err = r.OpenWithNFS(r.nfs, r.program, r.notes(), adjust)
	} else {
		r.files, err = r.Open(r.mode, r.program, r.notes(), adjust)
	}
	if err != nil {
		return err
	}
	r.forgetOutcome()
	r.settings.ProgramName = r.files.ProgramName
	r.session.Start(r.files.Crate, r.settings)
	return nil
}

func (r *run) forgetOutcome() { r.started, r.report, r.outcome = time.Now(), nil, nil }

func (r *run) loadState(path string) (*fserver.Crate, error) {
	if err := r.files.LoadState(path); err != nil {
		return nil, err
	}
	r.forgetOutcome()
	return r.files.Crate, nil
}

// close ends the crate's run, and saves its disks.
func (r *run) close() error {
	if r.files == nil {
		return nil
	}
	r.session.Stop()
	if r.report == nil || r.interactive || r.settings.ServesNFS {
		r.takeReport()
	}
	defer func() { r.files = nil }()
	return errors.Join(r.session.Close(), r.files.Close())
}

func (r *run) beforeFrame(ctx context.Context) {
	select {
	case news := <-r.changes:
		r.runAgain(ctx, news)
	default:
	}
	if r.files != nil {
		r.files.PrintNotes()
	}
}

func (r *run) ended(closeWindow func()) {
	// There is nothing left for Finish to run; it says how the programs ended.
	r.outcome = r.files.Crate.Finish(context.Background(), r.Limit)
	if errors.As(r.outcome, new(*fserver.LimitError)) {
		r.session.Notify("%v", r.outcome)
	}
	r.files.PrintHints()
	r.takeReport()
	if r.exit {
		closeWindow()
	}
}

func (r *run) takeReport() {
	report := r.files.Crate.Report()
	report.WallSeconds = time.Since(r.started).Seconds()
	r.report = &report
}
