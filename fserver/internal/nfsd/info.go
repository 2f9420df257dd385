package nfsd

import (
	"io/fs"
	"os"
	"time"

	"github.com/willscott/go-nfs/file"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
	"example.com/applecrate/prodos"
)

// ProDOS's access bits.
const (
	mayRead     = 0x01
	mayChange   = 0x02 | 0x40 | 0x80 // write, rename, destroy
	needsBackup = 0x20
)

// Every file belongs to whoever runs the crate. Windows has no such numbers.
var owner, group = max(os.Getuid(), 0), max(os.Getgid(), 0)

// info is a file's fs.FileInfo.
type info struct {
	path  string
	entry gateway.Entry
	handles.File
}

func (i *info) kind() kind   { return kindOf(i.entry.Attributes) }
func (i *info) locked() bool { return i.entry.Access&mayChange != mayChange }

func (i *info) Size() int64        { return int64(i.entry.Size) }
func (i *info) ModTime() time.Time { return i.Changed }
func (i *info) IsDir() bool        { return i.kind().fileType == prodos.DIR }

func (i *info) Name() string {
	_, name := handles.Split(i.path)
	return hostName(name, i.kind())
}

// Mode leaves out fs.ModeDir, which go-nfs would send as a permission.
func (i *info) Mode() fs.FileMode {
	mode := fs.FileMode(0o444)
	if i.IsDir() {
		mode |= 0o111
	}
	if !i.locked() {
		mode |= 0o200
	}
	return mode
}

// Sys gives one link, which for a directory tells find(1) that they are not counted.
func (i *info) Sys() any {
	return file.FileInfo{Nlink: 1, UID: uint32(owner), GID: uint32(group), Fileid: uint64(i.ID)}
}

// ProDOS keeps two digits of the year, which stand for 1940 to 2039.
const firstYear = 1940

// dateOf returns the present for a file that has no date.
func dateOf(stored uint32) time.Time {
	year, month, day := 1900+int(stored>>9&0x7F), time.Month(stored>>5&0x0F), int(stored&0x1F)
	if year < firstYear {
		year += 100
	}
	date := time.Date(year, month, day, int(stored>>24), int(stored>>16&0xFF), 0, 0, time.UTC)
	if date.Month() != month || date.Unix() < 0 { // NFS has no time before 1970
		return time.Now()
	}
	return date
}

func storedDate(t time.Time) uint32 {
	if t = t.UTC(); t.Year() < firstYear || t.Year() >= firstYear+100 {
		return 0
	}
	return uint32(t.Hour())<<24 | uint32(t.Minute())<<16 | uint32(t.Year()%100<<9|int(t.Month())<<5|t.Day())
}
