package fserver

import (
	"maps"
	"slices"

	"example.com/applecrate/fserver/internal/archive"
)

// archive saves or loads the options. What connects a crate to its host is left out.
func (c *Config) archive(a *archive.Archive) {
	a.Field("clients", &c.Clients)
	a.Field("program", &c.Program)
	c.archivePrograms(a)
	a.Field("server", &c.Server)
	a.Field("server-id", &c.ServerID)
	a.Field("queue", &c.Queue)
	a.Field("chunk", &c.Chunk)
	a.List("servers", &c.Servers, func(i int) {
		a.Field("id", &c.Servers[i].ID)
		a.Field("queue", &c.Servers[i].Queue)
	})
	a.Field("workstations", &c.Workstations)
	a.List("net-disks", &c.NetDisks, func(i int) {
		a.Field("id", &c.NetDisks[i].ID)
		a.Field("name", &c.NetDisks[i].Name)
	})
	a.Field("no-card-cache", &c.NoCardCache)
	a.Field("firmware", &c.Firmware)
	a.Field("model", &c.Model)
	a.Field("server-mhz", &c.ServerMHz)
	a.Field("client-mhz", &c.ClientMHz)
	a.Field("board-rom", &c.BoardROM)
	a.Field("seed", &c.Seed)
	a.Field("drift-ppm", &c.DriftPPM)
	a.Field("noise", &c.Noise)
	archiveFaults(a, &c.Faults)
	a.Field("chaos", &c.Chaos)
	a.Strings("until", &c.Until)
	a.Strings("fail-on", &c.FailOn)
	a.Field("explain", &c.Explain)
	a.Field("profile", &c.Profile)
	a.Require(c.DriftPPM >= 0 && c.DriftPPM <= maxDriftPPM, "the drift is impossible")
}

func (c *Config) archivePrograms(a *archive.Archive) {
	ids := slices.Sorted(maps.Keys(c.Programs))
	if a.Loading() {
		c.Programs = map[int][]byte{}
	}
	a.List("programs", &ids, func(i int) {
		a.Field("id", &ids[i])
		program := c.Programs[ids[i]]
		if a.Field("program", &program); a.Loading() {
			c.Programs[ids[i]] = program
		}
	})
}

func archiveFaults(a *archive.Archive, list *[]Fault) {
	a.List("faults", list, func(i int) {
		a.Field("at", &(*list)[i].At)
		a.Field("machine", &(*list)[i].ID)
		a.Field("kind", &(*list)[i].Kind)
	})
}
