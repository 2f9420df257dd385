package emulator

import (
	"math"

	"example.com/applecrate/emulator/internal/cpu"
)

// An archive saves or loads the fields that are named to it. The names are those of a stored format, so they never change.
type archive = interface {
	Loading() bool
	Field(name string, value any)
	Group(name string, members func())
	Items(name string, count int, resize func(count int), item func(i int))
	Require(ok bool, fault string)
}

// latestClock is centuries away, and leaves room for sums.
const latestClock = 1 << 56

// Archive saves or loads the whole machine with its cards, between runs. Watchers stay as they are.
// It is for package fserver, which has the other end.
func (m *Machine) Archive(a archive) {
	a.Field("model", &m.model)
	a.Field("phase", &m.crystal.phase)
	a.Field("period", &m.crystal.period)
	a.Group("cpu", func() { m.cpu.Archive(a.Field) })
	a.Field("gained", &m.gained)
	a.Group("stall", func() { m.stall.archive(a) })
	a.Field("main", &m.main)
	a.Field("aux", &m.aux)
	a.Field("rom", &m.rom)
	a.Group("banks", func() { m.banks.archive(a) })
	a.Group("video", func() { m.video.archive(a) })
	a.Group("keyboard", func() { m.archiveKeyboard(a) })
	a.Group("zip", func() { m.zip.archive(a) })
	a.Field("annunciators", &m.annunciators)
	a.Field("apple-keys", &m.port.appleKeys)
	a.Field("paddles", &m.port.paddles)
	a.Field("paddle-timers", &m.paddleTimers)
	a.Require(m.keepsTime(), "a machine's clock is wrong")
	a.Items("slots", len(m.slots), nil, func(i int) { m.archiveSlot(a, i) })
	if a.Loading() {
		m.mapAll()
		m.forgetBeam()
	}
}

func (m *Machine) keepsTime() bool {
	const longestStep = 64 * cpu.Cycle
	fastest, _ := newCrystal(0, maxPPM)
	slowest, _ := newCrystal(0, -maxPPM)
	now, s := m.cpu.Now, &m.stall
	return m.crystal.phase >= 0 && m.crystal.phase < math.MaxInt64/4 && m.crystal.period >= fastest.period && m.crystal.period <= slowest.period &&
		now >= 0 && now < latestClock && m.cpu.Cache.BusFree >= 0 && m.cpu.Cache.BusFree <= now+longestStep &&
		(!s.waiting || s.end == now && s.busFree >= 0 && s.busFree <= now+longestStep)
}

func (s *stall) archive(a archive) {
	a.Field("waiting", &s.waiting)
	a.Field("cmos", &s.cmos)
	a.Field("cached", &s.cached)
	a.Field("step", &s.step)
	a.Field("end", &s.end)
	a.Field("bus-free", &s.busFree)
	a.Field("values", &s.values)
}

func (b *banks) archive(a archive) {
	a.Field("store80", &b.store80)
	a.Field("read-aux", &b.readAux)
	a.Field("write-aux", &b.writeAux)
	a.Field("aux-zero-page", &b.auxZeroPage)
	a.Field("page2", &b.page2)
	a.Field("hires", &b.hires)
	a.Field("bank2", &b.bank2)
	a.Field("read-ram", &b.readRAM)
	a.Field("write-ram", &b.writeRAM)
	a.Field("armed", &b.armed)
	a.Field("internal-rom", &b.internal)
	a.Field("slot3-card", &b.slot3Card)
	a.Field("internal-expansion", &b.internalExpansion)
	a.Field("expansion-slot", &b.expansionSlot)
	a.Require(b.expansionSlot < 8, "there is no such slot")
}

func (v *videoSwitches) archive(a archive) {
	a.Field("text", &v.text)
	a.Field("mixed", &v.mixed)
	a.Field("columns80", &v.columns80)
	a.Field("alt-charset", &v.altCharset)
}

func (m *Machine) archiveKeyboard(a archive) {
	k := &m.keyboard
	a.Field("typed", &m.keys)
	a.Field("taken", &k.taken)
	a.Field("latch", &k.latch)
	a.Field("strobe", &k.strobe)
	a.Field("key-down", &k.keyDown)
	a.Field("polled", &k.polled)
	a.Require(k.taken >= 0 && k.taken <= len(m.keys), "more keys are taken than typed")
}

func (z *zipChip) archive(a archive) {
	a.Field("fitted", &z.fitted)
	a.Field("disabled", &z.disabled)
	a.Field("unlock-writes", &z.unlockWrites)
	a.Field("slow-mask", &z.slowMask)
	a.Field("timer-ends", &z.timerEnds)
}
