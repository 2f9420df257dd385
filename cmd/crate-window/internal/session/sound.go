package session

import "example.com/applecrate/cmd/crate-window/internal/pace"

// tuneSpeaker tells the speaker how fast the coming frame's samples will pass.
func (s *Session) tuneSpeaker() {
	const slowest, fastest = pace.RealTime, 8
	speed := s.pacer.Speed()
	if s.pacer.Paused() || speed < slowest || speed > fastest {
		speed = 0
	}
	s.speaker.SetSpeed(float64(speed))
}

// playSpeaker leaves the host's sound device alone until there is something to hear.
func (s *Session) playSpeaker() {
	if s.speaker.Heard() && !s.sounding && s.host.Sound != nil {
		s.sounding = true
		s.host.Sound(&s.speaker)
	}
}
