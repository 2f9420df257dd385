package nfsd

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	nfs "github.com/willscott/go-nfs"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
	"example.com/applecrate/prodos"
)

const (
	longestName     = 15
	longestHostName = longestName + uint32(len("#062000"))
)

// kind is a file's type and aux type.
type kind struct {
	fileType prodos.FileType
	aux      uint16
}

// defaultKind is also what a served folder gives a plain name.
var defaultKind = kind{prodos.BIN, 0x2000}

func kindOf(a gateway.Attributes) kind { return kind{prodos.FileType(a.Type), a.Aux} }

var (
	kindSuffix = regexp.MustCompile(`#([[:xdigit:]]{6})$`)
	properName = regexp.MustCompile(`^[A-Za-z][A-Za-z0-9.]*$`)
)

// hostName is a file's name in a listing.
func hostName(name string, k kind) string {
	if k == defaultKind || k.fileType == prodos.DIR {
		return name
	}
	return fmt.Sprintf("%s#%02x%04x", name, byte(k.fileType), k.aux)
}

// target is what a client's path stands for. Without a suffix, it matches a file of any kind.
type target struct {
	path string
	kind
	hasSuffix bool
}

// parseTarget takes a directory's path on the volume, joined to a client's name.
func parseTarget(clientsPath string) (target, error) {
	t := target{kind: defaultKind}
	if clientsPath == "" {
		return t, nil
	}
	dir, name := handles.Split(clientsPath)
	if suffix := kindSuffix.FindStringSubmatch(name); suffix != nil {
		both, _ := strconv.ParseUint(suffix[1], 16, 24)
		name, t.kind, t.hasSuffix = strings.TrimSuffix(name, suffix[0]), kind{prodos.FileType(both >> 16), uint16(both)}, true
	}
	t.path = handles.Join(dir, strings.ToUpper(name))
	switch {
	case !properName.MatchString(name) || t.fileType == prodos.DIR:
		return t, failure(nfs.NFSStatusInval)
	case len(name) > longestName || len(t.path) > gateway.MaxPath:
		return t, failure(nfs.NFSStatusNameTooLong)
	}
	return t, nil
}
