package fserver

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/fserver/internal/check"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/nadanet/analyser"
)

// limitError says what each machine is doing, and then quotes the programs that have not ended.
func (c *Crate) limitError(limit time.Duration) error {
	err := &LimitError{Limit: limit}
	if c.stalled {
		err.stalledAt = c.Now()
	}
	var notes []string
	for _, board := range c.boards {
		doing := fmt.Sprintf("machine %d (%s) %s", board.ID, board.Role, c.activity(board))
		if !board.Card.Plugged() {
			doing += "; it is unplugged"
		}
		err.Doing = append(err.Doing, doing)
		for _, note := range append(c.notesOnWait(board), c.strayNotes(board)...) {
			if !slices.Contains(notes, note) { // many workers wait alike
				notes = append(notes, note)
			}
		}
	}
	if !c.config.Explain {
		return err
	}
	if len(c.config.Until) > 0 {
		notes = append(notes, "no program has shown "+c.describeUntil())
	}
	return &annotated{err, notes}
}

func (c *Crate) notesOnWait(b *Board) []string {
	m := b.Machine
	if b.Status() != StatusRunning || !inspect.InProgram(m) {
		return nil
	}
	lines, listing := b.usersLines(inspect.Line(m), inspect.Callers(m)), b.listing(inspect.Tokens(m))
	notes := slices.Concat(listing.quote(lines), b.diskCommandNote())
	if queue := int(inspect.Number(m, "FSRV")); lines[0] != inspect.Line(m) && queue != 0 && c.serverOf(queue) == nil {
		notes = append(notes, c.unservedQueue(queue))
	}
	// Two names for one variable can keep a loop going from anywhere.
	return append(notes, listing.warn(lines[0], check.SameVariable, check.RoutinesVariable)...)
}

// activity completes a sentence about a machine.
func (c *Crate) activity(b *Board) string {
	switch b.Status() {
	case StatusEnded:
		return "has ended"
	case StatusError:
		return "has failed: " + b.console.Failure.Cause
	case StatusBooting:
		return b.bootActivity()
	}
	if b.console.State != console.Running {
		return "is serving"
	}
	if inspect.OnlyServes(b.Machine) {
		return strings.TrimSuffix("has dropped its program, and only serves, "+c.requests.Waiting(b.ID), ", ")
	}
	place := b.describePlace()
	if wait := c.describeWait(b); wait != "" {
		place += ", " + wait
	} else if b.Role == RoleServer && !b.awaited {
		place += " of FSERVER, with no request in hand"
	} else if c.stalled {
		place += ", in a loop that changes nothing"
	}
	return place
}

func (b *Board) describePlace() string {
	m := b.Machine
	place, line := inspect.Locate(m), inspect.Line(m)
	switch {
	case !inspect.InProgram(m) || place.Owner == inspect.Prompt:
		return fmt.Sprintf("is in machine code at $%04X", place.Address)
	case place.Owner == inspect.MachineCode && b.awaited:
		return fmt.Sprintf("is in machine code at $%04X, called from line %d", place.Address, line)
	}
	return fmt.Sprintf("is in line %d", line)
}

func (c *Crate) describeWait(b *Board) string {
	// recent is longer than an &SERVE without a limit, which may come between two polls.
	const recent = 6 * time.Second
	m, last := b.Machine, b.lastRequest
	if b.console.WaitingForKey() && len(b.diskCards) == 0 && b.Role != RoleAlone {
		return "waiting for a key, but a plain board has no keyboard"
	} else if b.console.WaitingForKey() {
		return "waiting for a key"
	}
	if waiting := c.requests.Waiting(b.ID); waiting != "" {
		if own := b.usersLines(inspect.Line(m), inspect.Callers(m))[0]; own != inspect.Line(m) {
			waiting += fmt.Sprintf(", for line %d", own)
		}
		return waiting
	}
	switch {
	case !b.awaited:
	case strings.HasPrefix(inspect.Statement(m), "&ASK"):
		return fmt.Sprintf("waiting for the answer to its message in queue %d", inspect.LastCommand(m).Address)
	case last.From != 0 && c.Now()-last.End < recent && (last.Outcome != analyser.Done || last.Kind == analyser.Peek):
		return describePolling(last)
	case strings.HasPrefix(inspect.Statement(m), "&SERVE"):
		return "waiting in &SERVE for another machine's request"
	}
	return ""
}

func describePolling(op analyser.Operation) string {
	switch {
	case op.Outcome == analyser.Unanswered:
		return fmt.Sprintf("waiting for machine %d to answer its &%v", op.To, op.Kind)
	case op.Outcome == analyser.Done:
		return fmt.Sprintf("watching $%04X on machine %d with &PEEK", op.Address, op.To)
	case op.Kind == analyser.GetMsg:
		return fmt.Sprintf("waiting for a message in queue %d on machine %d", op.Address, op.To)
	}
	return fmt.Sprintf("trying &%v, which machine %d refuses", op.Kind, op.To)
}

func (b *Board) bootActivity() string {
	switch {
	case b.console.WaitingForKey() && b.Role == RoleAlone:
		return "is starting up, and waits for a key before it has reached BASIC's prompt"
	case b.Role == RoleServer || b.Role == RoleAlone:
		return "is starting up"
	case b.Booted():
		return "has booted, and waits for its program"
	}
	return "waits to be booted"
}
