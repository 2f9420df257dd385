package guard

import (
	"bytes"
	"errors"
	"fmt"
	"hash/crc32"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/volume"
)

// A Journal makes a few block writes one step. An entry and its directory's
// file count can lie in different blocks, so no order of writes keeps both right.
//
// It is the path of a file beside the image that exists only during that step,
// or empty for a disk in memory. docs/images.md gives the format.
type Journal string

const (
	journalMagic  = "CRATE JOURNAL 1\n"
	journalRecord = 2 + 2*volume.BlockSize
	maxJournal    = len(journalMagic) + volume.MaxBlocks*journalRecord + crc32.Size
)

// JournalFor returns the journal of the image file at that path.
func JournalFor(image string) Journal {
	if target, err := filepath.EvalSymlinks(image); err == nil {
		image = target
	}
	if absolute, err := filepath.Abs(image); err == nil {
		image = absolute
	}
	return Journal(image + "-journal")
}

func (j Journal) apply(dev volume.Device, changes []change) error {
	if j == "" || len(changes) == 0 {
		return writeChanges(dev, changes)
	}
	file, err := os.OpenFile(string(j), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if errors.Is(err, fs.ErrExist) {
		return fmt.Errorf("%s: %w", j, hostfile.Cause(err))
	} else if err != nil {
		// The image is writable, but its folder is not, or takes no name this long. Mounting corrects a wrong count.
		return writeChanges(dev, changes)
	}
	_, err = file.Write(encodeJournal(changes))
	if err := errors.Join(err, file.Close()); err != nil {
		return errors.Join(err, os.Remove(string(j)))
	}
	if err := writeChanges(dev, changes); err != nil {
		return err
	}
	return os.Remove(string(j))
}

// Recover finishes a step that was cut off, and returns the device to use. If
// dev is read-only, it finishes the step in memory.
func (j Journal) Recover(dev volume.Device) (volume.Device, error) {
	data, ours := j.read()
	if !ours {
		return dev, nil
	}
	changes := decodeJournal(data)
	if !halfApplied(dev, changes) {
		changes = nil
	}
	if dev.ReadOnly() {
		finished := volume.NewOverlay(dev)
		return volume.Protected{Device: finished}, writeChanges(finished, changes)
	}
	if err := writeChanges(dev, changes); err != nil {
		return nil, err
	}
	if err := os.Remove(string(j)); err != nil {
		// Left in place, it could be taken for a later step.
		return nil, fmt.Errorf("its journal is finished with, but cannot be deleted: %s: %w", j, hostfile.Cause(err))
	}
	return dev, nil
}

// read returns the file, if it is a journal or the start of one.
func (j Journal) read() (data []byte, ours bool) {
	if info, err := os.Lstat(string(j)); err != nil || !info.Mode().IsRegular() || info.Size() > int64(maxJournal) {
		return nil, false
	}
	data, err := os.ReadFile(string(j))
	return data, err == nil && strings.HasPrefix(journalMagic, string(data[:min(len(data), len(journalMagic))]))
}

// halfApplied is false if the step never began, or if the image has since been
// changed or replaced. It goes by bytes, since a kill can split a block.
func halfApplied(dev volume.Device, changes []change) bool {
	begun := false
	for i := range changes {
		c := &changes[i]
		var now volume.Block
		if dev.ReadBlock(c.n, now[:]) != nil {
			return false
		}
		for at, b := range now {
			if b != c.before[at] && b != c.after[at] {
				return false
			}
		}
		begun = begun || now != c.before
	}
	return begun
}

func encodeJournal(changes []change) []byte {
	data := []byte(journalMagic)
	for i := range changes {
		c := &changes[i]
		data = append(data, byte(c.n), byte(c.n>>8))
		data = append(append(data, c.before[:]...), c.after[:]...)
	}
	return append(data, checksum(data)...)
}

// decodeJournal returns nothing for a journal that was itself cut off.
func decodeJournal(data []byte) []change {
	end := len(data) - crc32.Size
	if end < len(journalMagic) || (end-len(journalMagic))%journalRecord != 0 || !bytes.Equal(checksum(data[:end]), data[end:]) {
		return nil
	}
	var changes []change
	for p := data[len(journalMagic):end]; len(p) > 0; p = p[journalRecord:] {
		changes = append(changes, change{int(p[0]) | int(p[1])<<8, volume.Block(p[2:]), volume.Block(p[2+volume.BlockSize:])})
	}
	return changes
}

func checksum(data []byte) []byte {
	sum := crc32.NewIEEE()
	sum.Write(data)
	return sum.Sum(nil)
}
