//go:build js && wasm

package main

import (
	"encoding/json"
	"image"
	"syscall/js"

	"example.com/applecrate/cmd/crate-window/internal/browser"
	"example.com/applecrate/cmd/crate-window/internal/joystick"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/sound"
)

func goSetup(form js.Value) (setup browser.Setup, err error) {
	err = json.Unmarshal([]byte(js.Global().Get("JSON").Call("stringify", form).String()), &setup)
	return setup, err
}

func goChord(key js.Value) keymap.Chord {
	name := keymap.KeyName(key.Get("position").String(), key.Get("label").String())
	return keymap.Chord{Key: name, Shift: key.Get("shift").Truthy(), Ctrl: key.Get("ctrl").Truthy()}
}

func goHeld(positions js.Value) keymap.Held {
	down := func(position string) bool { return positions.Call("includes", position).Bool() }
	return keymap.Held{
		OpenApple: down("AltLeft"), SolidApple: down("AltRight"), Other: down("Other"),
		Left: down("ArrowLeft"), Right: down("ArrowRight"), Up: down("ArrowUp"), Down: down("ArrowDown"),
	}
}

func goStick(gamepad js.Value) joystick.Stick {
	stick := joystick.FromThumbstick(gamepad.Get("x").Float(), gamepad.Get("y").Float())
	stick.Buttons = goButtons(gamepad.Get("buttons").Int())
	return stick
}

func goButtons(bits int) [2]bool { return [2]bool{bits&1 != 0, bits&2 != 0} }

// goBytes returns nil for null.
func goBytes(array js.Value) []byte {
	if array.IsNull() {
		return nil
	}
	data := make([]byte, array.Length())
	js.CopyBytesToGo(data, array)
	return data
}

func jsBytes(data []byte) js.Value {
	array := js.Global().Get("Uint8ClampedArray").New(len(data))
	js.CopyBytesToJS(array, data)
	return array
}

func (b *bridge) jsFrame(frame browser.Frame) object {
	var patches []any
	for _, area := range frame.Changed {
		if area = area.Intersect(frame.Picture.Rect); !area.Empty() {
			patches = append(patches, object{"x": area.Min.X, "y": area.Min.Y, "width": area.Dx(), "pixels": b.jsPixels(frame.Picture, area)})
		}
	}
	result := object{
		"width": frame.Picture.Rect.Dx(), "height": frame.Picture.Rect.Dy(), "patches": patches,
		"output": frame.Output, "sound": jsBytes(frame.Sound), "sampleRate": sound.SampleRate,
		"fullScreen": frame.FullScreen, "copy": frame.Copy,
		"seconds": frame.Seconds, "failures": frame.Failures, "ending": nil,
	}
	if ending := frame.Ending; ending != nil {
		result["ending"] = object{"seconds": ending.Seconds, "wireSHA256": ending.WireSHA256}
	}
	return result
}

func (b *bridge) jsPixels(picture *image.RGBA, area image.Rectangle) js.Value {
	b.staging = b.staging[:0]
	for y := area.Min.Y; y < area.Max.Y; y++ {
		b.staging = append(b.staging, picture.Pix[picture.PixOffset(area.Min.X, y):picture.PixOffset(area.Max.X, y)]...)
	}
	return jsBytes(b.staging)
}
