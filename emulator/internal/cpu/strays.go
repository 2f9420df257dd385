package cpu

const (
	// firstHigh is where RAM gives way to I/O and the slots' ROM, and firstROM where the main ROM starts.
	firstHigh = 0xC000
	firstROM  = 0xD000
	romSpan   = 0x10000 - firstHigh
)

// Strays picks out jumps and calls from below $C000 to chosen addresses above. The zero value picks none.
type Strays struct {
	// Notify is called at the end of such an instruction.
	Notify func(from, to uint16, end Clock)
	chosen [romSpan]bool
}

// Choose adds or removes an address from $C000 up.
func (s *Strays) Choose(addr uint16, chosen bool) { s.chosen[addr-firstHigh] = chosen }

func (s *Strays) picks(from, to uint16) bool {
	return from < firstHigh && to >= firstHigh && s.chosen[to-firstHigh]
}

// picksIndirect also takes jumps within the main ROM, since that is how BASIC's CALL gets to its address.
func (s *Strays) picksIndirect(from, to uint16) bool {
	return s.picks(from, to) || to >= firstROM && s.chosen[to-firstHigh]
}
