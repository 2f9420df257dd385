package emulator

type keyboard struct {
	latch           byte
	strobe, keyDown bool
	taken           int // how many of Machine.keys have reached the latch
	// polled is set if $C010 has shown a held key since the last read of $C000.
	polled bool
}

// Type queues keys, one for each byte; a line feed is the Return key. Each key is pressed
// when the program looks at the keyboard and has taken the one before, so none is lost.
func (m *Machine) Type(keys string) {
	m.keys = m.keys[:copy(m.keys, m.keys[m.keyboard.taken:])]
	m.keyboard.taken = 0
	for _, key := range []byte(keys) {
		if key == '\n' {
			key = '\r'
		}
		m.keys = append(m.keys, key&0x7F)
	}
}

// KeysWaiting returns how many typed keys the program has not taken yet.
func (m *Machine) KeysWaiting() int {
	waiting := len(m.keys) - m.keyboard.taken
	if m.keyboard.strobe {
		waiting++
	}
	return waiting
}

// PressKey presses a key at once, as a person does: it takes the place of any that are waiting.
// Control-C needs this to get past keys that a running program does not read.
func (m *Machine) PressKey(key byte) {
	m.keys, m.keyboard.taken = m.keys[:0], 0
	m.keyboard.latch, m.keyboard.strobe = key&0x7F, true
}

// HoldKey sets the flag at $C010 that says that some key is down. While it is set, the last key
// that was typed shows there too, and a program that reads it there has taken it.
func (m *Machine) HoldKey(down bool) { m.keyboard.keyDown = down }

// latchHeldKey serves programs that follow the keys at $C010 alone. A line that was typed ahead
// outlasts a single read, which is how other programs clear the keyboard.
func (m *Machine) latchHeldKey(take bool) {
	k := &m.keyboard
	waiting := len(m.keys) - k.taken
	if !k.keyDown || k.strobe || waiting == 0 {
		return
	}
	k.latch = m.keys[len(m.keys)-1]
	if take && (waiting == 1 || k.polled) {
		k.taken = len(m.keys)
	}
	k.polled = k.polled || take
}

func (m *Machine) readKeyboard(a *access) bool {
	k := &m.keyboard
	if m.probes.noKey != nil && m.KeysWaiting() == 0 {
		if m.trial.active {
			return false
		}
		m.probes.noKey()
	}
	if !k.strobe && k.taken < len(m.keys) {
		k.latch, k.strobe = m.keys[k.taken], true
		k.taken++
	}
	k.polled = false
	a.value = withBit7(k.latch, k.strobe)
	return true
}
