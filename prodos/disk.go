package prodos

import (
	"errors"
	"fmt"
	"io/fs"
	"strconv"
	"strings"
	"sync"
	"sync/atomic"
	"unicode"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/imagefile"
	"example.com/applecrate/prodos/internal/mirror"
	"example.com/applecrate/prodos/internal/volume"
)

// A Disk is a [Device] that stands for a file or a folder of the host, and
// passes changes back to it. Its methods may be called from any goroutine.
type Disk struct {
	mu      sync.Mutex
	path    string
	dev     Device
	host    host
	folder  *mirror.Folder // nil for an image
	image   fs.FileInfo    // as the disk last left it; nil for a folder
	notes   []string
	written bool
	failure error // the host's first refusal of a write
	closed  bool

	followed atomic.Pointer[emulator.Machine]
	paused   atomic.Bool
}

// A host is where a disk's changes go.
type host interface {
	Sync() error
	Close() error
}

// Blocks returns the size of the disk.
func (d *Disk) Blocks() int { return d.dev.Blocks() }

// ReadOnly reports whether the disk is write-protected.
func (d *Disk) ReadOnly() bool { return d.dev.ReadOnly() }

// ReadBlock copies block n into p.
func (d *Disk) ReadBlock(n int, p []byte) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed {
		return fs.ErrClosed
	}
	return d.dev.ReadBlock(n, p)
}

// WriteBlock copies p into block n. Once the host has refused a write to an image,
// every later one fails too, and so do [Disk.Sync] and [Disk.Close].
func (d *Disk) WriteBlock(n int, p []byte) error {
	d.mu.Lock()
	defer d.mu.Unlock()
	switch err := volume.CheckTransfer(d.dev, n, p); {
	case err != nil:
		return err
	case d.closed:
		return fs.ErrClosed
	case d.dev.ReadOnly():
		return volume.ErrReadOnly
	case d.failure != nil:
		return d.failure
	case d.folder != nil:
		return volume.AtPath(d.path, d.folder.WriteBlock(n, p))
	}
	d.written = true
	defer d.noteImage()
	if err := d.dev.WriteBlock(n, p); err != nil {
		d.failure = fmt.Errorf("%s: cannot write: %w", d.path, hostfile.Cause(err))
	}
	return d.failure
}

// Sync tries again the files that a folder's host has refused, or flushes an image to the host's disk.
func (d *Disk) Sync() error {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed {
		return fs.ErrClosed
	}
	defer d.noteImage()
	return errors.Join(d.failure, volume.AtPath(d.path, d.host.Sync()))
}

// Close does what [Disk.Sync] does, and releases the file or folder. Later calls do nothing.
func (d *Disk) Close() error {
	d.withImage(func(g *guard.Guard) { _ = d.release(g) }) // a failure is kept, and reported below
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.closed {
		return nil
	}
	d.closed = true
	defer d.noteImage()
	if f, ok := d.host.(*imagefile.File); ok && f.Archive && d.written {
		d.notef("the changes are not saved, because this is an archive")
	} else if g, ok := d.dev.(*guard.Guard); ok && g.Unsettled() != nil {
		d.notef("the guest's last change is not saved, because it was unfinished (%v)", g.Unsettled())
	}
	return errors.Join(d.failure, volume.AtPath(d.path, d.host.Close()))
}

// Notes returns what the user should be told since the last call, as lines that
// are safe to print.
func (d *Disk) Notes() []string {
	d.mu.Lock()
	defer d.mu.Unlock()
	notes := d.notes
	d.notes = nil
	return notes
}

func (d *Disk) notef(format string, args ...any) {
	d.notes = append(d.notes, printable(d.path+": "+fmt.Sprintf(format, args...)))
}

// printable spells out any character that a terminal might obey.
func printable(text string) string {
	var out strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRune(r), "'"))
		}
	}
	return out.String()
}
