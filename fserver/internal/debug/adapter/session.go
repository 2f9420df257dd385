// Package adapter speaks the Debug Adapter Protocol for package engine. Each machine is a thread.
package adapter

import (
	"bufio"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/engine"
)

// session is one editor's. A single goroutine answers requests and runs the crate between them.
type session struct {
	out      *bufio.Writer
	sequence int
	launcher Launcher
	// What the editor counts from is 1 less these.
	rowShift, columnShift int
	canRefresh            bool // it takes the event "invalidated"

	run      *Run
	debugger *engine.Debugger // nil before the launch and after the end
	launch   Launch
	started  bool
	handles  handles
	lastStop engine.Stop
	// later holds the events that must follow the response in hand.
	later []dap.Message
	done  bool
}

// handler answers a request with the body of its response, which may be nil.
type handler func(s *session, arguments json.RawMessage) (body any, err error)

// with decodes a request's arguments.
func with[A any](handle func(*session, A) (any, error)) handler {
	return func(s *session, raw json.RawMessage) (any, error) {
		var arguments A
		if len(raw) > 0 {
			if err := json.Unmarshal(raw, &arguments); err != nil {
				return nil, describeArguments(err)
			}
		}
		return handle(s, arguments)
	}
}

// withCrate is with for a request that needs a crate.
func withCrate[A any](handle func(*session, A) (any, error)) handler {
	return with(func(s *session, arguments A) (any, error) {
		if s.debugger == nil {
			return nil, errors.New("no crate is running")
		}
		return handle(s, arguments)
	})
}

func describeArguments(err error) error {
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok && wrong.Field != "" {
		kinds := map[string]string{"[]string": "a list of strings", "string": "a string", "bool": "true or false", "int": "a number"}
		return fmt.Errorf("%q takes %s, not this %s", wrong.Field, cmp.Or(kinds[wrong.Type.String()], "something else"), wrong.Value)
	}
	return fmt.Errorf("the request's arguments: %w", err)
}

var handlers = map[string]handler{
	"initialize": with((*session).initialize),
	"launch":     with((*session).startCrate),
	"attach": with(func(*session, struct{}) (any, error) {
		return nil, errors.New(`a crate cannot be attached to: use "request": "launch"`)
	}),
	"configurationDone": withCrate((*session).configurationDone),
	"terminate":         with((*session).terminate),
	"disconnect":        with((*session).disconnect),

	"setBreakpoints":            withCrate((*session).setBreakpoints),
	"breakpointLocations":       withCrate((*session).breakpointLocations),
	"setFunctionBreakpoints":    withCrate((*session).setFunctionBreakpoints),
	"setInstructionBreakpoints": withCrate((*session).setInstructionBreakpoints),
	"dataBreakpointInfo":        withCrate((*session).dataBreakpointInfo),
	"setDataBreakpoints":        withCrate((*session).setDataBreakpoints),
	"setExceptionBreakpoints":   withCrate((*session).setExceptionBreakpoints),

	"continue":        move(engine.Continue),
	"reverseContinue": move(engine.Reverse),
	"next":            move(engine.Over),
	"stepIn":          move(engine.Into),
	"stepOut":         move(engine.Out),
	"stepBack":        move(engine.Back),
	"pause":           withCrate((*session).pause),
	"exceptionInfo":   withCrate((*session).exceptionInfo),

	"threads":       with((*session).threads),
	"stackTrace":    withCrate((*session).stackTrace),
	"source":        withCrate((*session).source),
	"loadedSources": withCrate((*session).loadedSources),
	"scopes":        withCrate((*session).scopes),
	"variables":     withCrate((*session).variables),
	"setVariable":   withCrate((*session).setVariable),
	"evaluate":      withCrate((*session).evaluate),
	"setExpression": withCrate((*session).setExpression),
	"readMemory":    withCrate((*session).readMemory),
	"writeMemory":   withCrate((*session).writeMemory),
	"disassemble":   withCrate((*session).disassemble),
}

// request leaves its arguments undecoded, so that a mistake in them gets an answer.
type request struct {
	dap.Request
	Arguments json.RawMessage `json:"arguments"`
}

type response struct {
	dap.Response
	Body any `json:"body,omitempty"`
}

type event struct {
	dap.Event
	Body any `json:"body,omitempty"`
}

// Serve answers an editor until it disconnects, its input ends or the context does.
func Serve(ctx context.Context, in io.Reader, out io.Writer, launcher Launcher) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	s := &session{out: bufio.NewWriter(out), launcher: launcher}
	err := s.serve(ctx, readRequests(ctx, in))
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return errors.Join(err, s.closeCrate())
}

type received struct {
	request
	err error
}

func readRequests(ctx context.Context, in io.Reader) <-chan received {
	requests := make(chan received)
	go func() {
		reader := bufio.NewReader(in)
		for r := (received{}); r.err == nil; {
			content, err := dap.ReadBaseMessage(reader)
			if r = (received{err: err}); err == nil {
				r.err = json.Unmarshal(content, &r.request)
			}
			if r.err != nil {
				r.err = fmt.Errorf("the input is not the Debug Adapter Protocol, which an editor speaks: %w", r.err)
			}
			select {
			case requests <- r:
			case <-ctx.Done():
				return
			}
		}
	}()
	return requests
}

func (s *session) serve(ctx context.Context, requests <-chan received) error {
	always := make(chan struct{})
	close(always)
	for !s.done {
		var running chan struct{}
		if s.debugger != nil && s.debugger.Running() {
			running = always
		}
		select {
		case <-ctx.Done():
			return ctx.Err()
		case <-running:
			s.advance()
		case r := <-requests:
			if r.err != nil {
				return r.err
			} else if r.Type == "request" {
				s.answer(r.request)
			}
		}
		for _, message := range s.later {
			s.send(message)
		}
		s.later = nil
		if err := s.out.Flush(); err != nil {
			return err
		}
	}
	return nil
}

func (s *session) answer(r request) {
	var body any
	err := fmt.Errorf("crate dap does not know the request %q", r.Command)
	if handle := handlers[r.Command]; handle != nil {
		body, err = handle(s, r.Arguments)
	}
	reply := &response{dap.Response{RequestSeq: r.Seq, Command: r.Command, Success: err == nil}, body}
	if reply.Type = "response"; err != nil {
		reply.Message, reply.Body = err.Error(), dap.ErrorResponseBody{Error: &dap.ErrorMessage{
			Id: 1, Format: err.Error(), ShowUser: r.Command == "launch" || r.Command == "attach",
		}}
	}
	s.send(reply)
}

func (s *session) notify(name string, body any) {
	s.later = append(s.later, &event{dap.Event{ProtocolMessage: dap.ProtocolMessage{Type: "event"}, Event: name}, body})
}

func (s *session) send(message dap.Message) {
	s.sequence++
	switch m := message.(type) {
	case *response:
		m.Seq = s.sequence
	case *event:
		m.Seq = s.sequence
	}
	_ = dap.WriteProtocolMessage(s.out, message) // the next Flush has the error
}

func (s *session) print(category, text string) {
	s.notify("output", dap.OutputEventBody{Category: category, Output: text})
}

func (s *session) note(text string) { s.print("console", text+"\n") }
