package main

// An area is the addresses from start up to, but not including, end.
type area struct{ start, end int }

func (a area) size() int { return a.end - a.start }

func (a area) holds(address int) bool { return a.start <= address && address < a.end }

// A layout is one program's share of the ROM.
type layout struct {
	// image has the parts of the output file, in order.
	image []area
	// pools are filled in order, so one with a choice of areas comes after those without.
	pools []pool
}

// A pool says where the segments whose names start with prefix may go.
type pool struct {
	prefix string
	areas  []area
}

var (
	lowBank   = area{0xC100, 0xC300}
	slot3     = area{0xC300, 0xC400}
	basicBank = area{0xC400, 0xC800}
	// A read of $CFFF deselects the expansion ROM. An RTS just before it would make one, and
	// so could a branch from the last page to the one before.
	expansion     = area{0xC800, 0xCF00}
	expansionTail = area{0xCF00, 0xCFFE}
	basicROM      = area{0xD000, 0xF800}
	// Merlin copies the monitor to RAM and overwrites its lo-res routines, so nothing else lies among them.
	loresROM = area{0xF800, 0xF882}
	f8ROM    = area{0xF882, 0x10000}
)

var layouts = map[string]layout{
	"basic": {
		image: []area{{basicBank.start, basicROM.end}},
		pools: []pool{{"BANK_", []area{basicBank}}, {"ROM_", []area{basicROM}}},
	},
	"monitor": {
		image: []area{{lowBank.start, slot3.end}, {expansion.start, basicROM.start}, {loresROM.start, f8ROM.end}},
		pools: []pool{
			{"LORES_", []area{loresROM}},
			{"ROM_", []area{f8ROM}},
			{"SLOT_", []area{slot3}},
			{"CARD_", []area{expansion, expansionTail, slot3}},
			{"BANK_", []area{lowBank, expansion, expansionTail, slot3, f8ROM}},
		},
	},
}
