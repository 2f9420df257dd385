package view

import (
	"bytes"
	"cmp"
	"image"
	"image/draw"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/cmd/crate-window/internal/keymap"
	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/paint"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/emulator"
)

func newState(record *scope.Record) *State {
	return &State{
		Window:   layout.Window{Size: image.Pt(1000, 600), Scale: 1, Boards: 3, Enlarged: layout.NoneEnlarged},
		Speed:    pace.RealTime,
		Boards:   []Board{{ID: 1, MHz: 1, HasDisk: true}, {MHz: 1}, {MHz: 1}},
		Displays: make([]emulator.Display, 3),
		Scope:    scope.NewView(record),
	}
}

func painted(t *testing.T, s *State) *View {
	v := New()
	_, err := v.Paint(s)
	require.NoError(t, err)
	return v
}

// A copy that takes only the changed areas, as the real window does, must equal a fresh painting.
func TestRepaintingMissesNothing(t *testing.T) {
	machine, err := emulator.New(emulator.Config{ROM: make([]byte, 0x4000)})
	require.NoError(t, err)
	var record scope.Record
	s, v := newState(&record), New()
	copied := image.NewRGBA(image.Rectangle{Max: s.Window.Size})
	for i, change := range []func(){
		func() {},
		func() { s.Clock, s.Timeline.Latest = time.Second, time.Second },
		func() { s.Paused = true },
		func() {
			s.Boards[1] = Board{ID: 2, Program: "a.bas", MHz: 8, Send: 1, Doing: "Booting:", Detail: "waiting"}
		},
		func() { s.Chosen = 2 },
		func() { s.Pointer = paint.Middle(v.layout.Tiles[1].Frame) },
		func() { s.Pointer = image.Pt(970, 26) },
		func() { s.Pointer = image.Point{} },
		func() { machine.Display(&s.Displays[1]) },
		func() { machine.Poke(0x5A8, ^machine.Peek(0x5A8)); machine.Display(&s.Displays[1]) },
		func() { s.Boards[1].Phase, s.Boards[1].Doing = Running, "Running" },
		func() { s.Boards[1].Detail = "line 20" },
		func() { s.Boards[1].Phase = Failed },
		func() {
			s.Requests, s.RequestCount = []Request{{Number: 1, Client: 3, Command: "BLOAD X", Took: time.Second}}, 1
		},
		func() { s.Pointer = v.layout.Panel.Min.Add(image.Pt(50, 40)) },
		func() { s.Selected = 1 },
		func() { s.Help = true },
		func() { s.Requests[0].Outcome, s.Requests[0].Code, s.Requests[0].CPU = Fatal, 6, time.Second },
		func() { s.Help = false },
		func() { record.AddEdge(time.Millisecond, true); record.Advance(time.Second) },
		func() { record.AddPacket(scope.Packet{End: 30 * time.Millisecond, Sender: 3, Label: "POKE"}) },
		func() { s.Scope.Zoom(0.5, 0) },
		func() { s.Notice = "Saved." },
		func() { s.Selected = 0 },
		func() {
			s.Pane, s.Notes = NotesPane, []Note{{Text: strings.Repeat("machine 3: STOP\n", 40), Alarm: true}}
		},
		func() { s.Scroll[NotesPane], s.Notes[0].Text = 3, "first\n"+s.Notes[0].Text },
		func() { s.Pane, s.Files = FilesPane, Files{Path: "/FILES", Entries: []File{{"A", "BAS", "9 bytes"}}} },
		func() { s.Files = Files{Path: "/FILES/A", Text: "10 END", HasParent: true} },
		func() { s.Files = Files{Path: "/FILES", Entries: []File{{"B", "BAS", "9 bytes"}}} },
		func() { s.Pane = RequestsPane },
		func() { s.Timeline.Latest = time.Minute },
		func() { s.Timeline = Timeline{Lacking: "NFS"} },
		func() { s.Window.Enlarged = 2 },
		func() { s.Boards[2].Unplugged = true },
		func() { s.Window.Size, s.Window.Enlarged = image.Pt(390, 600), layout.NoneEnlarged },
		func() { s.Selected = 1 },
		func() { s.Pane = WirePane },
		func() { s.Pane = NotesPane },
	} {
		before := bytes.Clone(copied.Pix)
		if change(); copied.Rect.Size() != s.Window.Size {
			copied = image.NewRGBA(image.Rectangle{Max: s.Window.Size})
		}
		for range 2 { // what comes under the pointer is known from the first
			changed, err := v.Paint(s)
			require.NoError(t, err)
			for _, area := range changed {
				draw.Draw(copied, area, v.Image(), area.Min, draw.Src)
			}
		}
		require.False(t, bytes.Equal(before, copied.Pix), "change %d does not show", i)

		fresh := painted(t, s)
		_, err = fresh.Paint(s) // it learns where its buttons are from the first
		require.NoError(t, err)
		require.True(t, bytes.Equal(fresh.Image().Pix, copied.Pix), "change %d", i)

		changed, err := v.Paint(s)
		require.NoError(t, err)
		require.Empty(t, changed, "after change %d", i)
	}
}

func count(picture *image.RGBA, area image.Rectangle, colour paint.Colour) (pixels int) {
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			if paint.Colour(picture.RGBAAt(x, y)) == colour {
				pixels++
			}
		}
	}
	return pixels
}

func TestEachPhaseHasItsColourOnATileOfAnySize(t *testing.T) {
	colours := map[Phase]paint.Colour{Booting: blue, Running: green, Waiting: amber, Ended: dimInk, Failed: alarm}
	for _, size := range []image.Point{{layout.MinWidth, layout.MinHeight}, {1440, 900}} {
		s := newState(&scope.Record{})
		s.Window.Size, s.Window.Boards = size, 31
		s.Boards, s.Displays = make([]Board, 31), make([]emulator.Display, 31)
		for phase := range colours {
			s.Boards[phase] = Board{ID: 1, Phase: phase, MHz: 1}
		}
		v := painted(t, s)
		for phase := range colours {
			tile := v.layout.Tiles[phase]
			for other, colour := range colours {
				const markPixels = 16
				marked := count(v.Image(), cmp.Or(tile.Status, tile.Label), colour) >= markPixels
				assert.Equal(t, other == phase, marked, "in %v, phase %d and the colour of %d", size, phase, other)
			}
		}
	}
}

func TestOnlyAFatalResultIsAnAlarm(t *testing.T) {
	for _, outcome := range []Outcome{Pending, Done, Refused, Abandoned, Fatal} {
		s := newState(&scope.Record{})
		s.Requests = []Request{{Number: 1, Client: 3, Command: "CREATE D", Outcome: outcome, Result: "DUPLICATE FILE NAME"}}
		v := painted(t, s)
		assert.Equal(t, outcome == Fatal, count(v.Image(), v.layout.Panel, alarm)+count(v.Image(), v.layout.Panel, red) > 0, "outcome %d", outcome)
	}
}

func TestTargets(t *testing.T) {
	s := newState(&scope.Record{})
	s.Window.Enlarged = 1
	v := painted(t, s)
	assert.Equal(t, Target{Kind: Tile, Index: 2}, v.At(paint.Middle(v.layout.Tiles[2].Screen)))
	assert.Equal(t, Target{Kind: Trace}, v.At(paint.Middle(v.layout.Scope)))
	var commands []keymap.Command
	for _, b := range v.parts[v.layout.Tiles[1].Label].spots {
		commands = append(commands, v.At(paint.Middle(b.area)).Command)
	}
	assert.ElementsMatch(t, []keymap.Command{keymap.Zip, keymap.Unplug, keymap.Reset, keymap.PowerCycle, keymap.Copy, keymap.Enlarge}, commands)
}

func TestFormats(t *testing.T) {
	assert.Equal(t, "50 µs", formatSpan(50*time.Microsecond))
	assert.Equal(t, "1 ms", formatSpan(999900*time.Nanosecond))
	assert.Equal(t, "1.25 s", formatSpan(1250*time.Millisecond))
	assert.Equal(t, "2:05.0301", formatClock(125030100*time.Microsecond, true))
}
