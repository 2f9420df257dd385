package session

import (
	"slices"
	"strings"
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
	case p.crate.Done() && p.crate.Err() != nil:
		p.notifyFailure(p.crate.Err())
	case p.crate.Done() && slices.ContainsFunc(p.boards, isRunning):
		p.Notify("The text of --until has come.")
	case p.crate.Done():
		p.Notify("The clients are at their prompts. Click one, and type.")
	case p.crate.Now() >= p.settings.Limit:
		p.pacer.Step(0)
		p.Notify("The limit of %v has run out. F5 goes on.", p.settings.Limit)
	default:
		return
	}
	p.ended = true
	p.host.Ended()
}

func isRunning(board *fserver.Board) bool { return board.Status() == fserver.StatusRunning }

func (s *Session) notifyFailure(err error) {
	first, _, _ := strings.Cut(err.Error(), "\n")
	s.Notify("A program has failed: %s", first)
}

// dwellOnIDs slows the moment when the boards take their IDs, which lasts 8 ms a board,
// to about two seconds.
func (s *Session) dwellOnIDs() {
	const pause = 15 * time.Millisecond // more than there is between two boards
	var speed pace.Speed
	if s.lastIDRequest > 0 && s.crate.Now()-s.lastIDRequest < pause && s.master().Status() == fserver.StatusBooting {
		speed = 0.004 * pace.Speed(max(len(s.boards), 8))
	}
	was := s.dwelling
	if s.dwelling = s.pacer.Dwell(speed); s.dwelling {
		s.Notify("Slow motion, while the boards take their IDs.")
	} else if was {
		s.state.Notice = ""
	}
}
