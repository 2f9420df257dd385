package requests

import "slices"

// Tally counts requests that the log no longer lists.
type Tally struct{ Count, Failed, Unanswered int }

// Forgotten sums up the requests that came before those of All.
func (l *Log) Forgotten() Tally { return l.forgotten }

// Keep forgets all but so many of the latest requests, once there are twice as many.
func (l *Log) Keep(latest int) {
	if len(l.all) < 2*latest {
		return
	}
	old := len(l.all) - latest
	l.forgotten.Count += old
	for _, r := range l.all[:old] {
		if r.Result == Pending {
			l.forgotten.Unanswered++
		} else if r.Result != Done && r.Result != Call {
			l.forgotten.Failed++
		}
	}
	l.all = slices.Delete(l.all, 0, old)
	l.pending = slices.DeleteFunc(l.pending, func(i int) bool { return i < old })
	for place := range l.pending {
		l.pending[place] -= old
	}
}
