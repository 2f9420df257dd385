package hostform

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos/internal/applesingle"
	"example.com/applecrate/prodos/internal/hosttext"
	"example.com/applecrate/prodos/internal/volume"
)

// Write returns a host file that reads back as this one. That is origin, the
// user's own file of the name, with as little changed as may be; or else text,
// if that loses nothing; or else the bytes under a name that gives their type.
// origin and asText may be nil.
func Write(name string, a volume.Attributes, data []byte, origin *Source, asText TextRule) Source {
	w := writer{volume.Attributes{Type: a.Type, Aux: a.Aux}, data, asText}
	var like []byte
	if origin != nil {
		was, _ := Read(*origin, asText) // it was read before
		if s, fits := w.overwrite(*origin, was); fits {
			return s
		}
		if NearestName(was.Stem) == name {
			name = was.Stem
		}
		if was.IsText {
			like = Unpack(*origin, asText).Data
		}
	}
	if text, can := w.text(like); can {
		for _, hostName := range []string{name, name + ".txt", name + ".bas"} {
			// IsLocal is false for CON.txt and the like on Windows.
			if f := Identify(hostName, asText); f.IsText && f.Stem == name && f.Attributes == w.attributes && filepath.IsLocal(hostName) {
				if s := (Source{Name: hostName, Contents: text}); w.readsBack(s) {
					return s
				}
			}
		}
	}
	return Source{Name: fmt.Sprintf("%s#%02x%04x", name, uint8(a.Type), a.Aux), Contents: data}
}

// Renamed returns s under a new ProDOS name, with the ending that gives its type.
// It is nil if that name would mean something else, as X.BAS would for a plain file.
func Renamed(s Source, name string, asText TextRule) *Source {
	old := Identify(s.Name, asText)
	for _, ending := range []string{s.Name[len(old.Stem):], ".txt"} {
		if f := Identify(name+ending, asText); f.Stem == name && f.Attributes == old.Attributes && filepath.IsLocal(name+ending) {
			s.Name = name + ending
			return &s
		}
	}
	return nil
}

// A writer has the file for which a form is wanted.
type writer struct {
	attributes volume.Attributes
	data       []byte
	asText     TextRule
}

// overwrite returns the file under origin's name, if that can hold it.
func (w writer) overwrite(origin Source, was File) (Source, bool) {
	// A build's output keeps its name, even though that forgets a new load address.
	if was.IsPlain && w.attributes.Type == volume.BIN {
		w.attributes = was.Attributes
	}
	if w.is(was) {
		return origin, true
	}
	if was.IsText {
		if text, can := w.text(Unpack(origin, w.asText).Data); can {
			if s := w.repack(origin, text); w.readsBack(s) {
				return s, true
			}
		}
	}
	s := w.repack(origin, w.data)
	return s, (!was.IsText || !Identify(s.Name, w.asText).IsText) && w.readsBack(s)
}

// repack gives s other contents, within the AppleSingle or AppleDouble that it has.
func (w writer) repack(s Source, contents []byte) Source {
	single, singleErr := applesingle.ParseSingle(s.Contents)
	s.Contents = contents
	if typeSuffix.MatchString(s.Name) {
		return s
	}
	if singleErr == nil {
		single.SetData(contents)
		single.SetType(uint8(w.attributes.Type), w.attributes.Aux)
		s.Contents = single.Bytes()
	} else if double, err := applesingle.ParseDouble(s.Header); err == nil {
		if fileType, aux, found := double.Type(); found && w.attributes != (volume.Attributes{Type: volume.FileType(fileType), Aux: aux}) {
			double.SetType(uint8(w.attributes.Type), w.attributes.Aux)
			s.Header = double.Bytes()
		}
	}
	return s
}

// text returns the file as host text, in the manner of like.
func (w writer) text(like []byte) ([]byte, bool) {
	data := w.data
	if w.attributes.Type == volume.BAS {
		listing, err := applesoft.List(data)
		if err != nil {
			return nil, false
		}
		data = []byte(strings.ReplaceAll(listing, "\n", "\r"))
		if !isListing(like) {
			like = nil
		}
	} else if w.attributes.Type != volume.TXT || like == nil && bytes.IndexByte(data, 0) >= 0 {
		return nil, false
	}
	text := hosttext.Encode(data, like)
	// Mixed line ends can run together, and a short file can hide its encoding.
	if back, _ := hosttext.Decode(text); !bytes.Equal(back, data) {
		text = hosttext.Encode(data, nil)
	}
	return text, true
}

func (w writer) readsBack(s Source) bool {
	f, err := Read(s, w.asText)
	return err == nil && w.is(f)
}

func (w writer) is(f File) bool {
	// SAVE writes a byte or two past a program's end, which mean nothing.
	const savedSlack = 2
	data := w.data
	if f.IsText && f.Type == volume.BAS && len(data) <= len(f.Data)+savedSlack {
		data = data[:min(len(data), len(f.Data))]
	}
	return f.Attributes == w.attributes && bytes.Equal(f.Data, data)
}
