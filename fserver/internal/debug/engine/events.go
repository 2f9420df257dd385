package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/debug/basic"
	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/nadanet/analyser"
)

// The events on which the crate can stop.
const (
	OnError         = "error"
	OnTrappedError  = "trapped-error"
	OnRequest       = "request"
	OnFailedRequest = "failed-request"
	OnEnd           = "end"
)

// Documented entries and cells of Applesoft, the disk system and the client routines.
const (
	raiseError, raiseBreak = 0xD412, 0xD865
	trapFlag               = 0xD8
	diskErrorCode          = 0xBE0F
	resultCell             = 0x260
	noAnswer               = 49
)

// BreakOn returns a breakpoint for an event. Its condition is a text that the event's words must hold.
func (d *Debugger) BreakOn(event, condition string) (*Breakpoint, error) {
	b, err := d.newBreakpoint(condition)
	if err != nil {
		return nil, err
	}
	switch b.event = event; event {
	case OnError, OnTrappedError:
		b.stopsAnyStep, b.sparesServers = event == OnError, event == OnTrappedError
		b.watch = func(s *search, m *machine) { watchErrors(s, m, b) }
	case OnRequest, OnFailedRequest:
		b.watch = func(s *search, m *machine) { d.watchRequests(s, m, b) }
	case OnEnd:
		b.watch = func(*search, *machine) {}
	default:
		return nil, fmt.Errorf("there is no event %q", event)
	}
	return b, nil
}

func (d *Debugger) wants(event string) bool {
	for _, group := range d.breakpoints {
		if slices.ContainsFunc(group, func(b *Breakpoint) bool { return b.event == event }) {
			return true
		}
	}
	return false
}

// report adds a hit for an event, if its words are those wanted.
func (b *Breakpoint) report(s *search, h hit, text string) {
	if strings.Contains(strings.ToUpper(text), strings.ToUpper(b.condition.text)) {
		h.Reason, h.Breakpoint, h.Text, h.isFailure = Exception, b.ID, text, b.event == OnError
		s.add(h)
	}
}

func watchErrors(s *search, m *machine, b *Breakpoint) {
	cpu := m.Machine
	inLine := func(cause string) {
		if !inspect.AtCommand(cpu) {
			b.report(s, beforeInstruction(m, Stop{}), fmt.Sprintf("%s in line %d", cause, inspect.Line(cpu)))
		}
	}
	isWanted := func() bool { return cpu.Peek(trapFlag) >= 0x80 == (b.event == OnTrappedError) }
	s.keep(inspect.WatchROM(cpu, raiseError, func() {
		if isWanted() {
			inLine(errorName(cpu.Registers().X))
		}
	}))
	// A disk system ends a program with BREAK, once it has printed its own message.
	s.keep(inspect.WatchROM(cpu, raiseBreak, func() {
		const controlC = 0xFF
		switch code := cpu.Registers().X; {
		case !isWanted():
		case code == controlC || inspect.DiskSystem(cpu) == inspect.Span{}:
			inLine("BREAK")
		default:
			inLine(cmp.Or(fserver.Request{Result: int(cpu.Peek(diskErrorCode))}.Failure(), "BREAK"))
		}
	}))
	if b.event == OnError {
		s.watchStatements(m, func(token byte) {
			if token == basic.TokenStop {
				inLine("STOP")
			}
		})
		watchBreakInstruction(s, m, b)
	}
}

// watchBreakInstruction waits for the monitor to say where a BRK was, and stops before that.
func watchBreakInstruction(s *search, m *machine, b *Breakpoint) {
	const reportBreak, savedPC, size = 0xFA59, 0x3A, 2
	s.keep(inspect.WatchROM(m.Machine, reportBreak, func() {
		at := inspect.Word(m.Machine, savedPC) - size
		b.report(s, hit{Stop: Stop{Machine: m.ID}, at: m.Machine.Now(), inInstruction: true, address: &at}, fmt.Sprintf("BRK at $%04X", at))
	}))
}

func errorName(code byte) string {
	if name := cmp.Or(basic.ErrorName(code), fserver.Request{Result: int(code)}.Failure()); name != "" && name != "ERROR" {
		return name
	}
	return fmt.Sprint("ERROR ", code)
}

// watchRequests stops a client as its request has been queued, or as its failure has come.
func (d *Debugger) watchRequests(s *search, m *machine, b *Breakpoint) {
	seen := d.crate.RequestCount()
	s.needsLag = true
	s.keep(func() { d.wire.observers = nil })
	d.wire.observers = append(d.wire.observers, func(op *analyser.Operation) {
		isNew := d.crate.RequestCount() > seen
		if seen = d.crate.RequestCount(); !isNew && (op.Kind != analyser.Poke || op.To != m.ID) {
			return
		}
		h := hit{Stop: Stop{Machine: m.ID}, at: op.End}
		if last := d.crate.Requests(1); isNew && b.event == OnRequest && last[0].Client == m.ID {
			b.report(s, h, fmt.Sprintf("request %q", last[0].Command))
		}
		for _, r := range d.crate.Requests(recentRequests) {
			justEnded := math.Abs(r.StartSeconds+r.Seconds-op.End.Seconds()) < 1e-7
			if b.event == OnFailedRequest && r.Client == m.ID && r.Failure() != "" && justEnded {
				b.report(s, h, describeFailure(r))
			}
		}
	})
	if b.event != OnFailedRequest {
		return
	}
	// A client that gets no answer gives itself the result.
	s.keep(m.Machine.WatchWrites(resultCell, resultCell, func(_ uint16, old byte) {
		if old == fserver.ResultPending && m.Machine.Peek(resultCell) == noAnswer && inspect.InApplesoft(m.Machine) {
			r := fserver.Request{Command: inspect.Text(m.Machine, "RQ$"), Result: noAnswer}
			b.report(s, hit{Stop: Stop{Machine: m.ID}, at: m.Machine.Now()}, describeFailure(r))
		}
	}))
}

func describeFailure(r fserver.Request) string {
	return fmt.Sprintf("%s (%d) for the request %q", r.Failure(), r.Result, r.Command)
}
