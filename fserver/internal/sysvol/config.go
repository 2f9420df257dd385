package sysvol

import (
	"cmp"
	"fmt"
	"slices"
)

const (
	defaultQueue = 16
	defaultChunk = 1024
	cacheLine    = 2048 // the assembly server's default chunk, and its largest
	bufferSize   = 16 << 10

	messageServerID = 2
	highestID       = 31
)

// A Client is a board that runs a program.
type Client struct {
	ID      int
	Program []byte // from Prepare; nil leaves the board at its prompt, with the client routines
}

// Config describes a crate. A zero field has the paper's value.
type Config struct {
	ServerID int
	Clients  []Client // in the order of the boot chain, after board 2
	Peers    []int    // the IDs of other machines with disks, which no board gets

	Assembly bool // the assembly server takes the place of FSERVER in Applesoft
	Queue    int  // the message queue that FSERVER polls
	Chunk    int  // the most bytes in one transfer, up to the buffer's 16 KB

	// Master, from PrepareMaster, is a program to run instead of FSERVER.
	Master []byte
	// Board2 is a program for board 2 to run instead of the message server.
	// FSERVER then takes its requests under a lock.
	Board2 []byte
}

// ClientIDs returns the IDs that the boot gives to a crate's clients: fewer
// than asked for, if it runs out.
func ClientIDs(serverID, clients int, peers ...int) []int {
	var ids []int
	for id := messageServerID + 1; id <= highestID; id++ {
		ids = append(ids, id)
	}
	ids = slices.DeleteFunc(append(ids, 1), func(id int) bool {
		return id == cmp.Or(serverID, 1) || slices.Contains(peers, id)
	})
	return ids[:min(clients, len(ids))]
}

func (c Config) withDefaults() Config {
	c.ServerID = cmp.Or(c.ServerID, 1)
	c.Queue = cmp.Or(c.Queue, defaultQueue)
	if c.Assembly {
		c.Chunk = cmp.Or(c.Chunk, cacheLine)
	}
	c.Chunk = cmp.Or(c.Chunk, defaultChunk)
	return c
}

func (c Config) check() error {
	servers := append([]int{c.ServerID}, c.Peers...)
	for i, id := range servers {
		if id < 1 || id > highestID || id == messageServerID {
			return fmt.Errorf("a file server's ID must be 1, or 3 to %d, not %d", highestID, id)
		}
		if slices.Contains(servers[:i], id) {
			return fmt.Errorf("two file servers have the ID %d", id)
		}
	}
	ids := make([]int, len(c.Clients))
	for i, client := range c.Clients {
		ids[i] = client.ID
	}
	switch want := ClientIDs(c.ServerID, len(ids), c.Peers...); {
	case !slices.Equal(ids, want):
		return fmt.Errorf("the boot gives the clients the IDs %v, not %v", want, ids)
	case c.Queue < 0 || c.Queue > 0xFFFF:
		return fmt.Errorf("a queue number has 16 bits; %d does not fit", c.Queue)
	case c.Chunk < 1 || c.Chunk > bufferSize:
		return fmt.Errorf("a chunk has 1 to %d bytes, not %d", bufferSize, c.Chunk)
	}
	return nil
}
