package options

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"example.com/applecrate/cmd/internal/watch"
)

// outputFlags name files and folders that a run writes, which may lie in a served folder.
var outputFlags = []string{"trace", "vcd", "wav", "screens", "save-state"}

// windowsFile matches the screenshots and states that the window saves.
var windowsFile = regexp.MustCompile(`^applecrate-\d+\.(png|state)$`)

// AddWatch defines --watch.
func (o *Options) AddWatch() *bool {
	return o.flags.Bool("watch", false, "run again when the program or a served file changes on the host, until Ctrl-C")
}

// A Watch waits for someone other than the guest to change what a run reads.
type Watch struct {
	options *Options
	inputs  []string
	watcher *watch.Watcher
}

// Watch starts one. Call it before Open, so that no change is lost in between.
func (o *Options) Watch(programPath string) (*Watch, error) {
	files, err := o.paths(programPath)
	if err != nil {
		return nil, err
	}
	inputs := []string{programPath, o.files, o.disk, o.netBoot, o.boardROM}
	for _, a := range slices.Concat(files.programs, files.servers) {
		inputs = append(inputs, a.path)
	}
	slices.Sort(inputs)
	switch inputs = slices.DeleteFunc(slices.Compact(inputs), func(path string) bool { return path == "" }); {
	case o.flags.Changed("load-state"):
		return nil, errors.New("a state has its own programs and disks, so --watch cannot go with --load-state")
	case len(inputs) == 0:
		return nil, errors.New("--watch has nothing to watch: give a program, --files or --disk")
	}
	return &Watch{o, inputs, watch.New(inputs)}, nil
}

// CanMend reports whether an error of Open is about the contents of a watched file, so that it is worth waiting.
func (w *Watch) CanMend(err error) bool {
	return !errors.Is(err, fs.ErrNotExist) && slices.ContainsFunc(w.inputs, func(path string) bool { return strings.Contains(err.Error(), path+":") })
}

// Follow calls notify on another goroutine, once, with a sentence about the first change, unless the
// context ends before. The session is the one whose writes do not count, even once it is closed; or nil.
func (w *Watch) Follow(ctx context.Context, s *Session, notify func(news string)) {
	type knower interface{ Knows(hostPath string) bool }
	var disks []knower
	if s != nil {
		for _, disk := range s.disks {
			if disk, ok := disk.(knower); ok {
				disks = append(disks, disk)
			}
		}
	}
	expected := func(path string) bool {
		return w.isOutput(path) || slices.ContainsFunc(disks, func(d knower) bool { return d.Knows(path) })
	}
	go func() {
		switch changed := w.watcher.Wait(ctx, expected); len(changed) {
		case 0:
		case 1:
			notify(changed[0] + " has changed; running again")
		default:
			notify(fmt.Sprintf("%s and %d more have changed; running again", changed[0], len(changed)-1))
		}
	}()
}

func (w *Watch) isOutput(path string) bool {
	for _, name := range outputFlags {
		flag := w.options.flags.Lookup(name)
		if flag == nil || !flag.Changed {
			continue
		}
		if output := flag.Value.String(); isSameFile(output, path) || filepath.Ext(path) == ".png" && isSameFile(output, filepath.Dir(path)) {
			return true
		}
	}
	info, _ := os.Stat(path)
	return windowsFile.MatchString(filepath.Base(path)) || slices.ContainsFunc([]*os.File{os.Stdout, os.Stderr}, func(stream *os.File) bool {
		redirected, _ := stream.Stat()
		return os.SameFile(info, redirected)
	})
}

// isSameFile takes folders too.
func isSameFile(a, b string) bool {
	infoA, _ := os.Stat(a)
	infoB, _ := os.Stat(b)
	return os.SameFile(infoA, infoB) // which is false for nil
}
