package emulator

// accessIO makes an access to $C000-$CFFF. If it returns false, it has changed nothing:
// the access needs an input that is not known yet, or an effect that a trial could not undo.
func (m *Machine) accessIO(a *access) bool {
	if a.addr>>8 != ioPage {
		return m.accessSlotROM(a)
	}
	m.cpu.Now = a.end // for a card or a watcher that asks the time
	register, done := byte(a.addr&0x0F), true
	switch byte(a.addr) >> 4 {
	case 0x0:
		if a.write {
			done = m.writeModeSwitch(register)
			m.noteMode(a.end)
			return done
		}
		return m.readKeyboard(a)
	case 0x1:
		m.accessStatus(a, register)
		return true
	case 0x3:
		done = m.clickSpeaker(a)
	case 0x5:
		if register >= 8 {
			done = m.accessAnnunciator(a, register)
			if register >= 14 {
				m.noteMode(a.end)
			}
			return done
		}
		done = m.setVideoSwitch(register)
		m.noteMode(a.end)
	case 0x6:
		return a.write || m.readGamePort(a, register&7)
	case 0x7:
		m.strobePaddles(a.end)
		m.slowZip(a.end, briefSlowDown)
	case 0x8:
		next := m.banks
		next.touch(register, a.write)
		done = m.tryBanks(next)
	case 0x2, 0x4: // the cassette output and the game port's strobe
	default:
		return m.accessCard(a, register)
	}
	m.float(a)
	return done
}

// float completes a read that nothing answers.
func (m *Machine) float(a *access) {
	if !a.write {
		a.value = m.floatingBus(a.end)
	}
}

func (m *Machine) tryBanks(next banks) bool {
	if next == m.banks {
		return true
	}
	if m.trial.active {
		return false
	}
	m.setBanks(next)
	return true
}

// writeModeSwitch is a write to $C000-$C00F: even addresses switch off, odd ones on.
func (m *Machine) writeModeSwitch(register byte) bool {
	next, on := m.banks, register&1 != 0
	switch register >> 1 {
	case 0:
		next.store80 = on
	case 1:
		next.readAux = on
	case 2:
		next.writeAux = on
	case 3:
		next.internal = on
	case 4:
		next.auxZeroPage = on
	case 5:
		next.slot3Card = on
	case 6:
		m.video.columns80 = on
	case 7:
		m.video.altCharset = on
	}
	return m.tryBanks(next)
}

// setVideoSwitch is an access to $C050-$C057.
func (m *Machine) setVideoSwitch(register byte) bool {
	next, on := m.banks, register&1 != 0
	switch register >> 1 {
	case 0:
		m.video.text = on
	case 1:
		m.video.mixed = on
	case 2:
		next.page2 = on
	case 3:
		next.hires = on
	}
	return m.tryBanks(next)
}

// accessStatus is an access to $C010-$C01F, where bit 7 is a flag and the rest is the last key.
func (m *Machine) accessStatus(a *access, register byte) {
	m.latchHeldKey(!a.write && register == 0)
	if a.write || register == 0 {
		m.keyboard.strobe = false
	}
	b, v := &m.banks, &m.video
	flags := [16]bool{
		m.keyboard.keyDown, b.bank2, b.readRAM, b.readAux, b.writeAux, b.internal, b.auxZeroPage, b.slot3Card,
		b.store80, !inVerticalBlank(a.end), v.text, v.mixed, b.page2, b.hires, v.altCharset, v.columns80,
	}
	a.value = withBit7(m.keyboard.latch, flags[register])
}

func withBit7(value byte, set bool) byte {
	if set {
		return value | 0x80
	}
	return value & 0x7F
}

// accessCard is an access to $C090-$C0FF.
func (m *Machine) accessCard(a *access, register byte) bool {
	number := a.addr >> 4 & 7
	card, driven := m.slots[number].card, false
	switch {
	case card == nil:
	case m.trial.active:
		return false
	case a.write:
		card.Write(register, a.value, cycleEnding(a.end))
	default:
		a.value, driven = card.Read(register, cycleEnding(a.end))
	}
	if !driven {
		m.float(a)
	}
	if m.zip.slowMask>>number&1 != 0 {
		m.slowZip(a.end, slotSlowDown)
	}
	return true
}

func (m *Machine) accessSlotROM(a *access) bool {
	page, next := m.slotPage(int(a.addr>>8)).page, m.banks
	next.slotROMs = m.selected(a.addr)
	if page == nil {
		m.float(a)
	} else if !a.write {
		a.value = page[byte(a.addr)]
	}
	return m.tryBanks(next)
}
