package prodos

import (
	"os"

	"example.com/applecrate/prodos/internal/mirror"
	"example.com/applecrate/prodos/internal/volume"
)

// A Folder is a folder of the host, as a volume. docs/folders.md has the rules
// for names, types and text, of which [ParseHostName] gives the first.
type Folder struct {
	Path string
	// Text has patterns such as "*.csv" for more files to take as text, under their whole names.
	Text []string
}

// MountFolder is [Folder.Mount] for dir.
func MountFolder(dir string) (*Disk, error) { return Folder{Path: dir}.Mount() }

// Mount makes a 32 MB volume, /FILES, from the folder's files and subfolders.
// It leaves out hidden files, and notes any other that it cannot take.
//
// A file that the guest changes goes to the host at once and in one step, and if the
// host refuses it, the guest's write fails. [Disk.Follow] tells when a file is whole.
// Nothing of the user's is destroyed: what the guest overwrites or deletes is kept
// in .deleted, and if the host has changed a file meanwhile, the guest's version
// goes beside it as NAME~guest.
func (f Folder) Mount() (*Disk, error) {
	d := &Disk{path: f.Path}
	folder, err := mirror.Mount(f.Path, f.Text, d.notef)
	if err != nil {
		return nil, volume.AtPath(f.Path, err)
	}
	d.dev, d.host, d.folder = folder, folder, folder
	return d, nil
}

// Read returns a copy of the volume that [Folder.Mount] would make, with each of its
// paths' host path, and notes for the user. It changes nothing in the folder.
func (f Folder) Read() (v *Volume, hostPaths map[string]string, notes []string, err error) {
	s, err := mirror.Read(f.Path, f.Text)
	if err != nil {
		return nil, nil, nil, volume.AtPath(f.Path, err)
	}
	for path, hostPath := range s.HostPaths {
		s.HostPaths[path] = printable(hostPath)
	}
	return (*Volume)(s.Volume), s.HostPaths, f.forUser(s.Notes), nil
}

// CopyTo copies what [Folder.Mount] would serve into the directory at path in a disk
// image, as [EditImage] would. It passes over the image itself, and fails if it would leave out anything else.
func (f Folder) CopyTo(image, path string, sparse bool) (notes []string, err error) {
	self, _ := os.Stat(image) // EditImage reports a failure
	err = EditImage(image, func(v *Volume) (err error) {
		notes, err = mirror.CopyIn(v.inner(), path, f.Path, f.Text, sparse, self)
		return err
	})
	return f.forUser(notes), err
}

// Extract copies what is in the directory at path into the host's folder dir, in
// forms that a [Folder] reads back the same. It replaces no file.
func (v *Volume) Extract(path, dir string) error { return mirror.CopyOut(v.inner(), path, dir) }

func (f Folder) forUser(notes []string) []string {
	for i, note := range notes {
		notes[i] = printable(f.Path + ": " + note)
	}
	return notes
}
