package session

import (
	"cmp"
	"fmt"
	"path"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/prodos"
)

// fileBrowser is the user's place in the served volume.
type fileBrowser struct {
	// path leads from the volume's directory to another, or to a file.
	path    string
	entries []prodos.Entry
	read    time.Time
}

// browse reads the place again now and then, while it is in sight.
func (s *Session) browse(wall time.Time) {
	const betweenReads = 500 * time.Millisecond
	b := &s.browser
	if s.state.Pane != view.FilesPane || s.stopped || wall.Sub(b.read) < betweenReads {
		return
	}
	b.read, b.entries = wall, nil
	files := view.Files{Path: b.path, HasParent: b.path != ""}
	volume, err := s.crate.Volume()
	if err == nil {
		files.Path = path.Join("/", volume.Name(), b.path)
		err = b.fill(&files, volume)
	}
	if err != nil {
		files.Text = err.Error()
	}
	s.state.Files = files
}

func (b *fileBrowser) fill(files *view.Files, volume *prodos.Volume) error {
	entry, err := volume.Stat(b.path)
	if err != nil {
		return err
	}
	if !entry.IsDir {
		data, err := volume.ReadFile(b.path)
		files.Text = cmp.Or(spellFile(entry, data), "This file is empty.")
		return err
	}
	if b.entries, err = volume.List(b.path); len(b.entries) == 0 {
		files.Text = "There are no files here."
	}
	for _, e := range b.entries {
		file := view.File{Name: e.Name, Type: e.Type.String(), Size: fmt.Sprint(e.Size, " bytes")}
		if e.IsDir {
			file.Name, file.Size = e.Name+"/", ""
		}
		if e.Locked {
			file.Type = "*" + file.Type
		}
		files.Entries = append(files.Entries, file)
	}
	return err
}

// spellFile returns the start of a listing, of text, or of the bytes in hex.
func spellFile(entry prodos.Entry, data []byte) string {
	const mostText, mostBytes, perLine = 64 << 10, 8 << 10, 8
	var spelt strings.Builder
	shown := data[:min(len(data), mostText)]
	if text, err := prodos.ToText(entry.Type, shown); err == nil && (entry.Type == prodos.BAS || entry.Type == prodos.TXT) {
		spelt.WriteString(printable(string(text), "\n"))
	} else {
		shown = data[:min(len(data), mostBytes)]
		for at := 0; at < len(shown); at += perLine {
			line := shown[at:min(at+perLine, len(shown))]
			letters := make([]byte, len(line))
			for i, value := range line {
				letters[i] = value & 0x7F
			}
			fmt.Fprintf(&spelt, "%04X %-23s %s\n", at, fmt.Sprintf("% X", line), printable(string(letters), ""))
		}
	}
	if more := len(data) - len(shown); more > 0 {
		fmt.Fprintf(&spelt, "\n… and %d bytes more\n", more)
	}
	return spelt.String()
}

func printable(text, allowed string) string {
	return strings.Map(func(r rune) rune {
		if (r < ' ' || r > '~') && !strings.ContainsRune(allowed, r) {
			return '·'
		}
		return r
	}, text)
}

// openEntry goes into a directory or a file, or for view.Parent, out of one.
func (s *Session) openEntry(index int) {
	b := &s.browser
	switch {
	case index == view.Parent:
		*b = fileBrowser{path: b.path[:max(0, strings.LastIndexByte(b.path, '/'))]}
	case index < len(b.entries):
		*b = fileBrowser{path: b.entries[index].Path}
	}
	s.state.Scroll[view.FilesPane] = 0
}
