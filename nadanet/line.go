package nadanet

import (
	"math"
	"time"
)

const forever time.Duration = math.MaxInt64

// drive is what acts on a line: it counts the outputs that are high, and the glitches.
type drive int32

const (
	oneOutput drive = 1
	oneGlitch drive = 1 << 16
)

// high is the OR of the outputs, which a glitch turns over.
func (d drive) high() bool { return (d&(oneGlitch-1) != 0) != (d >= oneGlitch) }

// change gives a line's drive after a time. A read at that very time still sees the old one.
type change struct {
	at    time.Duration
	drive drive
}

// line is a signal's recent history. Machines run at their own pace, so changes come in out of
// order, and some lie in other machines' future.
type line struct {
	settled drive // before the first change
	changes []change
}

func (l *line) before(index int) drive {
	if index == 0 {
		return l.settled
	}
	return l.changes[index-1].drive
}

func (l *line) add(at time.Duration, delta drive) {
	i := len(l.changes)
	l.changes = append(l.changes, change{})
	for ; i > 0 && l.changes[i-1].at > at; i-- {
		l.changes[i] = change{l.changes[i-1].at, l.changes[i-1].drive + delta}
	}
	l.changes[i] = change{at, l.before(i) + delta}
}

// read returns the level at a time, and when it may next change. The cursor is the reader's
// place in the history; any value works, and the last one is quickest.
func (l *line) read(at time.Duration, cursor *int) (high bool, steadyUntil time.Duration) {
	changes := l.changes
	i := min(uint(*cursor), uint(len(changes)))
	for i > 0 && changes[i-1].at >= at {
		i--
	}
	// A reader that has dozed is far behind.
	const stride = 12
	for i+stride < uint(len(changes)) && changes[i+stride].at < at {
		i += stride
	}
	for ; i < uint(len(changes)); i++ {
		if next := &changes[i]; next.at >= at {
			*cursor = int(i)
			return l.before(int(i)).high(), next.at
		}
	}
	*cursor = len(changes)
	return l.before(len(changes)).high(), forever
}

// settle forgets the changes before a time that every machine has reached, and shows the
// watchers those that were edges.
func (l *line) settle(until time.Duration, watchers []func(at time.Duration, high bool)) {
	done := 0
	for ; done < len(l.changes) && l.changes[done].at < until; done++ {
		c := l.changes[done]
		if done+1 < len(l.changes) && l.changes[done+1].at == c.at {
			continue
		}
		if high := c.drive.high(); high != l.settled.high() {
			for _, watch := range watchers {
				watch(c.at, high)
			}
		}
		l.settled = c.drive
	}
	l.changes = l.changes[:copy(l.changes, l.changes[done:])]
}
