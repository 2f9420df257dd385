package emulator

import (
	"time"

	"example.com/applecrate/emulator/internal/cpu"
)

// strayWatcher follows the ways into the ROM. Watching the ROM's pages would slow all of BASIC,
// so the CPU itself looks at each JMP and JSR.
type strayWatcher struct {
	notify func(from, to uint16, at time.Duration) (undo func())
	// undos are for the strays of the present trial.
	undos []func()
}

// WatchStrays has notify called when a program enters the motherboard's ROM at an address that is not
// among the entries, once for each address: by a JMP or JSR below $C000, or by any indirect JMP.
// Notify may only use Peek. It is called in a trial too, so perhaps on another goroutine, and its undo if that trial is undone.
// A later WatchStrays replaces this one.
func (m *Machine) WatchStrays(entries []uint16, notify func(from, to uint16, at time.Duration) (undo func())) {
	const romStart = (ioPage + 1) << 8
	m.probes.strays, m.cpu.Strays.Notify = strayWatcher{notify: notify}, m.onStray
	for addr := romStart; addr <= 0xFFFF; addr++ {
		m.cpu.Strays.Choose(uint16(addr), notify != nil)
	}
	for _, addr := range entries {
		if addr >= romStart {
			m.cpu.Strays.Choose(addr, false)
		}
	}
}

func (m *Machine) onStray(from, to uint16, end cpu.Clock) {
	page, w := int(to>>8), &m.probes.strays
	if page >= languagePage && !m.ROMSelected() || page < languagePage && m.slotPage(page) != m.romPage(page) {
		return
	}
	m.cpu.Strays.Choose(to, false)
	if undo := w.notify(from, to, m.crystal.timeAt(end)); m.trial.active {
		w.undos = append(w.undos, undo, func() { m.cpu.Strays.Choose(to, true) })
	}
}

func (w *strayWatcher) endTrial(keep bool) {
	for i := len(w.undos) - 1; i >= 0 && !keep; i-- {
		w.undos[i]()
	}
	w.undos = w.undos[:0]
}
