package gateway

import (
	"encoding/binary"
	"fmt"
)

// Operation is one of the binary protocol, as fserver/guest/protocol.inc numbers them.
type Operation byte

// The operations that the gateway uses.
const (
	Read          Operation = 1
	Write         Operation = 2
	Truncate      Operation = 5
	Create        Operation = 6
	Delete        Operation = 7
	Rename        Operation = 8
	GetAttributes Operation = 9
	SetAttributes Operation = 10
	List          Operation = 11
	Space         Operation = 12
)

// The flags of Create, Rename and SetAttributes.
const (
	NewOnly  = 0x01
	Anywhere = 0x01

	SetAccess   = 0x01
	SetType     = 0x02
	SetAux      = 0x04
	SetModified = 0x08
)

// The limits of a request.
const (
	MaxTransfer = 32 << 10
	MaxPath     = 64
	MaxFileSize = 1<<24 - 1
	// ListingOver is the position after the last piece of a listing.
	ListingOver = 0xFFFFFF
)

const (
	binaryMark    = 1
	resultPending = 127
	resultDone    = 128
	replySize     = 24
	listedSize    = 39

	// As in guest/pipe.s.
	answerAddress = 0x260
	bufferAddress = 0x2000
)

var words = binary.LittleEndian

// Refusal is a result other than success: one of the MLI's errors, or BrokenOff.
type Refusal byte

// The refusals that callers tell apart.
const (
	WriteProtected Refusal = 0x2B
	BrokenOff      Refusal = 49 // no answer came; the request was done once or not at all
	BadPath        Refusal = 0x40
	NoDirectory    Refusal = 0x44
	NoFile         Refusal = 0x46
	Duplicate      Refusal = 0x47
	VolumeFull     Refusal = 0x48
	DirectoryFull  Refusal = 0x49
	WrongStorage   Refusal = 0x4B
	PastEnd        Refusal = 0x4D
	Denied         Refusal = 0x4E
	InUse          Refusal = 0x50
)

func (r Refusal) Error() string { return fmt.Sprintf("the server answered $%02X", byte(r)) }

// Attributes are the fields of a directory entry that a request can set.
type Attributes struct {
	Access, Type byte
	Aux          uint16
	Modified     uint32 // ProDOS's date, then its time
}

// Request is one operation. Its paths start at the served volume's directory.
type Request struct {
	Operation
	Flags         byte
	Path, NewPath string
	Position      int
	Length        int    // for Read and List
	Data          []byte // for Write
	Attributes
}

// Entry describes a file. Only a listing gives its name.
type Entry struct {
	Name string
	Attributes
	Size int
}

// Reply is the answer to a request that was done.
type Reply struct {
	Count, Position int
	Entry
	Data []byte
}

func (r *Request) wantsData() bool { return r.Operation == Read || r.Operation == List }

// Changes reports whether the request may change the volume.
func (r *Request) Changes() bool {
	return !r.wantsData() && r.Operation != GetAttributes && r.Operation != Space
}

// order returns what goes through the pipe for the request.
func (r *Request) order() []byte {
	message := words.AppendUint16([]byte{binaryMark, byte(r.Operation), r.Flags}, answerAddress)
	message = append(message, byte(r.Position), byte(r.Position>>8), byte(r.Position>>16))
	message = words.AppendUint16(words.AppendUint16(message, uint16(r.Length+len(r.Data))), bufferAddress)
	message = words.AppendUint32(words.AppendUint16(append(message, r.Access, r.Type), r.Aux), r.Modified)
	message = append(append(message, byte(len(r.Path))), r.Path...)
	if r.Operation == Rename {
		message = append(append(message, byte(len(r.NewPath))), r.NewPath...)
	}
	var wantsData byte
	if r.wantsData() {
		wantsData = 1
	}
	order := append(words.AppendUint16([]byte{byte(1 + len(message))}, uint16(len(r.Data))), wantsData)
	return append(append(order, message...), r.Data...)
}

// parseReply reads what has come through the pipe, if that is all of it.
func (r *Request) parseReply(bytes []byte) (reply Reply, whole bool, err error) {
	if len(bytes) < replySize {
		return reply, false, nil
	}
	if bytes[0] != resultDone {
		return reply, true, Refusal(bytes[0])
	}
	reply = Reply{Count: int(words.Uint16(bytes[1:])), Position: triple(bytes[3:]), Data: bytes[replySize:]}
	reply.Size = triple(bytes[6:])
	reply.Attributes = Attributes{bytes[9], bytes[10], words.Uint16(bytes[11:]), words.Uint32(bytes[16:])}
	return reply, !r.wantsData() || len(reply.Data) == reply.Count, nil
}

// Entries returns those in the reply to List.
func (r Reply) Entries() (entries []Entry) {
	for e := r.Data; len(e) >= listedSize; e = e[listedSize:] {
		entries = append(entries, Entry{
			Name: string(e[1 : 1+e[0]&0x0F]), Size: triple(e[0x15:]),
			Attributes: Attributes{e[0x1E], e[0x10], words.Uint16(e[0x1F:]), words.Uint32(e[0x21:])},
		})
	}
	return entries
}

func triple(bytes []byte) int { return int(bytes[0]) | int(bytes[1])<<8 | int(bytes[2])<<16 }
