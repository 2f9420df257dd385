package roms

import (
	_ "embed"
	"strconv"
	"strings"
)

// entryList is made with the ROM, from the same tables.
//
//go:embed entries.txt
var entryList string

// Entries returns the addresses at which the built-in ROM offers a program what Apple's does, in order.
func Entries() (addresses []uint16) {
	for field := range strings.FieldsSeq(entryList) {
		if address, err := strconv.ParseUint(field, 16, 16); err == nil {
			addresses = append(addresses, uint16(address))
		}
	}
	return addresses
}
