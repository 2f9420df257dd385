package emulator

import "iter"

// Switches yields each soft switch by its usual name, and whether it is on. It has no side effect.
func (m *Machine) Switches() iter.Seq2[string, bool] {
	return func(yield func(string, bool) bool) {
		b, v := &m.banks, &m.video
		for _, s := range []struct {
			name string
			on   bool
		}{
			{"80STORE", b.store80}, {"RAMRD", b.readAux}, {"RAMWRT", b.writeAux}, {"ALTZP", b.auxZeroPage},
			{"INTCXROM", b.internal}, {"SLOTC3ROM", b.slot3Card}, {"LCRAM", b.readRAM}, {"LCWRITE", b.writeRAM}, {"LCBANK2", b.bank2},
			{"TEXT", v.text}, {"MIXED", v.mixed}, {"PAGE2", b.page2}, {"HIRES", b.hires}, {"80COL", v.columns80}, {"ALTCHARSET", v.altCharset},
			{"AN0", m.annunciators[0]}, {"AN1", m.annunciators[1]}, {"AN2", m.annunciators[2]}, {"AN3", m.annunciators[3]},
		} {
			if !yield(s.name, s.on) {
				return
			}
		}
	}
}
