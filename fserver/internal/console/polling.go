package console

import (
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// System software glances at the keyboard as it works, for Control-C, Control-S or keys typed ahead.
// A glance must not wait for the host or use up its input, so such code gets a key only when it
// does nothing but look.
const (
	looksInAWait = 64
	longestWait  = 100 * time.Millisecond // for that many looks
	// patience is how long code in the language card has to keep looking, if it also works. That
	// is where other operating systems live, and they drop what is typed while they load.
	patience = time.Second
)

// poller tells the reads of the keyboard that want a key from glances.
type poller struct {
	looks  int
	since  time.Duration // the first of them
	screen string        // as it was half way through them
	// unansweredSince is the first look from the language card since the last key, or 0.
	unansweredSince time.Duration
	diskAccesses    int64
}

func (p *poller) wantsKey(m *emulator.Machine, diskAccesses int64) bool {
	const modeBits, absoluteMode, languageCard = 0x1C, 0x0C, 0xD000
	pc := m.Registers().PC
	system := inspect.IsSystem(m, pc)
	switch {
	case m.Peek(pc)&modeBits != absoluteMode: // PEEK and WAIT
		return true
	case pc == lookForBreak:
		p.looks = 0
		return false
	case !system && pc < languageCard:
		return true
	case diskAccesses != p.diskAccesses:
		*p = poller{diskAccesses: diskAccesses}
		return false
	case !system && p.unansweredSince == 0:
		p.unansweredSince = m.Now()
	}
	return p.onlyLooks(m) || !system && m.Now()-p.unansweredSince > patience
}

func (p *poller) onlyLooks(m *emulator.Machine) bool {
	switch p.looks++; p.looks {
	case 1:
		p.since = m.Now()
	case looksInAWait / 2:
		p.screen = m.Text()
	case looksInAWait:
		if m.Now()-p.since > longestWait || m.Text() != p.screen {
			p.looks = 0
		}
	}
	return p.looks >= looksInAWait
}
