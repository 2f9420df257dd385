package main

import (
	"fmt"
	"io"
	"os"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/applecrate/prodos"
)

type diskPut struct {
	fileType, aux string
	prodos.PutOptions
}

func newDiskPutCommand() *cobra.Command {
	var put diskPut
	cmd := &cobra.Command{
		Use:   "put IMG FILE PATH",
		Short: "Copy a host file or folder onto the volume",
		Long: `Copy a host file onto the volume, replacing an unlocked file of that name.
FILE may be - for standard input. If PATH is a directory, the file goes in it.

Without --type, FILE decides:

  NAME.bas      BAS, tokenised
  NAME.txt      TXT, with carriage returns as line ends
  NAME#06xxxx   that type and aux type, in hex
  AppleSingle   its data, type and aux type, as cc65 writes them;
                likewise a file with an AppleDouble header, ._NAME, beside it
  any other     BIN for $2000

If FILE is a folder, what is in it goes into the directory PATH, as --files
would serve it.`,
		Example: `  crate disk put work.po picture.bin PIC --type BIN --aux 0x4000
  crate disk put work.po hello.bas GAMES/HELLO
  crate disk put work.po data /`,
		Args: wantOperands(3, 3),
		RunE: func(cmd *cobra.Command, args []string) error {
			notes, err := put.run(cmd.InOrStdin(), args[0], args[1], args[2])
			if err == nil {
				printDiskNotes(cmd, notes)
			}
			return err
		},
	}
	flags := cmd.Flags()
	flags.StringVar(&put.fileType, "type", "", "file `TYPE`: BIN, TXT, BAS, SYS and the like, or a number")
	flags.StringVar(&put.aux, "aux", "", "aux type, such as a load address: `N` is 8192, 0x2000 or $2000")
	flags.BoolVar(&put.Text, "text", false, "convert FILE as text, whatever its name")
	flags.BoolVar(&put.Raw, "raw", false, "copy the bytes unchanged, whatever the name")
	flags.BoolVar(&put.Sparse, "sparse", false, "store no blocks that are all zeros")
	cmd.MarkFlagsMutuallyExclusive("text", "raw")
	return cmd
}

func (p diskPut) run(stdin io.Reader, image, file, path string) (notes []string, err error) {
	if isFolder(file) && file != "-" {
		if p.fileType != "" || p.aux != "" || p.Text || p.Raw {
			return nil, fmt.Errorf("%s is a folder, whose files' names give their types: --type, --aux, --text and --raw are for one file", file)
		}
		return prodos.Folder{Path: file}.CopyTo(image, path, p.Sparse)
	}
	if err := p.parseAttributes(); err != nil {
		return nil, err
	}
	data, err := readPutSource(stdin, file)
	if err != nil {
		return nil, err
	}
	err = prodos.EditImage(image, func(v *prodos.Volume) (err error) {
		notes, err = v.Put(path, file, data, p.PutOptions)
		return err
	})
	return notes, err
}

func (p *diskPut) parseAttributes() error {
	if p.fileType != "" {
		fileType, err := prodos.ParseFileType(p.fileType)
		if err != nil {
			return err
		}
		p.Type = &fileType
	}
	if p.aux != "" {
		digits, base := strings.ToLower(p.aux), 10
		if hex, ok := strings.CutPrefix(strings.Replace(digits, "$", "0x", 1), "0x"); ok {
			digits, base = hex, 16
		}
		aux, err := strconv.ParseUint(digits, base, 16)
		if err != nil {
			return fmt.Errorf("--aux %q: use a number from 0 to 65535, or 0x0000 to 0xFFFF", p.aux)
		}
		p.Aux = new(uint16(aux))
	}
	return nil
}

func readPutSource(source io.Reader, file string) ([]byte, error) {
	if file != "-" {
		f, err := os.Open(file)
		if err != nil {
			return nil, err
		}
		defer f.Close()
		source = f
	}
	data, err := io.ReadAll(io.LimitReader(source, prodos.MaxFileSize+1))
	if len(data) > prodos.MaxFileSize {
		return nil, fmt.Errorf("%s is too large: a ProDOS file has at most %d bytes", file, prodos.MaxFileSize)
	}
	return data, err
}
