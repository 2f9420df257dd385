package session

import (
	"math"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet/analyser"
)

// observe fills in the state from the crate.
func (s *Session) observe(wall time.Time) {
	state, now := &s.state, s.crate.Now()
	s.meter.Frame(wall, now)
	state.Clock, state.Speed, state.Paused, state.Rates = now, s.pacer.Speed(), s.pacer.Paused(), s.meter.Recent()
	if wall.After(s.noticeUntil) {
		state.Notice = ""
	}

	elapsed := wall.Sub(s.lastFrame)
	s.lastFrame = wall
	if state.Paused {
		elapsed = 0
	}
	for i, board := range s.boards {
		board.Machine.Scanned(&state.Displays[i], s.showsWholeFrames())
		state.Boards[i] = describeBoard(board)
		state.Boards[i].Send = s.lights[i].send.shine(int64(board.Card.LastSent()), elapsed)
		state.Boards[i].Disk = s.lights[i].disk.shine(board.DiskAccesses(), elapsed)
	}

	s.record.Advance(now)
	state.Scope.Update(wall, state.Paused || s.dwelling || state.Speed < pace.RealTime)
	state.Busy = s.record.Busy(time.Second)

	state.Requests, state.RequestCount = state.Requests[:0], s.crate.RequestCount()
	for _, r := range s.crate.Requests(view.MaxRequests) {
		took := time.Duration(math.Round(r.Seconds*100)) * 10 * time.Millisecond
		state.Requests = append(state.Requests, view.Request{Client: r.Client, Command: r.Command, Result: r.Result, Took: took})
	}
}

func describeBoard(board *fserver.Board) view.Board {
	label := view.Board{Role: "Client", MHz: board.MHz(), Unplugged: !board.Card.Plugged()}
	switch board.Role {
	case fserver.RoleServer:
		label.Role, label.ShortRole, label.HasDisk = "File server", "Files", true
	case fserver.RoleMessageServer:
		label.Role, label.ShortRole = "Message server", "Msgs"
	case fserver.RoleGateway:
		label.Role, label.ShortRole = "NFS gateway", "NFS"
	}
	if label.HasDisk || board.Booted() {
		label.ID = board.ID
	}
	return label
}

// describePacket adds the first bytes to the analyser's label, for a view close enough to show them.
func describePacket(p *analyser.Packet) scope.Packet {
	const mostBytes = 24
	label := p.String()
	kind, _, _ := strings.Cut(label, " ")
	return scope.Packet{
		Start: p.Start, End: p.End, Sender: p.From, Damaged: p.Damaged,
		Kind: kind, Label: strings.Replace(label, ">", "→", 1), Length: len(p.Data), Head: string(p.Data[:min(len(p.Data), mostBytes)]),
	}
}

type lights struct{ send, disk light }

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
		l.count, l.brightness = count, 1
	}
	return l.brightness
}
