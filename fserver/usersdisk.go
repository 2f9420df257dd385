package fserver

import (
	"errors"

	"example.com/applecrate/fserver/internal/sysvol"
)

// addUsersDisks gives a machine the user's boot disk. The autostart scan passes the block card
// by if its first drive is empty.
func (b *builder) addUsersDisks(board *Board) error {
	if b.config.BootVolume != nil || b.config.Volume != nil {
		if err := board.addDrives(b.config.BootVolume, b.config.Volume); err != nil {
			return err
		}
	}
	if b.config.BootCard == nil {
		return nil
	}
	return b.addBootCard(board)
}

func (b *builder) addBootCard(board *Board) error {
	if card, ok := b.config.BootCard.(diskCard); ok {
		board.diskCards = append(board.diskCards, card)
	}
	return board.Machine.Insert(bootSlot, b.config.BootCard)
}

// addUsersCrate builds a crate whose software all comes from the user's boot disk. The master's
// whole session is its program, which ends when it waits for a key that the keyboard lacks.
func (b *builder) addUsersCrate() error {
	if b.config.Program != nil || len(b.config.Programs) > 0 || len(b.config.Servers) > 0 {
		return errors.New("a master that starts from the user's disk runs that disk's software, so it cannot be given programs")
	}
	master, err := b.addBoard(b.config.ServerID, RoleServer, b.firmware.ROM, nil)
	if err != nil {
		return err
	}
	master.console.FollowSession()
	b.await(master)
	b.attachKeyboard(master)
	if err := b.addUsersDisks(master); err != nil {
		return err
	}
	b.requests.AddServer(master.ID, b.config.Queue, master.disk)
	return b.addChain(sysvol.ClientIDs(b.config.ServerID, b.config.Clients))
}
