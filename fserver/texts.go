package fserver

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.com/applecrate/fserver/internal/console"
)

const (
	// betweenScreens is how often the screens are read. At every tick it would slow the run.
	betweenScreens = 10 * tick
	// restOfLine lets a program finish the line that has the text, and the firmware its error message.
	restOfLine = 300 * time.Millisecond
)

// sighting is a text of Until or FailOn on one machine.
type sighting struct {
	console.Sighting
	board *Board
	fails bool
}

// yieldsTo reports whether a failure counts in spite of the text: it came first, or the text is part of its message.
func (s *sighting) yieldsTo(f *console.Failure) bool {
	return f != nil && (f.At <= s.At || strings.Contains(f.Message, s.Text))
}

func (b *builder) postLookouts() {
	texts := slices.Concat(b.config.Until, b.config.FailOn)
	for _, board := range b.boards {
		if len(texts) > 0 && b.showsTexts(board) {
			board.console.LookFor(texts, b.config.bootsUsersDisk() && board.Role != RoleAlone)
		}
	}
}

// showsTexts leaves out our own servers, on whose screens "GOT" and "16" always stand.
func (c *Crate) showsTexts(b *Board) bool { return b.awaited || c.config.bootsUsersDisk() }

// replaceTexts gives a loaded crate any new texts to end on. A text of Until that has stopped it is spent.
func (c *Crate) replaceTexts(until, failOn []string) {
	s := c.sighting
	couldGoOn := slices.ContainsFunc(c.boards, c.keepsRunning) && c.master().console.State != console.Failed
	if s != nil && couldGoOn && c.Now()-s.At < restOfLine {
		c.done = false // the limit came just after the text, which has yet to stop it
	}
	if len(failOn) == 0 {
		failOn = c.config.FailOn
	}
	spent := s != nil && !s.fails && (c.done || !slices.Equal(failOn, c.config.FailOn))
	if len(until) == 0 && !spent {
		until = c.config.Until
	}
	if slices.Equal(until, c.config.Until) && slices.Equal(failOn, c.config.FailOn) {
		return
	}
	c.config.Until, c.config.FailOn, c.sighting = until, failOn, nil
	for _, board := range c.boards {
		if c.showsTexts(board) {
			board.console.LookInstead(slices.Concat(until, failOn))
		}
	}
	if c.done = c.done && (s == nil || !couldGoOn); c.done {
		c.lookForTexts(true)
	}
}

// lookForTexts reports whether one of them ends the run now.
func (c *Crate) lookForTexts(lastLook bool) bool {
	if !lastLook && c.Now()%betweenScreens != 0 {
		return false
	}
	for _, board := range c.boards {
		for _, seen := range board.console.Sightings() {
			s := &sighting{seen, board, slices.Contains(c.config.FailOn, seen.Text)}
			// A line with a text of each kind, such as "DONE: 1 FAILED", is a failure.
			if first := c.sighting; first == nil || s.fails && !first.fails || s.fails == first.fails && s.At < first.At {
				c.sighting = s
			}
		}
	}
	return c.sighting != nil && (lastLook || c.Now()-c.sighting.At >= restOfLine)
}

// missingText is the failure of a run that has ended without any text of Until.
func (c *Crate) missingText() error {
	if len(c.config.Until) == 0 || c.sighting != nil {
		return nil
	}
	last := c.master()
	for _, board := range c.boards {
		if board.awaited && board.console.EndedAt >= last.console.EndedAt {
			last = board
		}
	}
	return &ProgramError{ID: last.ID, Line: -1, Cause: fmt.Sprintf("the last program has ended, and none showed %s", c.describeUntil())}
}

func (c *Crate) describeUntil() string {
	quoted := make([]string, len(c.config.Until))
	for i, text := range c.config.Until {
		quoted[i] = strconv.Quote(text)
	}
	return strings.Join(quoted, " or ")
}
