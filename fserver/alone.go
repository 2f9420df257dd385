package fserver

import (
	"fmt"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/station"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

const (
	aloneID        = 1
	diskSystemRoom = 0x9600 - 0x801
)

// NewAlone returns one machine with no network, which runs the Config's Program at the clients'
// speed. With a Volume it runs under the disk system, and with a boot disk under what that boots.
// Machine code always has the disk system.
func NewAlone(config Config) (*Crate, error) { return build(config, (*builder).addAlone) }

func (b *builder) addAlone() error {
	if station.IsCode(b.config.Program) {
		return b.addAloneWithCode()
	}
	underDiskSystem := b.config.Volume != nil && !b.config.bootsUsersDisk()
	program, err := applesoft.Tokenize(b.config.Program)
	if err == nil && underDiskSystem {
		err = checkRoom(program, diskSystemRoom)
	}
	if err != nil {
		return &ProgramError{ID: aloneID, Line: -1, Cause: err.Error()}
	}
	board, err := b.addBoard(aloneID, RoleAlone, b.firmware.ROM, program)
	if err != nil {
		return err
	}
	b.await(board)
	b.attachKeyboard(board)
	switch {
	case b.config.bootsUsersDisk():
		err = b.addUsersDisks(board)
	case underDiskSystem:
		err = b.addDiskSystem(board)
	}
	if underDiskSystem || b.config.bootsUsersDisk() {
		board.console.EndAtQuit()
	}
	b.awaitPrompt(&launch{program: program, setPrefix: underDiskSystem})
	return err
}

// addAloneWithCode starts machine code from a boot disk, as a workstation does.
func (b *builder) addAloneWithCode() error {
	program, err := station.Code(b.config.Program)
	if err != nil {
		return &ProgramError{ID: aloneID, Line: -1, Cause: err.Error()}
	}
	if b.config.Volume, err = orScratch(b.config.Volume); err != nil {
		return err
	}
	system, err := station.BootVolume(b.firmware, program, false)
	if err != nil {
		return err
	}
	board, err := b.addBoard(aloneID, RoleAlone, b.firmware.ROM, program.Data)
	if err != nil {
		return err
	}
	board.console.FollowCode(program.Address)
	board.console.EndAtQuit()
	b.await(board)
	b.attachKeyboard(board)
	return board.addDrives(system.Device(), b.config.Volume)
}

func checkRoom(program []byte, room int) error {
	if len(program) > room {
		return fmt.Errorf("the program is too large: it takes %d bytes, and the disk system leaves room for %d", len(program), room)
	}
	return nil
}

func (b *builder) addDiskSystem(board *Board) error {
	if _, err := orScratch(b.config.Volume); err != nil {
		return err
	}
	system, err := b.firmware.NewVolume(sysvol.Name, prodos.MaxBlocks)
	if err != nil {
		return err
	}
	return board.addDrives(system.Device(), b.config.Volume)
}

// A launch is a program that waits for a lone machine's prompt.
type launch struct {
	program   []byte
	setPrefix bool
	stop      func()
}

// awaitPrompt waits for BASIC's prompt, puts the program into memory and types RUN.
func (c *Crate) awaitPrompt(l *launch) {
	board := c.master()
	m := board.Machine
	c.launch = l
	l.stop = console.AtPrompt(m, func() {
		l.stop()
		c.launch = nil
		// What a user's boot disk leaves free is known only now.
		if err := checkRoom(l.program, console.Room(m)); err != nil {
			board.refusal = err
			board.console.Fail(err.Error())
			return
		}
		console.Place(m, l.program)
		if l.setPrefix {
			m.Type(fmt.Sprintf("PREFIX,S%d,D%d\n", cardSlot, servedDrive))
		}
		m.Type("HOME\nRUN\n") // a disk system only notices a RUN that stands alone
	})
}

func (b *builder) attachKeyboard(board *Board) {
	if b.config.Keyboard == nil {
		return
	}
	board.console.TypeFrom(b.config.Keyboard, func() {
		if b.printer != nil {
			b.printer.Flush()
		}
	}, board.DiskAccesses)
}
