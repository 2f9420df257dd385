package fserver

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/nadanet"
	"example.com/applecrate/nadanet/analyser"
	"example.com/applecrate/roms"
)

const (
	messageServerID = 2
	highestID       = 31
	maxClients      = highestID - 2
	paperQueue      = 16
	demoClients     = 7

	defaultDriftPPM = 50
	maxDriftPPM     = 10_000
)

// The two file servers.
const (
	ServerApplesoft = "applesoft" // FSERVER, as the paper has it
	ServerAssembly  = "assembly"  // faster, with a cache and the binary protocol
)

var errEmptyText = errors.New("the text to end the run on is empty")

// Config describes a crate. The zero value is one client at its prompt, on the built-in firmware.
type Config struct {
	// Clients is the number of client boards, up to 29.
	Clients int
	// Program is the clients' Applesoft program, as text or tokens; or machine code, from ReadProgram,
	// Binary or cc65. Without one they get the client routines and their prompt.
	Program []byte
	// Programs gives single machines another program, by ID. One for the master takes the place
	// of FSERVER, and one for ID 2 that of the message server.
	Programs map[int][]byte

	// Volume is the ProDOS volume that FSERVER serves. The default is an empty one in memory.
	Volume emulator.BlockDevice
	// Server is the software of every file server: ServerApplesoft, the default, or ServerAssembly.
	Server string
	// ServerID is the master's ID, which is its priority on the wire. The default is 1.
	ServerID int
	// Queue is the message queue that FSERVER polls. The default is 16.
	Queue int
	// Chunk is the most bytes that FSERVER moves in one transfer. The default is 1,024; the assembly
	// server's is 2,048, which is also its most.
	Chunk int
	// Servers are further file servers, each on a machine with a disk of its own.
	Servers []Server

	// Workstations gives each client a network card. It boots the disk system over the wire, with the
	// served volume as its prefix. This implies ServerAssembly, and is implied by machine code and by the next two.
	Workstations bool
	NetDisks     []NetDisk
	// NetBoot is a ProDOS disk that every client boots in place of a program. New copies it, and
	// a client's writes stay on its card.
	NetBoot emulator.BlockDevice
	// NoCardCache makes every read and write of a workstation a request, to show what its cache is worth.
	NoCardCache bool

	// Firmware is roms.Builtin, the default, or roms.Apple.
	Firmware string
	Model    emulator.Model
	// ServerMHz and ClientMHz are 1, the default, or 8 for a Zip Chip.
	ServerMHz, ClientMHz int
	// BootVolume, in the block card, or BootCard, in slot 6, starts the master from the user's
	// own disk in place of our software.
	BootVolume emulator.BlockDevice
	BootCard   emulator.Card
	// BoardROM replaces the boards' firmware: 16 KB for the whole ROM, or a slot ROM of
	// 256 bytes with or without 2 KB for $C800.
	BoardROM []byte

	// Seed decides each board's phase and crystal, the noise, and what $3CA and $3CB hold at power-on.
	Seed      uint64
	Scheduler nadanet.Scheduler
	// Cores is how many of the host's cores the crate may use; 0 is one. It changes no result, and every callback
	// still comes on the goroutine that runs the crate.
	Cores int
	// KeptRequests, if it is not 0, lets the crate forget all but so many of the latest file requests, so that a long
	// run does not grow. It keeps at least 256.
	KeptRequests int
	// DriftPPM is how far each crystal may be off, either way. The default is 50; below 0 is none.
	DriftPPM float64
	// Noise is the number of glitches a second on the wire.
	Noise  float64
	Faults []Fault
	// Chaos adds outages of up to 20 s, resets of the message server and bursts of noise, from the
	// end of the boot. The Seed decides them.
	Chaos bool

	// Until ends the run well, and FailOn as a failure, once a program has printed one of the
	// texts or has it on its screen. A run that ends with none of Until's has failed.
	Until, FailOn []string
	// Unattended promises that nobody will type on a machine, or reset or unplug one, other than
	// through Keyboard and Faults. Finish then stops a crate in which nothing more can happen.
	Unattended bool
	// Explain makes errors speak of the program as its author wrote it: they name a failed request
	// or & command, and further lines quote the program and give the warnings of Check that bear on it.
	Explain bool

	// Output gets what the programs print as the run goes; the report then has only the end of it.
	Output io.Writer
	// Keyboard is typed on a lone machine, or on a master that boots the user's disk.
	Keyboard io.Reader
	// Trace gets the decoded packets, and VCD the wire as a waveform.
	Trace, VCD io.Writer
	// Sound gets all the speakers together as the run goes: one channel of signed 16-bit little-endian
	// samples, SoundRate to an emulated second. It takes up every machine's WatchSpeaker.
	Sound io.Writer
	// These watch the wire. A packet or operation is valid only during the call.
	OnEdge      func(at time.Duration, high bool)
	OnPacket    func(*analyser.Packet)
	OnOperation func(*analyser.Operation)
	// OnNote gets what the user should know at once, although no program has failed: so far, that one has
	// entered the built-in ROM where that offers nothing. Without it, the report and Explain's errors say so.
	OnNote func(note string)
	// Profile measures the time in each Applesoft line of every machine.
	Profile bool
}

// Server is a file server beside the master's.
type Server struct {
	// ID is one that no client then gets.
	ID int
	// Queue is the message queue that it polls, which a client puts in FSRV. The default is
	// the one after the previous server's.
	Queue int
	// Volume is what it serves. The default is an empty volume in memory.
	Volume emulator.BlockDevice
}

func (c Config) bootsUsersDisk() bool { return c.BootVolume != nil || c.BootCard != nil }

// programOf returns the user's program for a client, or nil.
func (c Config) programOf(id int) []byte {
	if own, ok := c.Programs[id]; ok {
		return own
	}
	return c.Program
}

// withDefaults fills in the zero fields, and checks the values that need no firmware.
func (c Config) withDefaults() (Config, error) {
	c, err := c.withWorkstations()
	if err != nil {
		return c, err
	}
	c.Clients, c.ServerID = cmp.Or(c.Clients, 1), cmp.Or(c.ServerID, 1)
	c.ServerMHz, c.ClientMHz = cmp.Or(c.ServerMHz, 1), cmp.Or(c.ClientMHz, 1)
	c.Firmware, c.Queue = cmp.Or(c.Firmware, roms.Builtin), cmp.Or(c.Queue, paperQueue)
	c.Server = cmp.Or(c.Server, ServerApplesoft)
	c.DriftPPM = max(0, cmp.Or(c.DriftPPM, defaultDriftPPM))
	c.Servers = slices.Clone(c.Servers)
	for i, previous := 0, c.Queue; i < len(c.Servers); i++ {
		c.Servers[i].Queue = cmp.Or(c.Servers[i].Queue, previous+1)
		previous = c.Servers[i].Queue
	}
	switch {
	case c.Clients < 1 || c.Clients > maxClients:
		return c, fmt.Errorf("a crate has 1 to %d clients, not %d", maxClients, c.Clients)
	case c.ServerID < 1 || c.ServerID > highestID || c.ServerID == messageServerID:
		return c, fmt.Errorf("the file server's ID is 1, or 3 to %d, not %d; 2 is the message server's", highestID, c.ServerID)
	case c.Server != ServerApplesoft && c.Server != ServerAssembly:
		return c, fmt.Errorf("the server is %s or %s, not %q", ServerApplesoft, ServerAssembly, c.Server)
	case c.Server == ServerAssembly && c.bootsUsersDisk():
		return c, errors.New("a master that starts from the user's disk runs that disk's software, not the assembly server")
	case !(c.DriftPPM <= maxDriftPPM):
		return c, fmt.Errorf("the drift is at most %d ppm, not %g", maxDriftPPM, c.DriftPPM)
	case slices.Contains(c.Until, "") || slices.Contains(c.FailOn, ""):
		return c, errEmptyText
	case c.Scheduler != nadanet.Fast && c.Scheduler != nadanet.Lockstep:
		return c, fmt.Errorf("unknown scheduler %d", c.Scheduler)
	}
	for _, mhz := range []int{c.ServerMHz, c.ClientMHz} {
		if mhz != 1 && mhz != zipMHz {
			return c, fmt.Errorf("a machine runs at 1 MHz, or at 8 with a Zip Chip, not at %d", mhz)
		}
	}
	return c, nil
}
