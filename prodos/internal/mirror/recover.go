package mirror

import (
	"io/fs"
	"path/filepath"
	"slices"
	"strings"
)

// findSuperseded reads what a kill has left in .deleted; see [host.supersede].
func (l *loader) findSuperseded() {
	entries, _ := fs.ReadDir(l.host.root.FS(), deletedFolder) // there may be none
	for _, e := range entries {
		if !leftoverName.MatchString(e.Name()) {
			continue
		}
		path := filepath.Join(deletedFolder, e.Name())
		l.leftovers = append(l.leftovers, path)
		if info, err := l.host.root.Lstat(path); err == nil && strings.HasPrefix(e.Name(), supersededPrefix) {
			l.superseded = append(l.superseded, info)
		}
	}
}

// withoutSuperseded drops a file that was about to go, if its successor is there.
func (l *loader) withoutSuperseded(all []candidate) []candidate {
	if len(l.superseded) == 0 {
		return all
	}
	return slices.DeleteFunc(slices.Clone(all), func(c candidate) bool {
		gone := slices.ContainsFunc(l.superseded, func(old fs.FileInfo) bool { return l.isSameFile(c, old) }) &&
			slices.ContainsFunc(all, func(other candidate) bool { return other != c && l.stem(other) == l.stem(c) })
		if gone {
			l.leftovers = slices.Insert(l.leftovers, 0, c.hostPath()) // before its mark
		}
		return gone
	})
}
