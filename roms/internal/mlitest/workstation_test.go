package mlitest

import (
	"fmt"
	"slices"
	"testing"

	"github.com/stretchr/testify/require"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
	"example.com/applecrate/roms/internal/rig"
)

// bootWorkstation is boot for a workstation, whose drive 2 is the served volume.
func bootWorkstation(t *testing.T, served *prodos.Volume) *machine {
	t.Helper()
	system := systemVolume(t, rig.Load(t, roms.Builtin, emulator.Unenhanced), 280)
	crate, err := fserver.New(fserver.Config{Model: emulator.Unenhanced, Volume: served.Device(), NetBoot: system.Device()})
	require.NoError(t, err)
	board := crate.Board(3)
	m := &machine{Rig: rig.Join(t, board.Machine, rig.Network{Run: crate.Run, Reset: board.Reset}), tb: t}
	m.awaitIdle()
	return m
}

// differsRemotely picks the calls that docs/workstations.md lists as differing.
func differsRemotely(m *model, c call) bool {
	p, _ := m.find(c.path)
	if p.file == nil {
		// With no reference left, the card does not ask the kernel about a path.
		return c.op == open && !slices.Contains(m.files[1:], nil)
	}
	switch c.op {
	case rename: // an open file is known by its path
		isOpen := m.opened(p.file) != nil && (p.file.isDir() || m.opened(p.file).access&2 == 0)
		p.file.walk("", func(_ string, n *node) { isOpen = isOpen || m.opened(n) != nil })
		return isOpen
	case getInfo: // appends wait on the card
		changed := false
		for _, f := range m.files {
			changed = changed || f != nil && f.changed
		}
		return p.file == m.root && changed
	}
	return false
}

func TestRandomCallsOnAWorkstationMatchTheModel(t *testing.T) {
	t.Parallel()
	for seed := range seeds(1, 24) {
		t.Run(fmt.Sprint(seed), func(t *testing.T) {
			t.Parallel()
			volume := newVolume(t, prodos.MaxBlocks)
			s := trialOn(t, bootWorkstation(t, volume), volume)
			g := newGenerator(seed, s.model)
			g.avoid = differsRemotely
			for range seeds(200, sequenceLength) {
				s.step(g.next())
			}
			for _, c := range closeAll {
				s.step(c)
			}
			s.requireModelsFiles()
		})
	}
}
