package mirror

import (
	"bytes"
	"fmt"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/prodos/internal/volume"
)

const (
	programStart = 0x0801
	defaultLoad  = 0x2000
)

// typeSuffix is how NuLib2 and CiderPress keep a type and an aux type in a host
// name. They may add an extension for the host's benefit.
var typeSuffix = regexp.MustCompile(`^(.*)#([[:xdigit:]]{2})([[:xdigit:]]{4})(?:\.[[:alnum:]]+)?$`)

// ParseHostName says what a host file's name stands for on a volume:
//
//	NAME#06xxxx   NAME, of that type and aux type
//	NAME.bas      NAME, a BAS file, as text
//	NAME.txt      NAME, a TXT file, as text
//	NAME          NAME, a BIN file for $2000
//
// Text is for [FromText]. The name may still be one that ProDOS cannot hold.
func ParseHostName(hostName string) (name string, attributes volume.Attributes, text bool) {
	if m := typeSuffix.FindStringSubmatch(hostName); m != nil {
		fileType, _ := strconv.ParseUint(m[2], 16, 8)
		aux, _ := strconv.ParseUint(m[3], 16, 16)
		return m[1], volume.Attributes{Type: volume.FileType(fileType), Aux: uint16(aux)}, false
	}
	ext := filepath.Ext(hostName)
	switch stem := strings.TrimSuffix(hostName, ext); strings.ToLower(ext) {
	case ".bas":
		return stem, volume.Attributes{Type: volume.BAS, Aux: programStart}, true
	case ".txt":
		return stem, volume.Attributes{Type: volume.TXT}, true
	default:
		return hostName, volume.Attributes{Type: volume.BIN, Aux: defaultLoad}, false
	}
}

// FromText turns host text into a file's contents: tokens for BAS, and
// otherwise lines that end in a carriage return. UTF-16 with a mark becomes UTF-8.
func FromText(fileType volume.FileType, text []byte) ([]byte, error) {
	if fileType == volume.BAS {
		return applesoft.Tokenize(text)
	}
	if bytes.HasPrefix(text, []byte{0xFF, 0xFE}) || bytes.HasPrefix(text, []byte{0xFE, 0xFF}) {
		var err error
		if text, err = unicode.UTF16(unicode.BigEndian, unicode.ExpectBOM).NewDecoder().Bytes(text); err != nil {
			return nil, err
		}
	}
	text = bytes.TrimPrefix(text, []byte("\uFEFF"))
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\r"))
	return bytes.ReplaceAll(text, []byte("\n"), []byte("\r")), nil
}

// ToText lists a BAS file, and gives any other the host's line ends and no high
// bits, unless it is UTF-8. Control characters stay.
func ToText(fileType volume.FileType, data []byte) ([]byte, error) {
	if fileType == volume.BAS {
		listing, err := applesoft.List(data)
		return []byte(listing), err
	}
	text := bytes.Clone(data)
	if !utf8.Valid(text) {
		for i := range text {
			text[i] &= 0x7F
		}
	}
	text = bytes.ReplaceAll(text, []byte("\r\n"), []byte("\n"))
	return bytes.ReplaceAll(text, []byte("\r"), []byte("\n")), nil
}

// hostForm returns the name and contents of a host file that reads back as this
// file: text if that loses nothing, else its bytes under a name with a suffix.
func hostForm(name string, a volume.Attributes, data []byte) (hostName string, contents []byte) {
	ext := ""
	if a.Type == volume.BAS && a.Aux == programStart {
		ext = ".bas"
	} else if a.Type == volume.TXT && a.Aux == 0 && bytes.IndexByte(data, 0) < 0 {
		ext = ".txt"
	}
	// IsLocal is false for CON.txt and the like on Windows.
	if ext != "" && filepath.IsLocal(name+ext) {
		if text, ok := losslessText(a.Type, data); ok {
			return name + ext, text
		}
	}
	return fmt.Sprintf("%s#%02x%04x", name, uint8(a.Type), a.Aux), data
}

func losslessText(fileType volume.FileType, data []byte) ([]byte, bool) {
	// SAVE writes a byte or two past a program's end, which mean nothing.
	const savedSlack = 2
	text, err := ToText(fileType, data)
	if err != nil {
		return nil, false
	}
	back, err := FromText(fileType, text)
	if fileType == volume.BAS && len(data) > len(back) && len(data) <= len(back)+savedSlack {
		data = data[:len(back)]
	}
	return text, err == nil && bytes.Equal(back, data)
}
