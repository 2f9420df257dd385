package roms

import (
	_ "embed"

	"example.com/applecrate/emulator"
)

const romOrigin = 0xC000

// monitorImage has the parts of monitorAreas, one after another.
//
//go:embed monitor/monitor.bin
var monitorImage []byte

var monitorAreas = []struct{ start, end int }{{0xC100, 0xC400}, {0xC800, 0xD000}, {0xF800, 0x10000}}

// installMonitor copies the monitor into a ROM that starts at $C000.
func installMonitor(rom []byte) {
	rest := monitorImage
	for _, area := range monitorAreas {
		rest = rest[copy(rom[area.start-romOrigin:area.end-romOrigin], rest):]
	}
}

// identifyAs sets the byte from which programs conclude that there are a 65C02 and MouseText.
func identifyAs(model emulator.Model, rom []byte) {
	const modelByte, enhanced = 0xFBC0, 0xE0
	if model == emulator.Enhanced {
		rom[modelByte-romOrigin] = enhanced
	}
}
