package volume

import (
	"fmt"
	"path"
	"strings"
)

// MaxNameLength limits the name of a file or a volume.
const MaxNameLength = 15

// ProperName returns name as ProDOS stores it, or says why it cannot.
func ProperName(name string) (string, error) {
	fault := ""
	switch {
	case name == "" || !isLetter(rune(name[0])):
		fault = "start with a letter"
	case strings.ContainsFunc(name, func(r rune) bool { return !isNameCharacter(r) }):
		fault = "have only letters, digits and periods"
	case len(name) > MaxNameLength:
		fault = "have at most 15 characters"
	default:
		return strings.ToUpper(name), nil
	}
	return "", fmt.Errorf("%q is not a ProDOS name: it must %s", name, fault)
}

func isLetter(r rune) bool { return 'A' <= r && r <= 'Z' || 'a' <= r && r <= 'z' }

func isNameCharacter(r rune) bool { return isLetter(r) || '0' <= r && r <= '9' || r == '.' }

// displayName makes a stored name safe to print and to join into a path.
// A damaged or hostile disk can have any bytes there.
func displayName(stored []byte) string {
	if len(stored) == 0 {
		return "%00" // or the entry would have its parent's path
	}
	var name strings.Builder
	name.Grow(len(stored))
	for i, c := range stored {
		if c < ' ' || c > '~' || strings.IndexByte(`/\:%`, c) >= 0 || i == 0 && c == '.' {
			fmt.Fprintf(&name, "%%%02X", c)
		} else {
			name.WriteByte(c)
		}
	}
	return name.String()
}

// split returns the names on the way from the volume directory to path.
func (v *Volume) split(path string) []string {
	names := strings.FieldsFunc(path, func(r rune) bool { return r == '/' })
	if strings.HasPrefix(path, "/") && len(names) > 0 && strings.EqualFold(names[0], v.name) {
		return names[1:]
	}
	return names
}

// JoinPath returns the path of name in dir, which is empty for the volume directory.
func JoinPath(dir, name string) string {
	if dir == "" {
		return name
	}
	return dir + "/" + name
}

// NearestName turns any text into a ProDOS name.
func NearestName(text string) string {
	name := strings.Join(strings.FieldsFunc(text, func(r rune) bool { return !isNameCharacter(r) }), ".")
	if name == "" || !isLetter(rune(name[0])) {
		name = "X" + name
	}
	return strings.ToUpper(name[:min(len(name), MaxNameLength)])
}

// ParentOf returns the path of the directory that holds file.
func ParentOf(file string) string {
	dir, _ := path.Split(file)
	return strings.TrimSuffix(dir, "/")
}
