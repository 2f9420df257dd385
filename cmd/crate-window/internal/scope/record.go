// Package scope is a storage oscilloscope for the wire: a record of recent edges and
// packets, and a view of it that zooms and pans.
package scope

import (
	"slices"
	"sort"
	"time"
)

// A record keeps at least this much, which is some ten seconds of a saturated wire.
const (
	keptEdges   = 1 << 19
	keptPackets = 1 << 14
)

// Packet is a decoded stretch of the wire.
type Packet struct {
	Start, End time.Duration
	// Receiver is 0 for a broadcast.
	Sender, Receiver int
	// Kind is a word for where Label does not fit.
	Kind, Label string
	Damaged     bool
	// Polling is set for a packet that an idle crate sends too.
	Polling bool
	// Head is the first of the packet's Length bytes.
	Head   string
	Length int
}

// Record is the wire's recent past. The zero value is a wire that has always been low.
type Record struct {
	// edges alternate, starting with a rise.
	edges   []time.Duration
	packets []Packet
	// oldest and now are the times between which the record is whole.
	oldest, now time.Duration
}

// AddEdge records a change of level. Edges come in order.
func (r *Record) AddEdge(at time.Duration, high bool) {
	if high != (len(r.edges)%2 == 0) {
		return
	}
	if len(r.edges) == 2*keptEdges {
		r.edges = slices.Delete(r.edges, 0, keptEdges)
		r.oldest = max(r.oldest, r.edges[0])
	}
	r.edges = append(r.edges, at)
}

// AddPacket records a packet. Packets come in order.
func (r *Record) AddPacket(p Packet) {
	if len(r.packets) == 2*keptPackets {
		r.packets = slices.Delete(r.packets, 0, keptPackets)
		r.oldest = max(r.oldest, r.packets[0].Start)
	}
	// One that was under way at a Rewind comes again.
	if last := len(r.packets) - 1; last < 0 || p.Start > r.packets[last].Start {
		r.packets = append(r.packets, p)
	}
}

// Rewind forgets all from the given time on, which is about to be recorded again.
func (r *Record) Rewind(to time.Duration) {
	if to > r.now || to < r.oldest { // it would have a gap
		*r = Record{oldest: to}
	}
	kept, _ := slices.BinarySearch(r.edges, to+1)
	r.edges, r.now = r.edges[:kept], to
	r.packets = r.packets[:sort.Search(len(r.packets), func(i int) bool { return r.packets[i].End > to })]
}

// Holds reports whether the record goes back to the given time.
func (r *Record) Holds(at time.Duration) bool { return at >= r.oldest }

// Advance says that the wire is known up to now.
func (r *Record) Advance(now time.Duration) { r.now = now }

// Now returns the time up to which the wire is known.
func (r *Record) Now() time.Duration { return r.now }

func (r *Record) clone() *Record {
	return &Record{slices.Clone(r.edges), slices.Clone(r.packets), r.oldest, r.now}
}

// Level is what the wire does during a stretch of time.
type Level byte

// Unknown is outside the record.
const (
	Unknown Level = iota
	Low
	High
	Changing
)

// Levels divides a stretch of time evenly among the columns, and sets each to its level.
func (r *Record) Levels(from, span time.Duration, columns []Level) {
	passed, _ := slices.BinarySearch(r.edges, from)
	for i := range columns {
		end := from + span*time.Duration(i+1)/time.Duration(len(columns))
		within, _ := slices.BinarySearch(r.edges[passed:], end)
		passed += within
		switch {
		case within > 0:
			columns[i] = Changing
		case end <= r.oldest || end > r.now:
			columns[i] = Unknown
		case passed%2 == 1:
			columns[i] = High
		default:
			columns[i] = Low
		}
	}
}

// Packets returns those that overlap a stretch of time.
func (r *Record) Packets(from, to time.Duration) []Packet {
	rest := r.packets[sort.Search(len(r.packets), func(i int) bool { return r.packets[i].End > from }):]
	return rest[:sort.Search(len(rest), func(i int) bool { return rest[i].Start >= to })]
}

// Busy returns the part of the last stretch of time that packets took.
func (r *Record) Busy(span time.Duration) float64 {
	var busy time.Duration
	for _, p := range r.Packets(r.now-span, r.now) {
		busy += min(p.End, r.now) - max(p.Start, r.now-span)
	}
	return float64(busy) / float64(span)
}
