package fserver

import (
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/medium"
	"example.com/applecrate/fserver/internal/profile"
	"example.com/applecrate/fserver/internal/requests"
	"example.com/applecrate/fserver/internal/station"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/nadanet/analyser"
)

// The roles of a crate's machines.
const (
	RoleServer        = "server"
	RoleMessageServer = "message-server"
	RoleClient        = "client"
	RoleAlone         = "standalone"
)

// The states of a machine.
const (
	StatusBooting = "booting"
	StatusServing = "serving"
	StatusRunning = "running"
	StatusEnded   = "ended"
	StatusError   = "error"
)

const (
	zipMHz = 8
	idCell = 0x3CC
	// coldCells are left alone by all our software and Apple's, so programs can seed RND from them.
	coldCells = 0x3CA
)

// Board is one machine of a crate. Look at it and type on it between runs of the crate.
type Board struct {
	// ID is the one that the board has once it has booted.
	ID      int
	Role    string
	Machine *emulator.Machine
	Card    *nadanet.Card

	// awaited is set if the run lasts until the board's program has ended.
	awaited   bool
	console   *console.Console
	profile   *profile.Profile
	drives    *emulator.BlockCard
	media     [2]*medium.Medium // in the drives
	disk      *requests.DiskTimer
	diskCards []diskCard
	station   *station.Card // nil unless it is a workstation
	endWatch  func()        // of the served disk
	follows   int           // the ID before it in the boot chain, or 0
	// bootedBy is the master, if our software on it boots this board.
	bootedBy *Board
	// source is the user's program for the board, as text or tokens, or nil.
	source []byte
	// coldRAM is what two bytes of its memory happen to hold at power-on.
	coldRAM     uint16
	lastRequest analyser.Operation
	failure     failure
	strays      []stray
	// refusal is why the board could not be given its program.
	refusal error
	// resetAt is the time of its last Reset or PowerCycle, and poweredAt of the latter.
	resetAt, poweredAt time.Duration
}

type diskCard interface{ Accesses() int64 }

// Booted reports whether the board has its ID.
func (b *Board) Booted() bool {
	if b.station != nil {
		return b.station.ID() == b.ID
	}
	return b.Role == RoleAlone || int(b.Machine.Peek(idCell)) == b.ID
}

// Status returns one of the Status constants.
func (b *Board) Status() string {
	switch state := b.console.State; {
	case state == console.Failed:
		return StatusError
	case state == console.Ended:
		return StatusEnded
	case state == console.Running && b.awaited:
		return StatusRunning
	case state == console.Running || !b.awaited && b.Role != RoleServer && b.Booted():
		return StatusServing
	}
	return StatusBooting
}

// Output returns what the board's program has printed.
func (b *Board) Output() string { return b.console.Text() }

// MHz returns 8 if the board has a Zip Chip, and otherwise 1.
func (b *Board) MHz() int {
	if b.Machine.Zip() {
		return zipMHz
	}
	return 1
}

// DiskAccesses counts the uses of the board's disks, for a light.
func (b *Board) DiskAccesses() int64 {
	var count int64
	for _, card := range b.diskCards {
		count += card.Accesses()
	}
	return count
}

// Reset presses Control-Reset, which is the end of the board's program. A board without a disk
// that has not started one yet carries on with its boot.
func (b *Board) Reset() {
	if b.Role == RoleServer || b.Role == RoleAlone || b.Status() == StatusRunning {
		b.console.Fail("the machine was reset")
	}
	b.resetAt = b.Machine.Now()
	b.Machine.Reset()
	b.Card.Reset()
}

// PowerCycle switches the board off and on. If it has no disk, keys are typed at FSERVER that
// make it boot the board again.
func (b *Board) PowerCycle() {
	b.resetAt, b.poweredAt = b.Machine.Now(), b.Machine.Now()
	b.console.Restart()
	b.Machine.PowerCycle()
	b.Card.Reset()
	b.chargeRAM()
	if b.bootedBy != nil {
		b.bootedBy.Machine.Type(sysvol.RebootKeys(b.ID))
	}
}

// chargeRAM stands for the cells of a real RAM chip that come up as they please.
func (b *Board) chargeRAM() {
	b.Machine.Poke(coldCells, byte(b.coldRAM))
	b.Machine.Poke(coldCells+1, byte(b.coldRAM>>8))
}
