package fserver

import (
	"fmt"
	"strings"
	"time"

	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/nadanet/analyser"
)

// A Glance is what a machine is doing at one moment, for people. Its wording may change.
type Glance struct {
	// Status is one of the Status constants. Unlike Board.Status, it follows what is typed at a prompt.
	Status string
	// Program names one that has taken the place of the machine's first, or is "".
	Program string
	// Waiting is what it waits for, such as "a key", or "".
	Waiting string
	// Detail is its line, the request that it works on, the step of its boot, or its error.
	Detail string
	// Notes explain the error, or something else that the program's author should know.
	Notes []string
}

// Glance describes a machine. It changes nothing.
func (c *Crate) Glance(b *Board) Glance {
	g := Glance{Status: b.Status(), Program: c.requests.Program(b.ID, b.poweredAt), Notes: b.diskCommandNote()}
	failure, over := c.explainedFailure(b), b.console.Over()
	atPrompt := b.console.ShowsPrompt() && (over || b.console.WaitingForKey() || inspect.OnlyServes(b.Machine))
	switch cause, line := b.console.ErrorAtPrompt(); {
	case g.Status == StatusBooting:
		g.Detail = c.bootStep(b)
	case cause != "" && cause != "BREAK":
		g.Status, g.Detail = StatusError, cause+" in line "+line
	case failure != nil && !b.console.MovedOn():
		g.Status, g.Notes = StatusError, failure.notes
		g.Detail = strings.TrimPrefix(failure.cause.Error(), fmt.Sprintf("machine %d: ", b.ID))
	case atPrompt || over && inspect.OnlyServes(b.Machine):
		g.Status = StatusEnded
	case b.Role == RoleMessageServer || b.Role == RoleGateway:
		g.Status = StatusServing
	case g.Status == StatusServing && b.Role == RoleServer && !b.console.WaitingForKey():
		if r := c.requests.InHand(b.ID); r != nil {
			g.Detail = fmt.Sprintf("%s for machine %d", r.Command, r.Client)
		} else {
			g.Waiting = "a request"
		}
	default:
		g.Status, g.Waiting, g.Detail = StatusRunning, c.awaitedBy(b), b.shortPlace()
	}
	return g
}

// explainedFailure is failureOf, but leaves the explaining to the next tick, whose moment is the same in every run.
func (c *Crate) explainedFailure(b *Board) *annotated {
	if c.done || b.failure.of == b.console.Failure {
		return c.failureOf(b)
	}
	return nil
}

func (c *Crate) bootStep(b *Board) string {
	switch {
	case b.Role == RoleServer || b.Role == RoleAlone:
		return "starting from its disk"
	case !b.Booted():
		return "listening for the master's boot"
	case b.station != nil && c.master().Status() != StatusBooting:
		return "loading its disk over the wire"
	}
	return "waiting for its program"
}

// shortPlace gives the line of the user's own program, also from inside the client routines.
func (b *Board) shortPlace() string {
	m := b.Machine
	if inspect.AtCommand(m) && b.console.Over() {
		return "a typed command"
	} else if !inspect.InProgram(m) {
		return "machine code"
	}
	return fmt.Sprint("line ", b.usersLines(inspect.Line(m), inspect.Callers(m))[0])
}

// awaitedBy is the short form of describeWait.
func (c *Crate) awaitedBy(b *Board) string {
	// Polls come closer together than this.
	const recent = 500 * time.Millisecond
	m, last := b.Machine, b.lastRequest
	if b.console.WaitingForKey() {
		return "a key"
	}
	if r := c.requests.Latest(b.ID); r != nil && !c.abandoned(r) {
		return r.Command
	}
	statement := ""
	if b.console.State == console.Running || !inspect.AtCommand(m) {
		statement = inspect.Statement(m)
	}
	polls := last.From != 0 && c.Now()-last.End < recent && last.End > b.resetAt
	switch {
	case strings.HasPrefix(statement, "&ASK"):
		return "an answer"
	case polls && last.Outcome == analyser.Refused && last.Kind == analyser.GetMsg:
		return fmt.Sprint("a message in queue ", last.Address)
	case polls && last.Outcome != analyser.Done:
		return fmt.Sprint("machine ", last.To)
	case strings.HasPrefix(statement, "&SERVE") || inspect.OnlyServes(m):
		return "another machine"
	}
	return ""
}
