package browser

import (
	"bytes"
	"errors"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos"
)

// Kind is what the page does with a dropped file.
type Kind string

// The kinds.
const (
	ForEditor Kind = "program"
	ForDrive  Kind = "disk"
	ForVolume Kind = "file"
)

// Dropped is a file that the visitor has dropped or opened.
type Dropped struct {
	Kind Kind
	// Text is that of a program.
	Text string
}

var diskExtensions = []string{".po", ".do", ".dsk", ".hdv", ".2mg", ".2img", ".nib", ".woz", ".shk", ".sdk", ".bxy", ".bny", ".gz", ".zip"}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }

// Identify decides what a file is, and refuses one that cannot be used as that.
func Identify(name string, data []byte) (Dropped, error) {
	dropped, err := identify(name, data)
	if err != nil {
		return Dropped{}, fmt.Errorf("%s: %w", name, err)
	}
	return dropped, nil
}

func identify(name string, data []byte) (Dropped, error) {
	_, attributes, _ := prodos.ParseHostName(name)
	switch {
	case attributes.Type == prodos.BAS, extension(name) == ".txt" && looksLikeProgram(data):
		text, err := programText(data)
		return Dropped{ForEditor, text}, err
	case slices.Contains(diskExtensions, extension(name)), isDisk(data):
		_, _, err := openDisk(data)
		return Dropped{Kind: ForDrive}, err
	case len(data) > prodos.MaxFileSize:
		return Dropped{}, errors.New("it is no disk image, and a ProDOS file holds at most 16 MB")
	}
	return Dropped{Kind: ForVolume}, nil
}

func isDisk(data []byte) bool {
	_, err := prodos.DecodeImage(data)
	return err == nil
}

// looksLikeProgram tells a listing from a text whose rows start with numbers. It reads the rows
// one by one, since a mistake in one does not make a listing something else.
func looksLikeProgram(data []byte) bool {
	const sample = 4 << 10
	text, _ := decodeText(data[:min(len(data), sample)])
	numbered, statements := 0, 0
	for row := range strings.Lines(text) {
		if lines, err := applesoft.Lines([]byte(row)); err == nil && len(lines) == 1 {
			numbered++
			if isStatement(lines[0]) {
				statements++
			}
		}
	}
	return 2*statements > numbered
}

var assignment = regexp.MustCompile(`^\d+ *[A-Za-z][\w$%(),]* *=`)

func isStatement(line applesoft.Line) bool {
	const firstCommand, lastCommand = 0x80, 0xBF // the tokens after NEW are functions and operators
	return len(line.Tokens) > 0 && line.Tokens[0] >= firstCommand && line.Tokens[0] <= lastCommand || assignment.MatchString(line.Text)
}

func decodeText(data []byte) (string, error) {
	decoded, err := applesoft.TextEncoding(data).NewDecoder().Bytes(data)
	return strings.NewReplacer("\uFEFF", "", "\r\n", "\n", "\r", "\n").Replace(strings.TrimRight(string(decoded), "\x00\x1A")), err
}

// programText also takes a listing with a mistake in it, since the editor is the place to mend that.
func programText(data []byte) (string, error) {
	lines, unreadable := applesoft.Lines(data)
	if len(lines) > 0 && lines[0].Row == 0 {
		return listWhole(data)
	}
	text, err := decodeText(data)
	switch {
	case err != nil:
		return "", err
	case unreadable != nil && (strings.Contains(text, "\x00") || len(text) > largestSetup):
		return "", unreadable
	case strings.TrimSpace(text) == "":
		return "", errors.New("the file is empty")
	}
	return text, nil
}

func listWhole(tokenised []byte) (string, error) {
	program, err := applesoft.Tokenize(tokenised)
	if err != nil {
		return "", err
	}
	listing, err := applesoft.List(program)
	if err != nil {
		return "", err
	}
	if again, err := applesoft.Tokenize([]byte(listing)); err != nil || !bytes.Equal(again, program) {
		return "", errors.New("its listing would lose part of it, such as machine code after the last line: put it on a disk image, and RUN it from there")
	}
	return listing, nil
}
