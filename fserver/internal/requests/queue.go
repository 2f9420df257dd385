package requests

import (
	"slices"

	"example.com/applecrate/nadanet/analyser"
)

func (l *Log) enqueue(op *analyser.Operation) {
	if op.Outcome != analyser.Done || len(op.Data) == 0 || !slices.Contains(l.queues, op.Address) {
		return
	}
	client := int(op.Data[0])
	for _, i := range slices.Backward(l.pending) {
		if r := &l.all[i]; r.takenFirst && r.Client == client && r.Start > op.Start {
			r.Start, r.Queue, r.takenFirst = op.Start, r.Queue+r.Start-op.Start, false
			return
		}
	}
	l.add(Request{
		Client: client, Command: command(op.Data), Result: Pending,
		Start: op.Start, Wire: op.End - op.Start, queue: op.Address, queuedAt: op.End,
	})
}

func (l *Log) dequeue(op *analyser.Operation) {
	if len(op.Data) == 0 || !slices.Contains(l.queues, op.Address) {
		return
	}
	client, text := int(op.Data[0]), command(op.Data)
	at := slices.IndexFunc(l.pending, func(i int) bool {
		r := &l.all[i]
		return r.server == 0 && r.queue == op.Address && r.Client == client && r.Command == text
	})
	if at < 0 {
		if op.Outcome != analyser.Done {
			return
		}
		at = len(l.pending)
		l.add(Request{Client: client, Command: text, Result: Pending, Start: op.Start, queue: op.Address, queuedAt: op.Start, takenFirst: true})
	}
	r := &l.all[l.pending[at]]
	r.lentTo, r.takenAt, r.Queue = op.From, op.End, op.Start-r.queuedAt
	if op.Outcome == analyser.Done {
		r.Wire += op.End - op.Start
		l.handOver(r, op.From)
	}
}
