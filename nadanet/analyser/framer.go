package analyser

import "time"

// The timing of a packet. nadanet/guest/src/send.s makes it.
const (
	cycle = 980 * time.Nanosecond

	// The sync pattern's edges, back from the first start edge, which is a cycle late when the
	// sender's fetch crosses a page.
	syncPulseEnd   = 14 * cycle
	syncPulseWidth = 9 * cycle
	syncGap        = 12 * cycle

	// From a byte's start edge.
	bitTime   = 8 * cycle
	byteEnd   = 74 * cycle
	nextData  = 93 * cycle
	nextCheck = 120 * cycle

	// slack covers the //e's long cycle and a crystal that is half a percent off.
	slack = 6 * cycle / 10

	longestGlitch = 9 * cycle
	shortestStart = bitTime - slack/2
	// A reply's closing pulse has begun this long after its last bit; no hold has.
	closingPulse = 45 * cycle

	checkBytes  = 2
	maxPayload  = 256
	maxSuspects = 6
)

type edge struct {
	at   time.Duration
	high bool
}

// A frame is the bytes of one packet, check included, before anything is made of them.
type frame struct {
	start, end time.Duration
	bytes      []byte
	complete   bool
	glitched   bool
	// suspects are the numbers of the bits in whose cells a glitch began or ended.
	suspects []int
}

// The framer turns edges into frames. It finds a frame's edges by their times and not their
// directions, because a glitch turns the level over but leaves the true edges where they were.
type framer struct {
	deliver func(*frame)

	recent  [16]time.Duration // a ring of the latest edges, for finding the sync pattern
	counted uint

	inFrame    bool
	frame      frame
	byteStart  edge
	pending    []edge // since byteStart
	checksSeen int
}

func (f *framer) add(e edge) {
	if f.inFrame {
		f.pending = append(f.pending, e)
		return
	}
	f.counted++
	f.recent[f.counted%uint(len(f.recent))] = e.at
	f.findSync(e)
}

// before returns the time of the edge that came n before the latest.
func (f *framer) before(n int) time.Duration {
	return f.recent[(f.counted-uint(n))%uint(len(f.recent))]
}

// findSync starts a frame if e is the first start edge after a sync pattern.
func (f *framer) findSync(e edge) {
	const syncEdges = 3
	known := int(min(f.counted, uint(len(f.recent))))
	for _, pulseEnd := range [...]time.Duration{e.at - syncPulseEnd, e.at - syncPulseEnd - cycle} {
		fall := f.edgeAt(pulseEnd-syncPulseWidth-syncGap, known-1)
		if fall == 0 || f.edgeAt(pulseEnd-syncPulseWidth, fall) == 0 || f.edgeAt(pulseEnd, fall) == 0 {
			continue
		}
		hold := f.findHold(fall+1, known)
		f.begin(e, hold, hold > syncEdges+1)
		return
	}
	if known > syncEdges+1 && e.high && f.isSyncOfTwo() {
		f.begin(e, syncEdges+1, true)
	}
}

// isSyncOfTwo is for senders that collide within a few cycles. The line rises with the first and falls
// with the second. If one's 1 bits are all among the other's, a receiver reads that packet whole.
func (f *framer) isSyncOfTwo() bool {
	const mostSkew = 4 * cycle
	skew := f.before(1) - f.before(2) - syncPulseWidth
	betweenFalls, betweenRises := f.before(1)-f.before(3), f.before(0)-f.before(2)
	return skew > 0 && skew <= mostSkew && (betweenFalls-syncPulseWidth-syncGap).Abs() <= slack &&
		(betweenRises-syncPulseWidth-syncPulseEnd-cycle/2).Abs() <= slack+cycle/2
}

// begin starts a frame at its first start edge. Its hold rose that many edges before.
func (f *framer) begin(start edge, hold int, glitched bool) {
	f.frame = frame{start: f.before(hold), bytes: f.frame.bytes[:0], suspects: f.frame.suspects[:0], glitched: glitched}
	f.inFrame, f.byteStart, f.pending, f.checksSeen = true, start, f.pending[:0], 0
}

// edgeAt returns how many edges back, short of limit, there was one at the given time, or 0.
func (f *framer) edgeAt(at time.Duration, limit int) int {
	for n := 1; n < limit && f.before(n) >= at-slack; n++ {
		if f.before(n) <= at+slack {
			return n
		}
	}
	return 0
}

// findHold goes back from the edge that raised the line, over any glitches in the hold.
func (f *framer) findHold(rise, known int) int {
	for rise+2 < known && f.before(rise)-f.before(rise+1) <= longestGlitch && f.before(rise+2) > f.frame.end+closingPulse {
		rise += 2
	}
	return rise
}

// advance reads every byte whose edges, and the start edge after it, must have come before now.
func (f *framer) advance(now time.Duration) {
	for f.inFrame {
		horizon := nextCheck + 3*cycle + bitTime
		if f.checksSeen == checkBytes {
			horizon = byteEnd + cycle
		}
		if now <= f.byteStart.at+horizon {
			return
		}
		f.readByte()
		f.frame.complete = f.checksSeen == checkBytes
		if f.frame.complete || !f.findNextByte() {
			f.inFrame, f.counted = false, 0
			f.deliver(&f.frame)
		}
	}
}

// readByte samples the middle of each cell. A low line is a 1.
func (f *framer) readByte() {
	var value byte
	high, next := f.byteStart.high, 0
	for bit := range 8 {
		for sample := f.byteStart.at + bitTime*time.Duration(bit) + 3*bitTime/2; next < len(f.pending) && f.pending[next].at <= sample; next++ {
			high = f.pending[next].high
		}
		value <<= 1
		if !high {
			value |= 1
		}
	}
	for _, e := range f.pending {
		f.inspect(e.at - f.byteStart.at)
	}
	f.frame.bytes = append(f.frame.bytes, value)
	f.frame.end = f.byteStart.at + byteEnd
}

// inspect notes an edge that lies inside a cell, where no sender makes one.
func (f *framer) inspect(offset time.Duration) {
	if offset >= byteEnd-slack {
		return
	}
	miss := (offset - min(offset.Round(bitTime), 8*bitTime)).Abs()
	if miss > slack {
		f.frame.glitched = true
	}
	cell := int(offset / bitTime)
	if miss <= slack/3 || cell < 1 || cell > 8 {
		return
	}
	bit, suspects := 8*len(f.frame.bytes)+cell-1, f.frame.suspects
	if len(suspects) < maxSuspects && (len(suspects) == 0 || suspects[len(suspects)-1] != bit) {
		f.frame.suspects = append(f.frame.suspects, bit)
	}
}

// findNextByte moves on to the start edge of a data byte or, failing that, of a check byte.
func (f *framer) findNextByte() bool {
	data, check := -1, f.nearest(nextCheck)
	if f.checksSeen == 0 && len(f.frame.bytes) < maxPayload {
		data = f.nearest(nextData)
	}
	next := data
	if data < 0 || check >= 0 && f.onlyAGlitchBefore(check) {
		next = check
		f.checksSeen++
	}
	if next < 0 {
		return false
	}
	if len(f.between(byteEnd+slack, next)) > 0 {
		f.frame.glitched = true
	}
	f.byteStart = f.pending[next]
	f.pending = f.pending[:copy(f.pending, f.pending[next+1:])]
	return true
}

// nearest returns the pending edge that best fits a period or the cycle after it, or -1.
func (f *framer) nearest(period time.Duration) int {
	// A glitch's edge may have passed for the last start edge, which puts the next a cycle out.
	best, bestMiss := -1, slack+cycle
	for i := len(f.pending) - 1; i >= 0; i-- {
		offset := f.pending[i].at - f.byteStart.at - period
		if offset < -bestMiss {
			break
		}
		if miss := min(offset.Abs(), (offset - cycle).Abs()); miss < bestMiss {
			best, bestMiss = i, miss
		}
	}
	return best
}

// between returns the pending edges after an offset and before the one numbered end.
func (f *framer) between(offset time.Duration, end int) []edge {
	first := end
	for first > 0 && f.pending[first-1].at-f.byteStart.at > offset {
		first--
	}
	return f.pending[first:end]
}

// onlyAGlitchBefore reports whether one glitch, and no data byte, comes before a check byte's
// edge. If both pulses are as long as a start cell the later is taken for it, since a glitch
// that long inside a data byte would have spoilt the packet for its receiver too.
func (f *framer) onlyAGlitchBefore(check int) bool {
	pulse := f.between(byteEnd+slack, check)
	if len(pulse) != 2 {
		return false
	}
	width := pulse[1].at - pulse[0].at
	checkHolds := check+1 == len(f.pending) || f.pending[check+1].at-f.pending[check].at >= shortestStart
	return width < shortestStart || width <= longestGlitch && checkHolds
}
