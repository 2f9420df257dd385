package session

import (
	"context"
	"errors"
	"fmt"
	"image"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/sound"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// viewer sits at a session whose wall clock moves only from frame to frame.
type viewer struct {
	*Session
	t         *testing.T
	wall      time.Time
	frameTime time.Duration
	size      image.Point
	scale     float64
	clipboard string
	sounds    int
	report    *fserver.Report
}

func newViewer(t *testing.T) *viewer {
	v := &viewer{t: t, wall: time.Unix(1, 0), frameTime: 200 * time.Millisecond, size: image.Pt(640, layout.MinHeight), scale: 1}
	v.Session = New(Host{
		Clock: func() time.Time { return v.wall },
		Clipboard: func() (string, error) {
			if v.clipboard == "" {
				return "", errors.New("it is empty")
			}
			return v.clipboard, nil
		},
		Copy: func(text string) error { v.clipboard = text; return nil },
		LoadState: func(path string) (*fserver.Crate, error) {
			state, err := fserver.ReadState(path)
			if err != nil {
				return nil, err
			}
			var config fserver.Config
			v.Watch(&config)
			return state.Resume(config)
		},
		Sound:         func(*sound.Speaker) { v.sounds++ },
		Ended:         func() { report := v.crate.Report(); v.report = &report },
		ScreenshotDir: t.TempDir(),
	})
	return v
}

func sitAt(t *testing.T, config fserver.Config, limit time.Duration) *viewer {
	return sitWith(t, config, Settings{Speed: pace.RealTime, Limit: limit})
}

func sitWith(t *testing.T, config fserver.Config, settings Settings) *viewer {
	v := newViewer(t)
	v.Watch(&config)
	crate, err := fserver.New(config)
	require.NoError(t, err)
	v.Start(crate, settings)
	t.Cleanup(func() { assert.NoError(t, v.Close()) })
	return v
}

// atPrompts returns a crate whose two clients wait for typing.
func atPrompts(t *testing.T) *viewer {
	t.Parallel()
	v := sitAt(t, fserver.Config{Clients: 2}, time.Hour)
	v.until("the prompts", func() bool { return v.report != nil })
	return v
}

func (v *viewer) frame() {
	v.wall = v.wall.Add(v.frameTime)
	_, _, err := v.Frame(v.size, v.scale)
	require.NoError(v.t, err)
}

func (v *viewer) until(what string, happened func() bool) {
	v.t.Helper()
	for end := v.wall.Add(time.Minute); !happened(); v.frame() {
		require.True(v.t, v.wall.Before(end), "waiting for %s; the notice is %q, and the screen shows:\n%s", what, v.state.Notice, v.chosen().Machine.Text())
	}
}

func (v *viewer) see(text string) {
	v.t.Helper()
	v.until(text, func() bool { return strings.Contains(v.chosen().Machine.Text(), text) })
}

func (v *viewer) press(command keymap.Command) {
	bindings := keymap.Bindings()
	v.Press(bindings[slices.IndexFunc(bindings, func(b keymap.Binding) bool { return b.Command == command })].Chord, false)
}

func (v *viewer) clickBoard(index int) {
	v.Point(paint.Middle(layout.Arrange(v.state.Window).Tiles[index].Screen), true)
	v.Click()
	v.frame()
}

func (v *viewer) request(command string, wantResult int) {
	v.t.Helper()
	v.Type(fmt.Sprintf("HOME: GOSUB 50000: RQ$=%q: EH=1: GOSUB 51000: PRINT \"GOT \";RC\n", command))
	v.see(fmt.Sprint("GOT ", wantResult))
}

func (v *viewer) file(name, content string) string {
	path := filepath.Join(v.t.TempDir(), name)
	require.NoError(v.t, os.WriteFile(path, []byte(content), 0o644))
	return path
}

func TestWatchingChangesNothing(t *testing.T) {
	t.Parallel()
	config := fserver.Config{Clients: 3, Program: []byte(`10 GOSUB 50000: RQ$ = "BSAVE F" + STR$(PEEK(972)) + ",A8192,L600": GOSUB 51000`)}
	headless, err := fserver.New(config)
	require.NoError(t, err)
	require.NoError(t, headless.Finish(context.Background(), time.Minute))

	v := sitAt(t, config, time.Minute)
	commands := []keymap.Command{keymap.Faster, keymap.SmallStep, keymap.Next, keymap.Step, keymap.Enlarge, keymap.Slower, keymap.Hold, keymap.RealTime}
	for i := 0; v.report == nil; i++ {
		v.frameTime = time.Duration(i*i%499)*time.Millisecond + 7
		v.press(commands[i%len(commands)])
		v.frame()
	}
	assert.Equal(t, headless.Report(), *v.report)
	assert.Equal(t, 3, v.state.RequestCount)
}

func TestAFailureIsShownWhenItHappensAndATextEndsTheRun(t *testing.T) {
	t.Parallel()
	program := "10 IF PEEK(972) = 3 THEN STOP\n20 FOR I = 1 TO 2000: NEXT: PRINT \"DONE\": GET A$"
	v := sitAt(t, fserver.Config{Clients: 2, Program: []byte(program), Until: []string{"DONE"}}, time.Hour)
	v.until("the failure", func() bool { return strings.Contains(v.state.Notice, "machine 3: STOP") })
	assert.Nil(t, v.report)
	v.until("the text", func() bool { return v.report != nil })
	assert.Equal(t, "DONE\n", v.report.Machines[3].Output)
}

func TestBoardsTakeTheirIDsInTurn(t *testing.T) {
	t.Parallel()
	v := sitAt(t, fserver.Config{Clients: 7}, time.Minute)
	v.frameTime = time.Second / 15
	var counts []int
	sent := false
	v.until("the boot", func() bool {
		count := 0
		for i, board := range v.state.Boards {
			if board.ID != 0 {
				assert.Equal(t, i+1, board.ID)
				count++
			}
			sent = sent || board.Send > 0
		}
		counts = append(counts, count)
		return count == 9
	})
	assert.Subset(t, counts, []int{1, 3, 4, 5, 6, 7, 8}, "each step has a frame of its own")
	assert.True(t, sent, "a send light")
	assert.Positive(t, v.tiles[0].disk.count, "the disk light")
}

func TestClickAndRequest(t *testing.T) {
	v := atPrompts(t)
	v.clickBoard(3)
	assert.Equal(t, 3, v.state.Window.Enlarged)
	v.request("BSAVE HERE,A8192,L10", fserver.ResultDone)
	v.frame()
	require.Len(t, v.state.Requests, 1)
	assert.Equal(t, 4, v.state.Requests[0].Client)
	v.clickBoard(3)
	assert.Equal(t, layout.NoneEnlarged, v.state.Window.Enlarged)
}

func TestKeysTypedDuringTheBootWait(t *testing.T) {
	t.Parallel()
	v := sitAt(t, fserver.Config{}, time.Minute)
	v.see("ID 03")
	v.request("VERIFY NONE", 6)
}

func TestPasteLosesNothing(t *testing.T) {
	v := atPrompts(t)
	v.press(keymap.Paste)
	assert.Contains(t, v.state.Notice, "it is empty")
	for n := 1; n <= 60; n++ {
		v.clipboard += fmt.Sprintf("S = S + %d: FOR I = 1 TO 20: NEXT\r\n", n)
	}
	v.clipboard += "PRINT “SUM ”;S\n"
	v.press(keymap.Paste)
	v.see("SUM 1830")
}

func TestControlCGetsPastWaitingKeys(t *testing.T) {
	v := atPrompts(t)
	v.Type("10 PRINT 6*7: FOR I = 0 TO 1 STEP 0: NEXT\nRUN\nUNREAD")
	v.see("42")
	v.Press(keymap.Chord{Key: "c", Ctrl: true}, false)
	v.see("BREAK IN 10")
}

func TestTheDownArrowIsNotReturn(t *testing.T) {
	v := atPrompts(t)
	v.Type("10 GET A$: PRINT \"KEY \";ASC(A$)\nRUN\n")
	v.Press(keymap.Chord{Key: "ArrowDown"}, false)
	v.see("KEY 10")
}

func TestAppleKeysAndReset(t *testing.T) {
	v := atPrompts(t)
	v.Type("WAIT 49249,128: PRINT 6*7: FOR I = 0 TO 1 STEP 0: NEXT\n")
	v.see("NEXT")
	v.frame()
	assert.NotContains(t, v.chosen().Machine.Text(), "\n42")
	v.Hold(Held{OpenApple: true})
	v.see("\n42")
	v.Hold(Held{})
	v.press(keymap.Reset)
	v.frame()
	v.request("VERIFY NONE", 6)
}

func TestDroppedProgramIsTypedExactly(t *testing.T) {
	v := atPrompts(t)
	const source = `10 rem  Two spaces: "kept
20 data a b, "c:d" : read a$, b$: n = 1
30 if 0 then hlin 1,2 at n
40 gosub 50000: rq$ = "BSAVE " + "DROPPED,A8192,L1": gosub 51000: print "[" a$ "|" b$ "]" rc
`
	v.Type("5 STOP\nHALF A LI")
	v.Drop(v.file("new.BAS", source))
	v.Type("RUN\n")
	v.see("[a b|c:d]128")

	want, err := applesoft.Tokenize([]byte(source))
	require.NoError(t, err)
	for i, value := range want[:len(want)-2] {
		require.Equal(t, value, v.chosen().Machine.Peek(0x801+uint16(i)), "byte %d", i)
	}
}

func TestBadDropsAreExplained(t *testing.T) {
	v := atPrompts(t)
	for path, want := range map[string]string{
		v.file("a.bas", "PRINT"):                              "a.bas",
		v.file("b.bas", "10 "+strings.Repeat("?:", 60)+"END"): "longer than",
		v.file("c.po", "not a disk"):                          "c.po",
		filepath.Join(t.TempDir(), "gone.bas"):                "gone.bas",
	} {
		v.Drop(path)
		assert.Contains(t, v.state.Notice, want)
	}
	v.clickBoard(0)
	v.Drop(v.file("d.bas", "10 END"))
	assert.Contains(t, v.state.Notice, "machine 1 is serving")
	assert.Empty(t, strings.Join(v.typedAhead, ""))
}

func (v *viewer) emptyDisk() (path string) {
	empty, err := prodos.New("DROPPED", 280)
	require.NoError(v.t, err)
	blocks := make([]byte, 280*512)
	for n := range 280 {
		require.NoError(v.t, empty.Device().ReadBlock(n, blocks[n*512:][:512]))
	}
	return v.file("dropped.po", string(blocks))
}

func TestADiskDroppedJustBeforeFSERVERStartsIsServed(t *testing.T) {
	t.Parallel()
	v := sitAt(t, fserver.Config{}, time.Hour)
	v.frameTime = 20 * time.Millisecond
	const mli, lastUnit, servedUnit = 0xBF00, 0xBF30, 0xF0
	master, usedServedDrive := v.master().Machine, false
	master.Watch(mli, func() { usedServedDrive = usedServedDrive || master.Peek(lastUnit) == servedUnit })
	v.until("STARTUP to set the prefix", func() bool { return usedServedDrive })
	v.frame()
	require.Equal(t, fserver.StatusBooting, v.master().Status())
	v.Drop(v.emptyDisk())
	v.frameTime = 200 * time.Millisecond
	v.request("CREATE RELATIVE", fserver.ResultDone)
	v.request("VERIFY /DROPPED/RELATIVE", fserver.ResultDone)
}

func TestDroppedDiskGoesInBetweenRequests(t *testing.T) {
	v := atPrompts(t)
	path := v.emptyDisk()
	first, err := v.crate.Volume()
	require.NoError(t, err)

	v.Type(`GOSUB 50000: RQ$="BSAVE BEFORE,A8192,L20000": GOSUB 51000` + "\n")
	v.until("the transfer", func() bool { return v.state.Busy > 0.5 && v.state.RequestCount == 1 })
	v.Drop(path)
	v.request("BSAVE AFTER,A8192,L5", fserver.ResultDone)
	require.NoError(t, v.Close())

	before, err := first.ReadFile("BEFORE")
	require.NoError(t, err)
	assert.Len(t, before, 20000)
	disk, err := prodos.OpenDisk(path, false)
	require.NoError(t, err)
	defer disk.Close()
	second, err := prodos.Open(disk)
	require.NoError(t, err)
	after, err := second.ReadFile("AFTER")
	require.NoError(t, err)
	assert.Len(t, after, 5)
}

func TestUnplugAndZip(t *testing.T) {
	v := atPrompts(t)
	v.press(keymap.Unplug)
	v.press(keymap.Zip)
	v.Type("&PEEK#(4,0,1,768): PRINT \"CUT \";PEEK(1)\n")
	v.see("CUT 1")
	assert.True(t, v.state.Boards[2].Unplugged)
	assert.Equal(t, 8, v.state.Boards[2].MHz)
	v.press(keymap.Unplug)
	v.request("VERIFY NONE", 6)
}

func TestPowerCycle(t *testing.T) {
	for name, index := range map[string]int{"a client": 2, "the message server": 1, "the master": 0} {
		t.Run(name, func(t *testing.T) {
			v := atPrompts(t)
			v.choose(index)
			v.press(keymap.PowerCycle)
			v.frame()
			assert.Zero(t, v.state.Boards[max(index, 1)].ID)
			back := v.crate.Now() + 15*time.Second
			v.until("the boot", func() bool { return v.crate.Now() > back })
			v.choose(2)
			v.request("VERIFY NONE", 6)
		})
	}
}

func TestLimitPauses(t *testing.T) {
	t.Parallel()
	v := sitAt(t, fserver.Config{}, 333*time.Millisecond)
	for range 4 {
		v.frame()
	}
	assert.Equal(t, 333*time.Millisecond, v.state.Clock)
	assert.Contains(t, v.state.Notice, "limit")
	v.press(keymap.Pause)
	v.frame()
	assert.Equal(t, 533*time.Millisecond, v.state.Clock)
}

func TestScreenshotsOverwriteNothing(t *testing.T) {
	v := sitAt(t, fserver.Config{}, time.Minute)
	v.frame()
	v.press(keymap.Screenshot)
	v.press(keymap.Screenshot)
	file, err := os.Open(filepath.Join(v.host.ScreenshotDir, "applecrate-002.png"))
	require.NoError(t, err)
	defer file.Close()
	header, err := png.DecodeConfig(file)
	require.NoError(t, err)
	assert.Equal(t, v.size.X, header.Width)
}
