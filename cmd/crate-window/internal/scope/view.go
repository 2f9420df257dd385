package scope

import "time"

// The limits of the time across a view. A bit lasts about 8 µs.
const (
	MinSpan = 50 * time.Microsecond
	MaxSpan = 10 * time.Second
)

const (
	firstSpan = 40 * time.Millisecond
	// A shorter view than this would flicker if it rolled, so it is triggered by packets.
	shortestRolling = time.Second
	// holdOff is how long a triggered picture stays, in real time.
	holdOff = 500 * time.Millisecond
	// lookBack is how far a trigger searches, when more than that has gone by.
	lookBack = 5 * time.Second
	// An exchange is over when no packet has ended for this long, which is more than one takes.
	settled = 30 * time.Millisecond
	// longestFitted cuts an exchange short, where its packets would get too narrow to name.
	longestFitted = 400 * time.Millisecond
	// The margin on each side is this part of what is shown.
	marginParts = 30
)

// View is a stretch of a record. It follows the wire, or is held on a copy of the record.
type View struct {
	From, Span time.Duration
	live, held *Record
	// The last trigger, by the wall clock and in the record.
	triggered time.Time
	seen      time.Duration
	// updated is how far the record went at the last Update.
	updated time.Duration
	// fits is set until the user zooms.
	fits, showsTraffic bool
}

// NewView follows a record.
func NewView(live *Record) *View { return &View{Span: firstSpan, live: live, fits: true} }

// Record returns what the view shows.
func (v *View) Record() *Record {
	if v.Held() {
		return v.held
	}
	return v.live
}

// Held reports whether the view has stopped following.
func (v *View) Held() bool { return v.held != nil }

// Hold stops the view, so that what it shows cannot be overwritten.
func (v *View) Hold() {
	if !v.Held() {
		v.held = v.live.clone()
	}
}

// Follow goes back to the present.
func (v *View) Follow() {
	v.held, v.triggered, v.seen, v.updated, v.showsTraffic = nil, time.Time{}, 0, 0, false
	if v.fits {
		v.Span = firstSpan
	}
}

// Jump is for when the record's present has moved. A view that follows shows the last traffic before it.
func (v *View) Jump(wall time.Time) {
	if v.Held() {
		return
	}
	v.Follow()
	v.From, v.updated = v.live.now-v.Span, v.live.now
	for back := settled * 4; back < 4*lookBack && !v.showsTraffic; back *= 4 {
		v.seen = v.live.now - back
		v.trigger(wall)
	}
}

// Update moves a view that follows. In slow motion every view rolls, and a pause leaves it as it is.
func (v *View) Update(wall time.Time, slowMotion bool) {
	r := v.live
	stopped := r.now == v.updated
	v.updated = r.now
	switch {
	case v.Held() || slowMotion && stopped:
	case slowMotion || v.Span >= shortestRolling || len(r.packets) == 0:
		if v.fits {
			v.Span = firstSpan
		}
		v.From, v.showsTraffic = r.now-v.Span, false
	case wall.Sub(v.triggered) >= holdOff:
		v.trigger(wall)
	}
}

// trigger shows the longest of the new exchanges that are not polling. Polling only takes the place
// of other polling, or of what has left the record.
func (v *View) trigger(wall time.Time) {
	r := v.live
	var best exchange
	for e := range exchanges(r.Packets(max(v.seen, r.now-lookBack), r.now)) {
		if r.now-e.end < settled && e.end-e.start < longestFitted {
			break
		}
		if v.seen = e.end; e.outranks(best) {
			best = e
		}
	}
	if best.end == 0 || !best.real && v.showsTraffic && r.Holds(v.From) {
		return
	}
	v.From, v.triggered, v.showsTraffic = best.start-v.Span/marginParts, wall, best.real
	if v.fits {
		v.frame(best.start, min(best.end, best.start+longestFitted))
	}
}

// frame fits a stretch of time to the width.
func (v *View) frame(start, end time.Duration) {
	margin := (end - start) / marginParts
	v.From, v.Span = start-margin, max(end-start+2*margin, MinSpan)
}

// Show holds the view on a stretch of the live record.
func (v *View) Show(start, end time.Duration) {
	v.held = v.live.clone()
	v.frame(start, end)
}

// Fits reports whether the view takes its span from each exchange.
func (v *View) Fits() bool { return v.fits }

// Fit undoes the user's zoom, and follows.
func (v *View) Fit() {
	v.fits = true
	v.Follow()
}

// Overview returns a longer stretch that holds the view, to show where that lies.
func (v *View) Overview() (from, span time.Duration) {
	const usual = 4 * time.Second
	now := v.Record().now
	from = min(now-usual, v.From)
	if !v.Held() {
		from = now - max(usual, v.Span)
	}
	return from, now - from
}

// Seek holds the view, and centres it on a part of the way across the overview.
func (v *View) Seek(across float64) {
	from, span := v.Overview()
	v.Hold()
	v.From = from + time.Duration(across*float64(span)) - v.Span/2
	v.stayOnRecord()
}

// Zoom multiplies the span, and keeps in place the time at a part of the way across.
func (v *View) Zoom(factor, across float64) {
	span := min(max(time.Duration(float64(v.Span)*factor), MinSpan), max(MaxSpan, v.Span))
	v.From += time.Duration(across * float64(v.Span-span))
	v.Span, v.triggered, v.seen, v.fits = span, time.Time{}, 0, false
	v.stayOnRecord()
}

// Pan holds the view, and moves it later by a part of its span.
func (v *View) Pan(part float64) {
	v.Hold()
	v.From += time.Duration(part * float64(v.Span))
	v.stayOnRecord()
}

func (v *View) stayOnRecord() {
	r := v.Record()
	v.From = min(max(v.From, r.oldest-v.Span/2), r.now-v.Span/2)
}

// Division returns a round time, 1, 2 or 5 times a power of ten, that cuts the view
// into at most the given number of parts.
func (v *View) Division(parts int) time.Duration {
	for power := time.Microsecond; ; power *= 10 {
		for _, step := range [...]time.Duration{power, 2 * power, 5 * power} {
			if step*time.Duration(max(parts, 1)) >= v.Span {
				return step
			}
		}
	}
}
