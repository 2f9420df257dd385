package scope

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
)

const ms = time.Millisecond

func levels(r *Record, from, span time.Duration, columns int) (drawn string) {
	all := make([]Level, columns)
	r.Levels(from, span, all)
	for _, level := range all {
		drawn += string(" _-|"[level])
	}
	return drawn
}

func TestLevels(t *testing.T) {
	var r Record
	r.AddEdge(25, true)
	r.AddEdge(55, false)
	r.Advance(80)
	assert.Equal(t, " __|--|__ ", levels(&r, -10, 100, 10))
	assert.Equal(t, "--", levels(&r, 30, 20, 2))
	assert.Equal(t, "|", levels(&r, 0, 80, 1))
}

func TestOldEdgesGoButAHeldViewKeepsThem(t *testing.T) {
	var r Record
	v := NewView(&r)
	for i := range 5 * keptEdges {
		at := time.Duration(10*i + 5)
		r.AddEdge(at, i%2 == 0)
		r.Advance(at + 5)
		if i == 9 {
			v.Hold()
		}
	}
	assert.LessOrEqual(t, len(r.edges), 2*keptEdges)
	assert.Equal(t, "_|--|_", levels(&r, r.now-20, 20, 6))
	assert.Equal(t, "      ", levels(&r, 0, 20, 6))
	assert.Equal(t, "_|--|_", levels(v.Record(), 0, 20, 6))
}

func twoPackets() *Record {
	var r Record
	r.AddPacket(Packet{Start: 100 * ms, End: 300 * ms})
	r.AddPacket(Packet{Start: 900 * ms, End: 950 * ms})
	r.Advance(1200 * ms)
	return &r
}

func TestPacketsAndBusy(t *testing.T) {
	r := twoPackets()
	assert.Len(t, r.Packets(299*ms, 901*ms), 2)
	assert.Empty(t, r.Packets(300*ms, 900*ms))
	assert.InDelta(t, 0.15, r.Busy(time.Second), 1e-9)
}

// send adds an exchange of two packets, and some silence.
func send(r *Record, length time.Duration, polling bool) (start time.Duration) {
	start = r.now
	r.AddPacket(Packet{Start: start, End: start + ms, Polling: true})
	r.AddPacket(Packet{Start: start + ms + 1, End: start + length, Polling: polling})
	r.Advance(start + length + 100*ms)
	return start
}

func TestTheViewPrefersTrafficAndFitsIt(t *testing.T) {
	var r Record
	v, wall := NewView(&r), time.Unix(9, 0)
	shows := func(start, length time.Duration, why string) {
		t.Helper()
		wall = wall.Add(holdOff)
		v.Update(wall, false)
		assert.Equal(t, []time.Duration{start - length/marginParts, length + 2*length/marginParts}, []time.Duration{v.From, v.Span}, why)
	}
	shows(send(&r, 3*ms, true), 3*ms, "polling, while there is nothing else")

	send(&r, 6*ms, false)
	longest := send(&r, 9*ms, false)
	send(&r, 30*ms, true)
	shows(longest, 9*ms, "the longest real exchange")
	send(&r, 3*ms, true)
	shows(longest, 9*ms, "polling does not take its place")

	next := send(&r, 6*ms, false)
	shows(next, 6*ms, "shorter traffic does")
	send(&r, 12*ms, false)
	v.Update(wall.Add(holdOff/2), false)
	assert.Less(t, v.From, next, "but not too soon")

	r.oldest = r.now
	v.seen = r.now
	shows(send(&r, 3*ms, true), 3*ms, "polling, once the traffic has left the record")
}

func TestAZoomLastsUntilFit(t *testing.T) {
	var r Record
	v, wall := NewView(&r), time.Unix(9, 0)
	r.Advance(time.Second)
	v.Zoom(1.5, 0)
	start := send(&r, 3*ms, false)
	v.Update(wall, false)
	assert.Equal(t, []time.Duration{start - 2*ms, 60 * ms}, []time.Duration{v.From, v.Span})
	v.Update(wall, true)
	assert.Equal(t, start-2*ms, v.From, "a pause")
	r.Advance(r.now + ms)
	v.Update(wall, true)
	assert.Equal(t, r.now, v.From+v.Span, "slow motion rolls")
	v.Fit()
	v.Update(wall, false)
	assert.Equal(t, 3200*time.Microsecond, v.Span)
}

func TestAJumpShowsTheLastTrafficBeforeIt(t *testing.T) {
	var r Record
	send(&r, 90*ms, false)
	r.Advance(2 * time.Second)
	last := send(&r, 3*ms, false)
	for range 5 {
		send(&r, 3*ms, true)
	}
	v := NewView(&r)
	v.Jump(time.Unix(9, 0))
	v.Update(time.Unix(9, 0), true)
	assert.Equal(t, last-3*ms/marginParts, v.From)
}

func TestRewind(t *testing.T) {
	r := twoPackets()
	for i := range 4 {
		r.AddEdge(time.Duration(i+1)*200*ms-1, i%2 == 0)
	}
	r.Rewind(500 * ms)
	r.AddPacket(Packet{Start: 100 * ms, End: 300 * ms})
	r.Advance(time.Second)
	assert.Len(t, r.Packets(0, time.Second), 1)
	assert.Equal(t, "||___", levels(r, 0, time.Second, 5))

	r.Rewind(5 * time.Second)
	assert.False(t, r.Holds(4*time.Second), "a jump ahead leaves no gap that could pass for silence")
}

func TestSeek(t *testing.T) {
	v := NewView(twoPackets())
	v.Seek(0.75)
	assert.Equal(t, 200*ms, v.From+v.Span/2)
	assert.True(t, v.Held())
}

func TestZoomAndPan(t *testing.T) {
	v := NewView(twoPackets())
	v.From, v.Span = 100*ms, 400*ms
	v.Zoom(0.5, 0.25)
	assert.Equal(t, []time.Duration{150 * ms, 200 * ms}, []time.Duration{v.From, v.Span})
	assert.Equal(t, 50*ms, v.Division(8))
	v.Pan(99)
	v.Update(time.Unix(9, 0), true)
	assert.Equal(t, 1100*ms, v.From)
	v.Zoom(0, 0)
	assert.Equal(t, MinSpan, v.Span)
}
