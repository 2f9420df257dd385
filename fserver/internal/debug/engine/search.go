package engine

import (
	"context"
	"errors"
	"maps"
	"slices"
	"time"

	"example.com/applecrate/fserver"
)

const (
	// stride is how far the crate runs between two looks at the hits. It divides the crate's own steps.
	stride = 10 * time.Millisecond
	// The wire's analyser reports an operation within a stride of its end, and a burst of writes has ended by then.
	lookahead = stride + 2*time.Millisecond
)

// The reasons for a stop, which but for Ended are the Debug Adapter Protocol's.
const (
	Stepped    = "step"
	Paused     = "pause"
	Entry      = "entry"
	AtLine     = "breakpoint"
	AtFunction = "function breakpoint"
	AtAddress  = "instruction breakpoint"
	AtWrite    = "data breakpoint"
	Exception  = "exception"
	Ended      = "ended"
)

// Stop says why the crate stands.
type Stop struct {
	Reason  string
	Machine int
	// Text says more, or is "".
	Text string
	// Breakpoint is the ID of one, or 0.
	Breakpoint int
	// Outcome is what Crate.Finish gave, once it has Ended.
	Outcome error
}

// hit is a moment at which the crate should stop.
type hit struct {
	Stop
	at time.Duration
	// inInstruction is set if the stop is before the instruction that the moment is in.
	inInstruction bool
	// address, if it is not nil, moves the stop back to the last instruction that was there.
	address *uint16
	// exact makes the start of that instruction the moment of the stop.
	exact bool
	// explain gives the Text once the crate is there. It may be nil.
	explain   func() string
	isFailure bool
	withdrawn bool
}

// search is a motion under way.
type search struct {
	backward bool
	// subject is the machine that the user means. In a step it is the only one whose breakpoints count.
	subject *machine
	// goal watches for the end of a step. It is nil for a plain run.
	goal func(s *search)
	// ends tells that the subject's program was running, so that its end is the end of the step.
	ends bool

	hits     []*hit
	cancels  []func()
	needsLag bool // a hit may be reported late, or grow
	// A backward search is replaying the stretch between these.
	from, to time.Duration
	// known is a result that needs no search.
	known *hit
}

func (s *search) add(h hit) *hit {
	s.hits = append(s.hits, &h)
	return &h
}

func (s *search) keep(cancel func()) { s.cancels = append(s.cancels, cancel) }

func (s *search) disarm() {
	for _, cancel := range s.cancels {
		cancel()
	}
	s.cancels = nil
}

func (d *Debugger) start(s *search) {
	d.search, s.from, s.to = s, d.at, d.at
	if !s.backward {
		d.arm(s)
	}
}

// arm puts the watchers in place. A step back passes all breakpoints.
func (d *Debugger) arm(s *search) {
	s.disarm()
	for _, group := range slices.Sorted(maps.Keys(d.breakpoints)) {
		for _, b := range d.breakpoints[group] {
			for _, m := range d.machines {
				counts := s.goal == nil || s.subject == nil || !s.backward && (m == s.subject || b.stopsAnyStep)
				if counts && d.covers(b, m) {
					b.watch(s, m)
				}
			}
		}
	}
	if s.goal != nil {
		s.goal(s)
	}
}

// Pause makes the motion stop soon, showing a machine.
func (d *Debugger) Pause(id int) {
	if s := d.search; s != nil {
		if _, err := d.machine(id); err != nil {
			id = d.FirstClient()
		}
		if s.backward {
			s.known = &hit{Stop: Stop{Reason: Paused, Machine: id}, at: s.to}
		} else {
			s.add(hit{Stop: Stop{Reason: Paused, Machine: id}, at: max(d.Now(), d.at+1)})
		}
	}
}

// Advance takes the motion a little further. It returns nil until that has come to a stop.
func (d *Debugger) Advance() (*Stop, error) {
	s := d.search
	found, err := s.known, error(nil)
	switch {
	case found != nil:
	case s.backward:
		found, err = d.searchBackward(s)
	default:
		found = d.searchForward(s)
	}
	if found == nil && err == nil {
		return nil, nil
	}
	s.disarm()
	if d.search = nil; err != nil {
		d.at = d.Now()
		return nil, err
	}
	return &found.Stop, d.arrive(found)
}

func (d *Debugger) arrive(h *hit) error {
	m, err := d.machine(h.Machine)
	if err == nil && h.inInstruction {
		err = d.seekInstruction(m, h.at, h.address)
	} else if err == nil {
		err = d.seek(h.at)
	}
	if d.at = h.at; err != nil || h.exact {
		d.at = d.Now()
	}
	if err != nil {
		return err
	}
	if h.explain != nil {
		h.Text = h.explain()
	}
	d.failureShown = d.failureShown || h.isFailure
	d.passOnOutput(true)
	d.passOnNotes()
	return nil
}

func (d *Debugger) searchForward(s *search) *hit {
	if !d.over() {
		d.crate.Run(min(d.Now().Truncate(stride)+stride, d.config.Limit))
	}
	s.hits = slices.DeleteFunc(s.hits, func(h *hit) bool { return h.at <= d.at || h.withdrawn && h.at < d.Now()-lookahead })
	var first *hit
	for _, h := range s.hits {
		if !h.withdrawn && (first == nil || h.at < first.at) {
			first = h
		}
	}
	switch {
	case first != nil && (d.over() || d.Now() >= first.at+s.lag()):
		return first
	case first != nil:
		return nil
	case d.over():
		return d.end(s)
	case s.ends && s.subject.Status() != fserver.StatusRunning:
		return &hit{Stop: Stop{Reason: Stepped, Machine: s.subject.ID, Text: "the program has ended"}, at: d.Now()}
	}
	d.passOnOutput(false)
	return nil
}

func (s *search) lag() time.Duration {
	if s.needsLag {
		return lookahead
	}
	return 0
}

// over reports whether a run with no debugger would have ended by now.
func (d *Debugger) over() bool {
	return d.crate.Done() || d.crate.Stalled() || d.Now() >= d.config.Limit
}

// end stops once at the end of the run, if the user wants that or has not seen why it failed.
func (d *Debugger) end(s *search) *hit {
	outcome := d.crate.Finish(context.Background(), d.config.Limit)
	h := &hit{Stop: Stop{Reason: Ended, Machine: d.FirstClient(), Outcome: outcome}, at: d.Now()}
	if failed, ok := errors.AsType[*fserver.ProgramError](outcome); ok && d.crate.Board(failed.ID) != nil {
		h.Machine = failed.ID
	} else if s.subject != nil {
		h.Machine = s.subject.ID
	}
	_, ranOut := errors.AsType[*fserver.LimitError](outcome)
	switch {
	case d.endShown && d.at == h.at:
	case outcome != nil && d.wants(OnError) && (ranOut || !d.failureShown):
		h.Reason, h.Text = Exception, outcome.Error()
	case d.wants(OnEnd):
		h.Reason, h.Text = Paused, "the run has ended"
	}
	d.endShown = true
	return h
}

// searchBackward replays the stretches between checkpoints, the latest first, until one has a hit.
func (d *Debugger) searchBackward(s *search) (*hit, error) {
	const longStride = 20 * stride
	if s.from == s.to {
		checkpoints := d.history.Checkpoints()
		before, _ := slices.BinarySearch(checkpoints, s.to)
		if before == 0 {
			return d.nothingEarlier(s), nil
		}
		s.disarm()
		if s.from = checkpoints[before-1]; d.Now() != s.from {
			if err := d.seek(s.from); err != nil {
				return nil, err
			}
		}
		d.arm(s)
	}
	_, latest := d.history.Span()
	end := min(s.to+s.lag(), latest)
	d.crate.Run(min(d.Now()+longStride, end))
	var last *hit
	for _, h := range s.hits {
		if !h.withdrawn && h.at < d.at && (last == nil || h.at > last.at) {
			last = h
		}
	}
	switch {
	case d.Now() < end:
		s.hits = slices.DeleteFunc(s.hits, func(h *hit) bool { return last != nil && h.at < last.at-lookahead })
		return nil, nil
	case last == nil:
		s.to, s.hits = s.from, nil
	}
	return last, nil
}

// nothingEarlier leaves a step where it was, and takes a run to the start of the history.
func (d *Debugger) nothingEarlier(s *search) *hit {
	if s.goal != nil {
		return &hit{Stop: Stop{Reason: Stepped, Machine: s.subject.ID, Text: "there is no earlier step"}, at: d.at, inInstruction: s.subject.Machine.Zip()}
	}
	earliest, _ := d.history.Span()
	return &hit{Stop: Stop{Reason: Entry, Machine: s.subject.ID, Text: "this is as far back as the run is kept"}, at: earliest}
}
