package fserver

import (
	"bytes"
	"slices"
	"sync"

	"example.com/applecrate/emulator"
)

// Drafts returns a source of copies of a Config, one for each seed, for crates that may run side by
// side. A copy's writes to its volumes stay in memory, and it has no Output, Trace, VCD, Sound or OnNote. The
// Keyboard, the BootCard and the other functions are shared as they are.
func Drafts(config Config) func(seed uint64) Config {
	reading := new(sync.Mutex)
	draftOf := func(device emulator.BlockDevice) emulator.BlockDevice {
		if device == nil {
			return nil
		}
		reading.Lock()
		defer reading.Unlock()
		return &draft{device, reading, device.Blocks(), device.ReadOnly(), map[int][]byte{}}
	}
	return func(seed uint64) Config {
		c := config
		c.Seed, c.Output, c.Trace, c.VCD, c.Sound, c.OnNote = seed, nil, nil, nil, nil, nil
		c.Volume, c.BootVolume, c.Servers = draftOf(c.Volume), draftOf(c.BootVolume), slices.Clone(c.Servers)
		c.NetBoot = draftOf(c.NetBoot)
		for i, server := range c.Servers {
			c.Servers[i].Volume = draftOf(server.Volume)
		}
		return c
	}
}

// draft keeps the writes to a device to itself.
type draft struct {
	original emulator.BlockDevice
	reading  *sync.Mutex // a device is for one goroutine at a time
	blocks   int
	readOnly bool
	written  map[int][]byte
}

func (d *draft) Blocks() int    { return d.blocks }
func (d *draft) ReadOnly() bool { return d.readOnly }

func (d *draft) ReadBlock(n int, p []byte) error {
	if block, ok := d.written[n]; ok {
		copy(p, block)
		return nil
	}
	d.reading.Lock()
	defer d.reading.Unlock()
	return d.original.ReadBlock(n, p)
}

func (d *draft) WriteBlock(n int, p []byte) error {
	d.written[n] = bytes.Clone(p)
	return nil
}
