// Package hostform says which ProDOS file a host file stands for, and which host
// file can stand for a ProDOS one. It touches no file itself.
package hostform

import (
	"errors"
	"fmt"
	"path/filepath"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/volume"
)

// A Source is a file as the host has it.
type Source struct {
	Name     string
	Contents []byte
	Header   []byte // the contents of the file [HeaderName] beside it, if any
}

// HeaderName returns the path of a file's AppleDouble header.
func HeaderName(hostPath string) string {
	dir, name := filepath.Split(hostPath)
	return dir + "._" + name
}

// A File is what a [Source] stands for.
type File struct {
	Stem string // its name, which ProDOS may be unable to hold
	volume.Attributes
	Data     []byte
	Resource []byte
	IsText   bool     // the host has it as text or as a listing
	IsPlain  bool     // nothing gives its type, so it is a BIN file for $2000
	Notes    []string // each starts with a line number
	Doubt    error    // why Data is just the host's bytes, although they look like something to convert
}

// A TextRule reports whether the user has asked for a name to be served whole, as text.
type TextRule func(hostName string) bool

// Identify is [Read] for the name alone.
func Identify(hostName string, asText TextRule) File {
	var f File
	f.Stem, f.Attributes, f.IsText = ParseName(hostName)
	if asText != nil && !typeSuffix.MatchString(hostName) && asText(hostName) {
		return File{Stem: hostName, Attributes: volume.Attributes{Type: volume.TXT}, IsText: true}
	}
	f.IsPlain = f.Stem == hostName
	return f
}

// Unpack is [Read] without the conversion of text.
func Unpack(s Source, asText TextRule) File {
	f := Identify(s.Name, asText)
	f.Data = s.Contents
	if typeSuffix.MatchString(s.Name) { // such a name is how any bytes at all are kept
		if header, err := applesingle.ParseDouble(s.Header); err == nil {
			f.Resource = header.Resource()
		}
		return f
	}
	format := "AppleSingle"
	header, err := applesingle.ParseSingle(s.Contents)
	if err == nil {
		f.Data, f.IsPlain = header.Data(), false
	} else if errors.Is(err, applesingle.ErrOtherFormat) {
		format = "AppleDouble"
		header, err = applesingle.ParseDouble(s.Header)
	}
	if err != nil {
		if !errors.Is(err, applesingle.ErrOtherFormat) {
			f.Doubt = fmt.Errorf("it looks like %s, but %w", format, err)
		}
		return f
	}
	if fileType, aux, found := header.Type(); found {
		attributes := volume.Attributes{Type: volume.FileType(fileType), Aux: aux}
		f.IsText = f.IsText && attributes == f.Attributes
		f.Attributes, f.Resource, f.IsPlain = attributes, header.Resource(), false
	}
	return f
}

// Convert makes the guest's form of text, and of a listing that has the type BAS.
func (f *File) Convert() (err error) {
	if f.IsText {
		f.Data, f.Notes, err = FromText(f.Type, f.Data)
		return err
	}
	if f.Type != volume.BAS || !isListing(f.Data) {
		return nil
	}
	if tokens, err := applesoft.Tokenize(f.Data); err != nil {
		f.Doubt = err
	} else if len(f.Data) > 0 { // CREATE makes an empty file, which is not an empty program
		f.Data, f.Aux, f.IsText = tokens, programStart, true
	}
	return nil
}

// Read returns the file that s stands for. asText may be nil.
func Read(s Source, asText TextRule) (File, error) {
	f := Unpack(s, asText)
	err := f.Convert()
	return f, err
}

// Store writes the file to a volume, with its resource fork if it has one.
func (f *File) Store(v *volume.Volume, path string, sparse bool) error {
	switch {
	case len(f.Resource) > 0:
		return v.WriteForkedFile(path, f.Data, f.Resource, f.Attributes)
	case sparse:
		return v.WriteSparseFile(path, f.Data, f.Attributes)
	}
	return v.WriteFile(path, f.Data, f.Attributes)
}
