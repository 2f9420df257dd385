package session

import (
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/nadanet/analyser"
)

// observe fills in the state from the crate.
func (s *Session) observe(wall time.Time) {
	state, now := &s.state, s.crate.Now()
	s.meter.Frame(wall, s.ran)
	moved := now != state.Clock
	state.Clock, state.Speed, state.Paused, state.Rates = now, s.pacer.Speed(), s.pacer.Paused() || s.stopped, s.meter.Recent()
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
		s.tiles[i].observeHardware(&state.Boards[i], board, elapsed)
	}
	s.observeTimeline()
	// Words that changed with every frame could not be read.
	const betweenGlances = 150 * time.Millisecond
	if wall.Sub(s.lastGlance) >= betweenGlances || state.Paused && moved {
		s.lastGlance = wall
		s.glance()
	}
	s.observeRequests()
	s.browse(wall)

	s.record.Advance(now)
	state.Scope.Update(wall, state.Paused || s.dwelling || state.Speed < pace.RealTime)
	state.Busy = s.record.Busy(time.Second)
}

// describePacket adds the first bytes to the analyser's label, for a view close enough to show them.
func describePacket(p *analyser.Packet) scope.Packet {
	const mostBytes = 24
	label := p.String()
	kind, _, _ := strings.Cut(label, " ")
	isPoll := kind == analyser.GetMsg.String() || kind == analyser.Query.String()
	return scope.Packet{
		Polling: isPoll || p.Type == analyser.Reply,
		Start:   p.Start, End: p.End, Sender: p.From, Receiver: p.To, Damaged: p.Damaged,
		Kind: kind, Label: strings.Replace(label, ">", "→", 1), Length: len(p.Data), Head: string(p.Data[:min(len(p.Data), mostBytes)]),
	}
}
