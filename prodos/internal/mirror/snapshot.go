package mirror

import (
	"slices"

	"example.com/applecrate/prodos/internal/volume"
)

// A Snapshot is a folder as a guest would see it. Changes to its volume go nowhere.
type Snapshot struct {
	Volume *volume.Volume
	// HostPaths has the path from the folder for each path on the volume.
	HostPaths map[string]string
	Notes     []string
}

// Read is [Mount] for a look, and changes nothing in dir. The notes leave the names to HostPaths.
func Read(dir string, text []string) (*Snapshot, error) {
	l, err := load(dir, text, nil)
	if err != nil {
		return nil, err
	}
	s := &Snapshot{Volume: l.volume, HostPaths: map[string]string{}, Notes: slices.Concat(l.notes[leftOut], l.notes[doubtful], l.notes[aboutText])}
	for path, n := range l.served {
		s.HostPaths[path] = n.hostPath()
	}
	return s, l.host.close()
}
