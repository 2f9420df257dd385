package requests

import (
	"slices"
	"strings"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

const resultAddress = 0x260

// handOver gives a request to a server, which then drops any earlier one of that client.
func (l *Log) handOver(r *Request, server int) {
	l.park(server, r.takenAt)
	if at := l.held(server, r.Client); at >= 0 {
		// The client has gone on, so it did get a result that was offered.
		if earlier := &l.all[l.pending[at]]; earlier.offered != 0 {
			earlier.Result, earlier.End = earlier.offered, earlier.offeredAt
		}
		l.pending = slices.Delete(l.pending, at, at+1)
	}
	r.server = server
	l.workedAt[server] = r.takenAt
}

// confirmLoan takes a claim as the sign that a server did get a message.
func (l *Log) confirmLoan(claim *analyser.Operation) {
	for _, i := range l.pending {
		if r := &l.all[i]; r.server == 0 && r.lentTo == claim.From && r.Client == claim.To {
			l.handOver(r, claim.From)
			r.parked, r.parkedAt = true, r.takenAt
			return
		}
	}
}

// parkUnlessFor notes that a server has turned from its client to something else.
func (l *Log) parkUnlessFor(op *analyser.Operation) {
	if at := l.inHand(op.From); at >= 0 && l.all[l.pending[at]].Client != op.To {
		l.park(op.From, op.Start)
	}
}

func (l *Log) park(server int, now time.Duration) {
	if at := l.inHand(server); at >= 0 {
		r := &l.all[l.pending[at]]
		r.parked, r.parkedAt = true, now
		l.chargeDisk(r, now)
	}
}

func (l *Log) chargeDisk(r *Request, now time.Duration) {
	if disk := l.disks[r.server]; disk != nil {
		r.Disk += disk.take(max(r.takenAt, r.resumedAt), now)
	}
}

// serve accounts for an operation of a server on a client whose request it has taken.
func (l *Log) serve(op *analyser.Operation) {
	if op.Kind == analyser.Claim {
		l.confirmLoan(op)
	}
	at := l.held(op.From, op.To)
	if at < 0 {
		return
	}
	r := &l.all[l.pending[at]]
	isReply := op.Kind == analyser.Poke && op.Address == resultAddress && (len(op.Data) == 0 || op.Data[0] != Pending)
	if isReply && len(op.Data) > 0 {
		r.offered, r.offeredAt = int(op.Data[0]), op.End
	}
	if op.Outcome != analyser.Done {
		l.park(op.From, op.Start)
		return
	}
	if r.parked {
		r.Queue += op.Start - r.parkedAt
		r.parked, r.resumedAt = false, op.Start
	}
	r.Wire += op.End - op.Start
	l.workedAt[op.From] = op.End
	switch {
	case isReply && r.offered != 0:
		r.Result, r.End = r.offered, op.End
		l.chargeDisk(r, op.Start)
		delete(l.workedAt, op.From)
		l.pending = slices.Delete(l.pending, at, at+1)
	case (op.Kind == analyser.Poke || op.Kind == analyser.Peek) && !r.isHousekeeping(op):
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
	return op.Address < pageSize && !strings.HasPrefix(strings.ToUpper(strings.TrimSpace(r.Command)), "B")
}

// inHand returns the place in pending of the request that a server is working on, or -1.
func (l *Log) inHand(server int) int {
	return slices.IndexFunc(l.pending, func(i int) bool { return l.all[i].server == server && !l.all[i].parked })
}
