package fserver

import (
	"slices"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/medium"
)

// fittings are what it takes to put a board together again. A loaded crate is built from these and not from
// its options, since a later release would build other software from those, or even refuse them.
type fittings struct {
	id   int
	role string
	// follows is the ID of the board before it in the boot chain, or 0.
	follows                 int
	awaited, bootedByMaster bool
	source                  []byte

	hasDrives, hasFloppies, isWorkstation bool
	disks                                 [2]emulator.BlockDevice
}

func (b *Board) fittings() *fittings {
	return &fittings{
		id: b.ID, role: b.Role, follows: b.follows, awaited: b.awaited, bootedByMaster: b.bootedBy != nil, source: b.source,
		hasDrives: b.drives != nil, hasFloppies: b.floppyCard() != nil, isWorkstation: b.station != nil,
		disks: [2]emulator.BlockDevice{deviceOf(b.media[0]), deviceOf(b.media[1])},
	}
}

func (b *Board) floppyCard() *emulator.DiskII {
	for _, card := range b.diskCards {
		if floppies, ok := card.(*emulator.DiskII); ok {
			return floppies
		}
	}
	return nil
}

func (f *fittings) archive(a *archive.Archive) {
	a.Field("id", &f.id)
	a.Field("role", &f.role)
	a.Field("follows", &f.follows)
	a.Field("awaited", &f.awaited)
	a.Field("booted-by-master", &f.bootedByMaster)
	a.Field("source", &f.source)
	a.Field("block-card", &f.hasDrives)
	a.Field("disk2", &f.hasFloppies)
	a.Field("workstation", &f.isWorkstation)
	for i, name := range []string{"drive1", "drive2"} {
		if f.disks[i] != nil || a.Loading() {
			a.Group(name, func() { f.disks[i] = medium.Archive(a, f.disks[i]) })
		}
	}
}

// fit reports whether the board can be the crate's next.
func (f *fittings) fit(c *Crate) bool {
	return f.id >= 1 && f.id <= highestID && c.Board(f.id) == nil && (f.follows == 0 || c.Board(f.follows) != nil) &&
		slices.Contains([]string{RoleServer, RoleMessageServer, RoleClient, RoleAlone}, f.role) && (!f.hasDrives || !f.isWorkstation)
}

// refit adds a board with blank memories, for its state to be loaded into.
func (b *builder) refit(f fittings, usersDisk bool) error {
	board, err := b.addBoard(f.id, f.role, b.firmware.ROM, nil)
	if err != nil {
		return err
	}
	isMaster := board == b.master()
	if f.follows != 0 {
		board.follow(b.Board(f.follows))
	}
	if f.bootedByMaster {
		board.bootedBy = b.master()
	}
	if f.awaited {
		b.await(board)
	}
	board.source = f.source
	if isMaster && (usersDisk || f.role == RoleAlone) {
		b.attachKeyboard(board)
	}
	if f.hasDrives {
		err = board.addDrives(f.disks[0], f.disks[1])
	} else if f.isWorkstation {
		err = b.addNetworkCard(board)
	}
	if f.role == RoleServer {
		b.requests.AddServer(f.id, 0, board.disk)
	}
	if isMaster {
		b.config.Volume = f.disks[1]
	}
	if isMaster && usersDisk {
		b.config.BootVolume = f.disks[0]
	}
	if err != nil || !f.hasFloppies {
		return err
	}
	b.config.BootCard = emulator.NewDiskII(nil)
	return b.addBootCard(board)
}
