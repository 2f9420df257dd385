package requests

import (
	"bytes"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

// Where a server without a queue takes its requests.
const (
	lockAddress    = 0x2CDC
	lengthAddress  = 0x2CDE
	messageAddress = 0x2F00
)

// A bid is a request that a client is still making under the lock.
type bid struct {
	start   time.Duration // of the first try for the lock
	wire    time.Duration // since the try that won it
	message []byte
}

// UseLock makes what clients leave with a server under its lock count as requests.
func (l *Log) UseLock(server int) { l.lockServer, l.bids = server, map[int]*bid{} }

// observeBid follows a client as it takes the lock, pokes its message, and then the length.
func (l *Log) observeBid(op *analyser.Operation) {
	b := l.bids[op.From]
	isTry := op.Kind == analyser.PeekInc && op.Address == lockAddress
	if b == nil && isTry {
		b = &bid{start: op.Start}
		l.bids[op.From] = b
	}
	took := op.End - op.Start
	if op.Retries > 0 {
		took = 0 // it has mostly waited for the server to listen
	}
	switch {
	case b == nil || op.Outcome != analyser.Done:
	case isTry:
		b.wire = took
	case op.Kind == analyser.Poke && op.Address == messageAddress:
		b.wire, b.message = b.wire+took, bytes.Clone(op.Data)
	case op.Kind == analyser.PeekPoke && op.Address == lengthAddress && len(b.message) > 0:
		delete(l.bids, op.From)
		wire := b.wire + took
		r := decode(b.message)
		r.Start, r.Queue, r.Wire, r.takenAt = b.start, op.End-b.start-wire, wire, op.End
		l.add(r)
		l.handOver(&l.all[len(l.all)-1], op.To)
	}
}
