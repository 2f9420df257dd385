package session

import "example.com/applecrate/cmd/crate-window/internal/pace"

// connectDevices plugs the host's screen and controls into every machine of a new crate.
func (s *Session) connectDevices() {
	s.controls.given, s.controls.stale, s.floppies = make([]lines, len(s.boards)), true, floppyChanger{}
	for _, board := range s.boards {
		board.Machine.WatchBeam(true)
	}
}

// showsWholeFrames is false when the crate is slow enough for the eye to follow the beam down the screen.
func (s *Session) showsWholeFrames() bool {
	return !s.pacer.Paused() && !s.dwelling && s.pacer.Speed() >= pace.RealTime/10
}
