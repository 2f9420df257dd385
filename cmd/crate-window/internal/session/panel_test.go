package session

import (
	"fmt"
	"image"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/fserver"
	"example.com/applecrate/prodos"
)

// find returns a point of the picture that has the target.
func (v *viewer) find(target view.Target) image.Point {
	v.t.Helper()
	const step = 7
	for y := 0; y < v.size.Y; y += step {
		for x := 0; x < v.size.X; x += 4 * step {
			if v.view.At(image.Pt(x, y)) == target {
				return image.Pt(x, y)
			}
		}
	}
	require.Failf(v.t, "not in the picture", "%+v", target)
	return image.Point{}
}

func (v *viewer) click(target view.Target) {
	v.t.Helper()
	at := v.find(target)
	v.Point(at, true)
	v.Click()
	v.Point(at, false)
	v.frame()
}

func requestRow(number int) view.Target {
	return view.Target{Kind: view.Row, Pane: view.RequestsPane, Index: number}
}

func TestResultsAndTheTimesOfARequest(t *testing.T) {
	t.Parallel()
	const program = `10 EH = 1: RQ$ = "BSAVE A,A8192,L600": GOSUB 51000: RQ$ = "CREATE A": GOSUB 51000
20 EH = 0: RQ$ = "BLOAD B": GOSUB 51000`
	v := sitAt(t, fserver.Config{Program: []byte(program)}, time.Hour)
	v.until("the end", func() bool { return v.report != nil })
	var results []string
	for _, r := range v.state.Requests {
		results = append(results, fmt.Sprint(r.Outcome, " ", r.Result))
	}
	assert.Equal(t, []string{fmt.Sprint(view.Done, " OK"), fmt.Sprint(view.Refused, " duplicate file name"), fmt.Sprint(view.Fatal, " PATH NOT FOUND")}, results)

	v.click(view.Target{Kind: view.Tab, Pane: view.RequestsPane})
	v.click(requestRow(1))
	require.Equal(t, 1, v.state.Selected)
	r, scope := v.state.Requests[0], v.state.Scope
	assert.InDelta(t, v.report.Requests[0].DiskSeconds, r.Disk.Seconds(), 1e-9)
	assert.InDelta(t, r.Took, r.Queue+r.CPU+r.Disk+r.Wire, 4)
	assert.InDelta(t, 0.94, float64(r.Took)/float64(scope.Span), 0.01)
	packets := scope.Record().Packets(r.Start, r.Start+r.Took)
	assert.Equal(t, "PUTMSG 3→2", packets[0].Label)
	assert.Equal(t, "DATA-ACK 3→1", packets[len(packets)-1].Label)
	assert.Less(t, scope.From, r.Start)

	v.click(view.Target{Kind: view.Card})
	assert.False(t, scope.Held())
}

func TestARequestIsClosedWhenItsClientHasGone(t *testing.T) {
	v := atPrompts(t)
	v.Type(`RQ$ = "BSAVE BIG,A8192,L30000": GOSUB 51000` + "\n")
	v.until("the request", func() bool { return v.state.RequestCount == 1 })
	assert.Equal(t, view.Pending, v.state.Requests[0].Outcome)
	v.press(keymap.Reset)
	v.frame()
	assert.Equal(t, view.Abandoned, v.state.Requests[0].Outcome)
	v.tileShows(3, view.Waiting, "Waiting for a command")
}

func TestTheListIsBoundedAndScrolls(t *testing.T) {
	t.Parallel()
	const total = keptRequests + 20
	program := fmt.Sprintf(`10 FOR I = 1 TO %d: RQ$ = "MON 0": GOSUB 51000: NEXT`, total)
	v := sitAt(t, fserver.Config{Server: fserver.ServerAssembly, ClientMHz: 8, ServerMHz: 8, Program: []byte(program)}, time.Hour)
	for !v.crate.Done() {
		v.crate.Run(v.crate.Now() + 10*time.Second)
		v.frame()
	}
	require.Len(t, v.state.Requests, keptRequests)
	assert.Equal(t, total-keptRequests+1, v.state.Requests[0].Number)

	top := v.find(requestRow(total))
	v.Point(top, false)
	v.Wheel(-2)
	v.frame()
	assert.Equal(t, requestRow(total-6), v.view.At(top))

	pitch, _ := v.view.Scrolling(view.RequestsPane)
	v.Point(top, true)
	v.Click()
	v.Point(top.Add(image.Pt(0, 2*pitch)), true)
	v.Point(top, false)
	v.frame()
	assert.Equal(t, requestRow(total-4), v.view.At(top))
	assert.Zero(t, v.state.Selected, "a drag is no click")
}

func TestBrowseAndCopy(t *testing.T) {
	t.Parallel()
	served, err := prodos.New("DATA", 280)
	require.NoError(t, err)
	tokens, err := applesoft.Tokenize([]byte("10 END"))
	require.NoError(t, err)
	require.NoError(t, served.Mkdir("DIR"))
	require.NoError(t, served.WriteFile("DIR/PROG", tokens, prodos.Attributes{Type: prodos.BAS, Aux: 0x801}))
	require.NoError(t, served.WriteFile("DIR/TEXT", []byte("ONE\rTWO\x1B\r"), prodos.Attributes{Type: prodos.TXT}))
	require.NoError(t, served.WriteFile("DIR/CODE", []byte("\xC1\x00"), prodos.Attributes{Type: prodos.BIN, Locked: true}))
	v := sitAt(t, fserver.Config{Volume: served.Device()}, time.Hour)
	open := func(index int) { v.click(view.Target{Kind: view.Row, Pane: view.FilesPane, Index: index}) }

	v.frame()
	v.click(view.Target{Kind: view.Tab, Pane: view.FilesPane})
	assert.Equal(t, view.Files{Path: "/DATA", Entries: []view.File{{Name: "DIR/", Type: "DIR"}}}, v.state.Files)
	open(0)
	assert.Equal(t, view.File{Name: "CODE", Type: "*BIN", Size: "2 bytes"}, v.state.Files.Entries[2])
	for i, want := range []string{`^10 +END *\n$`, "^ONE\nTWO·\n$", "^0000 C1 00 +A·\n$"} {
		open(i)
		v.press(keymap.CopyPane)
		assert.Regexp(t, want, v.clipboard)
		open(view.Parent)
	}
	open(view.Parent)

	v.request("CREATE NEW", fserver.ResultDone)
	v.until("the new directory", func() bool { return len(v.state.Files.Entries) == 2 })
	v.Press(keymap.Chord{Key: "c", Ctrl: true, Shift: true}, false)
	assert.Regexp(t, `^GOT 128\n+\]\n$`, v.clipboard)
}
