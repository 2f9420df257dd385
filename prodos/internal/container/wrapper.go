// Package container finds a disk's blocks inside an image file: under gzip and zip,
// behind a header or a partition map, and in any sector order. It also names the kinds of disk
// that are not ProDOS.
package container

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostfile"
)

// MaxSize is the limit on a file that must be held in memory, before and after unpacking.
const MaxSize = 64 << 20

const (
	maxWrappings = 3
	gzipMagic    = "\x1F\x8B\x08"
	zipMagic     = "PK\x03\x04"
)

// IsWrapped reports whether a file that starts with head is gzip or zip.
func IsWrapped(head []byte) bool {
	return bytes.HasPrefix(head, []byte(gzipMagic)) || bytes.HasPrefix(head, []byte(zipMagic))
}

// A Member is a file that is in memory.
type Member struct {
	Name  string
	Data  []byte
	Notes []string // on how it was chosen
}

// Unwrap returns the file inside any layers of gzip and zip.
func (m Member) Unwrap() (Member, error) {
	for layers := 0; IsWrapped(m.Data); layers++ {
		if layers == maxWrappings {
			return Member{}, fmt.Errorf("more than %d layers of gzip and zip", maxWrappings)
		}
		kind, unwrap := "zip", m.unzip
		if bytes.HasPrefix(m.Data, []byte(gzipMagic)) {
			kind, unwrap = "gzip", m.gunzip
		}
		if err := unwrap(); err != nil {
			return Member{}, fmt.Errorf("%s file: %w", kind, err)
		}
	}
	return m, nil
}

func (m *Member) gunzip() error {
	r, err := gzip.NewReader(bytes.NewReader(m.Data))
	if err != nil {
		return err
	}
	if extension(m.Name) == ".gz" {
		m.Name = m.Name[:len(m.Name)-len(".gz")]
	}
	if !isImageExtension(extension(m.Name)) && isImageExtension(extension(r.Name)) {
		m.Name = path.Base(r.Name)
	}
	if m.Data, err = hostfile.ReadAll(r, MaxSize); errors.Is(err, gzip.ErrHeader) {
		return nil // a transfer's padding follows the whole file
	}
	return err
}

func (m *Member) unzip() error {
	archive, err := zip.NewReader(bytes.NewReader(m.Data), int64(len(m.Data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no member's path is ever used
		return err
	}
	images := imagesAmong(archive.File)
	if len(images) == 0 {
		return errors.New("it holds no disk image")
	}
	const encrypted = 1
	first := images[0]
	switch {
	case first.UncompressedSize64 > MaxSize:
		return hostfile.TooLarge(MaxSize)
	case first.Flags&encrypted != 0:
		return errors.New("it needs a password: unpack it first")
	case len(images) > 1:
		m.Notes = append(m.Notes, fmt.Sprintf("it holds %d disk images, and this is the first, %q", len(images), first.Name))
	}
	r, err := first.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	m.Name = path.Base(first.Name)
	m.Data, err = hostfile.ReadAll(r, MaxSize)
	return err
}

// isPackedExtension is true of the formats that are more than a disk's blocks.
func isPackedExtension(ext string) bool {
	return slices.Contains(strings.Fields(".nib .woz .shk .sdk .bxy .sea .bse .gz .zip"), ext)
}

func isImageExtension(ext string) bool {
	return isPackedExtension(ext) || slices.Contains(strings.Fields(".po .do .dsk .hdv .2mg .2img"), ext)
}

// imagesAmong returns the only file, or else those that are named as disk images, or else those
// with a rarer format's name or a disk's size.
func imagesAmong(members []*zip.File) []*zip.File {
	var files, named, likely []*zip.File
	for _, m := range members {
		// macOS adds a hidden twin of each file.
		if strings.HasSuffix(m.Name, "/") || strings.HasPrefix(path.Base(m.Name), ".") {
			continue
		}
		files = append(files, m)
		switch ext := extension(m.Name); {
		case isImageExtension(ext):
			named = append(named, m)
		case slices.Contains(strings.Fields(".nb2 .app .moof .iie .img .image .dc .dc42 .iso .bny .bqy"), ext),
			m.UncompressedSize64 >= floppySize && m.UncompressedSize64%blockSize == 0:
			likely = append(likely, m)
		}
	}
	switch {
	case len(files) == 1:
		return files
	case len(named) > 0:
		return named
	}
	return likely
}

func extension(name string) string { return strings.ToLower(path.Ext(name)) }
