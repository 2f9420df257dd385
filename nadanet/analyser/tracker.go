package analyser

import (
	"slices"
	"time"
)

// patience is how much free wire a sender can leave unused before it has surely given up.
const patience = 250 * time.Millisecond

// An errand is a machine's latest operation. A machine has only one at a time.
type errand struct {
	Operation
	open     bool
	stamped  bool
	sequence byte
	idleMark time.Duration // the wire's idle time at its latest packet
	// muffled is set if all its data has passed and the packet after that was unreadable.
	muffled bool
}

// outcomeUnheard says how an errand ended whose sender stopped without a reply that we could read.
func (e *errand) outcomeUnheard() Outcome {
	if e.muffled {
		return Done
	}
	return Unanswered
}

// The tracker puts packets together into operations.
type tracker struct {
	deliver func(*Operation)

	errands [idMask + 1]errand // by sender
	opened  int

	latest   pair    // of the latest request
	current  *errand // whose exchange is on the wire
	position int     // in its data, of the next packet
	dataSize int     // of a full packet of that data
	agreed   bool    // its data may follow: it is a broadcast, or has been acknowledged
}

// address fills in who sent a data packet to whom.
func (t *tracker) address(p *Packet) {
	if p.Type != Data || t.current == nil {
		return
	}
	p.From, p.To = t.current.From, t.current.To
	if t.current.Kind.fetches() {
		p.From, p.To = p.To, p.From
	}
}

func (t *tracker) follow(p *Packet, idle time.Duration) {
	if p.Type == Request {
		t.latest = pair{p.From, p.To}
		t.request(p)
	}
	e := t.current
	if e == nil || p.Start > e.End+longestGap(p) {
		t.current = nil
		return
	}
	e.End, e.idleMark = p.End, idle
	e.muffled = p.Type == Garbled && e.Kind.movesData() && e.Length > 0 && t.position >= e.Length
	switch due := min(t.dataSize, e.Length-t.position); {
	case p.Type == Request:
		if e.Kind == BPoke {
			t.close(e, Done)
		}
	case p.Type == Reply:
		t.reply(e, p)
	case p.Type == Data:
		t.data(e, p.Data)
	case t.agreed && due > 0 && len(p.Data) >= due:
		// The receiver may have read it. If not, a retry replaces these bytes.
		t.data(e, p.Data[:due])
	}
}

// longestGap is how long after a packet the next one of the same exchange may seem to start.
// A glitch can hide the start of a hold, but a garbled packet may be an urgent request.
func longestGap(next *Packet) time.Duration {
	if next.Type == Garbled {
		return arbitration / 2
	}
	return arbitration
}

func (t *tracker) request(p *Packet) {
	e, sequence := &t.errands[p.From], p.sequence()
	same := e.Kind == p.kind() && e.To == p.To && (e.sequence^sequence)&numberMask == 0
	isRetry := same && sequence&flagRetry != 0
	resynced := same && e.sequence&flagUnsure != 0 && sequence&flagUnsure == 0
	e.sequence, t.current = sequence, e
	t.position, t.dataSize, t.agreed = 0, p.dataSize(), p.To == 0

	switch {
	case e.open && (isRetry || resynced):
		if !resynced {
			e.Retries++
		}
		if e.Kind == Peek || e.Kind == Poke {
			t.position = max(0, e.Length-p.length())
		}
	case isRetry && e.Outcome == Unanswered && e.Kind == PutMsg:
		// Its sender was off the wire. The answer may be ALREADY, with the data long gone by.
		e.Retries++
		e.open = true
		t.opened++
	case isRetry && e.Outcome == Done:
		t.current = nil
		return
	default:
		if e.open {
			t.close(e, e.outcomeUnheard())
			t.current = e
		}
		e.Operation = Operation{
			Kind: p.kind(), From: p.From, To: p.To, Address: p.address(), Length: p.length(),
			Data: e.Data[:0], Start: p.Start,
		}
		if e.Kind == GetMsg || e.Kind == Halt || e.Kind == GetID || e.Kind == Claim || e.Kind == Query {
			e.Length = 0 // the field holds some earlier command's
		}
		e.open, e.stamped = true, e.Kind == GetMsg && p.Data[1]&guarded != 0
		t.opened++
	}
	e.End = p.End
}

func (t *tracker) reply(e *errand, p *Packet) {
	if !t.latest.matches(pair{p.From, p.To}) {
		return
	}
	switch phase := p.phase(); {
	case phase == refuse:
		t.close(e, Refused)
	case phase == already, phase == acknowledge && !e.Kind.movesData():
		if e.Kind != PutMsg {
			e.Result = p.value()
		}
		t.close(e, Done)
	case phase == dataAcknowledge && p.value() == 0 && e.Kind.movesData():
		t.close(e, Done)
	case phase == acknowledge:
		t.agreed = true
		switch e.Kind {
		case GetMsg:
			e.Length = p.value()
		case PutMsg:
			e.Result = p.value()
		}
	}
}

func (t *tracker) data(e *errand, bytes []byte) {
	if e.Kind == GetMsg && !t.agreed {
		e.Length = t.position + len(bytes) // in case the acknowledgement was unreadable
	}
	if t.position <= len(e.Data) && t.position < e.Length {
		e.Data = append(e.Data[:t.position], bytes...)
	}
	t.position += len(bytes)
	if e.To == 0 && t.position >= e.Length {
		t.close(e, Done)
	}
}

func (t *tracker) close(e *errand, outcome Outcome) {
	e.open, e.Outcome = false, outcome
	t.opened--
	if t.current == e {
		t.current = nil
	}
	if e.stamped {
		e.Length, e.Data = max(0, e.Length-stampLength), slices.Delete(e.Data, 0, min(stampLength, len(e.Data)))
	}
	if t.deliver != nil {
		t.deliver(&e.Operation)
	}
}

// expire closes the operations whose senders have given up, oldest first.
func (t *tracker) expire(idle time.Duration) {
	for t.opened > 0 {
		var oldest *errand
		for i := range t.errands {
			if e := &t.errands[i]; e.open && (oldest == nil || e.End < oldest.End) {
				oldest = e
			}
		}
		if idle-oldest.idleMark <= patience {
			return
		}
		t.close(oldest, oldest.outcomeUnheard())
	}
}

func (t *tracker) abandonAll() { t.expire(1 << 62) }
