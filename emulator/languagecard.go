package emulator

// languageCard is the 16 KB of RAM behind the ROM, with two banks for $D000-$DFFF.
type languageCard struct {
	bank2, readRAM, writeRAM bool
	// armed remembers a read of an odd switch: it takes two in a row to allow writing.
	armed bool
}

// touch is an access to $C080-$C08F.
func (l *languageCard) touch(register byte, write bool) {
	odd := register&1 != 0
	l.bank2 = register&8 == 0
	l.readRAM = odd == (register&2 != 0)
	l.writeRAM = odd && (l.writeRAM || l.armed && !write)
	l.armed = odd && !write
}

func (l languageCard) mapsLike(other languageCard) bool {
	other.armed = l.armed
	return l == other
}

func (m *Machine) mapLanguageCard() {
	if m.banked.coversROM() {
		m.banked.mapUpper()
		return
	}
	card := m.banks.languageCard
	for page := languagePage; page <= 0xFF; page++ {
		ram := m.ramPage(m.banks.auxZeroPage, page)
		if page < 0xE0 && !card.bank2 {
			ram = m.ramPage(m.banks.auxZeroPage, page-0x10)
			ram.tag += tagBank1
		}
		read, write := ram, ram
		if !card.readRAM {
			read = m.romPage(page)
		}
		if !card.writeRAM {
			write = target{&m.discard, ram.tag}
		}
		m.mapRead(page, read)
		m.mapWrite(page, write)
	}
}
