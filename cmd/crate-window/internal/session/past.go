package session

import (
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
)

const noWayBack = "This crate keeps no history and no states."

type past struct {
	history *int
}

func (s *Session) keepHistory()               { s.state.Timeline = view.Timeline{Lacking: noWayBack} }
func (s *Session) replaying() bool            { return false }
func (s *Session) observeTimeline()           {}
func (s *Session) goTo(time.Duration)         {}
func (s *Session) replayTo(time.Duration)     {}
func (s *Session) destination() time.Duration { return 0 }
func (s *Session) travel()                    {}
func (s *Session) goOnFromThePresent()        {}
func (s *Session) saveState()                 { s.flash(noWayBack) }
func (s *Session) loadState()                 { s.flash(noWayBack) }
