//go:build !headless && (cgo || windows)

package main

import (
	"github.com/hajimehoshi/ebiten/v2"

	"example.com/applecrate/cmd/crate-window/internal/joystick"
)

// readGamepads returns the first gamepad that is being used, or a stick at rest.
func readGamepads() joystick.Stick {
	for _, id := range ebiten.AppendGamepadIDs(nil) {
		if stick := readGamepad(id); stick != (joystick.Stick{}) {
			return stick
		}
	}
	return joystick.Stick{}
}

func readGamepad(id ebiten.GamepadID) joystick.Stick {
	if !ebiten.IsStandardGamepadLayoutAvailable(id) {
		stick := joystick.FromThumbstick(ebiten.GamepadAxisValue(id, 0), ebiten.GamepadAxisValue(id, 1))
		stick.Buttons = [2]bool{ebiten.IsGamepadButtonPressed(id, ebiten.GamepadButton0), ebiten.IsGamepadButtonPressed(id, ebiten.GamepadButton1)}
		return stick
	}
	down := func(button ebiten.StandardGamepadButton) bool {
		return ebiten.IsStandardGamepadButtonPressed(id, button)
	}
	stick := joystick.FromDirections(down(ebiten.StandardGamepadButtonLeftLeft), down(ebiten.StandardGamepadButtonLeftRight),
		down(ebiten.StandardGamepadButtonLeftTop), down(ebiten.StandardGamepadButtonLeftBottom))
	if stick == (joystick.Stick{}) {
		stick = joystick.FromThumbstick(ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickHorizontal),
			ebiten.StandardGamepadAxisValue(id, ebiten.StandardGamepadAxisLeftStickVertical))
	}
	stick.Buttons = [2]bool{down(ebiten.StandardGamepadButtonRightBottom), down(ebiten.StandardGamepadButtonRightRight)}
	return stick
}
