package requests

import (
	"maps"
	"slices"
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/archive"
)

// Archive saves or loads the log. The timers are saved with their machines.
func (l *Log) Archive(a *archive.Archive) {
	a.List("requests", &l.all, func(i int) { l.all[i].archive(a) })
	a.Field("pending", &l.pending)
	a.Require(!slices.ContainsFunc(l.pending, func(i int) bool { return i < 0 || i >= len(l.all) }), "a pending request is missing")
	a.Group("forgotten", func() {
		a.Field("count", &l.forgotten.Count)
		a.Field("failed", &l.forgotten.Failed)
		a.Field("unanswered", &l.forgotten.Unanswered)
	})
	a.Field("queues", &l.queues)
	a.Items("servers", len(l.servers), nil, func(i int) {
		a.Field("last-end", &l.servers[i].lastEnd)
		a.Field("working", &l.servers[i].working)
		a.Field("client", &l.servers[i].client)
	})
	a.Items("clients", len(l.clients), nil, func(i int) {
		a.Field("ticket", &l.clients[i].ticket)
		a.Field("asked-at", &l.clients[i].askedAt)
		a.Field("program", &l.clients[i].program)
		a.Field("program-at", &l.clients[i].programAt)
	})
	a.Field("lock-server", &l.lockServer)
	a.Require(l.lockServer >= 0 && l.lockServer < len(l.servers), "there is no such server")
	l.archiveBids(a)
}

func (l *Log) archiveBids(a *archive.Archive) {
	clients := slices.Sorted(maps.Keys(l.bids))
	if a.Loading() && l.lockServer != 0 {
		l.bids = map[int]*bid{}
	}
	a.List("bids", &clients, func(i int) {
		a.Field("client", &clients[i])
		if a.Require(l.bids != nil, "there is no lock to bid for"); a.Loading() {
			l.bids[clients[i]] = &bid{}
		}
		if b := l.bids[clients[i]]; b != nil {
			a.Field("start", &b.start)
			a.Field("wire", &b.wire)
			a.Field("message", &b.message)
		}
	})
}

func (r *Request) archive(a *archive.Archive) {
	a.Field("client", &r.Client)
	a.Field("command", &r.Command)
	a.Field("binary", &r.Binary)
	a.Field("result", &r.Result)
	a.Field("bytes", &r.Bytes)
	a.Field("start", &r.Start)
	a.Field("end", &r.End)
	a.Field("queue-time", &r.Queue)
	a.Field("disk-time", &r.Disk)
	a.Field("wire-time", &r.Wire)
	a.Field("queue", &r.queue)
	a.Field("server", &r.server)
	a.Field("queued-at", &r.queuedAt)
	a.Field("taken-at", &r.takenAt)
	a.Field("served-to", &r.servedTo)
	a.Field("ticket", &r.ticket)
	a.Field("reply-at", &r.replyAt)
	a.Field("parked", &r.parked)
	a.Field("taken-first", &r.takenFirst)
	a.Field("lent-to", &r.lentTo)
	a.Field("offered", &r.offered)
	a.Field("offered-at", &r.offeredAt)
}

// Archive saves or loads the timer, and the card behind it.
func (t *DiskTimer) Archive(a archive.Fields) {
	times := make([]time.Duration, 0, 2*len(t.spans))
	for _, s := range t.spans {
		times = append(times, s.start, s.end)
	}
	if a.Field("spans", &times); a.Loading() {
		t.spans = t.spans[:0]
		for i := 1; i < len(times); i += 2 {
			t.spans = append(t.spans, span{times[i-1], times[i]})
		}
	}
	t.Card.(*emulator.BlockCard).Archive(a)
}
