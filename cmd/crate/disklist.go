package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/applecrate/prodos"
)

func newDiskListCommand() *cobra.Command {
	var recursive bool
	var text []string
	cmd := &cobra.Command{
		Use:   "ls IMG [PATH]",
		Short: "List a directory, or one file",
		Long: `List a directory, or one file.

IMG may be a folder. It is listed as --files would serve it, with the host's names.`,
		Example: `  crate disk ls work.po
  crate disk ls work.po GAMES
  crate disk ls fserver.shk --recursive
  crate disk ls data --text '*.csv'`,
		Args: wantOperands(1, 2),
		RunE: func(cmd *cobra.Command, args []string) error {
			path := ""
			if len(args) == 2 {
				path = args[1]
			}
			if isFolder(args[0]) {
				v, hostPaths, notes, err := prodos.Folder{Path: args[0], Text: text}.Read()
				if err != nil {
					return err
				}
				printDiskNotes(cmd, notes)
				return listDirectory(cmd.OutOrStdout(), v, path, recursive, hostPaths)
			}
			return prodos.ViewImage(args[0], func(v *prodos.Volume) error {
				if len(text) > 0 {
					return errors.New("--text is for the files of a folder")
				}
				return listDirectory(cmd.OutOrStdout(), v, path, recursive, nil)
			})
		},
	}
	cmd.Flags().BoolVarP(&recursive, "recursive", "r", false, "list subdirectories too")
	cmd.Flags().StringArrayVar(&text, "text", nil, "in a folder, take the files that match `GLOB` as text too; repeatable")
	return cmd
}

func listDirectory(out io.Writer, v *prodos.Volume, path string, recursive bool, hostPaths map[string]string) error {
	top, err := v.Stat(path)
	if err != nil {
		return err
	}
	entries := []prodos.Entry{top}
	if top.IsDir && recursive {
		entries, err = v.ListAll(path)
	} else if top.IsDir {
		entries, err = v.List(path)
	}
	if err != nil {
		return err
	}
	free, err := v.FreeBlocks()
	if err != nil {
		return err
	}

	width := len("FIFTEEN.LETTERS")
	for i, e := range entries {
		if top.IsDir {
			entries[i].Name = strings.TrimPrefix(spelling(e), spelling(top)+"/")
		} else {
			entries[i].Name = spelling(e)[len(e.Path)-len(e.Name):]
		}
		width = max(width, len(entries[i].Name))
	}
	var text strings.Builder
	fmt.Fprintf(&text, "%s\n\n", strings.TrimSuffix("/"+v.Spelling()+"/"+spelling(top), "/"))
	fmt.Fprintf(&text, "%-*s  Type  Aux       Bytes  Blocks\n", width, "Name")
	for _, e := range entries {
		fmt.Fprintf(&text, "%-*s  %-4s  $%04X  %8d  %6d%s\n", width, e.Name, e.Type, e.Aux, e.Size, e.Blocks, entryRemarks(e, hostPaths[e.Path]))
	}
	fmt.Fprintf(&text, "\n%d of %d blocks free\n", free, v.Blocks())
	_, err = io.WriteString(out, text.String())
	return err
}

func spelling(e prodos.Entry) string { return cmp.Or(e.Spelling, e.Path) }

func entryRemarks(e prodos.Entry, hostPath string) string {
	remarks := ""
	if hostPath != "" {
		remarks = "  " + hostPath
	}
	if !e.Modified.IsZero() {
		remarks += e.Modified.Format("  2006-01-02 15:04")
	}
	if e.Locked {
		remarks += "  locked"
	}
	if e.Forked {
		remarks += fmt.Sprintf("  resource fork of %d bytes", e.ResourceSize)
	}
	return remarks
}
