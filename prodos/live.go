package prodos

import (
	"fmt"

	"example.com/applecrate/emulator"
	"example.com/applecrate/prodos/internal/guard"
	"example.com/applecrate/prodos/internal/hostfile"
	"example.com/applecrate/prodos/internal/mliwatch"
	"example.com/applecrate/prodos/internal/volume"
)

// Follow has a folder watch the ProDOS calls of the machine that uses it, until stop
// is called, and so take a file only at its CLOSE or FLUSH. Otherwise it takes one
// whenever its directory is written, which may be part way through a BSAVE.
// Call it from the goroutine that runs the machine. An image has no need of it, and a crate
// does it itself. A second call for the same machine does nothing.
func (d *Disk) Follow(m *emulator.Machine) (stop func()) {
	if d.folder == nil || d.followed.Swap(m) == m {
		return func() {}
	}
	stopWatch := mliwatch.Watch(m, d.paused.Load,
		func(c mliwatch.Call) { d.withFolder(func() { d.folder.Entered(c) }) },
		func(c mliwatch.Call) { d.withFolder(func() { d.folder.Returned(c) }) })
	return func() {
		stopWatch()
		d.followed.CompareAndSwap(m, nil)
	}
}

// Pause keeps the calls of the followed machine from a folder, while the machine repeats its past.
// A crate does it itself.
func (d *Disk) Pause(paused bool) { d.paused.Store(paused) }

// Hold implements [emulator.Transactor]: the host gets no change until Commit.
func (d *Disk) Hold() {
	d.withFolder(d.folder.Hold)
	d.withImage((*guard.Guard).Hold)
}

// Commit implements [emulator.Transactor]. The error is the host's refusal of the changes since Hold.
func (d *Disk) Commit() (err error) {
	d.withFolder(func() { err = volume.AtPath(d.path, d.folder.Commit()) })
	d.withImage(func(g *guard.Guard) { err = d.release(g) })
	return err
}

// Abandon implements [emulator.Transactor]: a folder never takes the changes since Hold.
// An image takes them, since the guest goes on seeing them.
func (d *Disk) Abandon() {
	d.withFolder(d.folder.Abandon)
	d.withImage(func(g *guard.Guard) { _ = d.release(g) }) // Close reports it
}

// release stores what an image's guard has held back. The lock must be held.
func (d *Disk) release(g *guard.Guard) error {
	defer d.noteImage()
	if d.failure == nil {
		if err := g.Release(); err != nil {
			d.failure = fmt.Errorf("%s: cannot write: %w", d.path, hostfile.Cause(err))
		}
	}
	return d.failure
}

// withImage is withFolder for a mounted image.
func (d *Disk) withImage(do func(*guard.Guard)) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if g, ok := d.dev.(*guard.Guard); ok && d.folder == nil && !d.closed {
		do(g)
	}
}

// CutShort says that the guest was stopped before it had ended. A new file that it had
// open then does not get its name in a folder, but NAME~guest. Call it before [Disk.Close].
func (d *Disk) CutShort() { d.withFolder(d.folder.CutShort) }

// withFolder calls do with the lock held, if the disk is a folder and is open.
func (d *Disk) withFolder(do func()) {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.folder != nil && !d.closed {
		do()
	}
}
