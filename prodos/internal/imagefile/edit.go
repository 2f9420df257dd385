package imagefile

import (
	"fmt"

	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/volume"
)

// Edit calls edit with the volume, and stores its changes together if it succeeds.
func (f *File) Edit(edit func(*volume.Volume) error) error {
	v, err := f.Volume()
	switch {
	case err != nil:
		return err
	case f.Archive:
		return fmt.Errorf("%w: an archive is never written back; unpack it first", volume.ErrReadOnly)
	case f.Protection != "":
		return fmt.Errorf("%w: %s", volume.ErrReadOnly, f.Protection)
	}
	g, _, err := guard.New(v, f.Journal)
	if err != nil {
		return err
	}
	return g.Edit(edit)
}
