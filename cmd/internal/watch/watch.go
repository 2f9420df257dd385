// Package watch tells when files have been changed on the host.
//
// It looks at them by name, again and again. That is the same on every system and every file
// system, and an editor that saves by renaming a new file over the old makes no difference.
package watch

import (
	"context"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"
)

const (
	interval = 120 * time.Millisecond
	// A large folder is looked at less often, so that this part of the time is all it takes.
	timeShare = 20
)

// scratchName matches hidden files, and an editor's backups and unsaved work.
var scratchName = regexp.MustCompile(`^\.|~$|^#.*#$`)

// A snapshot has the regular files, by path.
type snapshot map[string]fs.FileInfo

// Watcher watches files, and all that is in folders.
type Watcher struct {
	paths []string
	// known is what is no news, and last what the previous look found.
	known, last snapshot
}

// New takes the paths as they are now. They need not exist.
func New(paths []string) *Watcher {
	w := &Watcher{paths: paths}
	w.known = w.scan()
	w.last = maps.Clone(w.known)
	return w
}

// Wait returns the files that have changed, come or gone, once they have kept still for a moment;
// or nothing, when the context ends. A change for which expected is true does not count.
func (w *Watcher) Wait(ctx context.Context, expected func(path string) bool) []string {
	for pause := interval; ; {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(pause):
		}
		start := time.Now()
		if changed := w.look(expected); changed != nil {
			return changed
		}
		pause = max(interval, timeShare*time.Since(start))
	}
}

func (w *Watcher) look(expected func(path string) bool) (changed []string) {
	now, before := w.scan(), w.last
	w.last = now
	settled := true
	for _, path := range differences(w.known, now) {
		switch info := now[path]; {
		case !expected(path):
			changed, settled = append(changed, path), settled && same(info, before[path])
		case info == nil:
			delete(w.known, path)
		default:
			w.known[path] = info
		}
	}
	if !settled {
		return nil
	}
	return changed
}

func differences(a, b snapshot) (paths []string) {
	for path, info := range a {
		if !same(info, b[path]) {
			paths = append(paths, path)
		}
	}
	for path := range b {
		if a[path] == nil {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// same takes nil for no file.
func same(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Size() == b.Size() && a.ModTime().Equal(b.ModTime()) && a.Mode() == b.Mode() && os.SameFile(a, b)
}

// scan passes over what it cannot read: to say why is up to whoever opens it.
func (w *Watcher) scan() snapshot {
	found := snapshot{}
	for _, path := range w.paths {
		if info, err := os.Stat(path); err == nil {
			found.add(filepath.Clean(path), info)
		}
	}
	return found
}

func (s snapshot) add(path string, info fs.FileInfo) {
	if info.Mode().IsRegular() {
		s[path] = info
	}
	if !info.IsDir() {
		return
	}
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		if scratchName.MatchString(entry.Name()) {
			continue
		}
		if info, err := entry.Info(); err == nil {
			s.add(filepath.Join(path, entry.Name()), info)
		}
	}
}
