package console

import (
	"time"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/inspect"
)

// Archive saves or loads the console. Its keyboard, and any card that holds writes back, are the caller's to attach first.
func (c *Console) Archive(a *archive.Archive) {
	a.Field("state", &c.State)
	a.Field("ended-at", &c.EndedAt)
	archive.Optional(a, "failure", &c.Failure, func(f *Failure) { f.archive(a) })
	a.Field("events", &c.Events)
	a.Field("disk-command", &c.DiskCommand)
	a.Group("transcript", func() { c.archive(a) })
	a.Field("program", &c.program)
	a.Field("session", &c.session)
	a.Field("sent-later", &c.sentLater)
	c.started.place.Archive(a, "started-place")
	a.Field("started-tokens", &c.started.tokens)
	a.Field("column", &c.column)
	a.Field("in-disk-command", &c.inDiskCommand)
	a.Field("shown", &c.shown)
	a.Field("sent", &c.sent)
	archive.Optional(a, "lookout", &c.lookout, func(l *lookout) { l.archive(a) })
	a.Field("out-of-keys", &c.outOfKeys)
	a.Field("key-wait-stack", &c.keyWait.stack)
	a.Field("key-wait-return", &c.keyWait.returnTo)
	a.Field("callers-at-error", &c.callersAtError)
	a.Field("in-monitor", &c.inMonitor)
	a.Field("last-hook", &c.lastHook)
	place := c.started.place
	a.Require((c.State != Failed || c.Failure != nil) && len(c.started.tokens) == int(max(place.Start, place.End)-place.Start), "a program's state is impossible")
	if c.keyboard != nil {
		a.Group("keyboard", func() { c.keyboard.archive(a) })
	} else {
		a.Skip("keyboard")
	}
	c.archiveWatchers(a)
}

func (c *Console) archiveWatchers(a *archive.Archive) {
	awaitsStart, endsAtQuit := c.cancelStart != nil, c.endsAtQuit
	a.Field("starts-by", &c.startsBy)
	a.Field("starts-at", &c.startsAt)
	a.Field("awaits-start", &awaitsStart)
	a.Field("ends-at-quit", &endsAtQuit)
	if !a.Loading() {
		return
	}
	if c.stopStart(); awaitsStart {
		c.watchForStart()
	}
	if endsAtQuit && !c.endsAtQuit {
		c.EndAtQuit()
	}
}

func (f *Failure) archive(a *archive.Archive) {
	a.Field("at", &f.At)
	a.Field("cause", &f.Cause)
	a.Field("line", &f.Line)
	a.Field("callers", &f.Callers)
	a.Field("message", &f.Message)
	a.Field("events", &f.Events)
	a.Field("hint", &f.Hint)
	f.Overwritten.Archive(a, "overwritten")
	a.Field("program", &f.Program)
	inspect.ArchiveSnapshot(a, "machine", &f.Memory)
	a.Require(f.Memory != nil, "a failure lacks its memory")
}

func (t *Transcript) archive(a *archive.Archive) {
	// A run that nobody reads along has a piece for every line, so they are packed.
	pieces := make([]int64, 0, 2*(len(t.pieces)-t.next))
	for _, p := range t.pieces[t.next:] {
		pieces = append(pieces, int64(p.end), int64(p.at))
	}
	gone := t.next
	a.Field("text", &t.text)
	a.Field("taken", &t.taken)
	a.Field("pieces-taken", &gone)
	a.Field("pieces", &pieces)
	if a.Require(t.taken >= 0 && t.taken <= len(t.text) && gone >= 0 && gone <= t.taken+1, "the output is impossible"); !a.Loading() {
		return
	}
	t.pieces, t.next = make([]piece, gone, gone+len(pieces)/2), gone
	for i := 1; i < len(pieces); i += 2 {
		a.Require(pieces[i-1] > int64(t.marked()) && pieces[i-1] <= int64(len(t.text)), "the output is impossible")
		t.pieces = append(t.pieces, piece{int(pieces[i-1]), time.Duration(pieces[i])})
	}
}

func (l *lookout) archive(a *archive.Archive) {
	a.Strings("texts", &l.texts)
	a.Field("recent", &l.recent)
	a.Strings("standing", &l.standing)
	a.Field("started", &l.started)
	a.Field("screen", &l.screen)
	a.List("seen", &l.seen, func(i int) { l.seen[i].Archive(a) })
	a.Field("complete", &l.complete)
	a.Field("held", &l.held)
	l.longest = longestOf(l.texts)
}

// Archive saves or loads the sighting.
func (s *Sighting) Archive(a *archive.Archive) {
	a.Field("text", &s.Text)
	a.Field("at", &s.At)
}

// A state has nothing of the stream: a loaded crate reads a new one from its start.
func (k *keyboard) archive(a *archive.Archive) {
	if a.Checkpoint {
		k.keepsTape = true
		a.Field("played", &k.played)
		a.Field("exhausted", &k.exhausted)
	}
	a.Field("after-return", &k.afterReturn)
	a.Field("looks", &k.poller.looks)
	a.Field("since", &k.poller.since)
	a.Field("screen", &k.poller.screen)
	a.Field("unanswered-since", &k.poller.unansweredSince)
	a.Field("disk-accesses", &k.poller.diskAccesses)
	a.Field("loop-looks", &k.loop.looks)
	inspect.ArchiveSnapshot(a, "loop-mark", &k.loop.mark)
	a.Field("loop-marked-at", &k.loop.markedAt)
}

// Archive saves or loads the printer's place, for a checkpoint.
func (p *Printer) Archive(a *archive.Archive) { a.Field("taken", &p.taken) }

// Diverge starts a new future. Of the pieces that are waiting, the old one may have written some.
func (p *Printer) Diverge() {
	waiting := 0
	for _, s := range p.sources {
		waiting += len(s.console.pieces) - s.console.next
	}
	p.written = min(p.written, p.taken+waiting)
}
