package session

import (
	"example.com/applecrate/cmd/crate-window/internal/joystick"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/fserver"
)

// Type sends characters to the chosen machine.
func (s *Session) Type(text string) {
	keys, lost := keymap.Keystrokes(text)
	s.send(keys)
	if lost > 0 {
		s.Notify("A //e has no key for %d of those characters; they were left out.", lost)
	}
}

func (s *Session) send(keys string) { s.typedAhead[s.state.Chosen] += keys }

// awaitsProgram is true of a board that has a prompt of sorts, but whose program would arrive
// in the middle of anything typed at it.
func (s *Session) awaitsProgram(board *fserver.Board) bool {
	return !s.settings.UsersBootDisk && board.Status() == fserver.StatusBooting && board.Role == fserver.RoleClient
}

// deliverKeys passes on what has been typed for each machine that is ready for it.
func (s *Session) deliverKeys() {
	for i, board := range s.boards {
		if keys := s.typedAhead[i]; keys != "" && !s.awaitsProgram(board) {
			s.typeOn(board, keys)
			s.typedAhead[i] = ""
		}
	}
	s.passControls()
}

func (s *Session) typeOn(board *fserver.Board, keys string) {
	s.crate.Do(func() { board.Machine.Type(keys) })
}

// Press takes a key that makes no character, when it goes down and each time that it repeats.
func (s *Session) Press(chord keymap.Chord, repeat bool) {
	const controlC, controlS = 0x03, 0x13
	if binding := keymap.Lookup(chord); binding.Command != keymap.None {
		if binding.Repeats || !repeat {
			s.do(binding.Command)
		}
		return
	}
	switch code, ok := keymap.AppleKey(chord); {
	case !ok, keymap.IsArrow(chord.Key) && s.controls.source == joystick.Arrows:
	case s.state.Help:
		s.state.Help = false
	case code == controlC || code == controlS:
		// These must get past keys that a running program has not read.
		s.typedAhead[s.state.Chosen] = ""
		if board := s.chosen(); !s.stopped && !s.awaitsProgram(board) {
			s.crate.Do(func() { board.Machine.PressKey(code) })
		}
	default:
		s.send(string([]byte{code | 0x80})) // or the down arrow, a line feed, would be typed as Return
	}
}

func (s *Session) paste() {
	text, err := s.host.Clipboard()
	if err != nil {
		s.Notify("Nothing was pasted: %v.", err)
		return
	}
	s.Type(text)
}
