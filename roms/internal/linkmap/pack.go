package main

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A block is one segment: code or data that must stay in one piece.
type block struct {
	name        string
	start, size int
}

// areas returns those of all pools, in address order.
func (l layout) areas() []area {
	var all []area
	for _, p := range l.pools {
		all = append(all, p.areas...)
	}
	slices.SortFunc(all, func(a, b area) int { return a.start - b.start })
	return slices.Compact(all)
}

// pack gives every block a start, and returns them in address order.
func (l layout) pack(blocks []block) ([]block, error) {
	var placed []block
	floating := make([][]block, len(l.pools))
	for _, b := range blocks {
		if i := slices.IndexFunc(l.pools, func(p pool) bool { return strings.HasPrefix(b.name, p.prefix) }); i >= 0 {
			floating[i] = append(floating[i], b)
			continue
		}
		if _, err := fmt.Sscanf(b.name, "AT_%4X_", &b.start); err != nil {
			return nil, fmt.Errorf("segment %s was not made by a macro of layout.inc", b.name)
		}
		if !slices.ContainsFunc(l.areas(), func(a area) bool { return a.holds(b.start) }) {
			return nil, fmt.Errorf("%s is outside this program's part of the ROM", b.name)
		}
		placed = append(placed, b)
	}
	for i, p := range l.pools {
		gaps, err := gapsBetween(placed, p.areas)
		if err != nil {
			return nil, err
		}
		if err := fit(floating[i], gaps); err != nil {
			return nil, err
		}
		placed = append(placed, floating[i]...)
	}
	slices.SortFunc(placed, byStart)
	return placed, nil
}

func byStart(a, b block) int { return a.start - b.start }

// gapsBetween returns what the placed blocks leave of the areas.
func gapsBetween(placed []block, areas []area) ([]area, error) {
	slices.SortFunc(placed, byStart)
	var gaps []area
	for _, a := range areas {
		inside := slices.DeleteFunc(slices.Clone(placed), func(b block) bool { return !a.holds(b.start) })
		next, previous := a.start, ""
		for _, b := range append(inside, block{name: fmt.Sprintf("$%04X", a.end), start: a.end}) {
			if b.start < next {
				return nil, fmt.Errorf("%s runs %d bytes into %s", previous, next-b.start, b.name)
			}
			gaps = append(gaps, area{next, b.start})
			next, previous = b.start+b.size, b.name
		}
	}
	return gaps, nil
}

func bySize(a, b area) int { return cmp.Or(a.size()-b.size(), a.start-b.start) }

// fit places the blocks in the gaps.
func fit(blocks []block, gaps []area) error {
	slices.SortFunc(blocks, func(a, b block) int {
		return cmp.Or(b.size-a.size, strings.Compare(a.name, b.name))
	})
	err := fitLargestFirst(blocks, slices.Clone(gaps))
	if err != nil && fillSmallestFirst(blocks, gaps) {
		return nil
	}
	return err
}

// fitLargestFirst puts each block into the smallest gap that holds it.
func fitLargestFirst(blocks []block, gaps []area) error {
	for i := range blocks {
		b := &blocks[i]
		slices.SortFunc(gaps, bySize)
		best := slices.IndexFunc(gaps, func(g area) bool { return g.size() >= b.size })
		if best < 0 {
			return fmt.Errorf("no gap holds %s (%d bytes); the largest has %d: split the block or bank it",
				b.name, b.size, gaps[len(gaps)-1].size())
		}
		b.start = gaps[best].start
		gaps[best].start += b.size
	}
	return nil
}

// fillSmallestFirst gives each gap the blocks that fill it best, and reports whether none is left over.
func fillSmallestFirst(blocks []block, gaps []area) bool {
	var waiting []*block
	for i := range blocks {
		waiting = append(waiting, &blocks[i])
	}
	slices.SortFunc(gaps, bySize)
	for _, gap := range gaps {
		chosen := fullestChoice(waiting, gap.size())
		for _, b := range chosen {
			b.start = gap.start
			gap.start += b.size
		}
		waiting = slices.DeleteFunc(waiting, func(b *block) bool { return slices.Contains(chosen, b) })
	}
	return len(waiting) == 0
}

// fullestChoice returns the blocks whose sizes add up closest to room. It prefers early ones.
func fullestChoice(blocks []*block, room int) []*block {
	withTotal := make([][]*block, room+1)
	withTotal[0] = []*block{}
	best := 0
	for _, b := range blocks {
		for total := room; total >= b.size; total-- {
			if rest := withTotal[total-b.size]; rest != nil && withTotal[total] == nil {
				withTotal[total], best = append(slices.Clone(rest), b), max(best, total)
			}
		}
	}
	return withTotal[best]
}
