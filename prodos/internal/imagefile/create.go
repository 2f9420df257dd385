package imagefile

import (
	"os"
	"path/filepath"

	"example.com/applecrate/prodos/internal/container"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

// Encode returns dev as the contents of a file, in the format that name suggests.
func Encode(name string, dev volume.Device) ([]byte, error) {
	data := make([]byte, dev.Blocks()*volume.BlockSize)
	for n := range dev.Blocks() {
		if err := dev.ReadBlock(n, data[n*volume.BlockSize:][:volume.BlockSize]); err != nil {
			return nil, err
		}
	}
	return container.Encode(name, data)
}

// Create writes a new image file, and fails if path exists.
func Create(path string, dev volume.Device) error {
	// Every block is written, so that later writes cannot find the host's disk full.
	data, err := Encode(path, dev)
	if err != nil {
		return err
	}
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return hostfile.Cause(err)
	}
	defer root.Close()
	draft, err := hostfile.NewDraft(root, ".", data, 0o666)
	if err != nil {
		return err
	}
	defer draft.Discard()
	return draft.Create(filepath.Base(path))
}
