package profile

import (
	"cmp"
	"maps"
	"slices"

	"example.com/applecrate/fserver/internal/archive"
)

// Archive saves or loads the profile.
func (p *Profile) Archive(a *archive.Archive) {
	lines := slices.SortedFunc(maps.Values(p.lines), func(x, y *Line) int { return cmp.Or(x.Program-y.Program, x.Number-y.Number) })
	current := slices.Index(lines, p.current)
	clear(p.lines)
	a.List("lines", &lines, func(i int) {
		if lines[i] == nil {
			lines[i] = &Line{}
		}
		a.Field("program", &lines[i].Program)
		a.Field("number", &lines[i].Number)
		a.Field("statements", &lines[i].Statements)
		a.Field("time", &lines[i].Time)
	})
	a.Field("current", &current)
	a.Field("program", &p.program)
	a.Field("program-end", &p.programEnd)
	a.Field("since", &p.since)
	p.current = nil
	for i, line := range lines {
		if line != nil {
			p.lines[[2]int{line.Program, line.Number}] = line
		}
		if i == current {
			p.current = line
		}
	}
}
