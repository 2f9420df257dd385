package volume

import (
	"fmt"
	"strconv"
	"strings"
)

// A FileType says what a file holds.
type FileType uint8

// The types that the disk system treats specially.
const (
	TXT FileType = 0x04
	BIN FileType = 0x06 // the aux type is the load address
	DIR FileType = 0x0F
	BAS FileType = 0xFC // the aux type is the program's start, usually $0801
	SYS FileType = 0xFF
)

var typeNames = [256]string{
	0x00: "NON", 0x01: "BAD", TXT: "TXT", BIN: "BIN", 0x08: "FOT", DIR: "DIR",
	0x19: "ADB", 0x1A: "AWP", 0x1B: "ASP", 0xB0: "SRC", 0xB3: "S16", 0xE0: "LBR",
	0xEF: "PAS", 0xF0: "CMD", 0xFA: "INT", 0xFB: "IVR", BAS: "BAS", 0xFD: "VAR",
	0xFE: "REL", SYS: "SYS",
}

// String returns the type as a catalog shows it: "BIN", or "$F1".
func (t FileType) String() string {
	if name := typeNames[t]; name != "" {
		return name
	}
	return fmt.Sprintf("$%02X", uint8(t))
}

// ParseFileType reads a type's name in either case, or its number as 6, $06 or 0x06.
func ParseFileType(text string) (FileType, error) {
	upper := strings.ToUpper(text)
	for t, name := range typeNames {
		if name != "" && name == upper {
			return FileType(t), nil
		}
	}
	base := 10
	for _, prefix := range []string{"$", "0X"} {
		if digits, ok := strings.CutPrefix(upper, prefix); ok {
			upper, base = digits, 16
			break
		}
	}
	n, err := strconv.ParseUint(upper, base, 8)
	if err != nil {
		return 0, fmt.Errorf("unknown file type %q: use a name such as BIN, TXT, BAS or SYS, or a number up to $FF", text)
	}
	return FileType(n), nil
}
