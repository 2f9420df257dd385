package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"os"

	"github.com/spf13/cobra"

	"example.com/applecrate/prodos"
)

type diskGet struct{ text, resource bool }

func newDiskGetCommand() *cobra.Command {
	var get diskGet
	cmd := &cobra.Command{
		Use:   "get IMG PATH [FILE]",
		Short: "Copy a file or a directory off the volume",
		Long: `Copy a file's bytes to FILE, or to standard output.

With --text a BAS file is listed, and a TXT file gets the host's line ends.
On standard output its control characters are then spelt out, as in ^D.

If PATH is a directory, or / for the whole volume, what is in it goes into the
folder FILE, under names that keep the types. No file there is replaced.`,
		Example: `  crate disk get work.po PIC picture.bin
  crate disk get work.po GAMES/HELLO --text
  crate disk get work.po / work`,
		Args: wantOperands(2, 3),
		RunE: func(cmd *cobra.Command, args []string) error {
			file := "-"
			if len(args) == 3 {
				file = args[2]
			}
			return get.run(cmd.OutOrStdout(), args[0], args[1], file)
		},
	}
	cmd.Flags().BoolVar(&get.text, "text", false, "list a BAS file, or convert a TXT file")
	cmd.Flags().BoolVar(&get.resource, "resource", false, "get the resource fork of a forked file")
	cmd.MarkFlagsMutuallyExclusive("text", "resource")
	return cmd
}

func (g diskGet) run(out io.Writer, image, path, file string) error {
	if isSameFile(image, file) {
		return fmt.Errorf("%s is the image itself", file)
	}
	var entry prodos.Entry
	var data []byte
	err := prodos.ViewImage(image, func(v *prodos.Volume) (err error) {
		if entry, err = v.Stat(path); err != nil {
			return err
		}
		if entry.IsDir {
			return g.extract(v, path, file)
		}
		data, err = g.read(v, path, entry.Type)
		return err
	})
	switch {
	case err != nil || entry.IsDir:
		return err
	case file == "-":
		return g.print(out, data)
	}
	return os.WriteFile(file, data, 0o666)
}

func (g diskGet) extract(v *prodos.Volume, path, folder string) error {
	switch {
	case folder == "-":
		return fmt.Errorf("%s is a directory: name a folder to copy it into", path)
	case g.resource:
		return fmt.Errorf("%s is a directory: --resource is for one file", path)
	}
	return v.Extract(path, folder) // which gives text anyway
}

func (g diskGet) read(v *prodos.Volume, path string, fileType prodos.FileType) ([]byte, error) {
	if g.resource {
		return v.ReadResourceFork(path)
	}
	data, err := v.ReadFile(path)
	if err != nil || !g.text {
		return data, err
	}
	if data, err = prodos.ToText(fileType, data); err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return data, nil
}

func (g diskGet) print(out io.Writer, data []byte) error {
	if g.text {
		data = spellControls(data)
	} else if _, ok := terminal(out); ok && !bytes.Equal(data, spellControls(data)) {
		return errors.New("the file is not plain text, and could upset the terminal: use --text, name a FILE, or redirect the output")
	}
	_, err := out.Write(data)
	return err
}

func isSameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return errA == nil && errB == nil && os.SameFile(infoA, infoB)
}
