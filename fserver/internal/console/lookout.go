package console

import (
	"bytes"
	"slices"
	"strings"
	"time"

	"example.com/applecrate/emulator"
)

// Sighting is a text that a program has printed, or put on its screen.
type Sighting struct {
	Text string
	At   time.Duration
}

// lookout watches a program's output and screen for some texts.
type lookout struct {
	texts   []string
	longest int
	recent  []byte
	// standing has the rows that were on the screen before the program started.
	standing []string
	started  bool
	screen   string

	seen []Sighting
	// complete is set at the end of the line that has the first sighting, where the output ends.
	complete bool
	// held is the start of the output after that, for a run that is made to go on.
	held []byte
}

// LookFor ends the output after the first line that has one of the texts.
// The screen counts from the start of the program, or else from now.
func (c *Console) LookFor(texts []string, fromNow bool) {
	c.lookout = &lookout{texts: texts, started: fromNow, longest: longestOf(texts)}
}

// LookInstead forgets what has been seen, and looks for other texts, if any, in what comes next.
func (c *Console) LookInstead(texts []string) {
	old := c.lookout
	if c.lookout = nil; len(texts) > 0 {
		c.LookFor(texts, false)
		if c.State != Waiting {
			c.lookout.onStart(c.machine.Text())
		}
	}
	if old != nil {
		for _, char := range old.held {
			c.print(char)
		}
	}
}

func (l *lookout) hold(char byte) {
	if len(l.held) < longestPiece {
		l.held = append(l.held, char)
	}
}

func longestOf(texts []string) (longest int) {
	for _, text := range texts {
		longest = max(longest, len(text))
	}
	return longest
}

func (c *Console) sighted() bool { return c.lookout != nil && c.lookout.complete }

// Sightings looks at the screen, and returns all that has been seen, in order.
func (c *Console) Sightings() []Sighting {
	l := c.lookout
	if l == nil {
		return nil
	}
	if l.started {
		l.scan(c.machine.Text(), c.machine.Now())
	}
	return l.seen
}

func (l *lookout) note(text string, at time.Duration) {
	if !slices.ContainsFunc(l.seen, func(s Sighting) bool { return s.Text == text }) {
		l.seen = append(l.seen, Sighting{text, at})
	}
}

func (l *lookout) onCharacter(char byte, m *emulator.Machine) {
	if len(l.recent) > 2*l.longest {
		l.recent = l.recent[:copy(l.recent, l.recent[l.longest:])]
	}
	l.recent = append(l.recent, char)
	for _, text := range l.texts {
		if bytes.HasSuffix(l.recent, []byte(text)) {
			l.note(text, m.Now())
		}
	}
	l.complete = len(l.seen) > 0 && char == '\n'
}

func (l *lookout) onStart(screen string) {
	if !l.started {
		l.standing, l.started = strings.Split(screen, "\n"), true
	}
}

func (l *lookout) scan(screen string, now time.Duration) {
	if screen == l.screen || l.complete {
		return
	}
	l.screen = screen
	rows := slices.DeleteFunc(strings.Split(screen, "\n"), func(row string) bool { return row != "" && slices.Contains(l.standing, row) })
	// A text may run over the end of a row.
	width := 40
	if slices.ContainsFunc(rows, func(row string) bool { return len(row) > width }) {
		width *= 2
	}
	var joined strings.Builder
	for _, row := range rows {
		joined.WriteString(row + strings.Repeat(" ", width-len(row)))
	}
	for _, text := range l.texts {
		if strings.Contains(joined.String(), text) {
			l.note(text, now)
		}
	}
}
