package prodos

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/volume"
)

// ParseHostName says what a host file's name stands for on a volume:
//
//	NAME#06xxxx   NAME, of that type and aux type
//	NAME.bas      NAME, a BAS file, as text
//	NAME.txt      NAME, a TXT file, as text
//	NAME          NAME, a BIN file for $2000
//
// Text is for [FromText]. The name may still be one that ProDOS cannot hold.
func ParseHostName(hostName string) (name string, attributes Attributes, text bool) {
	name, a, text := hostform.ParseName(hostName)
	return name, outerAttributes(a), text
}

// FromText turns host text into a file's contents: tokens for BAS, and
// otherwise ASCII lines that end in a carriage return. It takes any common
// encoding, transliterates accents and typographic marks, and makes any other character a "?".
func FromText(fileType FileType, text []byte) ([]byte, error) {
	data, _, err := hostform.FromText(volume.FileType(fileType), text)
	return data, err
}

// ToText lists a BAS file, and gives any other the host's line ends and no high
// bits, unless it is UTF-8. Control characters stay.
func ToText(fileType FileType, data []byte) ([]byte, error) {
	return hostform.ToText(volume.FileType(fileType), data)
}

// PutOptions override what [Volume.Put] would make of a host file.
type PutOptions struct {
	Type   *FileType // another type brings its usual aux type
	Aux    *uint16
	Text   bool // convert it as text, whatever its name
	Raw    bool // convert and unpack nothing
	Sparse bool // as [Volume.WriteSparseFile]
}

// Put stores the contents of the host's file at hostPath as a [Folder] would serve
// them, at path or in the directory at path. The notes are for the user.
func (v *Volume) Put(path, hostPath string, contents []byte, o PutOptions) (notes []string, err error) {
	file, err := o.read(hostPath, contents)
	if err != nil {
		return nil, volume.AtPath(hostPath, err)
	}
	for _, note := range file.Notes {
		notes = append(notes, printable(hostPath+":"+note))
	}
	if entry, err := v.Stat(path); err == nil && entry.IsDir {
		if hostPath == "-" {
			return nil, fmt.Errorf("%s is a directory, and standard input has no name: give the file one", path)
		}
		name := hostform.NearestName(file.Stem)
		if path = "/" + v.Name() + "/" + volume.JoinPath(entry.Path, name); !strings.EqualFold(name, file.Stem) {
			notes = append(notes, printable(hostPath+" is named "+name))
		}
	} else if strings.HasSuffix(path, "/") {
		return nil, fmt.Errorf("%s: no such directory", path)
	}
	return notes, file.Store(v.inner(), path, o.Sparse)
}

var usualAux = map[FileType]uint16{BAS: 0x0801, BIN: 0x2000, SYS: 0x2000}

func (o PutOptions) read(hostPath string, contents []byte) (hostform.File, error) {
	source := hostform.Source{Name: filepath.Base(hostPath), Contents: contents}
	file := hostform.Identify(source.Name, nil)
	if file.Data = contents; !o.Raw {
		if _, err := applesingle.ParseDouble(contents); err == nil {
			return file, errors.New("it is an AppleDouble header, which has no data: name the file that it belongs to")
		}
		if info, err := os.Stat(hostform.HeaderName(hostPath)); err == nil && info.Mode().IsRegular() && info.Size() <= MaxFileSize {
			source.Header, _ = os.ReadFile(hostform.HeaderName(hostPath)) // the file can do without
		}
		file = hostform.Unpack(source, nil)
	}
	if o.Type == nil && o.Text && file.Type == volume.BIN {
		o.Type = new(TXT)
	}
	if o.Type != nil && *o.Type != FileType(file.Type) {
		file.Attributes, file.IsText = Attributes{Type: *o.Type, Aux: usualAux[*o.Type]}.inner(), false
	}
	if !o.Raw {
		file.IsText = file.IsText || o.Text || file.Type == volume.BAS && len(file.Data) == 0
		if err := file.Convert(); err != nil || file.Doubt != nil {
			return file, cmp.Or(err, file.Doubt)
		}
	}
	if o.Aux != nil {
		file.Aux = *o.Aux
	}
	return file, nil
}
