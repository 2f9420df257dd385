// Package guard keeps a stored volume sound through a kill at any moment.
package guard

import (
	"errors"
	"maps"
	"slices"

	"example.com/applecrate/prodos/internal/volume"
)

// A Guard keeps a stored volume sound at every moment, while a guest changes it
// block by block in an order that we do not choose.
//
// The guest always reads back what it wrote. File data goes straight to the
// store. A write to a directory, an index or the bitmap starts a survey of the
// guest's view: if that is damaged, the guest is part way through a change, and
// the write waits in memory; if not, the store becomes a copy of the view with
// its bookkeeping corrected. When the guest finishes, nothing is left to
// correct, and store and view are the same.
type Guard struct {
	store   *structureCache
	view    *volume.Overlay // where the guest's volume differs from the store
	journal Journal
	stored  *volume.Volume

	held        bool         // all writes wait in the view
	unsettled   error        // why the view cannot be stored, if it cannot
	fresh       map[int]bool // unused blocks that have been written since they were freed
	overwritten map[int]bool // file data changed in place since a directory was last written
}

// New refuses a damaged volume. The guest sees one with mistakes as corrected.
func New(v *volume.Volume, j Journal) (*Guard, volume.Report, error) {
	s, err := v.Survey()
	if err == nil {
		err = s.Err()
	}
	if err != nil {
		return nil, volume.Report{}, err
	}
	store := &structureCache{Device: v.Device(), roles: s.Roles, cached: map[int]*volume.Block{}}
	g := &Guard{
		store: store, view: volume.NewOverlay(store), journal: j, stored: v.On(store),
		fresh: map[int]bool{}, overwritten: map[int]bool{},
	}
	return g, s.Report, s.Correct(g.view)
}

// Stored returns the last sound state of the volume.
func (g *Guard) Stored() *volume.Volume { return g.stored }

// Unsettled says why the guest's view cannot be stored, if it cannot.
func (g *Guard) Unsettled() error { return g.unsettled }

// Overwritten reports whether block n is file data that has changed in place
// since a directory was last written.
func (g *Guard) Overwritten(n int) bool { return g.overwritten[n] }

// Edit calls edit with the volume, and stores its changes together if it succeeds.
func (g *Guard) Edit(edit func(*volume.Volume) error) error {
	if err := edit(g.stored.On(g.view)); err != nil {
		return err
	}
	if err := g.commit(); err != nil {
		return err
	}
	return g.unsettled
}

// Blocks returns the size of the store.
func (g *Guard) Blocks() int { return g.store.Blocks() }

// ReadOnly reports whether the store is write-protected.
func (g *Guard) ReadOnly() bool { return g.store.ReadOnly() }

// ReadBlock reads the guest's view.
func (g *Guard) ReadBlock(n int, p []byte) error { return g.view.ReadBlock(n, p) }

// WriteBlock changes the guest's view, and the store as soon as that is safe.
func (g *Guard) WriteBlock(n int, p []byte) error {
	use := g.store.roles.Of(n)
	switch use {
	case volume.Unused:
		g.fresh[n] = true
	case volume.Content:
		g.overwritten[n] = true
	case volume.Catalog:
		clear(g.overwritten)
	}
	if g.held {
		return g.view.WriteBlock(n, p)
	}
	if g.unsettled == nil && !use.IsStructure() {
		return g.store.WriteBlock(n, p)
	}
	if err := g.view.WriteBlock(n, p); err != nil {
		return err
	}
	return g.commit()
}

// Hold keeps all writes from the store, file data too, until [Guard.Release] stores them as one step.
func (g *Guard) Hold() { g.held = true }

// Release ends a hold, if there is one.
func (g *Guard) Release() error {
	wrote := g.held && len(g.view.Order) > 0
	if g.held = false; !wrote {
		return nil
	}
	return g.commit()
}

// commit stores the view, unless it is unsettled.
func (g *Guard) commit() error {
	s, err := g.surveyView()
	if errors.Is(err, volume.ErrDamaged) || errors.Is(err, volume.ErrNotProDOS) {
		g.unsettled = err
		return nil
	} else if err != nil {
		return err
	}
	g.unsettled = nil

	target := volume.NewOverlay(g.view)
	if err := s.Correct(target); err != nil {
		return err
	}
	// The guest must go on seeing its own version of each corrected block.
	remaining := volume.NewOverlay(g.store)
	for _, n := range target.Order {
		if err := copyBlock(remaining, g.view, n); err != nil {
			return err
		}
	}
	changes, err := g.differences(target)
	if err != nil {
		return err
	}
	if err := g.apply(changes, s); err != nil {
		return err
	}
	g.view, g.stored = remaining, s.Volume.On(g.store)
	g.store.setRoles(s.Roles)
	maps.DeleteFunc(g.fresh, func(n int, _ bool) bool { return s.Roles.Of(n) != volume.Unused })
	return nil
}

// surveyView also takes for damage the signs that a pointer was written before its block.
func (g *Guard) surveyView() (*volume.Survey, error) {
	v, err := volume.Open(g.view)
	if err != nil {
		return nil, err
	}
	s, err := v.Survey()
	if err != nil {
		return nil, err
	}
	if err := s.Err(); err != nil {
		return nil, err
	}
	if s.BrokenChain {
		return nil, volume.Damagef("a directory's blocks are not linked both ways")
	}
	for _, n := range s.Unmarked {
		if g.store.roles.Of(n) == volume.Unused && !g.fresh[n] {
			return nil, volume.Damagef("a file has block %d, which is neither allocated nor written", n)
		}
	}
	return s, nil
}

// A change takes one stored block from one content to another.
type change struct {
	n             int
	before, after volume.Block
}

func (g *Guard) differences(target *volume.Overlay) ([]change, error) {
	numbers := slices.Concat(g.view.Order, target.Order)
	slices.Sort(numbers)
	var changes []change
	for _, n := range slices.Compact(numbers) {
		c := change{n: n}
		if err := errors.Join(g.store.ReadBlock(n, c.before[:]), target.ReadBlock(n, c.after[:])); err != nil {
			return nil, err
		}
		if c.before != c.after {
			changes = append(changes, c)
		}
	}
	return changes, nil
}

// apply orders the changes so that stopping after any of them at worst leaks
// blocks. First comes what nothing points to yet, and the bitmap's claims; then,
// as one step, what is in use throughout; last, what nothing points to any more,
// and the bitmap's releases.
func (g *Guard) apply(changes []change, next *volume.Survey) error {
	var first, together, last []change
	for _, c := range changes {
		was, becomes := g.store.roles.Of(c.n), next.Roles.Of(c.n)
		switch {
		case was == volume.Unused:
			first = append(first, c)
		case was == volume.Allocation && becomes == volume.Allocation && g.stored.BitmapAt() == next.Volume.BitmapAt():
			claims := c
			for i := range claims.after {
				claims.after[i] &= c.before[i]
			}
			if claims.after != c.before {
				first = append(first, claims)
			}
			if claims.after != c.after {
				last = append(last, c)
			}
		case becomes == volume.Unused:
			last = append(last, c)
		default:
			together = append(together, c)
		}
	}
	if err := g.reach(next.Roles); err != nil {
		return err
	}
	if err := writeChanges(g.store, first); err != nil {
		return err
	}
	if err := g.journal.apply(g.store, together); err != nil {
		return err
	}
	return writeChanges(g.store, last)
}

// reach makes a short image grow to the last block in use. One of zeros, or one that the guest
// has yet to write, is no change, and the file that has it would seem to be cut short.
func (g *Guard) reach(next volume.Roles) error {
	last := len(next) - 1
	for next[last] == volume.Unused {
		last--
	}
	if g.store.roles.Of(last) != volume.Unused {
		return nil
	}
	return copyBlock(g.store, g.store, last)
}

func writeChanges(dev volume.Device, changes []change) error {
	for i := range changes {
		if err := dev.WriteBlock(changes[i].n, changes[i].after[:]); err != nil {
			return err
		}
	}
	return nil
}

func copyBlock(to, from volume.Device, n int) error {
	var b volume.Block
	if err := from.ReadBlock(n, b[:]); err != nil {
		return err
	}
	return to.WriteBlock(n, b[:])
}

// A structureCache keeps in memory the blocks that every survey reads.
type structureCache struct {
	volume.Device
	roles  volume.Roles
	cached map[int]*volume.Block
}

func (c *structureCache) setRoles(r volume.Roles) {
	c.roles = r
	maps.DeleteFunc(c.cached, func(n int, _ *volume.Block) bool { return !r.Of(n).IsStructure() })
}

func (c *structureCache) ReadBlock(n int, p []byte) error {
	if err := volume.CheckTransfer(c, n, p); err != nil {
		return err
	}
	if b := c.cached[n]; b != nil {
		copy(p, b[:])
		return nil
	}
	err := c.Device.ReadBlock(n, p)
	if err == nil && c.roles.Of(n).IsStructure() {
		c.cached[n] = new(volume.Block(p))
	}
	return err
}

func (c *structureCache) WriteBlock(n int, p []byte) error {
	delete(c.cached, n)
	return c.Device.WriteBlock(n, p)
}
