package adapter

import (
	"errors"
	"fmt"
	"strings"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/engine"
)

// move returns the handler for a way to run. They all have the arguments of a step, or fewer.
func move(motion engine.Motion) handler {
	return withCrate(func(s *session, a dap.NextArguments) (any, error) {
		if err := s.debugger.Move(motion, a.ThreadId, a.Granularity == "instruction"); err != nil {
			return nil, err
		}
		s.started = true
		s.handles.forget()
		if motion == engine.Continue {
			return dap.ContinueResponseBody{AllThreadsContinued: true}, nil
		}
		return nil, nil
	})
}

func (s *session) pause(a dap.PauseArguments) (any, error) {
	s.debugger.Pause(a.ThreadId)
	return nil, nil
}

func (s *session) advance() {
	stop, err := s.debugger.Advance()
	switch {
	case err != nil:
		s.finish(err)
	case stop == nil:
	case stop.Reason == engine.Ended:
		s.finish(stop.Outcome)
	default:
		s.announce(*stop)
	}
}

func (s *session) announce(stop engine.Stop) {
	s.lastStop = stop
	s.handles.forget()
	body := dap.StoppedEventBody{Reason: stop.Reason, ThreadId: stop.Machine, AllThreadsStopped: true, Text: stop.Text}
	if stop.Breakpoint != 0 {
		body.HitBreakpointIds = []int{stop.Breakpoint}
	}
	if stop.Text != "" {
		body.Description, _, _ = strings.Cut(stop.Text, "\n")
		s.note(fmt.Sprintf("%.6f s, machine %d: %s", s.debugger.Now().Seconds(), stop.Machine, strings.TrimPrefix(stop.Text, fmt.Sprintf("machine %d: ", stop.Machine))))
	}
	s.notify("stopped", body)
}

func (s *session) exceptionInfo(a dap.ExceptionInfoArguments) (any, error) {
	if s.lastStop.Reason != engine.Exception || s.lastStop.Machine != a.ThreadId {
		return nil, errors.New("this machine has not stopped for an error or a request")
	}
	return dap.ExceptionInfoResponseBody{ExceptionId: fmt.Sprint("machine ", a.ThreadId), Description: s.lastStop.Text, BreakMode: "always"}, nil
}
