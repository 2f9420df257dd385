package main

import (
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"example.com/applecrate/prodos"
)

func newDiskCheckCommand() *cobra.Command {
	var fix bool
	cmd := &cobra.Command{
		Use:   "check IMG",
		Short: "Check a volume, and free leaked blocks",
		Long: `Follow every directory and file, and compare them with the bitmap.

  leak      blocks marked as used that belong to no file; they only waste room
  mistake   a wrong count or link, or a block in use that is marked as free
  damage    a loop, or a block that is out of range or in two files

--fix frees leaks and corrects mistakes, unless there is damage.
The exit status is 2 if mistakes or damage remain, and 0 for leaks alone.`,
		Example: `  crate disk check work.po
  crate disk check work.po --fix`,
		Args: wantOperands(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			printImageNotes(cmd.ErrOrStderr(), args[0])
			return checkImage(cmd.OutOrStdout(), args[0], args[1:], fix)
		},
	}
	cmd.Flags().BoolVar(&fix, "fix", false, "free leaked blocks and correct mistakes")
	return cmd
}

// printImageNotes says what is odd about the file around the volume. The check reports any failure to open it.
func printImageNotes(w io.Writer, image string) {
	disk, err := prodos.OpenDisk(image, false)
	if err != nil {
		return
	}
	defer disk.Close() //nolint:errcheck // nothing was written
	for _, note := range disk.Notes() {
		fmt.Fprintln(w, "crate:", note)
	}
}

// checkImage checks the whole volume, and that any paths are on it.
func checkImage(out io.Writer, image string, paths []string, fix bool) error {
	var report prodos.Report
	var name string
	err := prodos.ViewImage(image, func(v *prodos.Volume) (err error) {
		for _, path := range paths {
			if _, err := v.Stat(path); err != nil {
				return err
			}
		}
		name = v.Name()
		report, err = v.Check()
		return err
	})
	if err != nil {
		return err
	}
	printCheckReport(out, name, report)

	switch {
	case len(report.Damage) > 0:
		return fmt.Errorf("%s: damaged volume: %s; copy off what \"crate disk get\" can read", image, report.Damage[0])
	case report.Clean():
		fmt.Fprintln(out, "ok")
	case fix:
		err := prodos.EditImage(image, func(v *prodos.Volume) error {
			_, err := v.Repair()
			return err
		})
		if err != nil {
			return err
		}
		fmt.Fprintln(out, "fixed")
	case len(report.Mistakes) > 0:
		return fmt.Errorf("%s: the volume has mistakes, which --fix corrects", image)
	default:
		fmt.Fprintln(out, "every file is whole; --fix frees the leaked blocks")
	}
	return nil
}

func printCheckReport(out io.Writer, volume string, report prodos.Report) {
	fmt.Fprintf(out, "/%s: files %d, directories %d\n", volume, report.Files, report.Directories)
	for _, line := range report.Damage {
		fmt.Fprintln(out, "damage:", line)
	}
	for _, line := range report.Mistakes {
		fmt.Fprintln(out, "mistake:", line)
	}
	if report.Reserved > 0 {
		fmt.Fprintf(out, "%d blocks are set aside for DOS 3.3\n", report.Reserved)
	}
	// The rest of a damaged file looks like a leak, and is not one.
	if len(report.Leaked) > 0 && len(report.Damage) == 0 {
		fmt.Fprintf(out, "leak: blocks marked as used that belong to no file: %d, from block %d\n", len(report.Leaked), report.Leaked[0])
	}
}
