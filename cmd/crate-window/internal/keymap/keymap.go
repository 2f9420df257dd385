// Package keymap says what the host's keys mean: a command to the window, or a key of the //e.
package keymap

import "strings"

// Chord is a key and the modifiers held with it. A key that bears a character is named by it,
// in lower case; the others have Ebitengine's names, such as "F1" and "ArrowUp".
type Chord struct {
	Key               string
	Shift, Ctrl, Meta bool
}

// String spells a chord for people, as in "Ctrl+Shift+V".
func (c Chord) String() string {
	name := strings.ToUpper(c.Key[:1]) + c.Key[1:]
	if c.Shift {
		name = "Shift+" + name
	}
	if c.Ctrl {
		name = "Ctrl+" + name
	}
	if c.Meta {
		name = "Cmd+" + name
	}
	return name
}

// Command is something that the window does for a key or a button.
type Command int

// The commands; Bindings describes them.
const (
	None Command = iota
	Help
	Enlarge
	Previous
	Next
	NextPane
	CopyPane
	Tint
	FullScreen
	Screenshot
	Pause
	Step
	SmallStep
	Slower
	Faster
	RealTime
	FlatOut
	Back
	Forward
	Present
	SaveState
	LoadState
	Zip
	Unplug
	Joystick
	SwapDrive1
	SwapDrive2
	Reset
	PowerCycle
	Paste
	Copy
	ZoomIn
	ZoomOut
	Fit
	Hold
)

// Binding gives a command its key.
type Binding struct {
	Command Command
	Chord   Chord
	Group   string
	Does    string
	Repeats bool
}

// Bindings returns every command, in the order of the help.
func Bindings() []Binding {
	const view, clock, machine, wire = "View", "Time", "The chosen machine", "The wire"
	key := func(name string) Chord { return Chord{Key: name} }
	shift := func(name string) Chord { return Chord{Key: name, Shift: true} }
	return []Binding{
		{Help, key("F1"), view, "Show or hide the keys", false},
		{Enlarge, key("F2"), view, "Enlarge, or back to the grid", false},
		{Previous, key("PageUp"), view, "Choose the previous machine", true},
		{Next, key("PageDown"), view, "Choose the next machine", true},
		{NextPane, shift("F2"), view, "Requests, files or notes", false},
		{CopyPane, Chord{Key: "a", Ctrl: true, Shift: true}, view, "Copy the open file, or the notes", false},
		{Tint, key("F3"), view, "Colour, green or white", false},
		{FullScreen, key("F11"), view, "Full screen", false},
		{Screenshot, key("F12"), view, "Save a screenshot", false},
		{Pause, key("F5"), clock, "Pause or run", false},
		{RealTime, shift("F5"), clock, "Real time", false},
		{Step, key("F6"), clock, "Step 1/60 s", true},
		{SmallStep, shift("F6"), clock, "Step 100 µs", true},
		{Slower, key("F7"), clock, "Slower", false},
		{Faster, key("F8"), clock, "Faster", false},
		{FlatOut, shift("F8"), clock, "Flat out", false},
		{Back, shift("PageUp"), clock, "Go back 1 s", true},
		{Forward, shift("PageDown"), clock, "Go forward 1 s", true},
		{Present, shift("End"), clock, "Go on from the present", false},
		{SaveState, shift("F12"), clock, "Save a state", false},
		{LoadState, shift("F11"), clock, "Load the last state", false},
		{Zip, key("F4"), machine, "1 or 8 MHz", false},
		{Unplug, key("F9"), machine, "Unplug, or plug in again", false},
		{Joystick, shift("F9"), machine, "Joystick: gamepad, arrows or mouse", false},
		{SwapDrive1, shift("F3"), machine, "Next floppy in drive 1", false},
		{SwapDrive2, shift("F4"), machine, "Next floppy in drive 2", false},
		{Reset, key("F10"), machine, "Reset", false},
		{PowerCycle, shift("F10"), machine, "Switch off and on", false},
		{Paste, Chord{Key: "v", Ctrl: true, Shift: true}, machine, "Paste", false},
		{Copy, Chord{Key: "c", Ctrl: true, Shift: true}, machine, "Copy the screen's text", false},
		{ZoomIn, key("Home"), wire, "Zoom in", true},
		{ZoomOut, key("End"), wire, "Zoom out", true},
		{Fit, shift("Home"), wire, "Fit each exchange to the width", false},
		{Hold, key("Insert"), wire, "Hold, or follow again", false},
	}
}

// Lookup returns the binding of a chord, whose Command is None if the window leaves it alone.
func Lookup(c Chord) Binding {
	if c == (Chord{Key: "v", Meta: true}) || c == (Chord{Key: "Insert", Shift: true}) {
		return Binding{Command: Paste}
	}
	if c == (Chord{Key: "c", Meta: true}) || c == (Chord{Key: "Insert", Ctrl: true}) {
		return Binding{Command: Copy}
	}
	for _, binding := range Bindings() {
		if binding.Chord == c {
			return binding
		}
	}
	return Binding{}
}

// AppleKey returns the //e's code for a chord that makes no character on the host.
func AppleKey(c Chord) (code byte, ok bool) {
	switch c.Key {
	case "Enter", "NumpadEnter":
		return '\r', true
	case "ArrowLeft", "Backspace": // the //e's own Delete key rubs nothing out
		return 0x08, true
	case "ArrowRight":
		return 0x15, true
	case "ArrowUp":
		return 0x0B, true
	case "ArrowDown":
		return 0x0A, true
	case "Tab":
		return 0x09, true
	case "Escape":
		return 0x1B, true
	case "Delete":
		return 0x7F, true
	}
	if c.Ctrl && len(c.Key) == 1 {
		// A //e takes these three keys for what Shift would make of them.
		shifted := strings.NewReplacer("2", "@", "6", "^", "-", "_")
		if letter := shifted.Replace(strings.ToUpper(c.Key))[0]; letter >= '@' && letter <= '_' {
			return letter & 0x1F, true
		}
	}
	return 0, false
}

// Keystrokes turns text into //e keys, and counts the characters that it has no key for.
func Keystrokes(text string) (keys string, lost int) {
	plain := strings.NewReplacer("\r\n", "\r", "\n", "\r", "\t", " ", "\u00A0", " ", "\uFEFF", "",
		"“", `"`, "”", `"`, "‘", "'", "’", "'", "–", "-", "—", "-", "−", "-")
	keys = strings.Map(func(r rune) rune {
		if r > 0x7F {
			lost++
			return -1
		}
		return r
	}, plain.Replace(text))
	return keys, lost
}
