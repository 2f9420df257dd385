package mirror

import (
	"slices"

	"example.com/applecrate/prodos/internal/mliwatch"
)

// A change is a run of calls that takes one file from whole to whole: from an
// OPEN to a FLUSH or CLOSE, say. Later ones have higher numbers. Block writes do
// not show where one ends, since a BSAVE may write the entry three times on its way.
type change int

// noChange is for a call that is whole by itself, and for writes outside any call.
const noChange change = 0

type openFile struct {
	path   string
	level  byte
	change change
}

// calls is what the guest's disk system is doing.
type calls struct {
	open    map[byte]openFile // by reference number
	created openFile          // made by a command that will go on to open it

	last      change
	hold      change // while the guest has asked for one
	current   change // the one that writes now belong to
	finishing bool   // the write of a file's entry ends the current change

	undoable bool // a failure takes the whole call back
	undo     []oldBlock
	refusal  error // why it has been undone
}

func (c *calls) newChange() change {
	c.last++
	return c.last
}

// opensWhatItCreates lists the commands for which an empty file is only a first step.
var opensWhatItCreates = []mliwatch.Command{
	mliwatch.OpenCommand, mliwatch.AppendCommand, mliwatch.SaveCommand, mliwatch.BSaveCommand, mliwatch.StoreCommand,
}

// Entered is told of each call that the guest makes.
func (f *Folder) Entered(call mliwatch.Call) {
	c := &f.calls
	c.current, c.finishing = noChange, call.Operation == mliwatch.Close || call.Operation == mliwatch.Flush
	c.undoable, c.undo, c.refusal = call.Path != "" || call.Operation == mliwatch.SetEOF, c.undo[:0], nil
	switch {
	case call.Operation == mliwatch.Create && slices.Contains(opensWhatItCreates, call.Command):
		c.current = c.newChange()
		c.created = openFile{path: call.Path, change: c.current}
	case call.Operation == mliwatch.SetFileInfo:
		for _, file := range c.open {
			if file.path == call.Path {
				c.current = max(c.current, file.change)
			}
		}
	case c.finishing && call.Ref == 0:
		c.current = c.newChange()
	default:
		c.current = c.open[call.Ref].change
	}
}

// Returned is told of the end of each call.
func (f *Folder) Returned(call mliwatch.Call) {
	c := &f.calls
	f.hints.observe(call)
	var finished []change
	switch {
	case call.Operation == mliwatch.Open:
		file := c.created
		if c.created = (openFile{}); file.path != call.Path {
			file = openFile{path: call.Path, change: c.newChange()}
		}
		if file.level = call.Level; call.Error == 0 {
			c.open[call.Ref] = file
		} else {
			finished = append(finished, file.change)
		}
	case c.finishing:
		finished = append(finished, c.current)
		for ref, file := range c.open {
			if ref == call.Ref || call.Ref == 0 && file.level >= call.Level {
				finished = append(finished, file.change)
				if call.Operation == mliwatch.Close {
					delete(c.open, ref)
				}
			}
		}
	}
	c.current, c.finishing, c.undoable, c.refusal = noChange, false, false, nil
	if finished != nil && (call.Error == 0 || call.Operation == mliwatch.Open) {
		// A CLOSE that had nothing to write cannot fail, so a refusal here waits for Sync.
		f.tree.finish(func(n *node) bool { return n.change != noChange && slices.Contains(finished, n.change) })
		_ = f.publishFinished()
	}
}
