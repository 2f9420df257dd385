package fserver

import (
	"fmt"
	"regexp"
	"slices"

	"example.com/applecrate/fserver/internal/check"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/fserver/internal/inspect"
)

// noAnswer is the result of a request that did not get through, and Applesoft's number for the failure of an & command.
const noAnswer = 49

// resultNames are BASIC.SYSTEM's for its errors.
var resultNames = map[int]string{
	2: "RANGE ERROR", 3: "NO DEVICE CONNECTED", 4: "WRITE PROTECTED", 5: "END OF DATA", 6: "PATH NOT FOUND", 7: "PATH NOT FOUND",
	8: "I/O ERROR", 9: "DISK FULL", 10: "FILE LOCKED", 11: "INVALID PARAMETER", 12: "NO BUFFERS AVAILABLE", 13: "FILE TYPE MISMATCH",
	14: "PROGRAM TOO LARGE", 15: "NOT DIRECT COMMAND", 16: "SYNTAX ERROR", 17: "DIRECTORY FULL", 18: "FILE NOT OPEN",
	19: "DUPLICATE FILE NAME", 20: "FILE BUSY", 21: "FILE(S) STILL OPEN", noAnswer: "NO ANSWER",
}

// resultHints are for the names that mislead, coming from a server.
var resultHints = map[int]string{
	12: "that memory is protected: a request may not load over pages 0 and 1, the text screen, NadaNet or a disk system",
	16: "FSERVER takes BLOAD, BSAVE, BRUN, SAVE, RUN, CREATE, DELETE, LOCK, UNLOCK, RENAME, VERIFY, MON and STATS, " +
		"with names of up to 15 letters, digits and dots that start with a letter",
}

var loads = regexp.MustCompile(`(?i)^ *B(LOAD|RUN)`)

// explain puts a failure in the terms of the user's own program.
func (c *Crate) explain(b *Board, f *console.Failure) *annotated {
	lines := b.usersLines(f.Line, f.Callers)
	err := &ProgramError{ID: b.ID, Line: lines[0], Cause: f.Cause}
	hints, kinds := []string{f.Hint}, []check.Kind(nil)
	inRoutines := lines[0] != f.Line
	switch result, command := int(inspect.Number(f.Memory, "RC")), inspect.CommandName(f.Memory); {
	case b.Role == RoleAlone:
	case f.Cause == console.Stop && inRoutines && result != ResultDone && result != 0:
		var hint string
		err.Cause, hint = c.describeFailedRequest(b, result, f.Memory)
		hints = []string{hint, "with EH = 1 the program would go on, and find the result in RC"}
	case f.Cause == "DATA ERROR" && command != "":
		var hint string
		err.Cause, hint = c.whyCommandFailed(b, command, inspect.LastCommand(f.Memory))
		hints = []string{hint}
		fallthrough
	default:
		if inRoutines {
			hints = append(hints, fmt.Sprintf("the client routines had got to their line %d", f.Line))
		}
	}
	if inRoutines {
		kinds = append(kinds, check.RoutinesVariable)
	}
	if f.Overwritten != (inspect.Span{}) {
		hints = append(hints, describeDamage(f.Overwritten, inspect.Program(f.Memory)), c.blameLoad(b, f.Overwritten))
		kinds = append(kinds, check.ErasedByGraphics)
	}
	listing := b.listing(f.Program)
	notes := slices.Concat(listing.quote(lines), hints, b.diskCommandNote(), c.strayNotes(b), listing.warn(lines[0], kinds...))
	return &annotated{err, slices.DeleteFunc(notes, func(note string) bool { return note == "" })}
}

func describeDamage(damage, program inspect.Span) string {
	return fmt.Sprintf("the program lies at $%04X-$%04X, and $%04X-$%04X of it has been overwritten",
		program.Start, program.End-1, damage.Start, damage.End-1)
}

// blameLoad names the machine's last request, if that has loaded enough to do the damage.
func (c *Crate) blameLoad(b *Board, damage inspect.Span) string {
	for _, r := range slices.Backward(c.requests.All()) {
		if r.Client != b.ID {
			continue
		}
		if loads.MatchString(r.Command) && r.Bytes >= int(damage.End-damage.Start) {
			return fmt.Sprintf("its last request was %q: load such a file above the program, as at $4000", r.Command)
		}
		break
	}
	return ""
}

func (b *Board) diskCommandNote() []string {
	command := b.console.DiskCommand
	switch {
	case command == "" || len(b.diskCards) > 0:
		return nil
	case b.Role == RoleAlone:
		return []string{fmt.Sprintf("the disk command %q was only printed: without a volume to work on there is no disk system", command)}
	}
	return []string{fmt.Sprintf("the disk command %q was only printed: a plain board has no disk system, and asks for files with RQ$ and GOSUB 51000", command)}
}

func (c *Crate) whyRequestFailed(b *Board, result int, memory inspect.Memory) string {
	if result != noAnswer {
		return resultHints[result]
	}
	queue := int(inspect.Number(memory, "FSRV"))
	server := c.serverOf(queue)
	if server == nil {
		return c.unservedQueue(queue)
	}
	for _, link := range []*Board{b, c.Board(messageServerID), server} {
		if link != nil && !link.Card.Plugged() {
			return fmt.Sprintf("machine %d is unplugged", link.ID)
		}
	}
	if server.console.Over() {
		return fmt.Sprintf("machine %d %s", server.ID, c.activity(server))
	}
	return "the server could not be reached in time; the request was done once or not at all"
}

// serverOf returns the machine that is meant to poll a queue, or nil.
func (c *Crate) serverOf(queue int) *Board {
	for _, server := range c.servers() {
		if server.Queue == queue {
			return c.Board(server.ID)
		}
	}
	return nil
}

func (c *Crate) servers() []Server {
	return append([]Server{{ID: c.config.ServerID, Queue: c.config.Queue}}, c.config.Servers...)
}

func (c *Crate) unservedQueue(queue int) string {
	var queues []int
	for _, server := range c.servers() {
		queues = append(queues, server.Queue)
	}
	return fmt.Sprintf("FSRV is %d, but no server polls that queue; the queues are %v", queue, queues)
}

func (c *Crate) whyCommandFailed(b *Board, name string, command inspect.Command) (cause, hint string) {
	outcome, target := "had a bad argument", c.Board(command.Machine)
	switch command.Failure {
	case inspect.NoAnswer:
		outcome, hint = "got no answer", c.whySilent(b, command.Machine)
	case inspect.Refused:
		outcome, hint = "was refused", whyRefused(name, command, target)
	default:
		hint = whyBad(b, name, command)
	}
	if !isBroadcast(name) {
		name += fmt.Sprintf(" to machine %d", command.Machine)
	}
	return fmt.Sprintf("%s %s (DATA ERROR)", name, outcome), hint
}

func isBroadcast(name string) bool { return name == "&BPOKE" || name == "&BCAST" || name == "&BOOT" }

func (c *Crate) whySilent(b *Board, id int) string {
	switch target := c.Board(id); {
	case !b.Card.Plugged():
		return fmt.Sprintf("machine %d itself is unplugged", b.ID)
	case target == nil:
		return fmt.Sprintf("there is no machine %d; %s", id, c.describeIDs())
	case !target.Card.Plugged():
		return fmt.Sprintf("machine %d is unplugged", id)
	default:
		return fmt.Sprintf("a machine answers only in &SERVE or at a board's prompt, and over a clear wire; machine %d %s", id, c.activity(target))
	}
}

func whyRefused(name string, command inspect.Command, target *Board) string {
	switch {
	case name != "&GETMSG" && name != "&PUTMSG" && name != "&ASK":
		return fmt.Sprintf("%d bytes at $%04X would overwrite that machine's NadaNet, or pass $FFFF", command.Length, command.Address)
	case target == nil || target.Role != RoleMessageServer:
		return fmt.Sprintf("machine %d is not the message server", command.Machine)
	case name == "&GETMSG":
		return fmt.Sprintf("queue %d is empty; to poll it, use &GETMSG# and test PEEK(1)", command.Address)
	}
	return "the message server is full"
}

func whyBad(b *Board, name string, command inspect.Command) string {
	switch {
	case isBroadcast(name):
		return "a broadcast cannot be empty"
	case command.Machine == b.ID:
		return "a machine cannot send to itself"
	case command.Machine < 1 || command.Machine > highestID:
		return fmt.Sprintf("IDs go from 1 to %d", highestID)
	}
	return fmt.Sprintf("a message has 1 to 255 bytes, not %d", command.Length)
}
