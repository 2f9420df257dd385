// Package session runs a crate for a person who watches it: it paces the crate, gathers what
// the window shows, and passes on keys, clicks and dropped files.
package session

import (
	"cmp"
	"fmt"
	"image"
	"time"

	"example.com/applecrate/cmd/crate-window/internal/layout"
	"example.com/applecrate/cmd/crate-window/internal/pace"
	"example.com/applecrate/cmd/crate-window/internal/scope"
	"example.com/applecrate/cmd/crate-window/internal/sound"
	"example.com/applecrate/cmd/crate-window/internal/view"
	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver"
	"example.com/applecrate/nadanet/analyser"
)

// Host is what a session needs from the desktop.
type Host struct {
	Clock     func() time.Time
	Clipboard func() (string, error)
	// Copy puts text on the clipboard. It may be nil.
	Copy func(text string) error
	// LoadState returns the crate in a file, to take the session's place. Nil means that there are no states.
	LoadState func(path string) (*fserver.Crate, error)
	// Sound is called when the speaker first moves, and should start to play it.
	Sound            func(*sound.Speaker)
	ToggleFullScreen func()
	// Ended is called at the moment when a headless run would end, and again if a new future has its own.
	Ended func()
	// Failed is called when a program fails. It may be nil.
	Failed func()
	// ScreenshotDir is where screenshots and states go.
	ScreenshotDir string
}

// Session is a crate in a window. It is for one goroutine.
type Session struct {
	host           Host
	crate          *fserver.Crate
	boards         []*fserver.Board
	settings       Settings
	ended, stopped bool
	lastIDRequest  time.Duration
	dwelling       bool

	pacer  *pace.Pacer
	meter  pace.Meter
	record scope.Record
	// ran is all the emulated time that has been watched going by.
	ran   time.Duration
	tiles []tile
	disks diskChanger
	// typedAhead is the keys that each machine has not been given yet.
	typedAhead []string

	controls controls
	floppies floppyChanger
	speaker  sound.Speaker
	sounding bool

	state       view.State
	view        *view.View
	lastFrame   time.Time
	lastGlance  time.Time
	noticeUntil time.Time
	press       press
	wheelRest   float64
	browser     fileBrowser
	past        past
	// savedStates are those of this session, and lastState the last that was saved or loaded.
	savedStates []string
	lastState   string
}

// New returns a session that still needs its crate: see Watch and Start.
func New(host Host) *Session {
	return &Session{host: host, pacer: pace.New(host.Clock), view: view.New()}
}

// Watch has the crate that is built from the configuration feed the scope.
func (s *Session) Watch(config *fserver.Config) {
	config.Sound = &s.speaker
	config.OnEdge = s.record.AddEdge
	config.OnPacket = func(p *analyser.Packet) {
		packet := describePacket(p)
		s.record.AddPacket(packet)
		if packet.Kind == analyser.GetID.String() {
			s.lastIDRequest = p.End
		}
	}
}

// Settings is how a session starts.
type Settings struct {
	Speed pace.Speed
	Tint  emulator.Tint
	// Limit is the emulated time at which the crate pauses, if its programs have not ended.
	Limit time.Duration
	// Exits is set if the window closes when the programs end.
	Exits bool
	// UsersBootDisk is set if the master runs something other than our own STARTUP.
	UsersBootDisk bool
	// ServesNFS is set if the crate has a gateway. With HurriesNFS, a call runs flat out once the programs have ended.
	ServesNFS, HurriesNFS bool
	// ProgramName returns the name of the program that a machine was given, or "". It may be nil.
	ProgramName func(id int) string
	// Demo is set if the clients run the demo, and Interactive if they start at their prompts.
	Demo, Interactive bool
	// State is the file that the crate was loaded from, or "".
	State string
}

// Start takes a crate that has just been switched on or loaded. After Stop it takes another, and
// keeps what the user has chosen.
func (s *Session) Start(crate *fserver.Crate, settings Settings) {
	old := s.state
	if s.crate != nil {
		settings.Speed, settings.Tint = s.pacer.Speed(), old.Tint
	}
	s.crate, s.boards, s.settings = crate, crate.Boards(), settings
	s.ended, s.stopped, s.lastIDRequest, s.lastGlance = false, false, 0, time.Time{}
	count := len(s.boards)
	s.tiles, s.typedAhead = make([]tile, count), make([]string, count)
	s.browser, s.record = fileBrowser{}, scope.Record{}
	s.record.Rewind(crate.Now())
	s.state = view.State{
		Window:   layout.Window{Boards: count, Enlarged: layout.NoneEnlarged},
		Pointer:  image.Pt(-1, -1),
		Subtitle: fmt.Sprintf("%d Apple //e boards on one wire  ·  %s firmware", count, crate.Report().Firmware),
		Boards:   make([]view.Board, count),
		Displays: make([]emulator.Display, count),
		Tint:     settings.Tint,
		Scope:    scope.NewView(&s.record),
		Notes:    old.Notes,
		Pane:     old.Pane,
	}
	s.lastState = cmp.Or(settings.State, s.lastState)
	s.keepHistory()
	s.introduce()
	s.connectDevices()
	crate.WatchFailures(func(error) { s.glance() })
	s.pacer.SetSpeed(settings.Speed)
	if len(old.Boards) != count {
		old.Chosen, old.Window.Enlarged = s.firstClient(), layout.NoneEnlarged
	}
	s.state.Window.Enlarged = old.Window.Enlarged
	s.choose(old.Chosen)
}

// Stop brings the crate back to the present, and leaves it there to be closed. Its screens stay.
func (s *Session) Stop() {
	s.returnToThePresent()
	s.stopped, s.past, s.state.Timeline = true, past{}, view.Timeline{Lacking: "The crate has stopped."}
}

// firstClient falls back on the master.
func (s *Session) firstClient() int {
	for i, board := range s.boards {
		if board.Role == fserver.RoleClient && !s.settings.UsersBootDisk {
			return i
		}
	}
	return 0
}

// Frame runs the crate for one frame, and paints a window of the given size in pixels.
// It returns the picture, and the areas of it that changed.
func (s *Session) Frame(size image.Point, scale float64) (*image.RGBA, []image.Rectangle, error) {
	if !s.stopped {
		s.travel()
		from := s.crate.Now()
		s.deliverKeys()
		s.tuneSpeaker()
		s.pacer.Advance(pacedCrate{s})
		s.hurryNFS()
		s.changeDisk()
		s.playSpeaker()
		s.ran += s.crate.Now() - from
	}

	s.state.Window.Size, s.state.Window.Scale = size, scale
	s.observe(s.host.Clock())
	changed, err := s.view.Paint(&s.state)
	return s.view.Image(), changed, err
}

func (s *Session) chosen() *fserver.Board { return s.boards[s.state.Chosen] }

func (s *Session) choose(index int) {
	s.Hold(Held{})
	s.state.Chosen = index
	if s.state.Window.Enlarged != layout.NoneEnlarged {
		s.state.Window.Enlarged = index
	}
}

// Rates returns the frame rate and speed of the whole session.
func (s *Session) Rates() pace.Rates { return s.meter.Overall() }

// Close saves the disks that were dropped on the window.
func (s *Session) Close() error {
	defer func() { s.disks = diskChanger{} }()
	return s.disks.close()
}
