package console

import (
	"fmt"
	"io"
	"math"
	"slices"
	"time"
)

// Output is held back until it is sure not to be the start of an error message, which can take
// a sixth of a second a character after SPEED=.
const lag, slowLag = time.Second, 10 * time.Second

// Printer writes the output of several programs in the order in which they printed it.
type Printer struct {
	writer  io.Writer
	sources []source
	line    []byte
	err     error
	// In a crate that has gone back, fewer pieces have been taken than written.
	taken, written int
}

type source struct {
	console *Console
	label   string
}

// NewPrinter returns a printer with no sources.
func NewPrinter(w io.Writer) *Printer { return &Printer{writer: w} }

// Add adds a machine's output. If there are several, each line starts with its machine's ID.
func (p *Printer) Add(id int, c *Console) {
	p.sources = append(p.sources, source{c, fmt.Sprintf("%02d| ", id)})
}

// Err returns the first error in writing.
func (p *Printer) Err() error { return p.err }

// Advance writes what is settled now that every machine has reached the given time.
// It returns the time up to which it has written.
func (p *Printer) Advance(now time.Duration) time.Duration {
	settled := now - lag
	if slices.ContainsFunc(p.sources, source.printsSlowly) {
		settled = now - slowLag
	}
	p.writeUpTo(settled)
	return settled
}

func (s source) printsSlowly() bool {
	return s.console.State == Running && s.console.machine.Peek(printDelay) != 1
}

// Flush writes everything, unfinished lines too.
func (p *Printer) Flush() {
	for _, s := range p.sources {
		s.console.mark(s.console.machine.Now())
	}
	p.writeUpTo(math.MaxInt64)
}

func (p *Printer) writeUpTo(limit time.Duration) {
	for {
		var first *source
		earliest := limit
		for i, s := range p.sources {
			if at, ok := s.console.NextAt(); ok && at < earliest {
				first, earliest = &p.sources[i], at
			}
		}
		if first == nil {
			return
		}
		p.write(first)
	}
}

func (p *Printer) write(s *source) {
	text := s.console.Take()
	if p.taken++; p.taken <= p.written {
		return
	}
	p.written = p.taken
	if len(p.sources) > 1 {
		p.line = append(append(p.line[:0], s.label...), text...)
		if text[len(text)-1] != '\n' {
			p.line = append(p.line, '\n')
		}
		text = p.line
	}
	if p.err == nil {
		_, p.err = p.writer.Write(text)
	}
}
