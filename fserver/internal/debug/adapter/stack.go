package adapter

import (
	"cmp"
	"fmt"
	"os"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/engine"
)

func (s *session) threads(struct{}) (any, error) {
	threads := []dap.Thread{}
	if s.debugger != nil {
		for _, board := range s.debugger.Boards() {
			threads = append(threads, dap.Thread{Id: board.ID, Name: fmt.Sprintf("machine %d (%s)", board.ID, board.Role)})
		}
	}
	return dap.ThreadsResponseBody{Threads: threads}, nil
}

func (s *session) stackTrace(a dap.StackTraceArguments) (any, error) {
	frames, err := s.debugger.Frames(a.ThreadId)
	if err != nil {
		return nil, err
	}
	body := dap.StackTraceResponseBody{StackFrames: []dap.StackFrame{}, TotalFrames: len(frames)}
	first, end := window(a.StartFrame, a.Levels, len(frames))
	for _, f := range frames[first:end] {
		frame := dap.StackFrame{Id: s.handles.add(f), Name: f.Name}
		frame.Source, frame.Line, frame.Column = s.describePlace(f.Place)
		if f.HasPC {
			frame.InstructionPointerReference = reference(a.ThreadId, int(f.PC))
		}
		if f.IsLoop {
			frame.PresentationHint = "subtle"
		}
		body.StackFrames = append(body.StackFrames, frame)
	}
	return body, nil
}

// window returns the bounds of a page of a list. A count of 0 is all the rest.
func window(start, count, length int) (first, end int) {
	first = min(max(start, 0), length)
	if count <= 0 {
		return first, length
	}
	return first, first + min(count, length-first)
}

// frame returns one by its ID. For 0 it is the innermost of the machine that stopped.
func (s *session) frame(id int) (engine.Frame, error) {
	if id != 0 {
		return s.handles.frame(id)
	}
	frames, err := s.debugger.Frames(cmp.Or(s.lastStop.Machine, s.debugger.FirstClient()))
	if err != nil {
		return engine.Frame{}, err
	}
	return frames[0], nil
}

func (s *session) describePlace(place engine.Place) (source *dap.Source, line, column int) {
	if place.Source == nil {
		return nil, 0, 0
	}
	return describeSource(place.Source), place.Row - s.rowShift, place.Column - s.columnShift
}

func describeSource(source *engine.Source) *dap.Source {
	return &dap.Source{Name: source.Name, Path: source.Path, SourceReference: source.Reference}
}

func (s *session) findSource(source dap.Source) (*engine.Source, error) {
	if source.SourceReference == 0 && source.Path != "" {
		return s.debugger.File(source.Path)
	}
	return s.debugger.Supplied(source.SourceReference, source.Name)
}

func (s *session) source(a dap.SourceArguments) (any, error) {
	wanted := dap.Source{SourceReference: a.SourceReference}
	if a.Source != nil && a.SourceReference == 0 {
		wanted = *a.Source
	}
	source, err := s.findSource(wanted)
	if err != nil {
		return nil, err
	}
	if source.Text == "" {
		text, err := os.ReadFile(source.Path)
		return dap.SourceResponseBody{Content: string(text)}, err
	}
	return dap.SourceResponseBody{Content: source.Text}, nil
}

func (s *session) loadedSources(struct{}) (any, error) {
	var body dap.LoadedSourcesResponseBody
	for _, source := range s.debugger.Sources() {
		body.Sources = append(body.Sources, *describeSource(source))
	}
	return body, nil
}
