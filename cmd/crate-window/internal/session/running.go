package session

import (
	"context"
	"slices"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/fserver"
)

// pacedCrate notices the end of the programs on the very tick, however fast the crate runs.
type pacedCrate struct{ *Session }

func (p pacedCrate) Now() time.Duration { return p.crate.Now() }

func (p pacedCrate) Run(until time.Duration) {
	defer p.dwellOnIDs()
	if p.ended {
		p.crate.Run(until)
		return
	}
	switch p.crate.Run(min(until, p.settings.Limit)); {
	case p.crate.Done():
		p.announceEnd()
	case p.crate.Now() >= p.settings.Limit:
		p.pacer.Step(0)
		defer p.flash("The limit of %v has run out. F5 goes on.", p.settings.Limit)
	default:
		return
	}
	if p.ended = true; p.settings.Exits {
		p.pacer.Step(0) // or a recording would run on to the end of this frame
	}
	p.host.Ended()
}

// hurryNFS gives a part of the frame to the calls that are waiting, unless the user has chosen a speed.
func (s *Session) hurryNFS() {
	const (
		budget = 25 * time.Millisecond
		step   = 10 * time.Millisecond
		// betweenRequests is the real time in which a busy client has its next one ready.
		betweenRequests = 2 * time.Millisecond
	)
	if !s.settings.HurriesNFS || !s.crate.Done() || s.pacer.Paused() || s.pacer.Speed() != pace.RealTime {
		return
	}
	for start, wait := s.host.Clock(), time.Duration(0); s.host.Clock().Sub(start) < budget; wait = betweenRequests {
		ctx, cancel := context.WithTimeout(context.Background(), wait)
		called := s.crate.AwaitNFS(ctx)
		if cancel(); !called {
			return
		}
		s.crate.Run(s.crate.Now() + step)
	}
}

func (s *Session) announceEnd() {
	s.glance() // which tells of each machine's failure
	failed := slices.ContainsFunc(s.tiles, func(t tile) bool { return t.failure != "" })
	switch err := s.crate.Err(); {
	case failed:
	case err != nil:
		s.Alarm(err)
	case slices.ContainsFunc(s.boards, isRunning):
		s.Notify("The text of --until has come.")
	case s.settings.ServesNFS && !s.settings.Interactive:
		s.Notify("No program is running. The gateway serves NFS until you close the window.")
	case s.settings.Interactive:
		s.sayWhatToType()
	default:
		s.Notify("Every program has ended well. Click a client to type at its prompt.")
	}
}

func isRunning(board *fserver.Board) bool { return board.Status() == fserver.StatusRunning }

// dwellOnIDs slows the moment when the boards take their IDs, which lasts 8 ms a board,
// to about two seconds.
func (s *Session) dwellOnIDs() {
	const pause = 15 * time.Millisecond // more than there is between two boards
	var speed pace.Speed
	if s.lastIDRequest > 0 && s.lastIDRequest <= s.crate.Now() && s.crate.Now()-s.lastIDRequest < pause && s.master().Status() == fserver.StatusBooting {
		speed = 0.004 * pace.Speed(max(len(s.boards), 8))
	}
	was := s.dwelling
	if s.dwelling = s.pacer.Dwell(speed); s.dwelling {
		s.flash("Slow motion, while the boards take their IDs.")
	} else if was {
		s.state.Notice = ""
	}
}
