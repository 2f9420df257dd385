package requests

import (
	"slices"

	"example.com/applecrate/nadanet/analyser"
)

func (l *Log) enqueue(op *analyser.Operation) {
	if op.Outcome != analyser.Done || len(op.Data) == 0 || !slices.Contains(l.queues, op.Address) {
		return
	}
	put := decode(op.Data)
	for _, i := range slices.Backward(l.pending) {
		if r := &l.all[i]; r.takenFirst && r.Client == put.Client && r.Start > op.Start {
			r.Start, r.Queue, r.takenFirst = op.Start, r.Queue+r.Start-op.Start, false
			return
		}
	}
	put.Start, put.Wire, put.queue, put.queuedAt, put.ticket = op.Start, op.End-op.Start, op.Address, op.End, op.Result
	l.add(put)
}

func (l *Log) dequeue(op *analyser.Operation) {
	if len(op.Data) == 0 || !slices.Contains(l.queues, op.Address) {
		return
	}
	got := decode(op.Data)
	at := slices.IndexFunc(l.pending, func(i int) bool {
		r := &l.all[i]
		return r.server == 0 && r.queue == op.Address && r.Client == got.Client && r.Command == got.Command
	})
	if at < 0 {
		if op.Outcome != analyser.Done {
			return
		}
		at = len(l.pending)
		got.Start, got.queue, got.queuedAt, got.takenFirst = op.Start, op.Address, op.Start, true
		l.add(got)
	}
	r := &l.all[l.pending[at]]
	r.lentTo, r.takenAt, r.Queue = op.From, op.End, op.Start-r.queuedAt
	if op.Outcome == analyser.Done {
		r.Wire += op.End - op.Start
		l.handOver(r, op.From)
	}
}
