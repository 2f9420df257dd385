package windowtest

import (
	"fmt"
	"strings"
	"testing"

	"example.com/applecrate/cmd/crate-window/internal/paint"
)

const showInputs = `10 HOME
20 K = PEEK(49168): D = K > 127: S = PEEK(49250) > 127: E = E OR S: P = PDL(0)
30 VTAB 1: PRINT "KEY ";K - 128 * D;" DOWN ";D;" SOLID ";S;E;" PDL ";P;"    ": GOTO 20
`

func TestKeysOnSeveralLayouts(t *testing.T) {
	d := newDesktop(t)
	d.open(d.write("inputs.bas", showInputs), "--clients", "2")
	const client = 2
	screen := tileOf(client, client).Screen
	// X11's key codes name places, whatever the layout.
	places := strings.NewReplacer("Ctrl", "37", "Shift", "50", "RightAlt", "108", "A", "38", "S", "39", "Q", "24", "C", "54",
		"2", "11", "6", "15", "-", "20", "+", "keydown ", "^", "keyup ")
	do := func(keys, want string) {
		t.Helper()
		d.run("xdotool", strings.Fields(places.Replace(keys))...)
		d.see(screen, want)
	}
	d.run("xdotool", "key", "F2")
	d.see(screen, "DOWN 0")
	d.run("xdotool", "key", "F9") // the wire shares Solid Apple's input
	d.run("xdotool", "key", "ctrl+c")
	d.see(screen, "BREAK")
	d.run("xdotool", "type", "RUN")
	d.see(screen, "]RUN")
	d.run("xdotool", "key", "Return")
	d.see(screen, "DOWN 0 SOLID 00 PDL 255")

	t.Log("several keys at once")
	do("+A", "KEY 97 DOWN 1")
	do("+S ^S", "DOWN 1")
	d.see(screen, "KEY 115 DOWN 1")
	do("^A", "DOWN 0")

	t.Log("Ctrl+@, Ctrl+^ and Ctrl+_")
	for key, code := range map[string]int{"2": 0, "6": 30, "-": 31} {
		do("+Ctrl +Shift +"+key, fmt.Sprint("KEY ", code, " DOWN 1"))
		do("^"+key+" ^Shift ^Ctrl", "DOWN 0")
	}

	t.Log("AltGr")
	d.run("setxkbmap", "de")
	do("+RightAlt +Q", "KEY 64 DOWN 1 SOLID 00")
	do("^Q ^RightAlt", "KEY 64 DOWN 0 SOLID 00")
	d.run("setxkbmap", "us")
	do("+RightAlt", "DOWN 0 SOLID 11")
	do("^RightAlt", "SOLID 01")

	t.Log("the arrows and the mouse as a joystick")
	d.run("xdotool", "key", "shift+F9")
	d.see(screen, "PDL 128")
	d.run("xdotool", "keydown", "Left")
	d.see(screen, "KEY 64 DOWN 0 SOLID 01 PDL 0")
	d.run("xdotool", "keyup", "Left", "key", "shift+F9")
	d.run("xdotool", "mousemove", "--window", fmt.Sprint(d.window), fmt.Sprint(screen.Max.X-1), fmt.Sprint(paint.Middle(screen).Y), "mousedown", "3")
	d.see(screen, "SOLID 11 PDL 255")
	d.run("xdotool", "mouseup", "3")

	t.Log("Ctrl+C on a Russian layout")
	d.run("setxkbmap", "ru")
	do("+Ctrl +C ^C ^Ctrl", "BREAK")
	d.close()
}
