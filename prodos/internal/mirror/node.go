package mirror

import (
	"cmp"
	"crypto/sha256"
	"io/fs"
	"path/filepath"

	"example.com/applecrate/prodos/internal/hostform"
	"example.com/applecrate/prodos/internal/volume"
)

// A node is a file or a directory, as the guest has it and as the host has it.
type node struct {
	parent *node
	name   string
	isDir  bool

	// The guest's side.
	entry   volume.Slot
	blocks  []int // a directory's chain, or all of a file's blocks
	removed bool
	// former has what a directory has lost, by name. BASIC rewrites a file by
	// deleting it first, and the new one must take the old one's form.
	former map[string]*node

	// The host's side.
	hostName string // empty until there is something on the host
	named    string // the guest's name that hostName stands for
	file     *hostFile
	origin   *origin
	// movedFrom is the directory in whose folder a directory's own still lies, if that is not its parent.
	movedFrom *node

	// While the two differ.
	pending   bool
	change    change // the unfinished one that has touched it
	torn      bool   // its data has been written, and its entry has not been since
	abandoned bool
	refused   bool // by the host, and the guest has been told
	// handedOver is set once another entry has taken a file's blocks.
	handedOver bool
}

// An origin is a user's file as it was before the run.
type origin struct {
	hostform.Source
	name string // on the volume
	perm fs.FileMode
}

// A hostFile is what is known of the host's file for a node.
type hostFile struct {
	contents digest
	header   []byte // its AppleDouble header, if any
	version  version
	locked   bool
	ours     bool   // this run wrote it, so nothing in it is the user's
	beside   string // the name that it could not take, if any
}

type digest [sha256.Size]byte

// A version is what can change about a file on the volume, but for its name and lock.
type version struct {
	fileType volume.FileType
	aux      uint16
	data     digest
}

func versionOf(a volume.Attributes, data []byte) version {
	return version{a.Type, a.Aux, sha256.Sum256(data)}
}

func (n *node) isFinished() bool { return n.change == noChange && !n.torn }

// path returns the path on the volume.
func (n *node) path() string {
	if n.parent == nil {
		return ""
	}
	return volume.JoinPath(n.parent.path(), n.name)
}

// hostPath returns the path from the folder.
func (n *node) hostPath() string {
	if n.parent == nil {
		return "."
	}
	return filepath.Join(cmp.Or(n.movedFrom, n.parent).hostPath(), n.hostName)
}

func (n *node) isWithin(dir *node) bool { return n != nil && (n == dir || n.parent.isWithin(dir)) }

// sibling returns the path of a name in the host folder of n's parent.
func (n *node) sibling(hostName string) string { return filepath.Join(n.parent.hostPath(), hostName) }
