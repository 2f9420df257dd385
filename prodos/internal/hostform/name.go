package hostform

import (
	"fmt"
	"hash/crc32"
	"iter"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"example.com/applecrate/prodos/internal/hosttext"
	"example.com/applecrate/prodos/internal/volume"
)

const (
	programStart = 0x0801
	defaultLoad  = 0x2000
)

// typeSuffix is how NuLib2 and CiderPress keep a type and an aux type in a host
// name. They may add an extension for the host's benefit.
var typeSuffix = regexp.MustCompile(`^(.*)#([[:xdigit:]]{2})([[:xdigit:]]{4})(?:\.[[:alnum:]]+)?$`)

// ParseName says what a host file's name alone stands for. The name may still
// be one that ProDOS cannot hold.
func ParseName(hostName string) (name string, attributes volume.Attributes, text bool) {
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

// maxExtension is the longest ending, with its period, that a shortened name keeps.
const maxExtension = 5

// NearestName returns the ProDOS name that is most like a host's.
func NearestName(hostName string) string { return fit(hostName, "") }

// Names returns the ProDOS names that a host file may have, best first. Each
// depends on that file's name alone. stem is its name without the part that gives its type.
func Names(hostName, stem string) iter.Seq[string] {
	return func(yield func(string) bool) {
		if hasLetters(stem) && !yield(NearestName(stem)) {
			return
		}
		// hello.txt beside hello.bas is best known as HELLO.TXT.
		if whole, err := volume.ProperName(hostName); err == nil && !yield(whole) {
			return
		}
		for sum := crc32.ChecksumIEEE([]byte(norm.NFC.String(hostName))); ; sum++ {
			if !yield(fit(stem, fmt.Sprintf(".%04X", uint16(sum)))) {
				return
			}
		}
	}
}

func hasLetters(name string) bool {
	return strings.ContainsFunc(hosttext.ASCII(name), func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// fit spells a name for ProDOS, and shortens it so that tag and its extension have room.
func fit(name, tag string) string {
	if proper, err := volume.ProperName(name); err == nil && tag == "" {
		return proper
	}
	name = strings.ReplaceAll(hosttext.ASCII(name), "'", "")
	if ext := filepath.Ext(name); len(ext) <= maxExtension && ext != name && plainExtension.MatchString(ext) {
		name, tag = strings.TrimSuffix(name, ext), tag+strings.ToUpper(ext)
	}
	name = volume.NearestName(strings.ReplaceAll(name, ".", " "))
	return strings.TrimRight(name[:min(len(name), volume.MaxNameLength-len(tag))], ".") + tag
}

var plainExtension = regexp.MustCompile(`^\.[[:alnum:]]+$`)
