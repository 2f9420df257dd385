package prodos

import (
	"example.com/applecrate/prodos/internal/mirror"
	"example.com/applecrate/prodos/internal/volume"
)

// MountFolder makes a 32 MB volume, /FILES, from the files and subfolders of
// dir, named as [ParseHostName] says. It leaves out hidden files, and notes any
// other that it cannot take.
//
// [Disk.Sync] and [Disk.Close] write back what the guest changed, each file in
// one step. They destroy nothing that the guest did not itself overwrite: what it
// deletes moves to dir/.deleted, and if the host has changed a file meanwhile,
// the guest's version goes beside it as NAME~guest.
func MountFolder(dir string) (*Disk, error) {
	d := &Disk{path: dir}
	f, err := mirror.Mount(dir, d.notef)
	if err != nil {
		return nil, volume.AtPath(dir, err)
	}
	d.dev, d.host = f, f
	return d, nil
}

// ParseHostName says what a host file's name stands for on a volume:
//
//	NAME#06xxxx   NAME, of that type and aux type
//	NAME.bas      NAME, a BAS file, as text
//	NAME.txt      NAME, a TXT file, as text
//	NAME          NAME, a BIN file for $2000
//
// Text is for [FromText]. The name may still be one that ProDOS cannot hold.
func ParseHostName(hostName string) (name string, attributes Attributes, text bool) {
	name, a, text := mirror.ParseHostName(hostName)
	return name, outerAttributes(a), text
}

// FromText turns host text into a file's contents: tokens for BAS, and
// otherwise lines that end in a carriage return. UTF-16 with a mark becomes UTF-8.
func FromText(fileType FileType, text []byte) ([]byte, error) {
	return mirror.FromText(volume.FileType(fileType), text)
}

// ToText lists a BAS file, and gives any other the host's line ends and no high
// bits, unless it is UTF-8. Control characters stay.
func ToText(fileType FileType, data []byte) ([]byte, error) {
	return mirror.ToText(volume.FileType(fileType), data)
}
