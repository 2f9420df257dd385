package session

import (
	"slices"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
)

// past is the way back. Every change to a machine has to go through Crate.Do, or a replay would miss it.
type past struct {
	history *fserver.History // nil if the crate cannot go back
	// goal is where the next frame goes. A drag names many moments, of which only the last is worth the journey.
	goal    time.Duration
	hasGoal bool
}

func (s *Session) keepHistory() {
	history, err := s.crate.KeepHistory(0)
	if s.past = (past{history: history}); err != nil {
		s.state.Timeline.Lacking = "No timeline: " + err.Error() + "."
		return
	}
	history.WatchRestores(func() { s.record.Rewind(s.crate.Now()) })
	s.observeTimeline()
}

func (s *Session) replaying() bool { return s.past.history != nil && s.past.history.Replaying() }

func (s *Session) observeTimeline() {
	history, line := s.past.history, &s.state.Timeline
	if history == nil {
		return
	}
	old := line.Latest
	if line.Earliest, line.Latest = history.Span(); line.Latest < old {
		s.forgetTheOldFuture()
	}
	for _, note := range history.Notes() {
		s.Notify("Note that %s.", note)
	}
}

func (s *Session) forgetTheOldFuture() {
	now := s.crate.Now()
	s.state.Notes = slices.DeleteFunc(s.state.Notes, func(note view.Note) bool { return note.At > now })
	s.ended = s.ended && (s.crate.Done() || now >= s.settings.Limit)
	s.deselectRequest()
	if s.pacer.Paused() {
		s.Notify("A new future starts here. F5 runs it.")
	} else {
		s.Notify("A new future starts here.")
	}
}

// destination is where the crate is, or is about to be.
func (s *Session) destination() time.Duration {
	if s.past.hasGoal {
		return s.past.goal
	}
	return s.crate.Now()
}

// goTo pauses the crate, and has the next frame show the nearest moment that there is. It reports whether it can.
func (s *Session) goTo(moment time.Duration) bool {
	switch {
	case s.past.history == nil:
		s.flash("%s", s.state.Timeline.Lacking)
		return false
	case s.changingDisks():
		s.flash("A disk is still waiting to go in.")
		return false
	}
	earliest, latest := s.past.history.Span()
	s.past.goal, s.past.hasGoal = min(max(moment, earliest), latest), true
	s.pacer.Step(0)
	return true
}

func (s *Session) changingDisks() bool {
	return s.disks.waiting != nil || s.floppies != floppyChanger{}
}

// travel takes the crate to its goal, if it has one.
func (s *Session) travel() {
	if !s.past.hasGoal {
		return
	}
	s.past.hasGoal = false
	if s.past.goal == s.crate.Now() {
		return
	}
	clear(s.typedAhead) // they were meant for another moment
	if err := s.past.history.Seek(s.past.goal); err != nil {
		s.Alarm(err)
	}
	s.arrive()
}

// replayTo runs on in the past, which unlike a jump leaves the whole way on the scope.
func (s *Session) replayTo(moment time.Duration) {
	for s.replaying() && s.crate.Now() < moment {
		_, latest := s.past.history.Span()
		s.crate.Run(min(moment, latest))
	}
	s.arrive()
}

func (s *Session) arrive() {
	s.state.Notice, s.lastGlance = "", time.Time{} // the foot of the window has the past to explain
	for i, board := range s.boards {
		s.tiles[i].send, s.tiles[i].disk = light{count: int64(board.Card.LastSent())}, light{count: board.DiskAccesses()}
	}
	s.record.Advance(s.crate.Now())
	s.state.Scope.Jump(s.host.Clock())
}

func (s *Session) returnToThePresent() {
	if s.past.hasGoal = false; s.replaying() {
		_, s.past.goal = s.past.history.Span()
		s.past.hasGoal = true
		s.travel()
	}
}

func (s *Session) goOnFromThePresent() {
	s.deselectRequest()
	s.returnToThePresent()
	s.pacer.SetSpeed(s.pacer.Speed())
}
