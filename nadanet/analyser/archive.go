package analyser

import "fmt"

// An archive saves or loads the fields that are named to it. The names are those of a stored format, so they never change.
type archive = interface {
	Loading() bool
	Field(name string, value any)
	Group(name string, members func())
	Items(name string, count int, resize func(count int), item func(i int))
	Require(ok bool, fault string)
}

// Archive saves or loads all that the analyser remembers. The trace and the waveform never get
// the same part of the wire twice. It is for package fserver, which has the other end.
func (a *Analyser) Archive(to archive) {
	a.hashEdges()
	to.Field("packets", &a.summary.Packets)
	to.Field("damaged", &a.summary.Damaged)
	to.Field("edges", &a.summary.Edges)
	to.Field("busy", &a.summary.Busy)
	to.Field("sha256", a.digest)
	to.Field("now", &a.now)
	to.Group("last-edge", func() { a.last.archive(to) })
	to.Group("framer", func() { a.framer.archive(to) })
	to.Group("operations", func() { a.operations.archive(to) })
	if v := a.waveform; to.Loading() && v != nil && v.edges == 0 && a.last.high {
		v.edge(a.last, a.summary.Edges) // its header has said low
	}
}

// Diverge says that the wire goes on differently from a moment that Archive has brought back.
// The trace says so. A waveform cannot go back, so it ends if it has to, and the result is then set.
func (a *Analyser) Diverge() (waveformEnded bool) {
	if t := a.trace; t != nil && t.packets > a.summary.Packets {
		_, _ = fmt.Fprintf(t.out, "went back to %.6f s, before the last %d packets\n", a.now.Seconds(), t.packets-a.summary.Packets)
		t.packets = a.summary.Packets
	}
	if v := a.waveform; v != nil && v.edges > a.summary.Edges && !v.ended {
		v.ended, waveformEnded = true, true
	}
	return waveformEnded
}

func (e *edge) archive(a archive) {
	a.Field("at", &e.at)
	a.Field("high", &e.high)
}

func (f *framer) archive(a archive) {
	a.Field("recent", &f.recent)
	a.Field("counted", &f.counted)
	a.Field("in-frame", &f.inFrame)
	a.Field("start", &f.frame.start)
	a.Field("end", &f.frame.end)
	a.Field("bytes", &f.frame.bytes)
	a.Field("complete", &f.frame.complete)
	a.Field("glitched", &f.frame.glitched)
	a.Field("suspects", &f.frame.suspects)
	a.Group("byte-start", func() { f.byteStart.archive(a) })
	a.Items("pending", len(f.pending), func(count int) { f.pending = make([]edge, count) }, func(i int) { f.pending[i].archive(a) })
	a.Field("checks-seen", &f.checksSeen)
	ok := len(f.frame.suspects) <= maxSuspects && f.checksSeen >= 0 && f.checksSeen <= min(checkBytes, len(f.frame.bytes))
	for _, bit := range f.frame.suspects {
		ok = ok && bit >= 0 && bit < 8*len(f.frame.bytes)
	}
	a.Require(ok, "a packet is impossible")
}

func (t *tracker) archive(a archive) {
	current := -1
	t.opened = 0
	a.Items("errands", len(t.errands), nil, func(i int) {
		e := &t.errands[i]
		if e.archive(a); e.open {
			t.opened++
		}
		if e == t.current {
			current = i
		}
	})
	a.Field("current", &current)
	if t.current = nil; current >= 0 && current < len(t.errands) {
		t.current = &t.errands[current]
	}
	a.Field("latest-from", &t.latest.from)
	a.Field("latest-to", &t.latest.to)
	a.Field("position", &t.position)
	a.Field("data-size", &t.dataSize)
	a.Field("agreed", &t.agreed)
	a.Require(t.position >= 0 && t.position < 1<<30 && (t.current == nil || t.current.open), "an operation is impossible")
}

func (e *errand) archive(a archive) {
	a.Field("kind", &e.Kind)
	a.Field("from", &e.From)
	a.Field("to", &e.To)
	a.Field("address", &e.Address)
	a.Field("length", &e.Length)
	a.Field("result", &e.Result)
	a.Field("data", &e.Data)
	a.Field("start", &e.Start)
	a.Field("end", &e.End)
	a.Field("outcome", &e.Outcome)
	a.Field("retries", &e.Retries)
	a.Field("open", &e.open)
	a.Field("stamped", &e.stamped)
	a.Field("sequence", &e.sequence)
	a.Field("idle-mark", &e.idleMark)
	a.Field("muffled", &e.muffled)
	a.Require(e.From >= 0 && e.From <= idMask && e.Length >= 0 && e.Length <= 0xFFFF, "an operation is impossible")
}
