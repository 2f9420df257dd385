package view

import (
	"image"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/emulator"
)

// State is all that the window shows.
type State struct {
	Window   layout.Window
	Pointer  image.Point
	Subtitle string
	Notice   string
	Help     bool

	Clock    time.Duration
	Speed    pace.Speed
	Paused   bool
	Rates    pace.Rates
	Timeline Timeline

	Boards   []Board
	Displays []emulator.Display
	Chosen   int
	Tint     emulator.Tint

	Scope *scope.View
	// Busy is the part of the last second that packets took.
	Busy float64

	// Pane is the one that the panel shows, and Scroll how many rows of each list are out of sight above.
	Pane   Pane
	Scroll [paneCount]int
	// Requests are the latest ones, oldest first, out of RequestCount.
	Requests     []Request
	RequestCount int
	// Selected is the Number of the request whose times are shown, or 0.
	Selected int
	Files    Files
	// Notes are oldest first.
	Notes []Note
}

// Phase is how far a board's program has got.
type Phase int

// The phases.
const (
	Booting Phase = iota
	Running
	Waiting
	Ended
	Failed
)

// Board is what a tile says about its screen.
type Board struct {
	// ID is 0 until the board has been given one.
	ID      int
	Program string
	Phase   Phase
	// Doing is the phase in words, which Detail completes.
	Doing, Detail string
	MHz           int
	Unplugged     bool
	HasDisk       bool
	// Send and Disk are the lights' brightness, from 0 to 1.
	Send, Disk float64
}

// Status returns what the board is doing.
func (b Board) Status() string { return strings.TrimSpace(b.Doing + " " + spellControls(b.Detail)) }

// Pane is something that the panel can show.
type Pane int

// The panes.
const (
	RequestsPane Pane = iota
	FilesPane
	NotesPane
	WirePane
	paneCount
)

// Outcome is what became of a request.
type Outcome int

// The outcomes. An error is Refused if the program went on, and Fatal if it stopped.
const (
	Pending Outcome = iota
	Done
	Refused
	Abandoned
	Fatal
)

// Request is a request to a file server.
type Request struct {
	// Number counts from 1.
	Number, Client int
	Command        string
	Outcome        Outcome
	// Result is the outcome in words, and Code its number, if it has one.
	Result      string
	Code, Bytes int
	Start, Took time.Duration
	// These add up to Took, once there is a Code.
	Queue, CPU, Disk, Wire time.Duration
}

// Files is a directory of the served volume, or the contents of one of its files.
type Files struct {
	Path    string
	Entries []File
	// Text stands in for the entries.
	Text string
	// HasParent is false for the volume's own directory.
	HasParent bool
}

// File is an entry of a directory.
type File struct{ Name, Type, Size string }

// Note is a message that stays. Its further lines explain the first, and those that start with a tab are to be typed.
type Note struct {
	At    time.Duration
	Text  string
	Alarm bool
}

// Timeline is the moments that can be gone to.
type Timeline struct {
	Earliest, Latest time.Duration
	// Lacking is why there are none, or "".
	Lacking string
}

// selected returns the zero request if there is none.
func (s *State) selected() Request {
	if at := slices.IndexFunc(s.Requests, func(r Request) bool { return r.Number == s.Selected }); at >= 0 {
		return s.Requests[at]
	}
	return Request{}
}

// InThePast reports whether the crate has gone back.
func (s *State) InThePast() bool { return s.Clock < s.Timeline.Latest }
