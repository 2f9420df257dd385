package session

import (
	"math"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
)

const (
	keptRequests = 1000
	// changingRequests is how many of the latest are looked at again: more than can be open at once.
	changingRequests = 128
)

// observeRequests leaves the list alone in the past, so that the way forward stays in it.
func (s *Session) observeRequests() {
	if s.replaying() {
		return
	}
	state, count := &s.state, s.crate.RequestCount()
	added := max(0, count-state.RequestCount)
	latest := s.crate.Requests(min(changingRequests+added, keptRequests))
	first := count - len(latest) + 1
	older := slices.DeleteFunc(state.Requests, func(r view.Request) bool { return r.Number >= first || r.Number <= count-keptRequests })
	for i, r := range latest {
		older = append(older, describeRequest(first+i, r))
	}
	state.Requests, state.RequestCount = older, count
	// A list that has been scrolled keeps its rows in place.
	if scroll := &state.Scroll[view.RequestsPane]; *scroll > 0 {
		*scroll = min(*scroll+added, len(older))
	}
}

func describeRequest(number int, r fserver.Request) view.Request {
	span := func(seconds float64) time.Duration { return time.Duration(math.Round(seconds * float64(time.Second))) }
	row := view.Request{
		Number: number, Client: r.Client, Command: r.Command, Result: r.ResultName(), Code: r.Result, Bytes: r.Bytes,
		Start: span(r.StartSeconds), Took: span(r.Seconds),
		Queue: span(r.QueueSeconds), CPU: span(r.CPUSeconds), Disk: span(r.DiskSeconds), Wire: span(r.WireSeconds),
	}
	switch {
	case r.Abandoned:
		row.Outcome, row.Code = view.Abandoned, 0
	case r.Result == fserver.ResultPending:
		row.Outcome, row.Code = view.Pending, 0
	case r.Result == fserver.ResultDone || r.Result == fserver.ResultCall:
		row.Outcome = view.Done
	default:
		row.Outcome = view.Refused
	}
	if r.Fatal {
		row.Outcome = view.Fatal
	} else if row.Outcome != view.Done {
		row.Result = strings.Replace(strings.ToLower(row.Result), "i/o", "I/O", 1)
	}
	return row
}

// selectRequest shows a request's times, goes to its end, and puts it on the scope.
func (s *Session) selectRequest(number int) {
	at := slices.IndexFunc(s.state.Requests, func(r view.Request) bool { return r.Number == number })
	if at < 0 {
		return
	}
	r := s.state.Requests[at]
	s.state.Selected = number
	// The analyser knows a packet only a little after its end.
	const decoded = 12 * time.Millisecond
	if s.past.history != nil && r.Start >= s.state.Timeline.Earliest && s.goTo(r.Start) {
		s.travel()
		s.replayTo(r.Start + r.Took + decoded)
	}
	if s.record.Holds(r.Start) {
		s.state.Scope.Show(r.Start, r.Start+r.Took)
	} else {
		s.flash("The scope no longer has that request.")
	}
}

func (s *Session) deselectRequest() {
	if s.state.Selected != 0 {
		s.state.Selected = 0
		s.state.Scope.Follow()
	}
}
