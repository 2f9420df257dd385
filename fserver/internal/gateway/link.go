package gateway

import (
	"context"
	"time"
)

// patience is the emulated time after which a board that says nothing is given up. It is longer
// than any wait of &ASK's, and than a whole transfer on a crowded wire.
const patience = 5 * time.Minute

// Link is the host's end of the pipe. Any goroutine may Ask; the crate's own does the rest.
type Link struct {
	Pipe

	asked   chan *exchange
	current *exchange
	loaded  bool
	since   time.Duration
}

type exchange struct {
	request Request
	reply   Reply
	err     error
	done    chan struct{}
}

// NewLink returns a link with an empty pipe.
func NewLink() *Link { return &Link{asked: make(chan *exchange)} }

// Ask returns when the crate has run for long enough to answer.
func (l *Link) Ask(ctx context.Context, request Request) (Reply, error) {
	e := &exchange{request: request, done: make(chan struct{})}
	select {
	case l.asked <- e:
	case <-ctx.Done():
		return Reply{}, ctx.Err()
	}
	select {
	case <-e.done:
		return e.reply, e.err
	case <-ctx.Done():
		return Reply{}, ctx.Err()
	}
}

// Await reports whether a request needs the crate to run, and waits for one until the context ends.
func (l *Link) Await(ctx context.Context) bool {
	if !l.hasRequest() {
		select {
		case l.current = <-l.asked:
		case <-ctx.Done():
		}
	}
	return l.current != nil
}

func (l *Link) hasRequest() bool {
	if l.current == nil {
		select {
		case l.current = <-l.asked:
		default:
		}
	}
	return l.current != nil
}

// Busy reports whether the board has a request.
func (l *Link) Busy() bool { return l.loaded }

// Advance puts a waiting request into the pipe, or hands on a reply that has come. It is for the
// moments between two runs of the machines.
func (l *Link) Advance(now time.Duration) {
	if !l.hasRequest() {
		return
	}
	e := l.current
	if !l.loaded {
		l.load(e.request.order())
		l.loaded, l.since = true, now
		return
	}
	var whole bool
	if e.reply, whole, e.err = e.request.parseReply(l.toHost); !whole {
		if !l.broken && now-l.since < patience {
			return
		}
		e.err = BrokenOff
	}
	l.load(nil)
	l.current, l.loaded = nil, false
	close(e.done)
}
