package emulator

import (
	"slices"
	"time"

	"example.com/applecrate/emulator/internal/cpu"
)

// probes let Go watch a machine. They take no emulated time.
type probes struct {
	watchers []*watcher
	writes   writeWatchers
	speaker  func(at time.Duration)
	strays   strayWatcher
	noKey    func()
}

type watcher struct {
	addr   uint16
	notify func()
}

// Watch has notify called before each instruction at addr, until cancel is called. It may look
// at the machine, type, and call Watch, cancel and Stop.
func (m *Machine) Watch(addr uint16, notify func()) (cancel func()) {
	w := &watcher{addr, notify}
	// The list is replaced, not changed, since a watcher may be the caller.
	m.setWatchers(addr, append(slices.Clone(m.probes.watchers), w))
	return func() {
		if i := slices.Index(m.probes.watchers, w); i >= 0 {
			m.setWatchers(addr, slices.Delete(slices.Clone(m.probes.watchers), i, i+1))
		}
	}
}

func (m *Machine) setWatchers(changed uint16, watchers []*watcher) {
	m.probes.watchers = watchers
	m.cpu.SetWatched(changed, slices.ContainsFunc(watchers, func(w *watcher) bool { return w.addr == changed }))
}

func (m *Machine) notifyWatchers(fetch access) {
	// The CPU keeps its clock to itself while it runs, and a watcher may ask the time.
	m.cpu.Now = fetch.end - cpu.Cycle
	if m.stall.cached {
		m.cpu.Now = fetch.end - 1
	}
	for _, w := range m.probes.watchers {
		if w.addr == fetch.addr {
			w.notify()
		}
	}
}

// ROMSelected reports whether $D000-$FFFF reads the ROM, and not the language card or a BankedCard.
func (m *Machine) ROMSelected() bool { return !m.banks.readRAM && !m.banked.coversROM() }

// WatchSpeaker has notify called each time that the speaker's cone moves; nil ends that.
func (m *Machine) WatchSpeaker(notify func(at time.Duration)) { m.probes.speaker = notify }

// WatchKeyboard has notify called when the program reads the keyboard and no key is waiting;
// nil ends that. A key that it types is there for that read.
func (m *Machine) WatchKeyboard(notify func()) { m.probes.noKey = notify }

func (m *Machine) clickSpeaker(a *access) bool {
	if m.probes.speaker != nil {
		if m.trial.active {
			return false
		}
		m.probes.speaker(m.crystal.timeAt(a.end))
	}
	if m.zip.slowMask&slowSpeaker != 0 {
		m.slowZip(a.end, briefSlowDown)
	}
	return true
}
