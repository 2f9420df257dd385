package fserver

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/profile"
	"example.com/applecrate/fserver/internal/requests"
	"example.com/applecrate/fserver/internal/stall"
	"example.com/applecrate/fserver/internal/station"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/nadanet/analyser"
	"example.com/applecrate/nadanet/guest"
	"example.com/applecrate/prodos"
	"example.com/applecrate/roms"
)

const (
	cardSlot    = 7 // the block card, or a board's boot ROM
	bootSlot    = 6 // the user's own boot disk
	servedDrive = 2

	wholeROMSize = 16 << 10
	// Boards come out of reset within one video frame of each other.
	phaseSpread = 16 * time.Millisecond
)

// builder puts a crate's hardware together.
type builder struct {
	*Crate
	firmware *roms.Set
	// Each has a stream of its own, so that neither moves the other.
	random, ramRandom *rand.Rand

	workstations map[int]*workstation // by ID
	bootImages   []*bootImage
}

func newBuilder(config Config) (*builder, error) {
	config, err := config.withDefaults()
	if err != nil {
		return nil, err
	}
	firmware, err := roms.Load(config.Firmware, config.Model)
	if err != nil {
		return nil, err
	}
	return newEmptyBuilder(config, firmware)
}

func newEmptyBuilder(config Config, firmware *roms.Set) (*builder, error) {
	c := &Crate{config: config, network: nadanet.NewNetwork(config.Scheduler), requests: requests.NewLog(), netBooted: config.NetBoot != nil}
	c.network.SetCores(config.Cores)
	c.analyser = analyser.New(analyser.Config{
		OnPacket: config.OnPacket, OnOperation: c.onOperation, Trace: config.Trace, VCD: config.VCD,
	})
	c.network.Watch(c.analyser.Edge)
	if config.OnEdge != nil {
		c.network.Watch(config.OnEdge)
	}
	if config.Output != nil {
		c.printer = console.NewPrinter(config.Output)
	}
	b := &builder{Crate: c, firmware: firmware, random: rand.New(rand.NewPCG(config.Seed, 1)), ramRandom: rand.New(rand.NewPCG(config.Seed, coldCells))}
	return b, c.network.SetNoise(config.Noise, config.Seed)
}

// addBoard adds a machine with empty slots, and follows the given program on it.
func (b *builder) addBoard(id int, role string, rom, program []byte) (*Board, error) {
	// Whole parts per billion keep floating-point rounding out of the run.
	drift := int64(b.config.DriftPPM * 1000)
	mhz := b.config.ClientMHz
	switch role {
	case RoleServer:
		mhz = b.config.ServerMHz
	case RoleMessageServer:
		mhz = 1
	}
	machine, err := emulator.New(emulator.Config{
		Model: b.config.Model, ROM: rom, Zip: mhz == zipMHz,
		Phase:      time.Duration(b.random.Int64N(int64(phaseSpread))),
		CrystalPPM: float64(b.random.Int64N(2*drift+1)-drift) / 1000,
	})
	if err != nil {
		return nil, err
	}
	board := &Board{ID: id, Role: role, Machine: machine, Card: b.network.Attach(machine), console: console.Follow(machine, program)}
	board.coldRAM = uint16(b.ramRandom.Uint32())
	board.chargeRAM()
	b.watchStrays(board)
	if role != RoleAlone {
		machine.Connect(board.Card)
	}
	if b.config.Profile {
		board.profile = profile.Start(machine, board.console)
	}
	b.boards = append(b.boards, board)
	return board, nil
}

// await makes the run last until the board's program has ended, and shows its output.
func (b *builder) await(board *Board) {
	board.awaited, board.source = true, b.config.Programs[board.ID]
	if board.source == nil {
		board.source = b.config.Program
	}
	if station.IsCode(board.source) {
		board.source = nil
	}
	if b.printer != nil {
		b.printer.Add(board.ID, board.console)
	}
}

// addChain adds the boards without disks: ID 2, then the clients.
func (b *builder) addChain(clientIDs []int) error {
	rom, slotROM := b.firmware.ROM, guest.BootROM()
	if own := b.config.BoardROM; len(own) == wholeROMSize {
		rom, slotROM = own, nil
	} else if own != nil {
		slotROM = own
	}
	var previous *Board
	for _, id := range append([]int{messageServerID}, clientIDs...) {
		board, err := b.addDiskless(id, rom, slotROM)
		if err != nil {
			return err
		}
		if previous != nil {
			board.follow(previous)
		}
		if previous = board; !b.config.bootsUsersDisk() {
			board.bootedBy = b.master()
		}
	}
	return nil
}

func (b *Board) follow(previous *Board) {
	b.follows = previous.ID
	b.Card.Follow(previous.Card)
}

func (b *builder) addDiskless(id int, rom, slotROM []byte) (*Board, error) {
	if b.workstations[id] != nil {
		return b.addWorkstation(id, rom)
	}
	role := RoleClient
	if id == messageServerID && b.config.Programs[id] == nil {
		role = RoleMessageServer
	}
	board, err := b.addBoard(id, role, rom, nil)
	if err != nil {
		return nil, err
	}
	if err := board.Machine.Insert(cardSlot, emulator.NewROMCard(slotROM)); err != nil {
		return nil, fmt.Errorf("the boards' ROM is neither a 16 KB //e ROM nor a slot ROM: %w", err)
	}
	return board, nil
}

// orScratch returns the volume, or an empty one if it is nil.
func orScratch(volume emulator.BlockDevice) (emulator.BlockDevice, error) {
	if volume != nil {
		if _, err := prodos.Open(volume); err != nil {
			return nil, fmt.Errorf("the served volume: %w", err)
		}
		return volume, nil
	}
	scratch, err := prodos.New("SCRATCH", prodos.MaxBlocks)
	if err != nil {
		return nil, err
	}
	return scratch.Device(), nil
}

// build makes a crate with the given way to add its machines.
func build(config Config, addMachines func(*builder) error) (*Crate, error) {
	b, err := newBuilder(config)
	if err != nil {
		return nil, err
	}
	if err := addMachines(b); err != nil {
		return nil, err
	}
	if err := b.planFaults(config.Faults); err != nil {
		return nil, err
	}
	b.noteAppleFiles()
	b.postLookouts()
	b.connectSpeakers()
	if config.Unattended {
		b.watchForStall()
	}
	return b.Crate, nil
}

func (b *builder) watchForStall() {
	var members []stall.Member
	for _, board := range slices.Backward(b.boards) { // clients first
		members = append(members, stall.Member{
			ID: board.ID, Machine: board.Machine, Plugged: board.Card.Plugged, WaitingForKey: board.console.WaitingForKey,
			Events:    func() int64 { return board.console.Events + board.DiskAccesses() },
			Forgiving: board.Role == RoleServer && !board.awaited,
		})
	}
	b.stall = stall.New(members, b.config.Noise > 0)
}
