package main

import (
	"errors"
	"fmt"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

func newDiskCommand() *cobra.Command {
	cmd := newCommandGroup("disk", "Make, fill, read and check ProDOS disk images")
	cmd.Long = `Make, fill, read and check ProDOS disk images.

IMG is a .po, .hdv, .do, .dsk, .2mg, .nib or .woz image, among others; its content decides the format.
ls, get and check also read gzip, zip, ShrinkIt and Binary II files.
PATH is a ProDOS path such as GAMES/CHESS, in either case.`
	cmd.Example = `  crate disk new work.po --name WORK --size 800K
  crate disk put work.po hello.bas HELLO
  crate disk ls work.po
  crate disk get work.po HELLO --text`
	cmd.AddCommand(
		newDiskNewCommand(), newDiskPutCommand(), newDiskGetCommand(), newDiskListCommand(),
		newDiskMkdirCommand(), newDiskRemoveCommand(), newDiskCheckCommand(),
	)
	return cmd
}

// newCommandGroup returns a command that only holds others. Left to itself,
// cobra would answer a misspelt one with help and success.
func newCommandGroup(name, short string) *cobra.Command {
	return &cobra.Command{
		Use:   name,
		Short: short,
		Args:  cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			var names []string
			for _, child := range cmd.Commands() {
				names = append(names, child.Name())
			}
			return fmt.Errorf("%s needs one of: %s", cmd.CommandPath(), strings.Join(names, ", "))
		},
	}
}

// wantOperands is cobra.RangeArgs with the command's usage as its message.
func wantOperands(least, most int) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) < least || len(args) > most || len(args) > 0 && args[0] == "" {
			return fmt.Errorf("usage: %s", cmd.UseLine())
		}
		return nil
	}
}

func isFolder(path string) bool {
	info, err := os.Stat(path)
	return err == nil && info.IsDir()
}

func printDiskNotes(cmd *cobra.Command, notes []string) {
	for _, note := range notes {
		fmt.Fprintln(cmd.ErrOrStderr(), "crate:", note)
	}
}

func newDiskNewCommand() *cobra.Command {
	var name, size, firmware string
	var bootable bool
	cmd := &cobra.Command{
		Use:   "new IMG",
		Short: "Make an empty volume",
		Long: `Make an empty volume in a new file; an existing file is never replaced.

A .2mg file gets a 2IMG header, and a 140K .do or .dsk is in DOS sector order.
With --bootable the disk starts BASIC, and runs the program STARTUP if you add one.`,
		Example: `  crate disk new work.po
  crate disk new big.hdv --name BIG --size 32M
  crate disk new game.po --bootable && crate disk put game.po game.bas STARTUP`,
		Args: wantOperands(1, 1),
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("firmware") && !bootable {
				return errors.New("--firmware chooses the disk system of a disk that starts: add --bootable")
			}
			blocks, err := parseDiskSize(size, args[0])
			if err != nil {
				return err
			}
			format := prodos.New
			if bootable {
				set, err := roms.Load(firmware, emulator.Enhanced)
				if err != nil {
					return err
				}
				format = set.NewVolume
			}
			v, err := format(name, blocks)
			if err != nil {
				return err
			}
			return prodos.CreateImage(args[0], v.Device())
		},
	}
	cmd.Flags().StringVar(&name, "name", "DISK", "name of the `VOLUME`")
	cmd.Flags().StringVar(&size, "size", "", "140K, 800K, 32M or another `SIZE` up to that (default 800K; 140K for .do and .dsk)")
	cmd.Flags().BoolVar(&bootable, "bootable", false, "add the boot blocks, PRODOS and BASIC.SYSTEM")
	cmd.Flags().StringVar(&firmware, "firmware", roms.Builtin, "the `SET` that they come from: builtin, or apple")
	completeChoices(cmd)
	return cmd
}

// parseDiskSize returns the number of blocks for --size.
func parseDiskSize(size, image string) (int, error) {
	if size == "" {
		size = "800K"
		if name := strings.ToLower(image); strings.HasSuffix(name, ".do") || strings.HasSuffix(name, ".dsk") {
			size = "140K"
		}
	}
	for unit, bytes := range map[string]int{"K": 1 << 10, "M": 1 << 20} {
		digits, found := strings.CutSuffix(strings.TrimSuffix(strings.ToUpper(size), "B"), unit)
		if n, err := strconv.Atoi(digits); found && err == nil && n <= 32<<20/bytes && n > 0 {
			return min(n*bytes/prodos.BlockSize, prodos.MaxBlocks), nil
		}
	}
	return 0, fmt.Errorf("--size %q: use 140K, 800K, 32M or another size up to 32M", size)
}

func newDiskMkdirCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "mkdir IMG PATH",
		Short:   "Make a directory",
		Example: "  crate disk mkdir work.po GAMES",
		Args:    wantOperands(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			return prodos.EditImage(args[0], func(v *prodos.Volume) error { return v.Mkdir(args[1]) })
		},
	}
}

func newDiskRemoveCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "rm IMG PATH",
		Short:   "Delete an unlocked file or an empty directory",
		Example: "  crate disk rm work.po GAMES/CHESS",
		Args:    wantOperands(2, 2),
		RunE: func(_ *cobra.Command, args []string) error {
			return prodos.EditImage(args[0], func(v *prodos.Volume) error { return v.Remove(args[1]) })
		},
	}
}
