package session

import (
	"slices"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
)

const (
	step      = time.Second / 60
	smallStep = 100 * time.Microsecond
)

func (s *Session) do(command keymap.Command) {
	state, board, count := &s.state, s.chosen(), len(s.boards)
	switch command {
	case keymap.None:
	case keymap.Help:
		state.Help = !state.Help
	case keymap.Enlarge:
		s.toggleEnlarged()
	case keymap.Previous:
		s.choose((state.Chosen + count - 1) % count)
	case keymap.Next:
		s.choose((state.Chosen + 1) % count)
	case keymap.NextPane:
		panes := s.view.Panes()
		state.Pane = panes[(slices.Index(panes, state.Pane)+1)%len(panes)]
	case keymap.CopyPane:
		s.copyPane(state.Pane)
	case keymap.Tint:
		state.Tint = (state.Tint + 1) % (emulator.White + 1)
	case keymap.FullScreen:
		s.host.ToggleFullScreen()
	case keymap.Screenshot:
		s.saveScreenshot()

	case keymap.Pause:
		s.pacer.TogglePause()
	case keymap.Step:
		s.pacer.Step(step)
	case keymap.SmallStep:
		s.pacer.Step(smallStep)
	case keymap.Slower:
		s.pacer.Shift(-1)
	case keymap.Faster:
		s.pacer.Shift(+1)
	case keymap.RealTime:
		s.pacer.SetSpeed(pace.RealTime)
	case keymap.FlatOut:
		s.pacer.SetSpeed(pace.FlatOut)
	case keymap.Back:
		s.deselectRequest()
		s.goTo(s.destination() - time.Second)
	case keymap.Forward:
		s.deselectRequest()
		s.goTo(s.destination() + time.Second)
	case keymap.Present:
		s.goOnFromThePresent()
	case keymap.SaveState:
		s.saveState()
	case keymap.LoadState:
		s.loadLastState()

	case keymap.Zip:
		s.crate.Do(func() { board.Machine.SetZip(!board.Machine.Zip()) })
	case keymap.Unplug:
		s.crate.Do(func() { board.Card.SetPlugged(!board.Card.Plugged()) })
	case keymap.Joystick:
		s.nextJoystick()
	case keymap.SwapDrive1:
		s.nextFloppy(1)
	case keymap.SwapDrive2:
		s.nextFloppy(2)
	case keymap.Reset:
		s.crate.Do(board.Reset)
	case keymap.PowerCycle:
		s.powerCycle(board)
	case keymap.Paste:
		s.paste()
	case keymap.Copy:
		s.copyScreen()

	case keymap.ZoomIn:
		state.Scope.Zoom(0.5, 0.5)
	case keymap.ZoomOut:
		state.Scope.Zoom(2, 0.5)
	case keymap.Fit:
		state.Scope.Fit()
	case keymap.Hold:
		if state.Scope.Held() {
			state.Scope.Follow()
		} else {
			state.Scope.Hold()
		}
	}
}

func (s *Session) toggleEnlarged() {
	if window := &s.state.Window; window.Enlarged == layout.NoneEnlarged {
		window.Enlarged = s.state.Chosen
	} else {
		window.Enlarged = layout.NoneEnlarged
	}
}

func (s *Session) master() *fserver.Board { return s.boards[0] }

// serving reports whether FSERVER is there to take a key.
func (s *Session) serving() bool { return s.master().Status() == fserver.StatusServing }

func (s *Session) powerCycle(board *fserver.Board) {
	if board != s.master() {
		s.crate.Do(board.PowerCycle)
		return
	}
	// The master goes last, which clears the keys that ask it to boot each of the others.
	for _, each := range slices.Backward(s.boards) {
		s.crate.Do(each.PowerCycle)
	}
	s.Notify("The master boots the others, so the whole crate starts again.")
}
