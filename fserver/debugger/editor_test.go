package debugger_test

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-dap"
	"github.com/stretchr/testify/require"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/debugger"
)

const limit = 2 * time.Minute

// args are a request's.
type args = map[string]any

// editor is a client of the protocol. Whatever it reads must pass go-dap's decoder.
type editor struct {
	*testing.T
	path     string // of the program
	crate    *fserver.Crate
	requests io.Writer
	messages chan []byte
	sequence int
	events   []dap.EventMessage
	printed  string
	started  bool
	stop     dap.StoppedEventBody
}

// setup is what an editor launches.
type setup struct {
	fserver.Config
	path   string
	alone  bool
	launch args
}

func writeProgram(t *testing.T, name, text string) string {
	path := filepath.Join(t.TempDir(), name)
	require.NoError(t, os.WriteFile(path, []byte(text), 0o666))
	return path
}

func (s setup) build(t *testing.T, adjust func(*fserver.Config)) (crate *fserver.Crate, err error) {
	s.Unattended = true
	s.Program, err = fserver.ReadProgram(s.path)
	require.NoError(t, err)
	if adjust(&s.Config); s.alone {
		return fserver.NewAlone(s.Config)
	}
	return fserver.New(s.Config)
}

func launch(t *testing.T, s setup) *editor {
	in, requests := io.Pipe()
	replies, out := io.Pipe()
	path, err := filepath.Abs(s.path)
	require.NoError(t, err)
	e := &editor{T: t, path: path, requests: requests, messages: make(chan []byte, 1024)}
	served := make(chan error)
	go func() {
		err := debugger.Serve(t.Context(), in, out, func(l debugger.Launch) (_ *debugger.Run, err error) {
			if e.crate, err = s.build(t, l.Tap); err != nil {
				return nil, err
			}
			run := &debugger.Run{Crate: e.crate, Limit: limit, Programs: map[int]string{}}
			run.Close = func(outcome error) (status int, err error) {
				if outcome != nil {
					status = 1
				}
				return status, e.crate.Close()
			}
			for _, board := range e.crate.Boards() {
				if board.Role == fserver.RoleClient || board.Role == fserver.RoleAlone {
					run.Programs[board.ID] = s.path
				}
			}
			return run, nil
		})
		out.Close()
		served <- err
	}()
	go func() {
		defer close(e.messages)
		for reader := bufio.NewReader(replies); ; {
			content, err := dap.ReadBaseMessage(reader)
			if err != nil {
				return
			}
			e.messages <- content
		}
	}()
	t.Cleanup(func() { <-served })
	e.do("initialize", args{"adapterID": "applecrate"})
	e.do("launch", s.launch)
	return e
}

// alone launches a program on one machine.
func alone(t *testing.T, firmware, program string) *editor {
	return launch(t, setup{Config: fserver.Config{Firmware: firmware}, path: writeProgram(t, "test.bas", program), alone: true})
}

func (e *editor) receive() (dap.Message, []byte) {
	content, open := <-e.messages
	require.True(e, open, "the adapter has ended")
	message, err := dap.DecodeProtocolMessage(content)
	require.NoError(e, err, "%s", content)
	if output, ok := message.(*dap.OutputEvent); ok && output.Body.Category == "stdout" {
		e.printed += output.Body.Output
	} else if event, ok := message.(dap.EventMessage); ok {
		e.events = append(e.events, event)
	}
	return message, content
}

// try sends a request, and returns the response's body or its error.
func (e *editor) try(command string, arguments args) (body json.RawMessage, refusal string) {
	e.sequence++
	content, err := json.Marshal(args{"seq": e.sequence, "type": "request", "command": command, "arguments": arguments})
	require.NoError(e, err)
	require.NoError(e, dap.WriteBaseMessage(e.requests, content))
	for {
		message, content := e.receive()
		if response, ok := message.(dap.ResponseMessage); ok {
			var raw struct{ Body json.RawMessage }
			require.NoError(e, json.Unmarshal(content, &raw))
			require.Equal(e, e.sequence, response.GetResponse().RequestSeq)
			return raw.Body, response.GetResponse().Message
		}
	}
}

func (e *editor) do(command string, arguments args) json.RawMessage {
	e.Helper()
	body, refusal := e.try(command, arguments)
	require.Empty(e, refusal, "%s %v", command, arguments)
	return body
}

func (e *editor) refusal(command string, arguments args) string {
	_, refusal := e.try(command, arguments)
	return refusal
}

func ask[Body any](e *editor, command string, arguments args) (body Body) {
	e.Helper()
	require.NoError(e, json.Unmarshal(e.do(command, arguments), &body))
	return body
}

// wait returns the next stop as "machine: place", or else "exit N".
func (e *editor) wait() string {
	for {
		for len(e.events) == 0 {
			e.receive()
		}
		event := e.events[0]
		e.events = e.events[1:]
		switch event := event.(type) {
		case *dap.StoppedEvent:
			e.stop = event.Body
			return fmt.Sprintf("%d: %s", e.stop.ThreadId, e.stack(e.stop.ThreadId)[0])
		case *dap.ExitedEvent:
			return fmt.Sprint("exit ", event.Body.ExitCode)
		}
	}
}

// move sends a request that runs, for the machine that stopped last, and waits.
func (e *editor) move(command string) string {
	return e.moveWith(command, args{"threadId": e.stop.ThreadId})
}

func (e *editor) moveWith(command string, arguments args) string {
	e.Helper()
	if !e.started {
		command, e.started = "configurationDone", true
	}
	e.do(command, arguments)
	return e.wait()
}

// moves makes each move, such as "next", and requires the place after it.
func (e *editor) moves(pairs ...string) {
	e.Helper()
	for pair := range slices.Chunk(pairs, 2) {
		require.Equal(e, pair[1], e.move(pair[0]), "%s: %s", pair[0], e.stop.Text)
	}
}

func (e *editor) frames(id int) []dap.StackFrame {
	return ask[dap.StackTraceResponseBody](e, "stackTrace", args{"threadId": id}).StackFrames
}

// stack returns each frame as "name file:row:column".
func (e *editor) stack(id int) (frames []string) {
	for _, f := range e.frames(id) {
		if f.Source != nil {
			f.Name += fmt.Sprintf(" %s:%d:%d", f.Source.Name, f.Line, f.Column)
		}
		frames = append(frames, f.Name)
	}
	return frames
}

func (e *editor) top() int { return e.frames(e.stop.ThreadId)[0].Id }

func (e *editor) set(command string, arguments args) []dap.Breakpoint {
	return ask[dap.SetBreakpointsResponseBody](e, command, arguments).Breakpoints
}

func (e *editor) requireVerified(breakpoints []dap.Breakpoint) {
	e.Helper()
	for _, b := range breakpoints {
		require.True(e, b.Verified, b.Message)
	}
}

func (e *editor) breakIn(path string, breakpoints ...args) {
	e.Helper()
	e.requireVerified(e.set("setBreakpoints", args{"source": args{"path": path}, "breakpoints": breakpoints}))
}

func (e *editor) breakAt(breakpoints ...args) { e.Helper(); e.breakIn(e.path, breakpoints...) }

// breakAtName takes "NAME" or "NAME if CONDITION".
func (e *editor) breakAtName(names ...string) {
	e.Helper()
	var breakpoints []args
	for _, name := range names {
		name, condition, _ := strings.Cut(name, " if ")
		breakpoints = append(breakpoints, args{"name": name, "condition": condition})
	}
	e.requireVerified(e.set("setFunctionBreakpoints", args{"breakpoints": breakpoints}))
}

func (e *editor) breakOn(filter, condition string) {
	e.Helper()
	e.requireVerified(e.set("setExceptionBreakpoints", args{"filterOptions": []args{{"filterId": filter, "condition": condition}}}))
}

func (e *editor) evaluateIn(frame int, expression string) string {
	e.Helper()
	return ask[dap.EvaluateResponseBody](e, "evaluate", args{"frameId": frame, "expression": expression, "context": "repl"}).Result
}

func (e *editor) evaluate(expression string) string {
	e.Helper()
	return e.evaluateIn(e.top(), expression)
}

// open follows names from a scope of the top frame down, and returns the last one's reference.
func (e *editor) open(scope string, names ...string) (reference int) {
	e.Helper()
	for _, s := range ask[dap.ScopesResponseBody](e, "scopes", args{"frameId": e.top()}).Scopes {
		if s.Name == scope {
			reference = s.VariablesReference
		}
	}
	for _, name := range names {
		variables := ask[dap.VariablesResponseBody](e, "variables", args{"variablesReference": reference}).Variables
		at := slices.IndexFunc(variables, func(v dap.Variable) bool { return v.Name == name })
		require.GreaterOrEqual(e, at, 0, name)
		reference = variables[at].VariablesReference
	}
	return reference
}

// list returns variables as "name = value".
func (e *editor) list(scope string, names ...string) (shown []string) {
	e.Helper()
	for _, v := range ask[dap.VariablesResponseBody](e, "variables", args{"variablesReference": e.open(scope, names...)}).Variables {
		shown = append(shown, v.Name+" = "+v.Value)
	}
	return shown
}

// watch sets a data breakpoint as an editor's menu does.
func (e *editor) watch(reference int, name string) {
	e.Helper()
	info := ask[dap.DataBreakpointInfoResponseBody](e, "dataBreakpointInfo", args{"variablesReference": reference, "name": name})
	require.NotNil(e, info.DataId, info.Description)
	e.requireVerified(e.set("setDataBreakpoints", args{"breakpoints": []args{{"dataId": info.DataId}}}))
}
