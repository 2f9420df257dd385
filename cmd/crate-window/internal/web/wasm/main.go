//go:build js && wasm

// Command wasm is the crate inside the page's worker. It gives the worker one function,
// callCrate(name, ...args), whose calls page/protocol.js describes.
package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"syscall/js"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/browser"
)

// object becomes a JavaScript object.
type object = map[string]any

// bridge holds the run that the page shows, or nil.
type bridge struct {
	run     *browser.Run
	staging []byte
}

func main() {
	var b bridge
	js.Global().Set("callCrate", js.FuncOf(func(_ js.Value, args []js.Value) any {
		value, err := b.call(args[0].String(), args[1:])
		if err != nil {
			return object{"error": err.Error()}
		}
		return object{"value": value}
	}))
	select {}
}

func (b *bridge) call(name string, args []js.Value) (any, error) {
	switch name {
	case "start":
		return b.start(args[0], args[1])
	case "identify":
		dropped, err := browser.Identify(args[0].String(), goBytes(args[1]))
		return object{"kind": string(dropped.Kind), "text": dropped.Text}, err
	case "makeLink":
		setup, err := goSetup(args[0])
		if err != nil {
			return nil, err
		}
		return setup.Link()
	case "readLink":
		setup, err := browser.ReadLink(args[0].String())
		if err != nil {
			return nil, err
		}
		text, err := json.Marshal(setup)
		return js.Global().Get("JSON").Call("parse", string(text)), err
	}
	if b.run == nil {
		return nil, errors.New("no crate is running yet: press Run")
	}
	return b.callRun(name, args)
}

func (b *bridge) callRun(name string, args []js.Value) (any, error) {
	switch name {
	case "frame":
		frame, err := b.run.Frame(browser.Display{Width: args[0].Float(), Height: args[1].Float(), Density: args[2].Float()})
		if err != nil {
			return nil, err
		}
		return b.jsFrame(frame), nil
	case "download":
		download, err := b.run.Download()
		return object{"name": download.Name, "image": jsBytes(download.Image), "early": download.Early}, err
	case "point":
		b.run.Point(image.Pt(args[0].Int(), args[1].Int()), args[2].Bool())
	case "drags":
		return b.run.Drags(image.Pt(args[0].Int(), args[1].Int())), nil
	case "click":
		b.run.Click()
	case "wheel":
		b.run.Wheel(args[0].Float())
	case "type":
		b.run.Type(args[0].String())
	case "press":
		b.run.Press(goChord(args[0]), args[0].Get("repeat").Truthy())
	case "hold":
		b.run.Hold(goHeld(args[0]))
	case "steer":
		b.run.Steer(goStick(args[0]), goButtons(args[1].Int()))
	default:
		return nil, fmt.Errorf("the crate has no call %q", name)
	}
	return nil, nil
}

// start leaves the earlier run going if the new one is refused.
func (b *bridge) start(form, disk js.Value) (notes []any, err error) {
	setup, err := goSetup(form)
	if err != nil {
		return nil, err
	}
	run, err := browser.Start(setup, goBytes(disk), time.Now)
	if err != nil {
		return nil, err
	}
	b.run = run
	for _, note := range run.Warnings {
		notes = append(notes, note)
	}
	return notes, nil
}
