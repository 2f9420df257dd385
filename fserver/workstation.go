package fserver

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"example.com/applecrate/fserver/internal/gateway"
	"example.com/applecrate/fserver/internal/station"
	"example.com/applecrate/fserver/internal/sysvol"
	"example.com/applecrate/prodos"
)

// withWorkstations turns Workstations on where it is implied, and checks what goes with it.
func (c Config) withWorkstations() (Config, error) {
	programs := slices.Collect(maps.Values(c.Programs))
	hasCode := station.IsCode(c.Program) || slices.ContainsFunc(programs, station.IsCode)
	if c.Workstations = c.Workstations || hasCode || c.NetBoot != nil || len(c.NetDisks) > 0; !c.Workstations {
		return c, nil
	}
	c.Server = cmp.Or(c.Server, ServerAssembly)
	switch {
	case c.bootsUsersDisk():
		return c, errors.New("workstations and programs in machine code need our own boot disk, so they cannot go with the user's")
	case c.Server == ServerApplesoft:
		return c, errors.New("workstations need the assembly server, since the Applesoft one has only the paper's requests")
	case c.Programs[cmp.Or(c.ServerID, 1)] != nil:
		return c, errors.New("workstations need the file server, so the master cannot be given a program")
	case c.Programs[messageServerID] != nil:
		return c, errors.New("workstations need the message server, so machine 2 cannot be given a program")
	case c.NetBoot != nil && (c.Program != nil || slices.ContainsFunc(programs, func(p []byte) bool { return !c.isGateway(p) })):
		return c, errors.New("clients that boot the user's disk run that disk's software, so they cannot be given programs")
	}
	return c, nil
}

// isGateway tells the NFS gateway's program, whose board stays a plain one.
func (c Config) isGateway(program []byte) bool {
	return bytes.Equal(program, gateway.Program(cmp.Or(c.Queue, paperQueue)))
}

// A workstation is what one client starts from.
type workstation struct {
	program station.Program // none for the user's own boot disk
	image   *bootImage
}

// A bootImage is a boot disk, as a file of the master's system volume.
type bootImage struct {
	name    string
	data    []byte
	readers int
	label   int
}

// planWorkstations returns the settings that each workstation gets in place of a program, by ID.
func (b *builder) planWorkstations(clients []int) (settings map[int][]byte, err error) {
	if !b.config.Workstations {
		return nil, nil
	}
	ids := slices.DeleteFunc(slices.Clone(clients), func(id int) bool { return b.config.isGateway(b.config.Programs[id]) })
	if b.config.Volume, err = orScratch(b.config.Volume); err != nil {
		return nil, err
	}
	served, err := prodos.Open(b.config.Volume)
	if err != nil {
		return nil, err
	}
	disks, labels, err := planNetDisks(b.config.NetDisks, ids)
	if err != nil {
		return nil, err
	}
	b.workstations, settings = map[int]*workstation{}, map[int][]byte{}
	for _, id := range ids {
		if b.workstations[id], err = b.planWorkstation(id); err != nil {
			return nil, err
		}
	}
	for _, image := range b.bootImages {
		if image.readers > 1 && labels < station.MostLabels {
			labels++
			image.label = labels
		}
	}
	for _, id := range ids {
		image := b.workstations[id].image
		settings[id] = station.Settings{
			Queue: b.config.Queue, Uncached: b.config.NoCardCache, LastID: slices.Max(ids), Volume: served.Name(), Disks: disks[id],
			BootPath: "/" + sysvol.Name + "/" + image.name, BootSize: len(image.data), BootLabel: image.label,
		}.Bytes()
	}
	return settings, nil
}

func (b *builder) planWorkstation(id int) (w *workstation, err error) {
	w = &workstation{}
	if b.config.NetBoot == nil {
		if w.program, err = workstationProgram(b.config.programOf(id)); err != nil {
			return nil, &ProgramError{ID: id, Line: -1, Cause: err.Error()}
		}
	}
	for _, other := range b.workstations {
		if p := other.program; p.Type == w.program.Type && p.Address == w.program.Address && bytes.Equal(p.Data, w.program.Data) {
			w.image = other.image
			w.image.readers++
			return w, nil
		}
	}
	w.image = &bootImage{name: fmt.Sprintf("STATION.%d", len(b.bootImages)+1), readers: 1}
	b.bootImages = append(b.bootImages, w.image)
	w.image.data, err = b.bootImage(w.program)
	return w, err
}

func (b *builder) bootImage(program station.Program) ([]byte, error) {
	if b.config.NetBoot == nil {
		volume, err := station.BootVolume(b.firmware, program, true)
		if err != nil {
			return nil, err
		}
		return station.Image(volume.Device())
	}
	image, err := station.Image(b.config.NetBoot)
	if err == nil && (len(image) == 0 || image[0] != 1) { // a boot block starts with its length
		err = errors.New("it has no boot block")
	}
	if err != nil {
		return nil, fmt.Errorf("the disk for the clients to boot: %w", err)
	}
	return image, nil
}

func workstationProgram(source []byte) (station.Program, error) {
	if station.IsCode(source) {
		return station.Code(source)
	}
	tokens, err := sysvol.PrepareWorkstation(source)
	if err == nil {
		err = checkRoom(tokens, diskSystemRoom)
	}
	return station.Program{Type: prodos.BAS, Data: tokens}, err
}

func (b *builder) writeBootImages(system *prodos.Volume) error {
	for _, image := range b.bootImages {
		if err := system.WriteFile(image.name, image.data, prodos.Attributes{Type: prodos.BIN}); err != nil {
			return err
		}
	}
	return nil
}

// addWorkstation adds a client with a network card.
func (b *builder) addWorkstation(id int, rom []byte) (*Board, error) {
	program := b.workstations[id].program
	board, err := b.addBoard(id, RoleClient, rom, program.Data)
	if err != nil {
		return nil, err
	}
	switch {
	case b.netBooted:
		board.console.FollowBootDisk()
	case program.Type != prodos.BAS:
		board.console.FollowCode(program.Address)
		fallthrough
	default:
		board.console.EndAtQuit()
	}
	return board, b.addNetworkCard(board)
}

func (b *builder) addNetworkCard(board *Board) error {
	card, err := station.NewCard()
	if err != nil {
		return err
	}
	board.station, board.diskCards = &card, append(board.diskCards, card)
	if b.netBooted && b.config.Unattended {
		board.console.TypeFrom(strings.NewReader(""), func() {}, board.DiskAccesses)
	}
	board.console.AwaitSaving(station.Leave, card.Unsaved, func(started bool) string { return describeTrouble(card.Trouble(), started) })
	return board.Machine.Insert(cardSlot, card.BankedCard)
}

// cardErrors names those of the MLI that a card can meet with no program to tell.
var cardErrors = map[int]string{
	0x27: "I/O ERROR: the server is gone, or cannot store it",
	0x2B: "the served volume is write-protected",
	0x46: "the file has been deleted",
	0x48: "the served volume is full",
	0x49: "the served volume's directory is full",
	0x4B: "a file of the wrong kind is in the way",
	0x4E: "the file is locked",
	0x50: "another machine has the disk",
}

func describeTrouble(code int, started bool) string {
	if code == 0 {
		return ""
	}
	cause := cmp.Or(cardErrors[code], fmt.Sprintf("error $%02X", code))
	if started {
		return "what the program wrote last could not be saved: " + cause
	}
	return "its remote disks could not be started: " + cause
}
