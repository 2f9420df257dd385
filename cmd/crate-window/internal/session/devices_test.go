package session

import (
	"bytes"
	"fmt"
	"image"
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/joystick"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

func (v *viewer) hearsSomething() bool {
	samples := make([]byte, 48000)
	_, err := io.ReadFull(&v.speaker, samples)
	require.NoError(v.t, err)
	return slices.Max(samples) > 0
}

func TestEveryMachineSounds(t *testing.T) {
	v := atPrompts(t)
	v.frameTime = 100 * time.Millisecond
	assert.Equal(t, 1, v.sounds, "the boards beep when they are switched on")
	for _, board := range v.boards[2:] {
		for range 5 {
			v.frame()
			v.hearsSomething()
		}
		require.False(t, v.hearsSomething())
		board.Machine.Type("PRINT CHR$(7)\n")
		v.until("the bell", v.hearsSomething)
	}
}

// seeJoystick has the chosen machine print its paddles and buttons. The last shows the wire too, unless that is unplugged.
func (v *viewer) seeJoystick(want string) {
	v.t.Helper()
	v.Type("HOME: PRINT \"STICK \";PDL(0);: FOR I = 1 TO 9: NEXT: PRINT \" \";PDL(1);\" \";PEEK(49249) > 127;PEEK(49250) > 127\n")
	v.see("STICK " + want)
}

func TestTheJoystickFollowsItsSourceAndTheChosenMachine(t *testing.T) {
	v := atPrompts(t)
	v.seeJoystick("255 255 0")
	v.press(keymap.Unplug)
	v.Steer(joystick.Stick{X: -1, Y: 0.5, Buttons: [2]bool{false, true}}, [2]bool{})
	v.seeJoystick("0 191 01")

	v.press(keymap.Joystick)
	v.Hold(Held{Right: true, Up: true, OpenApple: true})
	v.Press(keymap.Chord{Key: "ArrowRight"}, false)
	assert.Empty(t, v.typedAhead[v.state.Chosen], "an arrow that steers types nothing")
	v.seeJoystick("255 0 10")

	v.press(keymap.Joystick)
	v.Hold(Held{})
	v.Point(v.chosenScreen().Min, true)
	v.Steer(joystick.Stick{}, [2]bool{true, false})
	v.Click()
	v.seeJoystick("0 0 10")
	assert.Equal(t, layout.NoneEnlarged, v.state.Window.Enlarged, "the click was the joystick's")

	first := v.chosen().Machine
	v.Point(image.Point{}, false)
	v.press(keymap.Next)
	first.Type("HOME: PRINT \"LET GO \";PDL(0);\" \";PEEK(49249) > 127\n")
	v.until("the first machine's stick at rest", func() bool { return strings.Contains(first.Text(), "LET GO 128 0") })
}

func TestTheJoysticksSecondButtonDoesNotDeafenABoard(t *testing.T) {
	v := atPrompts(t)
	v.Steer(joystick.Stick{Buttons: [2]bool{true, true}}, [2]bool{})
	v.request("BSAVE HEARD,A8192,L10", 128)
	assert.Contains(t, v.state.Notice, "F9")
}

func TestAFloppyIsSwappedOnceItsDriveHasFinished(t *testing.T) {
	v := atPrompts(t)
	v.press(keymap.SwapDrive1)
	assert.Contains(t, v.state.Notice, "--floppy")

	var disks []*emulator.Floppy
	for i := range 3 {
		volume, err := prodos.New("DATA", 280)
		require.NoError(t, err)
		disk, err := emulator.NewFloppy(volume.Device())
		require.NoError(t, err)
		disk.Name, disks = fmt.Sprint("side", i), append(disks, disk)
	}
	master := v.master().Machine
	card := emulator.NewDiskII(nil, disks...)
	require.NoError(t, master.Insert(6, card))
	inDrives := func() [2]int { _, chosen := master.Floppies(); return chosen }

	v.press(keymap.SwapDrive1)
	v.frame()
	assert.Equal(t, "Drive 1 has side1 (2 of 3), on loan from drive 2.", v.state.Notice)

	const motorOff, motorOn = 8, 9
	card.Read(motorOn, master.Cycles())
	card.Read(motorOff, master.Cycles())
	v.press(keymap.SwapDrive2)
	v.press(keymap.SwapDrive2)
	v.frame()
	assert.Equal(t, [2]int{1, 1}, inDrives())
	v.until("the swap", func() bool { return inDrives() == [2]int{1, 0} })
}

func TestKeysJoystickAndDroppedDisksComeAgainInAReplay(t *testing.T) {
	v := atPrompts(t)
	history, err := v.crate.KeepHistory(0)
	require.NoError(t, err)
	start, first := v.crate.Now(), v.emptyDisk()
	v.frame()
	v.Steer(joystick.Stick{X: 0.5, Buttons: [2]bool{true}}, [2]bool{})
	for i, path := range []string{first, v.emptyDisk(), first} {
		v.Drop(path)
		v.until("the disk", func() bool { return v.disks.waiting == nil })
		v.request("CREATE ONCE", []int{128, 128, 19}[i])
		v.seeJoystick("191 128 1")
	}
	v.Type("FOR I = 1 TO 1E9: NEXT\n")
	v.see("1E9")
	v.Press(keymap.Chord{Key: "c", Ctrl: true}, false)
	v.see("BREAK")
	v.Steer(joystick.Stick{}, [2]bool{})
	v.frame()

	want, end := v.crate.Report(), v.crate.Now()
	v.frame()
	require.NoError(t, history.Seek(start))
	v.crate.Run(end)
	assert.Equal(t, want, v.crate.Report())
}

func TestANewCrateGetsTheControlsAsTheyAreNow(t *testing.T) {
	v := atPrompts(t)
	v.press(keymap.Joystick)
	v.press(keymap.Joystick)
	v.Stop()
	crate, err := fserver.New(fserver.Config{})
	require.NoError(t, err)
	crate.Board(3).Machine.HoldAppleKeys(true, false) // as in a state that was saved during Alt+F4
	v.Start(crate, v.settings)
	v.frame()
	v.Point(v.chosenScreen().Max, false)
	v.seeJoystick("255 255 0")
	v.Point(v.chosenScreen().Min, false)
	v.seeJoystick("0 0 0")
}

func TestAWindowThatExitsRecordsWhatAHeadlessRunDoes(t *testing.T) {
	var want, got bytes.Buffer
	config := fserver.Config{Program: []byte("10 PRINT CHR$(7)"), Sound: &want}
	headless, err := fserver.New(config)
	require.NoError(t, err)
	require.NoError(t, headless.Finish(t.Context(), time.Minute))
	require.NoError(t, headless.Close())

	config.Sound = &got
	crate, err := fserver.New(config)
	require.NoError(t, err)
	v := sitAt(t, fserver.Config{}, time.Minute)
	v.Stop()
	v.Start(crate, Settings{Speed: pace.RealTime, Limit: time.Minute, Exits: true})
	v.frameTime = 337 * time.Millisecond
	v.until("the end", func() bool { return v.report != nil })
	require.NoError(t, crate.Close())
	assert.Equal(t, want.Len(), got.Len())
	assert.True(t, bytes.Equal(want.Bytes(), got.Bytes()))
}
