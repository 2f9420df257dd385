package browser

import (
	"errors"
	"fmt"
	"slices"

	"example.com/applecrate/prodos"
)

// openDisk returns a sound copy of the volume in an image.
func openDisk(image []byte) (volume *prodos.Volume, notes []string, err error) {
	if volume, err = prodos.DecodeImage(image); err != nil {
		return nil, nil, err
	}
	volume, found, err := soundCopy(volume)
	if len(found.Mistakes) > 0 {
		notes = append(notes, "the disk's bookkeeping was corrected: "+found.Mistakes[0])
	}
	return volume, notes, err
}

// soundCopy returns a writable copy, with whatever Repair has found in it put right.
func soundCopy(original *prodos.Volume) (*prodos.Volume, prodos.Report, error) {
	from := original.Device()
	image, block := prodos.NewImage(max(from.Blocks(), original.Blocks())), make([]byte, prodos.BlockSize)
	for n := range from.Blocks() {
		if err := from.ReadBlock(n, block); err != nil {
			return nil, prodos.Report{}, err
		}
		if err := image.WriteBlock(n, block); err != nil {
			return nil, prodos.Report{}, err
		}
	}
	volume, err := prodos.Open(image)
	if err != nil {
		return nil, prodos.Report{}, err
	}
	found, err := volume.Repair()
	return volume, found, err
}

// servedVolume is the disk, or else an empty volume like a headless run's, with the files added.
func servedVolume(disk []byte, files []File) (volume *prodos.Volume, notes []string, err error) {
	if disk != nil {
		volume, notes, err = openDisk(disk)
	} else {
		volume, err = prodos.New("SCRATCH", prodos.MaxBlocks)
	}
	if err != nil {
		return nil, nil, err
	}
	for _, file := range files {
		more, err := put(volume, file)
		if err != nil {
			return nil, nil, err
		}
		notes = append(notes, more...)
	}
	return volume, notes, nil
}

func put(volume *prodos.Volume, file File) (notes []string, err error) {
	before, err := volume.List("")
	if err != nil {
		return nil, err
	}
	// The page has no --text, and nobody means a table as machine code.
	isTable := slices.Contains([]string{".csv", ".tsv"}, extension(file.Name))
	if notes, err = volume.Put("", file.Name, file.Data, prodos.PutOptions{Text: isTable}); err != nil {
		return nil, err
	}
	after, err := volume.List("")
	if len(after) == len(before) {
		notes = append(notes, file.Name+" replaces a file that has the same name on the volume")
	}
	return notes, err
}

// Download is the served volume as a disk image.
type Download struct {
	Name  string
	Image []byte
	// Early is set if a program may still be writing a file.
	Early bool
}

// Download copies the served volume as it is now. A server may be between two of its writes,
// so the copy is repaired as a disk would be after a power cut.
func (r *Run) Download() (Download, error) {
	served, err := r.crate.Volume()
	if err != nil {
		return Download{}, err
	}
	volume, found, err := soundCopy(served)
	if len(found.Damage) > 0 {
		return Download{}, errors.New("the volume is not whole at this moment: try again when the server is between requests")
	} else if err != nil {
		return Download{}, fmt.Errorf("copying the volume: %w", err)
	}
	name := volume.Name() + ".po"
	image, err := prodos.EncodeImage(name, volume.Device())
	return Download{name, image, !r.crate.Done()}, err
}
