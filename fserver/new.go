package fserver

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

// New returns a crate that has just been switched on. A program that its machine cannot take
// gives a *ProgramError.
func New(config Config) (*Crate, error) {
	if config.bootsUsersDisk() {
		return build(config, (*builder).addUsersCrate)
	}
	return build(config, (*builder).addCrate)
}

// NewDemo is New for the paper's test: TEST.FSERVER on each client, of which the default is 7.
// It adds TEST.FSERVER2 to the served volume, unless that has one.
func NewDemo(config Config) (*Crate, error) {
	config.Clients, config.Program = cmp.Or(config.Clients, demoClients), sysvol.Demo()
	c, err := New(config)
	if err != nil {
		return nil, err
	}
	served, err := c.Volume()
	if err != nil {
		return nil, err
	}
	if _, err = served.Stat("TEST.FSERVER2"); errors.Is(err, fs.ErrNotExist) {
		err = sysvol.FillDemo(served)
	}
	if err != nil {
		return nil, fmt.Errorf("putting the demo on the served volume: %w", err)
	}
	return c, nil
}

func (b *builder) addCrate() error {
	layout, err := b.layOut()
	if err != nil {
		return err
	}
	fill := func(v *prodos.Volume) error { return errors.Join(sysvol.Fill(v, layout), b.writeBootImages(v)) }
	master := Server{ID: b.config.ServerID, Queue: b.config.Queue, Volume: b.config.Volume}
	if b.config.Volume, err = b.addServer(master, layout.Master, fill); err != nil {
		return err
	}
	if layout.Master != nil {
		b.await(b.master())
	}
	if layout.Board2 != nil {
		b.requests.UseLock(master.ID)
	}
	var clientIDs []int
	for _, client := range layout.Clients {
		clientIDs = append(clientIDs, client.ID)
	}
	if err := b.addChain(clientIDs); err != nil {
		return err
	}
	for _, board := range b.boards {
		if board.Role == RoleClient {
			b.await(board)
		}
	}
	for _, peer := range b.config.Servers {
		if _, err := b.addServer(peer, nil, func(v *prodos.Volume) error { return sysvol.FillPeer(v, peer.ID, peer.Queue, layout.Assembly) }); err != nil {
			return err
		}
	}
	return nil
}

// addServer adds a machine that boots from a system volume, and returns the volume that it serves.
// Its program is FSERVER, unless another is given.
func (b *builder) addServer(server Server, program []byte, fill func(*prodos.Volume) error) (emulator.BlockDevice, error) {
	served, err := orScratch(server.Volume)
	if err != nil {
		return nil, err
	}
	system, err := b.firmware.NewVolume(sysvol.Name, prodos.MaxBlocks)
	if err != nil {
		return nil, err
	}
	if err := fill(system); err != nil {
		return nil, err
	}
	if program == nil {
		if program, err = system.ReadFile("FSERVER"); err != nil {
			return nil, err
		}
	}
	board, err := b.addBoard(server.ID, RoleServer, b.firmware.ROM, program)
	if err != nil {
		return nil, err
	}
	err = board.addDrives(system.Device(), served)
	b.requests.AddServer(server.ID, server.Queue, board.disk)
	return served, err
}

// layOut decides which machine gets which ID and program.
func (b *builder) layOut() (sysvol.Config, error) {
	config := b.config
	layout := sysvol.Config{ServerID: config.ServerID, Queue: config.Queue, Chunk: config.Chunk, Assembly: config.Server == ServerAssembly}
	for _, peer := range config.Servers {
		layout.Peers = append(layout.Peers, peer.ID)
	}
	ids := sysvol.ClientIDs(config.ServerID, config.Clients, layout.Peers...)
	if len(ids) < config.Clients {
		return layout, fmt.Errorf("the file servers leave IDs for %d clients, not %d", len(ids), config.Clients)
	}
	for _, id := range slices.Sorted(maps.Keys(config.Programs)) {
		if id != config.ServerID && id != messageServerID && !slices.Contains(ids, id) {
			return layout, fmt.Errorf("the program for machine %d: there is no such machine; the master is %d, and the boards are %v",
				id, config.ServerID, append([]int{messageServerID}, ids...))
		}
	}
	settings, err := b.planWorkstations(ids)
	if err != nil {
		return layout, err
	}
	if layout.Master, err = prepare(config.ServerID, config.Programs[config.ServerID], sysvol.PrepareMaster); err != nil {
		return layout, err
	}
	if layout.Board2, err = prepare(messageServerID, config.Programs[messageServerID], sysvol.Prepare); err != nil {
		return layout, err
	}
	for _, id := range ids {
		program, isWorkstation := settings[id]
		if !isWorkstation {
			if program, err = prepare(id, config.programOf(id), sysvol.Prepare); err != nil {
				return layout, err
			}
		}
		layout.Clients = append(layout.Clients, sysvol.Client{ID: id, Program: program})
	}
	return layout, nil
}

// prepare turns a program into what a machine gets. Nil stays nil.
func prepare(id int, source []byte, fit func([]byte) ([]byte, error)) ([]byte, error) {
	if source == nil {
		return nil, nil
	}
	program, err := applesoft.Tokenize(source)
	if err == nil {
		program, err = fit(program)
	}
	if err != nil {
		return nil, &ProgramError{ID: id, Line: -1, Cause: err.Error()}
	}
	return program, nil
}
