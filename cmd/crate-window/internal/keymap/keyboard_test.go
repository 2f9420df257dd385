package keymap

import (
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

// typist is at a keyboard with some layout, and keeps what a //e would get.
type typist struct {
	keyboard Keyboard
	layout   map[string]string
	altGr    bool
	at       time.Time

	codes    string
	commands []Command
	held     Held
}

func (y *typist) Type(text string) { y.codes += text }
func (y *typist) Hold(keys Held)   { y.held = keys }

func (y *typist) Press(chord Chord, _ bool) {
	if command := Lookup(chord).Command; command != None {
		y.commands = append(y.commands, command)
	} else if code, ok := AppleKey(chord); ok {
		y.codes += string(rune(code))
	}
}

// frame passes 20 ms with some keys down.
func (y *typist) frame(down, text string) Held {
	y.at = y.at.Add(20 * time.Millisecond)
	label := func(position string) string { return y.layout[position] }
	y.keyboard.Read(Sample{At: y.at, Down: strings.Fields(down), Text: text, AltGr: y.altGr, Label: label}, y)
	return y.held
}

func TestAnyKeyStaysDownWhileAnotherIsTapped(t *testing.T) {
	var y typist
	assert.True(t, y.frame("A", "a").Other)
	assert.True(t, y.frame("A S", "s").Other)
	assert.True(t, y.frame("A", "").Other)
	assert.False(t, y.frame("", "").Other)
	assert.Equal(t, "as", y.codes)
}

func TestKeysThatAreNotTheMachinesAreNeverDown(t *testing.T) {
	for _, down := range []string{"ShiftLeft", "ControlRight", "CapsLock", "F5", "PageUp", "ControlLeft ShiftLeft V", "MetaLeft Q"} {
		assert.Equal(t, Held{}, new(typist).frame(down, ""), down)
	}
	assert.Equal(t, Held{Left: true, Up: true}, new(typist).frame("ArrowLeft ArrowUp", ""))
}

func TestControlCharactersOnEveryLayout(t *testing.T) {
	us := map[string]string{"C": "c", "Digit2": "2", "Digit6": "6", "Minus": "-"}
	russian := map[string]string{"C": "с", "V": "м", "BracketLeft": "х"}
	german := map[string]string{"Y": "z", "Slash": "-", "Backquote": "^", "BracketLeft": "ü"}
	french := map[string]string{"Q": "a", "Digit2": "é", "Digit8": "_"}
	for _, c := range []struct {
		layout     map[string]string
		down, want string
	}{
		{us, "C", "\x03"}, {us, "ShiftLeft Digit2", "\x00"}, {us, "ShiftLeft Digit6", "\x1E"}, {us, "ShiftLeft Minus", "\x1F"},
		{us, "Digit2", "\x00"}, {us, "Digit6", "\x1E"}, {us, "Minus", "\x1F"},
		{russian, "C", "\x03"}, {russian, "BracketLeft", "\x1B"},
		{german, "Y", "\x1A"}, {german, "ShiftLeft Slash", "\x1F"}, {german, "Backquote", "\x1E"}, {german, "BracketLeft", "\x1B"},
		{french, "Q", "\x01"}, {french, "Digit2", "\x00"}, {french, "Digit8", "\x1F"},
	} {
		y := typist{layout: c.layout}
		y.frame("ControlLeft "+c.down, "?")
		assert.Equal(t, c.want, y.codes, "%s on %v", c.down, c.layout)
	}
	y := typist{layout: russian}
	y.frame("ControlLeft ShiftLeft V", "")
	assert.Equal(t, []Command{Paste}, y.commands)
}

func TestAltGrGivesTheCharacterAlone(t *testing.T) {
	for system, altGr := range map[string]string{"X11": "AltRight", "Windows": "ControlLeft AltRight"} {
		y := typist{altGr: true}
		assert.Equal(t, Held{}, y.frame(altGr, ""), system)
		assert.Equal(t, Held{Other: true}, y.frame(altGr+" Q", "@"), system)
		assert.Equal(t, "@", y.codes, system)
	}
	assert.Equal(t, Held{SolidApple: true}, new(typist).frame("AltRight", ""))
	assert.Equal(t, Held{OpenApple: true, SolidApple: true}, new(typist).frame("AltLeft ContextMenu", ""))
}

func TestOnlyTheLastKeyRepeats(t *testing.T) {
	var y typist
	y.frame("Tab", "")
	for range 35 {
		y.frame("Enter Tab", "")
	}
	for range 35 {
		y.frame("Tab", "")
	}
	assert.Equal(t, "\t\r\r\r\r", y.codes)
}
