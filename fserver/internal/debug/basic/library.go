package basic

import (
	"bytes"
	"cmp"
	"fmt"
	"io/fs"
	"slices"
	"sync"

	"example.com/applecrate/applesoft"
	"example.com/applecrate/fserver/guest"
	"example.com/applecrate/fserver/internal/inspect"
)

// Library is the sources from which a machine's program may have come. A program is known by its
// tokens, so it is found however it got there, and may be made of several files.
type Library struct {
	Sources []*Source

	listings map[string]*Source // of programs with lines that no source has
	programs map[inspect.Memory]*Program
	given    map[inspect.Memory]*Source
}

// Program says which source each line of a program in memory is from.
type Program struct {
	tokens  []byte
	sources map[int]*Source // by line number
}

var builtIn = sync.OnceValue(func() (sources []*Source) {
	names, _ := fs.Glob(guest.Files, "*.bas") // they are embedded, and tested
	for _, name := range names {
		text, _ := guest.Files.ReadFile(name)
		if source, err := NewSource(name, "", text); err == nil {
			source.BuiltIn, sources = true, append(sources, source)
		}
	}
	return sources
})

// NewLibrary returns one with FSERVER, the client routines and our other programs.
func NewLibrary() *Library {
	return &Library{
		Sources:  slices.Clone(builtIn()),
		listings: map[string]*Source{}, programs: map[inspect.Memory]*Program{}, given: map[inspect.Memory]*Source{},
	}
}

// Add adds a source. A copy of one of ours stands for that from now on.
func (l *Library) Add(source *Source) {
	source.BuiltIn = slices.ContainsFunc(l.Sources, func(s *Source) bool { return s.BuiltIn && s.Text == source.Text })
	l.Sources = append(l.Sources, source)
	clear(l.programs)
}

// Give notes a machine's own source, which wins over a copy.
func (l *Library) Give(m inspect.Memory, source *Source) { l.given[m] = source }

// Identify returns the program that a machine has now.
func (l *Library) Identify(m inspect.Memory) *Program {
	tokens := inspect.Tokens(m)
	if known := l.programs[m]; known != nil && bytes.Equal(known.tokens, tokens) {
		return known
	}
	p := &Program{tokens: tokens, sources: map[int]*Source{}}
	l.programs[m] = p
	lines, _ := applesoft.Lines(tokens) // memory that holds no program has no lines
	fits := l.rank(lines, l.given[m])
	for _, line := range lines {
		if at := slices.IndexFunc(fits, func(f fit) bool { return f.source.has(line) }); at >= 0 {
			p.sources[line.Number] = fits[at].source
		} else {
			p.sources[line.Number] = l.listing(tokens)
		}
	}
	return p
}

// Line returns a line of the program and its source, or nil.
func (p *Program) Line(number int) (*Source, *Line) {
	if source := p.sources[number]; source != nil {
		return source, source.Find(number)
	}
	return nil, nil
}

// Runs reports whether a line of the program is from a source.
func (p *Program) Runs(number int, source *Source) bool {
	from := p.sources[number]
	return from == source || from != nil && source.Path == "" && from.Text == source.Text
}

func (s *Source) has(line applesoft.Line) bool {
	own := s.Find(line.Number)
	return own != nil && bytes.Equal(own.Tokens, line.Tokens)
}

// fit is how well a source explains a program.
type fit struct {
	source            *Source
	lines, preference int
}

// rank returns the sources that are in the program, or nearly all of them is, the best first.
func (l *Library) rank(lines []applesoft.Line, given *Source) (fits []fit) {
	const mostMissingPercent = 10
	for _, source := range l.Sources {
		f, wanted := fit{source: source}, 0
		for _, line := range lines {
			if source.has(line) && !(Line{Line: line}).isRemark() {
				f.lines++
			}
		}
		for _, line := range source.Lines {
			if !line.isRemark() {
				wanted++
			}
		}
		if source == given {
			f.preference = 2
		} else if source.Path != "" {
			f.preference = 1
		}
		if 100*(wanted-f.lines) <= mostMissingPercent*wanted {
			fits = append(fits, f)
		}
	}
	slices.SortStableFunc(fits, func(a, b fit) int { return cmp.Or(b.lines-a.lines, b.preference-a.preference) })
	return fits
}

func (l *Library) listing(tokens []byte) *Source {
	if l.listings[string(tokens)] == nil {
		// Identify has read the same tokens.
		l.listings[string(tokens)], _ = NewSource(fmt.Sprintf("listing-%d.bas", len(l.listings)+1), "", tokens)
	}
	return l.listings[string(tokens)]
}
