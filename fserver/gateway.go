package fserver

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"net"
	"slices"
	"strings"
	"sync/atomic"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/handles"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

// RoleGateway is the role of the board that asks the server on behalf of NFS clients.
const RoleGateway = "gateway"

var errLiveClients = errors.New("its clients are outside it, and would not go back with it")

// NFS says how a crate exports its served volume, as /crate.
type NFS struct {
	// Listener takes the TCP connections of both NFS and MOUNT. There is no authentication.
	Listener net.Listener
	// ReadOnly refuses changes by NFS clients. The boards can still make theirs.
	ReadOnly bool
	// HandleFile keeps the handles of this volume's files for the next crate. Without one they end with this crate.
	HandleFile string
}

// NewWithNFS is New with the assembly server, and a gateway board after the last client. If there is
// no program and Clients is 0, there is no client. Calls are answered while the crate runs, also once
// it is Done: see AwaitNFS. If it succeeds, the crate's Close closes the listener.
func NewWithNFS(config Config, nfs NFS) (*Crate, error) {
	config, id, err := config.withGateway()
	if err != nil {
		return nil, err
	} else if nfs.Listener == nil {
		return nil, errors.New("the NFS gateway has no listener")
	}
	c, err := build(config, func(b *builder) error { return b.addCrateWithGateway(id) })
	if err != nil {
		return nil, err
	}
	if err := c.gateway.start(nfs); err != nil {
		return nil, fmt.Errorf("the table of NFS handles: %w", err)
	}
	return c, nil
}

// withGateway adds a client that has the gateway's program, and returns its ID.
func (c Config) withGateway() (Config, int, error) {
	master := cmp.Or(c.ServerID, 1)
	switch {
	case c.bootsUsersDisk() || c.BoardROM != nil:
		return c, 0, errors.New("the NFS gateway needs our own boot disk and boot ROM")
	case c.Server == ServerApplesoft:
		return c, 0, errors.New("the NFS gateway needs the assembly server")
	case c.Programs[master] != nil || c.Programs[messageServerID] != nil:
		return c, 0, fmt.Errorf("the NFS gateway needs both servers, so machines %d and %d can have no other program", master, messageServerID)
	case c.Clients == 0 && (c.Program != nil || len(c.Programs) > 0):
		c.Clients = 1
	}
	var peers []int
	for _, peer := range c.Servers {
		peers = append(peers, peer.ID)
	}
	ids := sysvol.ClientIDs(master, maxClients, peers...)
	if c.Clients < 0 || c.Clients >= len(ids) {
		return c, 0, fmt.Errorf("beside the NFS gateway there is room for up to %d clients, not %d", len(ids)-1, c.Clients)
	}
	id := ids[c.Clients]
	if c.Programs[id] != nil {
		return c, 0, fmt.Errorf("the program for machine %d: that is the NFS gateway, which comes after the last client", id)
	}
	programs := map[int][]byte{id: gateway.Program(cmp.Or(c.Queue, paperQueue))}
	maps.Copy(programs, c.Programs)
	c.Server, c.Clients, c.Programs, c.Unattended = ServerAssembly, c.Clients+1, programs, false
	return c, id, nil
}

func (b *builder) addCrateWithGateway(id int) error {
	// A printer cannot drop a machine, and would label a lone client's lines if it had two.
	printer := b.printer
	b.printer = nil
	if err := b.addCrate(); err != nil {
		return err
	}
	board := b.Board(id)
	board.Role, board.awaited = RoleGateway, false
	b.printer = printer
	for _, other := range b.boards {
		if other.awaited {
			b.await(other)
		}
	}
	g := &nfsGateway{crate: b.Crate, board: board, link: gateway.NewLink()}
	g.watch = gateway.Watch{Server: b.config.ServerID, Queue: b.config.Queue, Gateway: id, Notify: g.noteChange}
	b.gateway = g
	return board.Machine.Insert(gateway.Slot, g.link)
}

// AwaitNFS reports whether an NFS call needs the crate to run, and waits for one until the context ends.
// A crate with nothing else to do can sleep in it, and run for 10 ms each time that it returns true.
func (c *Crate) AwaitNFS(ctx context.Context) bool {
	if c.gateway == nil || !c.gateway.link.Await(ctx) {
		return false
	}
	c.gateway.link.Advance(c.Now())
	return true
}

// nfsGateway joins the gateway board to the NFS server.
type nfsGateway struct {
	crate  *Crate
	board  *Board
	link   *gateway.Link
	watch  gateway.Watch
	table  *handles.Table
	server interface{ Close() }
	// served is for the NFS server's goroutines.
	served atomic.Pointer[emulator.BlockDevice]
	// swapped is set once the volume is not the one that the stored table is for.
	swapped bool
}

func (g *nfsGateway) start(nfs NFS) error {
	g.table = handles.New(1)
	served := g.crate.config.Volume
	if nfs.HandleFile != "" {
		volume, err := prodos.Open(served)
		if err != nil {
			return err
		}
		if g.table, err = handles.Open(nfs.HandleFile, volume); err != nil {
			return err
		}
	}
	g.served.Store(&served)
	return g.serve(nfs)
}

func (g *nfsGateway) sync() error {
	if disk, ok := (*g.served.Load()).(*prodos.Disk); ok {
		return disk.Sync()
	}
	return nil
}

func (g *nfsGateway) onTick() {
	if g.board.console.Over() { // by Reset or Control-C
		g.board.console.Restart()
		g.board.Machine.Type("RUN\n")
	}
	g.link.Advance(g.crate.Now())
}

// starting keeps a crate from being Done before its gateway is at work.
func (g *nfsGateway) starting() bool { return g.board.console.State == console.Waiting }

func (g *nfsGateway) noteChange(change gateway.Change) {
	path, served := g.pathOnVolume(change.Path)
	newPath, _ := g.pathOnVolume(change.NewPath)
	switch {
	case !served || path == "":
	case change.Kind == gateway.Written:
		dir, _ := handles.Split(path) // the file may be new, or be listed with another suffix
		g.table.Touch(path)
		g.table.Touch(dir)
	case change.Kind == gateway.Renamed && !change.Unsure:
		g.table.Move(path, newPath)
	case newPath != "":
		g.table.Forget(newPath)
		fallthrough
	default:
		g.table.Forget(path)
	}
	g.table.Save()
}

func (g *nfsGateway) pathOnVolume(path string) (relative string, served bool) {
	names := strings.FieldsFunc(path, func(r rune) bool { return r == '/' })
	if strings.HasPrefix(path, "/") {
		volume, err := prodos.Open(g.crate.config.Volume)
		if err != nil || len(names) == 0 || names[0] != volume.Name() {
			return "", false
		}
		names = names[1:]
	}
	return strings.Join(names, "/"), true
}

// changeVolume makes every handle stale but that of the top directory.
func (g *nfsGateway) changeVolume(volume emulator.BlockDevice) {
	g.served.Store(&volume)
	g.table.Forget("")
	g.swapped = true
}

func (g *nfsGateway) close() error {
	g.server.Close()
	g.watch.Settle()
	if g.swapped {
		g.table.Forget("")
	}
	pending := func(r Request) bool { return r.Result == ResultPending }
	volume, err := prodos.Open(g.crate.config.Volume)
	if err != nil || g.link.Busy() || slices.ContainsFunc(g.crate.Requests(highestID), pending) {
		volume = nil // it is not at rest
	}
	return g.table.Close(volume)
}
