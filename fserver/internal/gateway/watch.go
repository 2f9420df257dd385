package gateway

import (
	"strings"

	"example.com/applecrate/nadanet/analyser"
)

// ChangeKind is what a board has done to a path.
type ChangeKind int

// The kinds of change.
const (
	Written ChangeKind = iota + 1 // or made, or given other attributes
	Deleted
	Renamed
)

// Change is a board's request that alters the volume. Its paths are in upper case, and may be absolute.
type Change struct {
	Kind          ChangeKind
	Path, NewPath string
	// Unsure is set if the wire never showed the result.
	Unsure bool
}

// changingVerbs has those of the paper's requests and of the binary protocol. None starts another.
var changingVerbs = map[string]ChangeKind{
	"BSAVE": Written, "SAVE": Written, "CREATE": Written, "LOCK": Written, "UNLOCK": Written,
	"WRITE": Written, "APPEND": Written, "TRUNCATE": Written, "SET-ATTRIBUTES": Written,
	"DELETE": Deleted, "RENAME": Renamed,
}

// Watch follows the requests that one server takes from boards other than the gateway. The machines
// have no clock, so the wire is the only sign of a change that leaves a file's size alone.
type Watch struct {
	Server, Queue, Gateway int
	Notify                 func(Change)

	taken map[int]takenRequest // by client
}

type takenRequest struct {
	Change
	message string
	replyAt int
}

// Observe takes the next operation on the wire.
func (w *Watch) Observe(op *analyser.Operation) {
	if op.From != w.Server || len(op.Data) == 0 {
		return
	}
	if op.Kind == analyser.GetMsg && op.Address == w.Queue {
		w.take(op.Data)
	} else if r, waits := w.taken[op.To]; waits && op.Kind == analyser.Poke && op.Address == r.replyAt && op.Data[0] != resultPending {
		// The result stands even if the client does not hear it.
		delete(w.taken, op.To)
		if op.Data[0] == resultDone {
			w.Notify(r.Change)
		} else if r.Kind == Written { // a write can fail half way
			r.Unsure = true
			w.Notify(r.Change)
		}
	}
}

func (w *Watch) take(message []byte) {
	client := int(message[0])
	if client == w.Gateway {
		return
	}
	if earlier, waits := w.taken[client]; waits && earlier.message != string(message) {
		earlier.Unsure = true
		w.Notify(earlier.Change)
		delete(w.taken, client)
	}
	text, replyAt, isBinary := analyser.FileRequest(message)
	if !isBinary {
		plain := make([]byte, len(message)-1)
		for i, char := range message[1:] {
			plain[i] = char & 0x7F
		}
		text, replyAt = string(plain), answerAddress
	}
	if change, changes := parseChange(text); changes {
		if w.taken == nil {
			w.taken = map[int]takenRequest{}
		}
		w.taken[client] = takenRequest{change, string(message), replyAt}
	}
}

// Settle gives up the results that are still due, as when the crate is about to stop or sleep.
func (w *Watch) Settle() {
	for client, r := range w.taken {
		r.Unsure = true
		w.Notify(r.Change)
		delete(w.taken, client)
	}
}

func parseChange(text string) (change Change, changes bool) {
	text = strings.ToUpper(strings.ReplaceAll(text, " ", ""))
	for verb, kind := range changingVerbs {
		if operands, found := strings.CutPrefix(text, verb); found {
			paths := strings.Split(operands+",", ",")
			if change = (Change{Kind: kind, Path: paths[0]}); kind == Renamed {
				change.NewPath = paths[1]
			}
			return change, true
		}
	}
	return change, false
}
