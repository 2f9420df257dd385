package nfsd

import (
	"maps"
	"time"

	"example.com/applecrate/fserver/internal/handles"
)

// recentFiles is a set that each file leaves after a minute, which is longer than a client keeps data back.
type recentFiles map[handles.ID]time.Time

func isOld(_ handles.ID, added time.Time) bool { return time.Since(added) > time.Minute }

func (r recentFiles) add(id handles.ID) {
	maps.DeleteFunc(r, isOld)
	r[id] = time.Now()
}

// take removes a file, and reports whether it was there.
func (r recentFiles) take(id handles.ID) bool {
	added, found := r[id]
	delete(r, id)
	return found && !isOld(id, added)
}
