package requests

import (
	"slices"
	"strings"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

// A server is what the log knows of one.
type server struct {
	disk *DiskTimer // may be nil
	// lastEnd is when its last operation ended. The time since then is for the client that it turns to next.
	lastEnd time.Duration
	// working is set from its work on a request until it answers that, or polls.
	working bool
	client  int // the last one that it worked for
}

// handOver gives a request to a server. A client's requests are done in order, but one that the
// server has parked, or that has an older ticket, gives way to the next.
func (l *Log) handOver(r *Request, id int) {
	if at := l.held(id, r.Client); at >= 0 && (l.all[l.pending[at]].parked || l.all[l.pending[at]].ticket != r.ticket) {
		// The client has gone on, so it did get a result that was offered.
		if earlier := &l.all[l.pending[at]]; earlier.offered != 0 {
			earlier.Result, earlier.End = earlier.offered, earlier.offeredAt
		}
		l.pending = slices.Delete(l.pending, at, at+1)
	}
	r.server, r.servedTo = id, r.takenAt
	s := &l.servers[id]
	s.working, s.client, s.lastEnd = true, r.Client, max(s.lastEnd, r.takenAt)
}

// confirmLoan takes a claim as the sign that a server did get a message.
func (l *Log) confirmLoan(claim *analyser.Operation) {
	for _, i := range l.pending {
		if r := &l.all[i]; r.server == 0 && r.lentTo == claim.From && r.Client == claim.To {
			l.handOver(r, claim.From)
			return
		}
	}
}

// serve accounts for an operation of a server on a client whose request it has taken.
func (l *Log) serve(s *server, op *analyser.Operation) {
	if op.Kind == analyser.Claim {
		l.confirmLoan(op)
	}
	to := op.To
	if op.Kind == analyser.BCast && s.working { // a shared line, for the client that was claimed last
		to = s.client
	}
	at := l.held(op.From, to)
	if at < 0 {
		return
	}
	r := &l.all[l.pending[at]]
	isReply := op.Kind == analyser.Poke && op.Address == r.replyAt && (len(op.Data) == 0 || op.Data[0] != Pending)
	if isReply && len(op.Data) > 0 {
		r.offered, r.offeredAt = int(op.Data[0]), op.End
	}
	r.Queue += max(0, s.lastEnd-r.servedTo)
	if s.disk != nil {
		r.Disk += s.disk.take(max(s.lastEnd, r.servedTo), op.Start)
	}
	r.servedTo, r.parked = op.End, op.Outcome != analyser.Done
	if r.parked {
		r.Queue += op.End - op.Start
		return
	}
	r.Wire += op.End - op.Start
	s.working, s.client = true, r.Client
	switch {
	case isReply && r.offered != 0:
		r.Result, r.End, s.working = r.offered, op.End, false
		l.pending = slices.Delete(l.pending, at, at+1)
	case (op.Kind == analyser.Poke || op.Kind == analyser.Peek || op.Kind == analyser.BCast) && !r.isHousekeeping(op):
		r.Bytes += op.Length
	}
}

// held returns the place in pending of the client's request that a server has taken, or -1.
func (l *Log) held(server, client int) int {
	return slices.IndexFunc(l.pending, func(i int) bool { return l.all[i].server == server && l.all[i].Client == client })
}

// isHousekeeping tells the server's look at Applesoft's pointers from the data of a file.
func (r *Request) isHousekeeping(op *analyser.Operation) bool {
	const pageSize = 0x100
	return op.Address < pageSize && !r.Binary && !strings.HasPrefix(strings.ToUpper(strings.TrimSpace(r.Command)), "B")
}
