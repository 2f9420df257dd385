package keymap

import (
	"slices"
	"strings"
	"time"
)

// Characters repeat by themselves; the other keys repeat as on a //e.
const (
	repeatDelay  = 500 * time.Millisecond
	repeatPeriod = time.Second / 15
)

// Sample is the host's keyboard in one frame. A key's position is its name on a US keyboard, as
// Ebitengine spells it: "A", "Digit2", "ControlLeft".
type Sample struct {
	At   time.Time
	Down []string
	// Text is the characters that have been made since the last frame.
	Text string
	// AltGr is set if the key at "AltRight" is down, but not as Alt.
	AltGr bool
	// Label returns the character that the layout puts on a key, or "".
	Label func(position string) string
}

// Held is the keys that a //e can see being held down.
type Held struct {
	OpenApple, SolidApple bool
	// The arrows stand apart from the other keys because they can be a joystick.
	Left, Right, Up, Down bool
	Other                 bool
}

// Listener takes what a Keyboard makes of a frame.
type Listener interface {
	Type(text string)
	Press(chord Chord, repeat bool)
	Hold(keys Held)
}

// Keyboard follows the host's keys from frame to frame.
type Keyboard struct {
	down []downKey // in the order in which they went down
	// repeating is the position of the last key to go down, which repeats at nextRepeat.
	repeating  string
	nextRepeat time.Time
}

type downKey struct {
	position, name string
	// forMachine is false of a command to the window, and of a key that a //e lacks.
	forMachine bool
}

// Read tells the listener what has happened since the last sample.
func (k *Keyboard) Read(s Sample, to Listener) {
	down := func(positions ...string) bool {
		return slices.ContainsFunc(positions, func(position string) bool { return slices.Contains(s.Down, position) })
	}
	chord := Chord{
		Shift: down("ShiftLeft", "ShiftRight"), Meta: down("MetaLeft", "MetaRight"),
		Ctrl: down("ControlRight") || down("ControlLeft") && !s.AltGr, // Windows adds that one to AltGr
	}
	if s.Text != "" && !chord.Ctrl && !chord.Meta {
		to.Type(s.Text)
	}

	k.down = slices.DeleteFunc(k.down, func(key downKey) bool { return !down(key.position) })
	for _, position := range s.Down {
		if isModifier(position) || k.find(position) >= 0 {
			continue
		}
		chord.Key = KeyName(position, s.Label(position))
		k.down = append(k.down, downKey{position, chord.Key, isForMachine(chord)})
		k.repeating, k.nextRepeat = position, s.At.Add(repeatDelay)
		to.Press(chord, false)
	}
	if i := k.find(k.repeating); i >= 0 && s.At.After(k.nextRepeat) {
		k.nextRepeat, chord.Key = s.At.Add(repeatPeriod), k.down[i].name
		to.Press(chord, true)
	}

	to.Hold(Held{
		OpenApple: down("AltLeft"), SolidApple: down("AltRight") && !s.AltGr || down("ContextMenu"),
		Left: down("ArrowLeft"), Right: down("ArrowRight"), Up: down("ArrowUp"), Down: down("ArrowDown"),
		Other: slices.ContainsFunc(k.down, func(key downKey) bool { return key.forMachine && !IsArrow(key.name) }),
	})
}

func (k *Keyboard) find(position string) int {
	return slices.IndexFunc(k.down, func(key downKey) bool { return key.position == position })
}

func isModifier(position string) bool {
	return slices.ContainsFunc([]string{"Shift", "Control", "Alt", "Meta", "ContextMenu"}, func(kind string) bool {
		return strings.HasPrefix(position, kind)
	})
}

// IsArrow reports whether a chord's key is one of the four arrows.
func IsArrow(name string) bool { return strings.HasPrefix(name, "Arrow") }

func isForMachine(chord Chord) bool {
	_, special := AppleKey(chord)
	character := len(chord.Key) == 1 || chord.Key == "Space" || strings.HasPrefix(chord.Key, "Numpad")
	return (special || character) && !chord.Meta && Lookup(chord).Command == None
}

// KeyName returns a chord's name for a key: its label if that is ASCII, or else what a US
// keyboard has there. So Ctrl+C is where a Dvorak layout has C, and where a Russian one has С.
func KeyName(position, label string) string {
	if len(label) == 1 && label != " " {
		return strings.ToLower(label)
	}
	if character := strings.TrimPrefix(position, "Digit"); len(character) == 1 {
		return strings.ToLower(character)
	}
	punctuation := []string{"Backquote", "Minus", "Equal", "BracketLeft", "BracketRight", "Backslash", "Semicolon", "Quote", "Comma", "Period", "Slash"}
	if i := slices.Index(punctuation, position); i >= 0 {
		return "`-=[]\\;',./"[i : i+1]
	}
	return position
}
