package scope

import (
	"iter"
	"time"
)

// A longer silence than this is an arbitration wait, and so parts two exchanges.
const exchangeGap = time.Millisecond

// An exchange is a request with its replies and data.
type exchange struct {
	start, end time.Duration
	// real is set unless all of it is polling.
	real bool
}

func (e exchange) outranks(other exchange) bool {
	if e.real != other.real {
		return e.real
	}
	return e.end-e.start >= other.end-other.start
}

func exchanges(packets []Packet) iter.Seq[exchange] {
	return func(yield func(exchange) bool) {
		var e exchange
		for i, p := range packets {
			if i == 0 || p.Start-e.end >= exchangeGap {
				if i > 0 && !yield(e) {
					return
				}
				e = exchange{start: p.Start}
			}
			e.end, e.real = p.End, e.real || !p.Polling
		}
		if len(packets) > 0 {
			yield(e)
		}
	}
}
