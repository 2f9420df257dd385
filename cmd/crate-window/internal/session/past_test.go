package session

import (
	"image"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

func (v *viewer) runFor(d time.Duration) {
	end := v.crate.Now() + d
	v.until("the time to pass", func() bool { return v.crate.Now() >= end })
}

func TestEveryInputIsReplayed(t *testing.T) {
	v := atPrompts(t)
	start := v.crate.Now() - time.Millisecond
	for _, input := range []func(){
		func() { v.press(keymap.Zip) },
		func() { v.clipboard = "PRINT 6 * 7\n"; v.press(keymap.Paste) },
		func() { v.Drop(v.emptyDisk()); v.request("CREATE MADE", fserver.ResultDone) },
		func() { v.Type("WAIT 49249,128: PRINT 7 * 8: FOR I = 0 TO 1 STEP 0: NEXT\n") },
		func() { v.Hold(Held{OpenApple: true}) },
		func() { v.Hold(Held{}); v.Press(keymap.Chord{Key: "c", Ctrl: true}, false) },
		func() { v.Drop(v.emptyDisk()); v.request("VERIFY MADE", 6) },
		func() { v.press(keymap.Next); v.press(keymap.Reset) },
		func() { v.press(keymap.Unplug) },
		func() { v.choose(1); v.press(keymap.PowerCycle) },
	} {
		input()
		v.runFor(600 * time.Millisecond)
	}
	// At the present itself the crate is restored, not replayed.
	v.press(keymap.Pause)
	moment, want := v.crate.Now(), v.crate.Report()
	v.press(keymap.Step)
	v.frame()

	v.goTo(start)
	v.frame()
	assert.Equal(t, 1, v.state.Boards[2].MHz)
	v.replayTo(moment)
	assert.Equal(t, want, v.crate.Report())
}

func TestDragAlongTheTimeline(t *testing.T) {
	t.Parallel()
	v := sitAt(t, fserver.Config{Program: []byte("10 FOR I = 1 TO 3000: NEXT: NEXT")}, time.Hour)
	v.until("the failure", func() bool { return v.report != nil })
	v.runFor(time.Second)
	present, notes := v.crate.Now(), v.notes()

	start := v.find(view.Target{Kind: view.Track})
	v.Point(start, true)
	v.Click()
	v.frame()
	assert.Equal(t, view.Booting, v.state.Boards[2].Phase)
	at := start
	for v.view.MomentAt(v.state.Timeline, at.X) < 5*time.Second {
		at.X++
		v.Point(at, true)
	}
	v.Point(at, false)
	v.Point(at.Add(image.Pt(50, 0)), false)
	v.Hold(Held{OpenApple: true, Other: true}) // as for Alt+Tab
	v.frame()
	assert.InDelta(t, 5, v.state.Clock.Seconds(), 0.06)
	assert.Equal(t, "Running line 10", v.state.Boards[2].Status())
	assert.True(t, v.state.Paused && v.state.InThePast())

	v.press(keymap.Back)
	v.press(keymap.Back)
	v.press(keymap.Forward)
	v.frame()
	assert.InDelta(t, 4, v.state.Clock.Seconds(), 0.06)
	v.press(keymap.Present)
	v.frame()
	assert.Equal(t, present+v.frameTime, v.state.Clock)
	assert.Equal(t, notes, v.notes(), "the failure is told once")
}

func TestGoingToARequestAndOnIntoANewFuture(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	folder, err := prodos.MountFolder(dir)
	require.NoError(t, err)
	defer folder.Close()
	const program = `10 RQ$ = "CREATE FIRST": GOSUB 51000: FOR I = 1 TO 900: NEXT: RQ$ = "CREATE SECOND": IF PEEK(49152) > 127 THEN RQ$ = "CREATE OTHER"
20 GOSUB 51000: IF PEEK(49152) < 128 THEN STOP`
	v := sitAt(t, fserver.Config{Volume: folder, Program: []byte(program)}, time.Hour)
	v.until("the end", func() bool { return v.report != nil })
	v.click(view.Target{Kind: view.Tab, Pane: view.RequestsPane})
	v.click(requestRow(1))
	first := v.state.Requests[0]
	assert.InDelta(t, (first.Start + first.Took).Seconds(), v.state.Clock.Seconds(), 0.015)
	assert.Len(t, v.state.Requests, 2, "the way forward")
	assert.Regexp(t, `(?s)STOP.*does not undo`, v.notes())

	v.report = nil
	v.Type("X")
	v.frame()
	assert.False(t, v.state.InThePast())
	assert.NotContains(t, v.notes(), "STOP")
	v.press(keymap.Pause)
	v.until("the other end", func() bool { return v.report != nil })
	assert.Equal(t, "CREATE OTHER", v.state.Requests[1].Command)
	assert.Equal(t, fserver.StatusEnded, v.report.Machines[2].Status)
	assert.Contains(t, v.notes(), "stay in memory")
	assert.DirExists(t, filepath.Join(dir, "SECOND"))
	assert.NoDirExists(t, filepath.Join(dir, "OTHER"))
}

func TestSaveAndLoadAState(t *testing.T) {
	v := atPrompts(t)
	v.press(keymap.LoadState)
	assert.Contains(t, v.state.Notice, "no state")
	v.Type("A = 6: HOME: PRINT A * 7\n")
	v.see("42")
	saved := v.crate.Now()
	v.press(keymap.SaveState)
	v.Type("A = 7: HOME: PRINT A * 7\n")
	v.see("49")

	v.Drop(v.file("cut.state", "nonsense"))
	assert.Contains(t, v.state.Notice, "cut.state")
	v.see("49")

	v.lastState = "" // as in a later run
	v.press(keymap.LoadState)
	assert.Equal(t, saved, v.crate.Now())
	assert.Equal(t, saved, v.state.Timeline.Earliest)
	v.Type("PRINT A * 11\n")
	v.see("66")
	files, err := os.ReadDir(v.host.ScreenshotDir)
	require.NoError(t, err)
	assert.Len(t, files, 1)
}

func TestAStoppedSessionKeepsItsScreensUntilTheNextCrate(t *testing.T) {
	v := atPrompts(t)
	v.clickBoard(3)
	v.press(keymap.Faster)
	present := v.crate.Now()
	v.press(keymap.Back)
	v.frame()
	v.Stop()
	require.NoError(t, v.crate.Close())
	v.press(keymap.RealTime)
	v.press(keymap.Faster)
	v.frame()
	assert.Equal(t, present, v.state.Clock)

	config := fserver.Config{Clients: 2, Program: []byte(`10 PRINT "SECOND"`)}
	v.Watch(&config)
	crate, err := fserver.New(config)
	require.NoError(t, err)
	v.Start(crate, Settings{Speed: pace.RealTime, Limit: time.Hour})
	v.see("SECOND")
	assert.Equal(t, 3, v.state.Window.Enlarged)
	assert.Equal(t, pace.Speed(2), v.state.Speed)
}
