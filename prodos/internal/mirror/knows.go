package mirror

import (
	"crypto/sha256"
	"os"
	"path/filepath"
	"slices"

	"example.com/applecrate/prodos/internal/hostfile"
)

// Knows reports whether a host file lies in the folder, and is as it was last read or written.
// For one that is not there, it reports whether none should be. It can be asked after Close.
func (f *Folder) Knows(path string) bool {
	absolute, _ := filepath.Abs(path) // on failure it lies nowhere
	inside, err := filepath.Rel(f.host.absolute, absolute)
	if err != nil || !filepath.IsLocal(inside) {
		return false
	}
	file := f.tree.hostFileAt(inside)
	info, err := os.Lstat(absolute)
	if file == nil || err != nil {
		return file == nil && err != nil
	}
	if !info.Mode().IsRegular() || file.locked != (info.Mode()&hostfile.WriteBits == 0) {
		return false
	}
	contents, err := os.ReadFile(absolute)
	return err == nil && sha256.Sum256(contents) == file.contents
}

// hostFileAt includes the files whose removal the host has yet to get.
func (t *tree) hostFileAt(path string) *hostFile {
	name := filepath.Base(path)
	matches := func(n *node) bool { return n.file != nil && n.hostName == name && n.hostPath() == path }
	for _, block := range t.directories {
		for _, n := range block.nodes {
			if matches(n) {
				return n.file
			}
		}
	}
	if at := slices.IndexFunc(t.pending, matches); at >= 0 {
		return t.pending[at].file
	}
	return nil
}
