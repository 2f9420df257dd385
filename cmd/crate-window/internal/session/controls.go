package session

import (
	"image"

	"example.com/applecrate/cmd/crate-window/internal/joystick"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/emulator"
)

// Held is the keys that a //e can see being held down.
type Held = keymap.Held

// controls is what the user's hands are doing, which goes to the chosen machine.
type controls struct {
	held         Held
	source       joystick.Source
	gamepad      joystick.Stick
	mouseButtons [2]bool
	// given is what each machine was last told, since only a change is an input.
	given []lines
	// stale is set when the machines may have other levels, from their past or from a saved state.
	stale bool
}

// lines is a machine's inputs that are levels.
type lines struct {
	anyKey  bool
	buttons [2]bool
	// A joystick is plugged in when it is first used, so that one that lies on the desk changes no run.
	hasJoystick bool
	paddles     [2]byte
}

func (l lines) giveTo(m *emulator.Machine) {
	m.HoldKey(l.anyKey)
	m.HoldAppleKeys(l.buttons[0], l.buttons[1])
	if l.hasJoystick {
		m.SetPaddle(0, l.paddles[0])
		m.SetPaddle(1, l.paddles[1])
	}
}

// Hold says which keys are down.
func (s *Session) Hold(keys Held) { s.controls.held = keys }

// Steer says how the gamepad stands, and which of the mouse's left and right buttons are down.
func (s *Session) Steer(gamepad joystick.Stick, mouseButtons [2]bool) {
	s.controls.gamepad, s.controls.mouseButtons = gamepad, mouseButtons
}

func (s *Session) nextJoystick() {
	s.controls.source = s.controls.source.Next()
	s.flash("%s", map[joystick.Source]string{
		joystick.Gamepad: "The joystick is a gamepad, if you have one.",
		joystick.Arrows:  "The joystick is the arrow keys. Its buttons are the Apple keys.",
		joystick.Mouse:   "The joystick is the mouse, over the chosen screen. F2 enlarges that.",
	}[s.controls.source])
}

// mouseIsJoystick is true while a click would be a joystick's button.
func (s *Session) mouseIsJoystick() bool {
	return s.controls.source == joystick.Mouse && !s.state.Help && s.state.Pointer.In(s.chosenScreen())
}

func (s *Session) chosenScreen() image.Rectangle {
	return layout.Arrange(s.state.Window).Tiles[s.state.Chosen].Screen
}

func (s *Session) stick() joystick.Stick {
	switch c := &s.controls; c.source {
	case joystick.Arrows:
		return joystick.FromDirections(c.held.Left, c.held.Right, c.held.Up, c.held.Down)
	case joystick.Mouse:
		stick := joystick.FromPointer(s.state.Pointer, s.chosenScreen())
		if s.mouseIsJoystick() {
			stick.Buttons = c.mouseButtons
		}
		return stick
	default:
		return c.gamepad
	}
}

// chosenLines is what the user's hands make of the chosen machine's inputs.
func (s *Session) chosenLines() lines {
	held, stick, board := s.controls.held, s.stick(), s.chosen()
	// A slip of the thumb must not cut a machine off, as Solid Apple does. A user's own disk may never use the wire.
	if needsWire := board.Card.Plugged() && (board != s.master() || !s.settings.UsersBootDisk); stick.Buttons[1] && needsWire {
		stick.Buttons[1] = false
		s.flash("The joystick's second button shares its input with the wire. F9 unplugs the wire.")
	}
	arrow := s.controls.source != joystick.Arrows && (held.Left || held.Right || held.Up || held.Down)
	return lines{
		anyKey:      held.Other || arrow,
		buttons:     [2]bool{held.OpenApple || stick.Buttons[0], held.SolidApple || stick.Buttons[1]},
		hasJoystick: s.controls.source != joystick.Gamepad || stick != joystick.Stick{},
		paddles:     stick.Paddles(),
	}
}

// passControls lets go of every machine but the chosen one. In the past it waits, or a touch of
// the mouse would start a new future.
func (s *Session) passControls() {
	if s.replaying() {
		s.controls.stale = true
		return
	}
	for i, board := range s.boards {
		given, now := &s.controls.given[i], lines{paddles: joystick.Stick{}.Paddles()}
		if i == s.state.Chosen {
			now = s.chosenLines()
		}
		if now.hasJoystick = now.hasJoystick || given.hasJoystick; !now.hasJoystick {
			now.paddles = given.paddles
		}
		if now != *given || s.controls.stale {
			*given = now
			s.crate.Do(func() { now.giveTo(board.Machine) })
		}
	}
	s.controls.stale = false
}
