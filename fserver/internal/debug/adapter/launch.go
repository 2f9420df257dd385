package adapter

import (
	"errors"
	"fmt"
	"strings"
	"time"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/debug/engine"
)

// Launch is the editor's configuration.
type Launch struct {
	Program     string   `json:"program"`
	Args        []string `json:"args"`
	Command     string   `json:"command"`
	Cwd         string   `json:"cwd"`
	DebugFiles  []string `json:"debugFiles"`
	StopOnEntry bool     `json:"stopOnEntry"`
	NoDebug     bool     `json:"noDebug"`
}

// Run is a crate that has been launched.
type Run struct {
	Crate    *fserver.Crate
	Limit    time.Duration
	Programs map[int]string
	Folder   string
	Close    func(outcome error) (status int, err error)
}

// Launcher builds a crate, with a Config that it has given to tap. It may tell the user things through note.
type Launcher func(launch Launch, tap func(*fserver.Config), note func(text string)) (*Run, error)

type initializeArguments struct {
	// They count from 1 unless they say otherwise.
	LinesStartAt1, ColumnsStartAt1 *bool
	SupportsInvalidatedEvent       bool
}

type capabilities struct {
	dap.Capabilities
	SupportsDataBreakpointBytes bool `json:"supportsDataBreakpointBytes"`
}

func (s *session) initialize(a initializeArguments) (any, error) {
	if a.LinesStartAt1 != nil && !*a.LinesStartAt1 {
		s.rowShift = 1
	}
	if a.ColumnsStartAt1 != nil && !*a.ColumnsStartAt1 {
		s.columnShift = 1
	}
	s.canRefresh = a.SupportsInvalidatedEvent
	return capabilities{SupportsDataBreakpointBytes: true, Capabilities: dap.Capabilities{
		SupportsConfigurationDoneRequest: true, SupportsTerminateRequest: true, SupportsLoadedSourcesRequest: true,
		SupportsConditionalBreakpoints: true, SupportsFunctionBreakpoints: true, SupportsInstructionBreakpoints: true,
		SupportsDataBreakpoints: true, SupportsBreakpointLocationsRequest: true,
		ExceptionBreakpointFilters: filters, SupportsExceptionFilterOptions: true, SupportsExceptionInfoRequest: true,
		SupportsStepBack: true, SupportsSteppingGranularity: true,
		SupportsEvaluateForHovers: true, SupportsSetVariable: true, SupportsSetExpression: true,
		SupportsReadMemoryRequest: true, SupportsWriteMemoryRequest: true, SupportsDisassembleRequest: true,
	}}, nil
}

func (s *session) startCrate(launch Launch) (_ any, err error) {
	if s.run != nil {
		return nil, errors.New("this session has launched its crate already")
	}
	wire := &engine.Wire{}
	run, err := s.launcher(launch, wire.Tap, s.note)
	if err != nil {
		return nil, err
	}
	s.debugger, err = engine.New(run.Crate, wire, engine.Config{
		Limit: run.Limit, Programs: run.Programs, Folder: run.Folder, DebugFiles: launch.DebugFiles,
		Print: func(text string) { s.print("stdout", text) }, Note: s.note,
	})
	if err != nil {
		_, closing := run.Close(nil)
		return nil, errors.Join(err, closing)
	}
	s.run, s.launch = run, launch
	for _, board := range s.debugger.Boards() {
		s.notify("thread", dap.ThreadEventBody{Reason: "started", ThreadId: board.ID})
	}
	// Breakpoints can be placed only now that the sources are known.
	s.notify("initialized", nil)
	_, err = s.setExceptionBreakpoints(dap.SetExceptionBreakpointsArguments{Filters: []string{engine.OnError}})
	return nil, err
}

func (s *session) configurationDone(struct{}) (any, error) {
	if s.started {
		return nil, nil
	}
	if s.started = true; s.launch.StopOnEntry && !s.launch.NoDebug {
		s.debugger.MoveToEntry()
		return nil, nil
	}
	return nil, s.debugger.Move(engine.Continue, 0, false)
}

// finish ends the run, and says how.
func (s *session) finish(outcome error) {
	s.debugger = nil
	status, err := s.run.Close(outcome)
	if err = errors.Join(outcome, err); err != nil {
		s.print("stderr", strings.TrimSpace(err.Error())+"\n")
	}
	report := s.run.Crate.Report()
	s.note(fmt.Sprintf("ended after %.2f s of emulated time; wire.sha256 is %s", report.EmulatedSeconds, report.Wire.SHA256))
	s.notify("exited", dap.ExitedEventBody{ExitCode: status})
	s.notify("terminated", nil)
}

func (s *session) closeCrate() error {
	if s.debugger == nil {
		return nil
	}
	s.debugger = nil
	_, err := s.run.Close(nil)
	return err
}

func (s *session) terminate(struct{}) (any, error) {
	s.notify("terminated", nil)
	return nil, s.closeCrate()
}

func (s *session) disconnect(struct{}) (any, error) {
	s.done = true
	return nil, s.closeCrate()
}
