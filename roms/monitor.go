package roms

import _ "embed"

// monitorImage has the parts of monitorAreas, one after another.
//
//go:embed monitor/monitor.bin
var monitorImage []byte

var monitorAreas = []struct{ start, end int }{{0xC100, 0xC400}, {0xC800, 0xD000}, {0xF800, 0x10000}}

// installMonitor copies the monitor into a ROM that starts at $C000.
func installMonitor(rom []byte) {
	const origin = 0xC000
	rest := monitorImage
	for _, area := range monitorAreas {
		rest = rest[copy(rom[area.start-origin:area.end-origin], rest):]
	}
}
