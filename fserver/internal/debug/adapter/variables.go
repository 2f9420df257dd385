package adapter

import (
	"github.com/google/go-dap"

	"example.com/applecrate/fserver/internal/debug/engine"
	"example.com/applecrate/fserver/internal/debug/value"
)

func (s *session) scopes(a dap.ScopesArguments) (any, error) {
	frame, err := s.handles.frame(a.FrameId)
	if err != nil {
		return nil, err
	}
	var body dap.ScopesResponseBody
	for _, group := range s.debugger.Scopes(frame) {
		scope := dap.Scope{Name: group.Name, VariablesReference: s.handles.add(heldValue{group, frame}), NamedVariables: group.Parts}
		switch group.Name {
		case engine.RegistersScope:
			scope.PresentationHint = "registers"
		case engine.MemoryScope:
			scope.Expensive = true
		}
		body.Scopes = append(body.Scopes, scope)
	}
	return body, nil
}

func (s *session) variables(a dap.VariablesArguments) (any, error) {
	whole, err := s.handles.value(a.VariablesReference)
	if err != nil {
		return nil, err
	}
	variables := []dap.Variable{}
	if a.Filter == "" || whole.Indexed == (a.Filter == "indexed") {
		for n, end := window(a.Start, a.Count, whole.Parts); n < end; n++ {
			variables = append(variables, s.describeValue(whole.frame, whole.Part(n)))
		}
	}
	return dap.VariablesResponseBody{Variables: variables}, nil
}

func (s *session) describeValue(frame engine.Frame, v value.Value) dap.Variable {
	described := dap.Variable{Name: v.Name, Value: v.Text, Type: v.Type, EvaluateName: v.Expression}
	if v.Place.Start != v.Place.End {
		described.MemoryReference = reference(frame.Machine(), int(v.Place.Start))
	}
	if v.Parts > 0 {
		described.VariablesReference = s.handles.add(heldValue{v, frame})
	}
	if v.Indexed {
		described.IndexedVariables = v.Parts
	}
	return described
}

func (s *session) setVariable(a dap.SetVariableArguments) (any, error) {
	frame, variable, err := s.findPart(a.VariablesReference, a.Name)
	if err == nil {
		err = s.debugger.Assign(frame, variable, a.Value)
	}
	if err == nil {
		_, variable, err = s.findPart(a.VariablesReference, a.Name)
	}
	if err != nil {
		return nil, err
	}
	s.refresh()
	v := s.describeValue(frame, variable)
	return dap.SetVariableResponseBody{Value: v.Value, Type: v.Type, VariablesReference: v.VariablesReference}, nil
}

func (s *session) setExpression(a dap.SetExpressionArguments) (any, error) {
	frame, err := s.frame(a.FrameId)
	if err != nil {
		return nil, err
	}
	result, err := s.debugger.Set(frame, a.Expression, a.Value)
	if err != nil {
		return nil, err
	}
	s.refresh()
	v := s.describeValue(frame, result)
	return dap.SetExpressionResponseBody{Value: v.Value, Type: v.Type, VariablesReference: v.VariablesReference}, nil
}

func (s *session) evaluate(a dap.EvaluateArguments) (any, error) {
	frame, err := s.frame(a.FrameId)
	if err != nil {
		return nil, err
	}
	var result value.Value
	var changed bool
	if a.Context == "repl" {
		result, changed, err = s.debugger.Execute(frame, a.Expression)
	} else {
		result, err = s.debugger.Evaluate(frame, a.Expression)
	}
	if err != nil {
		return nil, err
	} else if changed {
		s.refresh()
	}
	v := s.describeValue(frame, result)
	return dap.EvaluateResponseBody{
		Result: v.Value, Type: v.Type, VariablesReference: v.VariablesReference, IndexedVariables: v.IndexedVariables, MemoryReference: v.MemoryReference,
	}, nil
}

// refresh has the editor look again after a change, which may show in several places.
func (s *session) refresh() {
	if s.canRefresh {
		s.notify("invalidated", dap.InvalidatedEventBody{Areas: []dap.InvalidatedAreas{"stacks", "variables"}})
	}
}
