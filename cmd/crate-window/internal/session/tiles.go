package session

import (
	"cmp"
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
)

// tile is what a session remembers about a board.
type tile struct {
	send, disk light
	// typedProgram is the name of the last one that was dropped on it.
	typedProgram string
	// failure and notes are what the user has been told.
	failure string
	notes   []string
}

func (t *tile) observeHardware(label *view.Board, board *fserver.Board, elapsed time.Duration) {
	label.ID, label.MHz, label.Unplugged = 0, board.MHz(), !board.Card.Plugged()
	label.HasDisk = board.Role == fserver.RoleServer || board.DiskAccesses() > 0
	if board.Role == fserver.RoleServer || board.Booted() {
		label.ID = board.ID
	}
	label.Send = t.send.shine(int64(board.Card.LastSent()), elapsed)
	label.Disk = t.disk.shine(board.DiskAccesses(), elapsed)
}

// glance words what each board is doing, and tells of what is new.
func (s *Session) glance() {
	for i, board := range s.boards {
		g, label := s.crate.Glance(board), &s.state.Boards[i]
		given := cmp.Or(s.tiles[i].typedProgram, s.givenProgram(board))
		label.Program = cmp.Or(given, roleName(board))
		if g.Program != "" {
			label.Program = path.Base(g.Program)
		}
		label.Detail = cmp.Or(g.Waiting, g.Detail)
		label.Phase, label.Doing = describeGlance(g, given != "" || g.Program != "")
		if !s.replaying() {
			s.tellNews(&s.tiles[i], board.ID, g)
		}
	}
}

func (s *Session) givenProgram(board *fserver.Board) (name string) {
	if s.settings.ProgramName != nil {
		name = s.settings.ProgramName(board.ID)
	}
	switch {
	case name != "" || board.Role != fserver.RoleClient:
	case s.settings.Demo:
		return "TEST.FSERVER"
	case s.settings.State != "" && !s.settings.Interactive:
		return filepath.Base(s.settings.State) // which does not keep its programs' names
	}
	return name
}

func roleName(board *fserver.Board) string {
	switch board.Role {
	case fserver.RoleServer:
		return "File server"
	case fserver.RoleMessageServer:
		return "Message server"
	case fserver.RoleGateway:
		return "NFS gateway"
	}
	return "Client"
}

func describeGlance(g fserver.Glance, hasProgram bool) (view.Phase, string) {
	switch {
	case g.Status == fserver.StatusBooting:
		return view.Booting, "Booting:"
	case g.Status == fserver.StatusError:
		return view.Failed, "Failed:"
	case g.Status == fserver.StatusEnded && hasProgram:
		return view.Ended, "Ended"
	case g.Status == fserver.StatusEnded:
		return view.Waiting, "Waiting for a command"
	case g.Waiting != "":
		return view.Waiting, "Waiting for"
	case g.Status == fserver.StatusServing:
		return view.Running, "Serving"
	}
	return view.Running, "Running"
}

func (s *Session) tellNews(t *tile, id int, g fserver.Glance) {
	if g.Status != fserver.StatusError {
		t.failure = ""
	} else if t.failure != g.Detail {
		t.failure, t.notes = g.Detail, g.Notes
		if s.host.Failed != nil {
			s.host.Failed()
		}
		s.noteMachine(id, strings.Join(slices.Concat([]string{g.Detail}, g.Notes), "\n"), true)
	}
	for _, note := range g.Notes {
		if !slices.Contains(t.notes, note) {
			t.notes = append(t.notes, note)
			s.noteMachine(id, note, false)
		}
	}
}

// noteMachine adds the machine to the last note, if that says the same of others.
func (s *Session) noteMachine(id int, text string, alarm bool) {
	who := fmt.Sprint("machine ", id)
	if last := len(s.state.Notes) - 1; last >= 0 {
		others, same := strings.CutSuffix(s.state.Notes[last].Text, ": "+text)
		if _, ids, _ := strings.Cut(others, " "); same && !slices.Contains(strings.Split(ids, ", "), fmt.Sprint(id)) {
			s.state.Notes[last].Text = fmt.Sprintf("machines %s, %d: %s", ids, id, text)
			s.flashNote(s.state.Notes[last])
			return
		}
	}
	s.note(who+": "+text, alarm)
}

// light is lit by any change in a count. It fades in real time, so that a flash too short
// to see on real hardware is seen here.
type light struct {
	count      int64
	brightness float64
}

func (l *light) shine(count int64, elapsed time.Duration) float64 {
	const fade = 250 * time.Millisecond
	l.brightness = max(l.brightness-float64(elapsed)/float64(fade), 0)
	if count > l.count {
		l.brightness = 1
	}
	l.count = count
	return l.brightness
}
