package mirror

import (
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/mliwatch"
	"example.com/applecrate/prodos/internal/volume"
)

// hints are notes for the end of a run, on what the guest probably meant when a call failed.
type hints struct {
	misnamed map[string]*node // by the names that a guest might take from the host's
	binary   map[string]*node // files that are BIN only because nothing gives their type

	due map[string]string // by topic, so that each is given once
}

func newHints(served map[string]*node) hints {
	h := hints{misnamed: map[string]*node{}, binary: map[string]*node{}, due: map[string]string{}}
	for _, file := range slices.Backward(slices.Sorted(maps.Keys(served))) {
		n := served[file]
		if n.isDir {
			continue
		}
		for _, name := range []string{strings.ToUpper(n.hostName), hostform.NearestName(n.hostName)} {
			if name != n.name {
				h.misnamed[name] = n
			}
		}
		if hostform.Unpack(n.origin.Source, nil).IsPlain && n.file.version.fileType == volume.BIN {
			h.binary[n.name] = n
		}
	}
	return h
}

func (h hints) all() []string { return slices.Sorted(maps.Values(h.due)) }

// The MLI's errors for a path that leads nowhere.
const (
	badPath     = 0x40
	noDirectory = 0x44
	noFile      = 0x46
)

var wantsText = []mliwatch.Command{mliwatch.OpenCommand, mliwatch.AppendCommand, mliwatch.ExecCommand}

func (h hints) observe(call mliwatch.Call) {
	if call.Path == "" || call.Path[0] == '/' && !strings.HasPrefix(call.Path, "/"+volumeName+"/") {
		return
	}
	name := path.Base(call.Path)
	missing, mismatch := "missing/"+name, "mismatch/"+name
	switch {
	case call.Error == badPath || call.Error == noDirectory || call.Error == noFile:
		if n := h.misnamed[name]; n != nil {
			h.due[missing] = misnamedHint(name, n)
		}
	case call.Error != 0:
	case call.Operation == mliwatch.Create && volume.FileType(call.Type) != volume.TXT:
		delete(h.due, missing) // a save looks before it creates
	case call.Operation == mliwatch.GetFileInfo && slices.Contains(wantsText, call.Command):
		if n := h.binary[name]; n != nil {
			h.due[mismatch] = fmt.Sprintf("the guest wanted %s as text, but %s is served as a BIN file: add --text '%s'", name, n.hostPath(), patternFor(n.hostName))
		}
	case call.Operation == mliwatch.Open && slices.Contains(wantsText, call.Command):
		delete(h.due, mismatch) // the command had the right T
	}
}

func misnamedHint(name string, n *node) string {
	fileType := n.file.version.fileType
	hint := fmt.Sprintf("the guest asked for %s, but %s is served as %s, a %v file", name, n.hostPath(), n.path(), fileType)
	if fileType == volume.TXT {
		hint += fmt.Sprintf(": use OPEN %s, or BLOAD %[1]s,TTXT,A8192", n.path())
	}
	return hint
}

func patternFor(hostName string) string {
	if ext := filepath.Ext(hostName); ext != "" {
		return "*" + ext
	}
	return hostName
}
