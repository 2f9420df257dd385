package analyser

import "time"

// Kind is what a request asks for.
type Kind int

// The kinds, by their numbers on the wire. &RUN is a Halt, a Poke and a Start; &BRUN is a Poke
// and a Call; &ASK is a PutMsg, and a Query now and then.
const (
	Peek Kind = iota + 1
	Poke
	Call
	PutMsg
	GetMsg
	PeekInc
	PeekPoke
	Halt
	Start
	GetID
	BPoke
	BCast
	Boot
	Claim
	Query
)

// String returns the name of the kind's & command.
func (k Kind) String() string {
	if k < Peek || k > Query {
		return "UNKNOWN"
	}
	return [...]string{
		"PEEK", "POKE", "CALL", "PUTMSG", "GETMSG", "PEEKINC", "PEEKPOKE",
		"HALT", "START", "GETID", "BPOKE", "BCAST", "BOOT", "CLAIM", "QUERY",
	}[k-Peek]
}

// fetches reports whether data goes to the machine that asked.
func (k Kind) fetches() bool { return k == Peek || k == GetMsg }

func (k Kind) movesData() bool {
	return k.fetches() || k == Poke || k == PutMsg || k == BCast || k == Boot
}

// Outcome is how an operation ended.
type Outcome int

// The outcomes. A broadcast is Done once all of it has been sent.
const (
	Done Outcome = iota
	Refused
	Unanswered
)

// String returns the outcome in lower case.
func (o Outcome) String() string {
	switch o {
	case Done:
		return "done"
	case Refused:
		return "refused"
	}
	return "unanswered"
}

// Operation is one request with all its retries, replies and data. It is reported once, when it
// takes effect, even if its sender misses the reply and asks again.
type Operation struct {
	Kind Kind
	// From made the request of To, which is 0 for a broadcast.
	From, To int
	// Address is the address on To, the queue, the class of a broadcast, or a Claim's ticket.
	Address int
	// Length is the number of bytes, or the 16-bit value of a Call, PeekInc, PeekPoke or BPoke.
	Length int
	// Result is the old value for PeekInc and PeekPoke, the ID for GetID, and the ticket for PutMsg.
	Result int
	// Data is the bytes moved, as far as they were seen. A message has no stamp here.
	Data []byte
	// Start is the start of the first request, and End the end of the last packet.
	Start, End time.Duration
	Outcome    Outcome
	Retries    int
}
