package analyser

import (
	"cmp"
	"encoding/binary"
	"strconv"
	"time"
)

const (
	requestLength = 8
	replyLength   = 3

	idMask = 0x1F

	// In a request's sender byte: its data comes in packets of this size.
	small = 0x40
	// Also there: it needs a claim, or is a GETMSG that gets a stamp; its sender has no ticket.
	guarded = 0x80
	fresh   = 0x20

	stampLength = 3

	// In a request's sequence byte.
	flagUnsure = 0x80
	flagRetry  = 0x40
	numberMask = 0x3F
)

// phase is what a reply says.
type phase byte

const (
	acknowledge phase = iota + 1
	dataAcknowledge
	refuse
	resync
	already
)

// PacketType is what a packet is for.
type PacketType int

// The types of packet. Garbled is one that cannot be read.
const (
	Garbled PacketType = iota
	Request
	Reply
	Data
)

// Packet is one burst on the wire.
type Packet struct {
	// Start is when the sender took the line; End is the end of the last bit.
	Start, End time.Duration
	Type       PacketType
	// From and To are IDs. To is 0 for a broadcast; both are 0 if they are not known.
	From, To int
	// Data is the packet's bytes, without the check.
	Data []byte
	// Damaged is set if noise or a collision touched the packet, even if it could still be read.
	Damaged bool
}

// A pair is the IDs of a packet's sender and receiver.
type pair struct{ from, to int }

func (p pair) matches(q pair) bool { return p == q || p == pair{q.to, q.from} }

// replyPair reads a reply with its check, whose seed names the sender.
func replyPair(bytes []byte) pair {
	return pair{int(seedOf(bytes) >> 1 & idMask), int(bytes[0] & idMask)}
}

func (p *Packet) decode(f *frame, latest pair) {
	packetType := identify(f, latest)
	*p = Packet{Start: f.start, End: f.end, Type: packetType, Data: f.bytes, Damaged: f.glitched || packetType == Garbled}
	if f.complete {
		p.Data = f.bytes[:len(f.bytes)-checkBytes]
	}
	switch packetType {
	case Request:
		p.From, p.To = int(p.Data[1]&idMask), int(p.Data[2])
	case Reply:
		ids := replyPair(f.bytes)
		p.From, p.To = ids.from, ids.to
	}
}

// The fields of a request.
func (p *Packet) kind() Kind     { return Kind(p.Data[0]) }
func (p *Packet) sequence() byte { return p.Data[3] }
func (p *Packet) address() int   { return int(binary.LittleEndian.Uint16(p.Data[4:])) }
func (p *Packet) length() int    { return int(binary.LittleEndian.Uint16(p.Data[6:])) }

func (p *Packet) dataSize() int { return cmp.Or(int(p.Data[1]&small), maxPayload) }

// The fields of a reply.
func (p *Packet) phase() phase { return phase(p.Data[0] >> 5) }
func (p *Packet) value() int   { return int(binary.LittleEndian.Uint16(p.Data[1:])) }

// String returns a short label, such as "POKE 1>3".
func (p *Packet) String() string { return string(p.appendLabel(nil)) }

func (p *Packet) appendLabel(text []byte) []byte {
	text = append(text, p.name()...)
	if p.From == 0 && p.To == 0 {
		return text
	}
	text = strconv.AppendInt(append(text, ' '), int64(p.From), 10)
	if p.To == 0 && p.Type != Reply {
		return append(text, ">all"...)
	}
	return strconv.AppendInt(append(text, '>'), int64(p.To), 10)
}

func (p *Packet) name() string {
	switch {
	case p.Type == Request && len(p.Data) == requestLength:
		return p.kind().String()
	case p.Type == Reply && len(p.Data) == replyLength:
		return [8]string{"REPLY", "ACK", "DATA-ACK", "REFUSE", "RESYNC", "ALREADY", "REPLY", "REPLY"}[p.phase()]
	case p.Type == Data:
		return "DATA"
	}
	return "GARBLED"
}
