package fserver

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/fserver/internal/console"
)

// ProgramError is a program that hit an error or STOP, showed a text of FailOn or none of Until,
// or could not be started.
type ProgramError struct {
	ID int
	// Line is -1 if the program was in none. Under Config.Explain, a failure inside the client
	// routines has the line that called them.
	Line  int
	Cause string
}

func (e *ProgramError) Error() string {
	if e.Line < 0 {
		return fmt.Sprintf("machine %d: %s", e.ID, e.Cause)
	}
	return fmt.Sprintf("machine %d: %s in line %d", e.ID, e.Cause, e.Line)
}

// LimitError is a run that had not ended at its limit, or could never have.
type LimitError struct {
	Limit time.Duration
	// Doing has a sentence for each machine.
	Doing []string

	stalledAt time.Duration // 0 if the run did reach the limit
}

func (e *LimitError) Error() string {
	reason := fmt.Sprintf("the limit of %v ran out", e.Limit)
	if e.stalledAt > 0 {
		reason = fmt.Sprintf("stopped at %v, since nothing more can happen", e.stalledAt)
	}
	return indentUnder(reason, e.Doing)
}

// annotated is an error with further lines for the user.
type annotated struct {
	cause error
	notes []string
}

func (e *annotated) Error() string { return indentUnder(e.cause.Error(), e.notes) }
func (e *annotated) Unwrap() error { return e.cause }

func indentUnder(first string, rest []string) string {
	return strings.Join(slices.Concat([]string{first}, rest), "\n  ")
}

// failure is what a board's console has reported, once it has been explained.
type failure struct {
	of        *console.Failure
	err       *annotated
	announced bool
}

// WatchFailures has notify called with the error of each program that fails while the run goes on,
// as soon as its output has been written. Finish returns these errors too.
func (c *Crate) WatchFailures(notify func(error)) { c.onFailure = notify }

// explainFailures does so while the other machines are still as the failure found them.
func (c *Crate) explainFailures(printed time.Duration) {
	goesOn := !c.done && c.sighting == nil
	for _, board := range c.boards {
		err := c.failureOf(board)
		if err != nil && goesOn && c.onFailure != nil && !board.failure.announced && board.failure.of.At < printed {
			board.failure.announced = true
			if !c.replaying() {
				c.onFailure(err)
			}
		}
	}
}

func (c *Crate) failureOf(b *Board) *annotated {
	if s := c.sighting; s != nil && s.board == b && s.fails && !s.yieldsTo(b.console.Failure) {
		return &annotated{cause: &ProgramError{ID: b.ID, Line: -1, Cause: fmt.Sprintf("showed %q", s.Text)}}
	}
	f := b.console.Failure
	if f == nil || c.sighting != nil && !c.sighting.yieldsTo(f) {
		return nil
	}
	if b.failure.of != f {
		b.failure = failure{of: f, err: &annotated{cause: cmp.Or[error](b.refusal, &ProgramError{b.ID, f.Line, f.Cause})}}
		if c.config.Explain && b.refusal == nil {
			b.failure.err = c.explain(b, f)
		}
	}
	return b.failure.err
}

// Err returns a *ProgramError for each program that has failed so far, or nil.
func (c *Crate) Err() error {
	var errs []error
	for _, board := range c.boards {
		if err := c.failureOf(board); err != nil {
			errs = append(errs, err)
		}
	}
	if errs == nil && c.done {
		return c.missingText()
	}
	return errors.Join(errs...)
}
