// Package requests puts the operations that the analyser decodes together into file requests.
package requests

import (
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/nadanet/analyser"
)

const (
	// Pending is the result of a request that has none yet.
	Pending = 127
	// Done is success.
	Done = 128
	// Call is success that leaves code for the client to call.
	Call = 129

	resultAddress = 0x260
)

// Request is one file request. Queue, Disk and Wire are parts of the time from Start to End.
type Request struct {
	Client            int
	Command           string
	Binary            bool
	Result, Bytes     int
	Start, End        time.Duration
	Queue, Disk, Wire time.Duration

	queue, server     int // server is 0 until one has taken the request
	queuedAt, takenAt time.Duration
	servedTo          time.Duration // the end of the server's last operation for it
	ticket, replyAt   int
	// parked is set while its client is out of the server's reach.
	parked bool
	// takenFirst is set if the wire showed no answer to its PUTMSG before a server took it.
	takenFirst bool
	// lentTo is a server that may have taken it, though the wire showed no answer.
	lentTo int
	// offered is a result that the client may have got, though the wire showed no answer.
	offered   int
	offeredAt time.Duration
}

// Log is the requests so far.
type Log struct {
	all       []Request
	forgotten Tally
	pending   []int
	queues    []int
	servers   [32]server // by ID; any machine may answer requests
	clients   [32]client

	lockServer int
	bids       map[int]*bid // by client; nil unless a lock is in use
}

// NewLog returns a log that knows no server yet.
func NewLog() *Log { return &Log{} }

// AddServer makes messages to a queue count as requests. The timer may be nil.
func (l *Log) AddServer(id, queue int, disk *DiskTimer) {
	l.queues, l.servers[id].disk = append(l.queues, queue), disk
}

// All returns the log's own list.
func (l *Log) All() []Request { return l.all }

// Busy reports whether a server may be at work on its disk.
func (l *Log) Busy(now time.Duration) bool {
	const longestSilence = 10 * time.Second // to write 64 KB from the stage, or to give up and undo
	for _, s := range l.servers {
		if s.working && now < s.lastEnd+longestSilence {
			return true
		}
	}
	return false
}

// Observe takes the next operation on the wire.
func (l *Log) Observe(op *analyser.Operation) {
	if l.bids != nil && op.To == l.lockServer {
		l.observeBid(op)
	}
	l.observeClients(op)
	s := &l.servers[op.From]
	switch op.Kind {
	case analyser.PutMsg:
		l.enqueue(op)
	case analyser.GetMsg:
		s.working = false
		l.dequeue(op)
	default:
		l.serve(s, op)
	}
	s.lastEnd = op.End
}

func (l *Log) add(r Request) {
	l.pending, l.all = append(l.pending, len(l.all)), append(l.all, r)
}

// decode returns the request in a message, which starts with the client's ID.
func decode(message []byte) Request {
	r := Request{Client: int(message[0]), Result: Pending}
	if r.Command, r.replyAt, r.Binary = analyser.FileRequest(message); r.Binary {
		return r
	}
	plain := make([]byte, len(message)-1)
	for i, char := range message[1:] {
		plain[i] = char & 0x7F
	}
	r.Command, r.replyAt = string(plain), resultAddress
	return r
}

// Waiting says which request the machine is waiting for or working on, if any.
func (l *Log) Waiting(id int) string {
	for _, i := range slices.Backward(l.pending) {
		switch r := &l.all[i]; {
		case r.server == id && !r.parked && l.servers[id].client == r.Client:
			return fmt.Sprintf("working on %q for machine %d", r.Command, r.Client)
		case r.Client != id:
		case r.server == 0:
			return fmt.Sprintf("waiting for the result of %q, which no server has taken from queue %d since %.2f s",
				r.Command, r.queue, r.queuedAt.Seconds())
		default:
			return fmt.Sprintf("waiting for the result of %q, which machine %d took at %.2f s and has not delivered",
				r.Command, r.server, r.takenAt.Seconds())
		}
	}
	return ""
}
