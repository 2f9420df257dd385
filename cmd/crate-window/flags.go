//go:build !headless && (cgo || windows)

package main

import (
	"errors"
	"fmt"
	"image"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/session"
	"example.com/applecrate/cmd/crate-window/internal/usage"
	"example.com/applecrate/cmd/internal/options"
	"example.com/applecrate/emulator"
)

// flags is the command line: the window's own options, and those of crate run.
type flags struct {
	interactive, exit bool
	speed, tint, size string
	watch             *bool
	nfs               *options.NFS
	*options.Options
}

func (r *run) command() *cobra.Command {
	cmd := &cobra.Command{
		Use:           "crate-window",
		Args:          cobra.MaximumNArgs(1),
		SilenceUsage:  true,
		SilenceErrors: true,
		RunE:          r.run,
	}
	cmd.SetFlagErrorFunc(options.ExplainFlagError)
	set := cmd.Flags()
	set.BoolVar(&r.interactive, "interactive", false, "")
	set.BoolVar(&r.exit, "exit", false, "")
	set.StringVar(&r.speed, "speed", "1", "")
	set.StringVar(&r.tint, "tint", "colour", "")
	set.StringVar(&r.size, "size", "", "")
	set.VisitAll(func(flag *pflag.Flag) { flag.Hidden = true }) // package usage describes them
	r.Options = options.Add(set)
	r.watch = r.AddWatch()
	r.nfs = options.AddNFS(set, "")
	cmd.SetHelpFunc(func(*cobra.Command, []string) {
		fmt.Fprint(cmd.OutOrStdout(), usage.Window, "\nFlags of the crate:\n", set.FlagUsages())
	})
	return cmd
}

// chooseMode chooses between the demo and the user's own software.
func (f *flags) chooseMode(cmd *cobra.Command, args []string) (mode options.Mode, program string, err error) {
	switch changed := cmd.Flags().Changed; {
	case changed("profile") && !f.JSON:
		return mode, "", errors.New("the window has no table for --profile; add --json, or use crate run")
	case len(args) > 0 && f.interactive:
		return mode, "", errors.New("--interactive takes no program; a client has its prompt when its program ends")
	case *f.watch && f.exit:
		return mode, "", errors.New("--watch keeps the window open, so it cannot go with --exit")
	case f.nfs.ReadOnly && !changed("nfs"):
		return mode, "", errors.New("--read-only is for the NFS gateway: add --nfs ADDR")
	case len(args) > 0:
		return options.Run, args[0], nil
	case f.interactive || changed("boot") || changed("net-boot") || changed("load-state"):
		return options.Prompts, "", nil
	}
	return options.Demo, "", nil
}

func (f *flags) chooseSettings(cmd *cobra.Command, mode options.Mode) (session.Settings, error) {
	tint, known := map[string]emulator.Tint{
		"colour": emulator.Colour, "color": emulator.Colour, "green": emulator.Green, "white": emulator.White,
	}[f.tint]
	settings := session.Settings{Tint: tint, Limit: f.Limit, Exits: f.exit, Interactive: f.interactive, UsersBootDisk: cmd.Flags().Changed("boot")}
	settings.Demo, settings.State = mode == options.Demo, cmd.Flag("load-state").Value.String()
	if cmd.Flags().Changed("nfs") {
		settings.Demo = false
		settings.ServesNFS, settings.HurriesNFS = true, !cmd.Flags().Changed("speed")
		settings.Limit = f.LimitOfService()
	}
	if !known {
		return settings, fmt.Errorf("--tint is colour, green or white, not %q", f.tint)
	}
	speed, err := options.ParseSpeed(f.speed)
	settings.Speed = pace.Speed(speed)
	return settings, err
}

func (f *flags) windowSize() (image.Point, error) {
	if f.size == "" {
		return fittingSize(), nil
	}
	across, down, _ := strings.Cut(f.size, "x")
	width, badWidth := strconv.Atoi(across)
	height, badHeight := strconv.Atoi(down)
	if badWidth != nil || badHeight != nil || width < layout.MinWidth || height < layout.MinHeight || max(width, height) > largestSide {
		return image.Point{}, fmt.Errorf("--size is from %dx%d to %[3]dx%[3]d, not %q", layout.MinWidth, layout.MinHeight, largestSide, f.size)
	}
	return image.Pt(width, height), nil
}
