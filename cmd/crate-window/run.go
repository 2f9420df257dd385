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
	crate   *fserver.Crate
	started time.Time
	// report and outcome are taken when the programs end, so that they equal a headless run's.
	report  *fserver.Report
	outcome error
}

func (r *run) run(cmd *cobra.Command, args []string) error {
	mode, program, badMode := r.mode(cmd, args)
	settings, badSettings := r.settings(cmd)
	size, badSize := r.windowSize()
	if err := errors.Join(badMode, badSettings, badSize); err != nil {
		return err
	}

	ctx, closeWindow := context.WithCancel(cmd.Context())
	defer closeWindow()
	s := session.New(session.Host{
		Clock:            time.Now,
		Clipboard:        clipboard.Text,
		Copy:             clipboard.SetText,
		Sound:            func(speaker *sound.Speaker) { audio.Play(speaker, ctx.Done()) },
		ToggleFullScreen: func() { ebiten.SetFullscreen(!ebiten.IsFullscreen()) },
		Ended:            func() { r.ended(closeWindow) },
	})
	adjust := func(config *fserver.Config) {
		s.Watch(config)
		if !r.JSON {
			config.Output = cmd.OutOrStdout()
		}
		if r.interactive {
			config.Clients = cmp.Or(config.Clients, 1) // a gateway alone needs none
		}
	}
	notes := io.MultiWriter(cmd.ErrOrStderr(), s.Notes())
	var files *options.Session
	var err error
	if settings.ServesNFS {
		files, err = r.OpenWithNFS(r.nfs, program, notes, adjust)
	} else {
		files, err = r.Open(mode, program, notes, adjust)
	}
	if err != nil {
		return err
	}
	r.crate, r.started = files.Crate, time.Now()
	settings.ProgramName, settings.Demo = files.ProgramName, mode == options.Demo && !settings.ServesNFS
	s.Start(r.crate, settings)

	if err := show(ctx, s, size); err != nil {
		return errors.Join(fmt.Errorf("the window failed: %w", err), s.Close(), files.Close())
	}
	if r.report == nil || r.interactive || settings.ServesNFS {
		r.takeReport()
	}
	err = errors.Join(s.Close(), files.Close())
	rates := s.Rates()
	fmt.Fprintf(cmd.ErrOrStderr(), "%d machines on %s firmware; %.2f times real time at %.1f frames a second\n",
		len(r.report.Machines), r.report.Firmware, rates.Speed, rates.FramesPerSecond)
	if r.JSON {
		err = errors.Join(err, options.WriteJSON(cmd.OutOrStdout(), r.report))
	}
	return err
}

func (r *run) ended(closeWindow func()) {
	// There is nothing left for Finish to run; it says how the programs ended.
	r.outcome = r.crate.Finish(context.Background(), r.Limit)
	r.takeReport()
	if r.exit {
		closeWindow()
	}
}

func (r *run) takeReport() {
	report := r.crate.Report()
	report.WallSeconds = time.Since(r.started).Seconds()
	r.report = &report
}
