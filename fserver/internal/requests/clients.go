package requests

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

// A client is what the log knows of one, beyond its requests.
type client struct {
	// ticket is that of its latest message to a server's queue, which began at askedAt.
	ticket  int
	askedAt time.Duration
	// program is the last one that was started on it over the wire, other than by the boot.
	program   string
	programAt time.Duration
}

var runCommand = regexp.MustCompile(`^ *RUN *([^, ]+)`)

func (l *Log) observeClients(op *analyser.Operation) {
	switch {
	case op.Outcome != analyser.Done:
	case op.Kind == analyser.PutMsg && slices.Contains(l.queues, op.Address):
		l.clients[op.From].ticket, l.clients[op.From].askedAt = op.Result, op.Start
	case op.Kind != analyser.Start || op.To >= len(l.clients):
	case l.servers[op.From].disk == nil:
		l.clients[op.To].program, l.clients[op.To].programAt = fmt.Sprint("sent by machine ", op.From), op.End
	default:
		l.noteRun(op)
	}
}

// noteRun names the program of a server's START after the request that it answers.
func (l *Log) noteRun(start *analyser.Operation) {
	const searched = 64 // more than can be made while one is served
	for _, r := range slices.Backward(l.all[max(0, len(l.all)-searched):]) {
		if r.Client != start.To {
			continue
		}
		if match := runCommand.FindStringSubmatch(strings.ToUpper(r.Command)); match != nil && r.servedTo == l.servers[start.From].lastEnd {
			l.clients[r.Client].program, l.clients[r.Client].programAt = match[1], start.End
		}
		return
	}
}

// Program returns the name of the last program that was started on a machine over the wire since
// the given time, or "".
func (l *Log) Program(id int, since time.Duration) string {
	if l.clients[id].programAt < since {
		return ""
	}
	return l.clients[id].program
}

// Latest returns the client's last request that has no result, or nil.
func (l *Log) Latest(client int) *Request {
	for _, i := range slices.Backward(l.pending) {
		if r := &l.all[i]; r.Client == client {
			return r
		}
	}
	return nil
}

// InHand returns the request that a server is working on, or nil.
func (l *Log) InHand(server int) *Request {
	if at := l.held(server, l.servers[server].client); at >= 0 && !l.all[l.pending[at]].parked {
		return &l.all[l.pending[at]]
	}
	return nil
}

// Superseded reports whether the client of a request without a result has gone on to another.
// Requests that it makes together share a ticket.
func (l *Log) Superseded(r *Request) bool {
	if r.Client < len(l.clients) && l.clients[r.Client].askedAt > r.Start && l.clients[r.Client].ticket != r.ticket {
		return true
	}
	return !slices.ContainsFunc(l.pending, func(i int) bool { return l.all[i].Client == r.Client && l.all[i].Start == r.Start })
}

// LastSeen returns when the wire last showed a sign of the request.
func (r *Request) LastSeen() time.Duration { return max(r.Start, r.queuedAt, r.takenAt, r.servedTo) }

// ResultOn returns what the request's client holds in the place for its result.
func (r *Request) ResultOn(peek func(addr uint16) byte) int { return int(peek(uint16(r.replyAt))) }
