package adapter

import (
	"errors"
	"fmt"
	"strings"

	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/engine"
	"example.com/applecrate/fserver/internal/debug/value"
)

const filterCondition = "Machines and a text that it must hold, as in: @3,4 BSAVE"

var filters = []dap.ExceptionBreakpointsFilter{
	{Filter: engine.OnError, Label: "Errors", Description: "An error, STOP or BRK that ends a program, or a run that fails", Default: true,
		SupportsCondition: true, ConditionDescription: filterCondition},
	{Filter: engine.OnTrappedError, Label: "Errors under ONERR", SupportsCondition: true, ConditionDescription: filterCondition},
	{Filter: engine.OnRequest, Label: "File requests", SupportsCondition: true, ConditionDescription: filterCondition},
	{Filter: engine.OnFailedRequest, Label: "Failed file requests", SupportsCondition: true, ConditionDescription: filterCondition},
	{Filter: engine.OnEnd, Label: "The end of the run", Description: "Stop once more, to go back from there"},
}

// setGroup replaces a group of breakpoints. One that cannot stand is answered with the reason.
func setGroup[B any](s *session, group string, wanted []B, create func(B) (*engine.Breakpoint, error)) (any, error) {
	var standing []*engine.Breakpoint
	answers := make([]dap.Breakpoint, len(wanted))
	for i, one := range wanted {
		b, err := create(one)
		if err != nil {
			answers[i].Message = err.Error()
			continue
		}
		standing, answers[i] = append(standing, b), dap.Breakpoint{Id: b.ID, Verified: true}
		answers[i].Source, answers[i].Line, answers[i].Column = s.describePlace(b.Place)
	}
	if !s.launch.NoDebug {
		s.debugger.SetBreakpoints(group, standing)
	}
	return dap.SetBreakpointsResponseBody{Breakpoints: answers}, nil
}

var errExtras = errors.New("hit counts and log messages have no meaning in a run that can go back: use a condition")

func (s *session) setBreakpoints(a dap.SetBreakpointsArguments) (any, error) {
	if a.Breakpoints == nil {
		for _, row := range a.Lines {
			a.Breakpoints = append(a.Breakpoints, dap.SourceBreakpoint{Line: row})
		}
	}
	source, err := s.findSource(a.Source)
	group := "unknown source"
	if err == nil {
		group = fmt.Sprint("source ", source.Path, source.Reference)
	}
	return setGroup(s, group, a.Breakpoints, func(b dap.SourceBreakpoint) (*engine.Breakpoint, error) {
		if err != nil {
			return nil, err
		} else if b.HitCondition != "" || b.LogMessage != "" {
			return nil, errExtras
		}
		return s.debugger.BreakAt(engine.Place{Source: source, Row: b.Line + s.rowShift, Column: b.Column + s.columnShift}, b.Condition)
	})
}

func (s *session) breakpointLocations(a dap.BreakpointLocationsArguments) (any, error) {
	locations := []dap.BreakpointLocation{}
	if source, _ := s.findSource(a.Source); source != nil {
		for _, place := range s.debugger.Places(source, a.Line+s.rowShift, max(a.Line, a.EndLine)+s.rowShift) {
			locations = append(locations, dap.BreakpointLocation{Line: place.Row - s.rowShift, Column: place.Column - s.columnShift})
		}
	}
	return dap.BreakpointLocationsResponseBody{Breakpoints: locations}, nil
}

func (s *session) setFunctionBreakpoints(a dap.SetFunctionBreakpointsArguments) (any, error) {
	return setGroup(s, "function", a.Breakpoints, func(b dap.FunctionBreakpoint) (*engine.Breakpoint, error) {
		return s.debugger.BreakAtName(b.Name, b.Condition)
	})
}

func (s *session) setInstructionBreakpoints(a dap.SetInstructionBreakpointsArguments) (any, error) {
	return setGroup(s, "instruction", a.Breakpoints, func(b dap.InstructionBreakpoint) (*engine.Breakpoint, error) {
		id, address, err := s.parseReference(b.InstructionReference)
		if err != nil {
			return nil, err
		}
		return s.debugger.BreakAtAddress(id, uint16(address+b.Offset), b.Condition)
	})
}

func (s *session) setDataBreakpoints(a dap.SetDataBreakpointsArguments) (any, error) {
	return setGroup(s, "data", a.Breakpoints, func(b dap.DataBreakpoint) (*engine.Breakpoint, error) {
		if b.AccessType != "" && b.AccessType != "write" {
			return nil, errors.New("only writes can be watched")
		}
		return s.debugger.BreakAtWrite(b.DataId, b.Condition)
	})
}

func (s *session) setExceptionBreakpoints(a dap.SetExceptionBreakpointsArguments) (any, error) {
	var wanted []dap.ExceptionFilterOptions
	for _, filter := range a.Filters {
		wanted = append(wanted, dap.ExceptionFilterOptions{FilterId: filter})
	}
	return setGroup(s, "event", append(wanted, a.FilterOptions...), func(f dap.ExceptionFilterOptions) (*engine.Breakpoint, error) {
		return s.debugger.BreakOn(f.FilterId, f.Condition)
	})
}

type dataBreakpointInfoArguments struct {
	dap.DataBreakpointInfoArguments
	Bytes int `json:"bytes"`
}

func (s *session) dataBreakpointInfo(a dataBreakpointInfoArguments) (any, error) {
	target, err := s.writeTarget(a)
	if err == nil {
		_, err = s.debugger.BreakAtWrite(target, "")
	}
	if err != nil {
		return dap.DataBreakpointInfoResponseBody{Description: err.Error()}, nil //nolint:nilerr // that is how the protocol refuses
	}
	return dap.DataBreakpointInfoResponseBody{DataId: target, Description: target, AccessTypes: []dap.DataBreakpointAccessType{"write"}, CanPersist: true}, nil
}

func (s *session) writeTarget(a dataBreakpointInfoArguments) (string, error) {
	if a.VariablesReference != 0 {
		frame, variable, err := s.findPart(a.VariablesReference, a.Name)
		if err != nil {
			return "", err
		} else if target := engine.WriteTarget(frame, variable); target != "" {
			return target, nil
		}
		return "", fmt.Errorf("%s is not in memory", a.Name)
	}
	frame, err := s.frame(a.FrameId)
	if err != nil || strings.HasPrefix(a.Name, "@") {
		return a.Name, err
	}
	if id, address, err := s.parseReference(a.Name); err == nil {
		if isPlain := len(a.Name) <= len("0xFFFF"); isPlain {
			id = frame.Machine()
		}
		return fmt.Sprintf("@%d $%04X..$%04X", id, address, address+max(a.Bytes, 1)-1), nil
	}
	variable, err := s.debugger.Evaluate(frame, a.Name)
	if target := engine.WriteTarget(frame, variable); err == nil && target != "" {
		return target, nil
	}
	return fmt.Sprintf("@%d %s", frame.Machine(), a.Name), nil
}

// findPart returns the part of a value that has a name.
func (s *session) findPart(reference int, name string) (frame engine.Frame, part value.Value, err error) {
	whole, err := s.handles.value(reference)
	if err != nil {
		return frame, part, err
	}
	for n := range whole.Parts {
		if part := whole.Part(n); part.Name == name {
			return whole.frame, part, nil
		}
	}
	return frame, part, fmt.Errorf("%s has no %s", whole.Name, name)
}
