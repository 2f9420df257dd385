//go:build !linux

package mirror

import (
	"io/fs"

	"example.com/applecrate/prodos/internal/hostfile"
)

func (h *host) newDraft(dir string, data []byte, perm fs.FileMode) (draft, error) {
	return hostfile.NewDraft(h.root, dir, data, perm)
}
