package fserver

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/inspect"
	"example.com/applecrate/fserver/internal/requests"
)

// ResultName returns the result in words, such as "OK" or "PATH NOT FOUND".
func (r Request) ResultName() string {
	switch {
	case r.Abandoned:
		return "ABANDONED"
	case r.Result == ResultPending:
		return "PENDING"
	case r.Result == ResultDone || r.Result == ResultCall:
		return "OK"
	case r.Binary && binaryResultNames[r.Result] != "":
		return binaryResultNames[r.Result]
	}
	return cmp.Or(resultNames[r.Result], fmt.Sprint("ERROR ", r.Result))
}

// judge adds to the descriptions of the latest requests what only their clients can tell.
func (c *Crate) judge(latest []requests.Request, described []Request) {
	for i := range latest {
		if r := &latest[i]; r.Result == requests.Pending && c.abandoned(r) {
			described[i].Abandoned, described[i].Seconds = true, (r.LastSeen() - r.Start).Seconds()
		}
	}
	for _, b := range c.boards {
		f := b.console.Failure
		if f == nil {
			continue
		}
		for i, r := range slices.Backward(latest) {
			if r.Client == b.ID && r.Start < f.At {
				described[i].Fatal = b.stoppedBy(&r, f)
				break
			}
		}
	}
}

// abandoned takes a request that has no result.
func (c *Crate) abandoned(r *requests.Request) bool {
	b := c.Board(r.Client)
	if b == nil || c.requests.Superseded(r) {
		return true
	}
	ended := b.console.Over() && r.Start < b.console.EndedAt && b.console.EndedAt <= c.Now()
	gaveUp := !r.Binary && r.ResultOn(b.Machine.Peek) == noAnswer
	return b.resetAt > r.Start || ended || gaveUp
}

// stoppedBy takes the last request that the board made before it failed.
func (b *Board) stoppedBy(r *requests.Request, f *console.Failure) bool {
	// A workstation's disk system reports an error within this time of the answer.
	const reported = time.Second
	if r.Result == ResultDone || r.Result == ResultCall {
		return false
	}
	if f.Cause == console.Stop {
		result := int(inspect.Number(f.Memory, "RC"))
		inRoutines := b.usersLines(f.Line, f.Callers)[0] != f.Line
		return inRoutines && (result == r.Result || result == noAnswer && r.Result == requests.Pending)
	}
	return b.station != nil && f.At-r.LastSeen() < reported && isDiskError(f.Cause)
}

func isDiskError(cause string) bool {
	for result, name := range resultNames {
		if name == cause && result != noBinary { // that name is Applesoft's too
			return true
		}
	}
	return false
}
