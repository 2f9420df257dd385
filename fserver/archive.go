package fserver

import (
	"errors"
	"slices"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/chaos"
	"example.com/applecrate/fserver/internal/console"
	"example.com/applecrate/nadanet/analyser"
)

// archive saves or loads all that changes as a crate runs, but for the contents of its block disks.
func (c *Crate) archive(a *archive.Archive) {
	a.Group("network", func() { c.network.Archive(a) })
	a.Items("boards", len(c.boards), nil, func(i int) {
		c.boards[i].archive(a)
		c.archiveStrays(a, c.boards[i])
	})
	a.Group("analyser", func() { c.analyser.Archive(a) })
	a.Group("requests", func() { c.requests.Archive(a) })
	archiveFaults(a, &c.faults)
	a.Require(!slices.ContainsFunc(c.faults, func(f Fault) bool { return c.Board(f.ID) == nil }), "there is no such machine")
	a.Group("chaos", func() { c.archiveChaos(a) })
	a.Field("done", &c.done)
	archive.Optional(a, "sighting", &c.sighting, func(s *sighting) {
		board := slices.Index(c.boards, s.board)
		s.Archive(a)
		a.Field("board", &board)
		a.Field("fails", &s.fails)
		if a.Require(board >= 0 && board < len(c.boards), "there is no such machine"); a.Loading() {
			s.board = c.boards[board]
		}
	})
	if c.stall == nil {
		a.Skip("stall")
	} else {
		a.Group("stall", func() {
			a.Field("stalled", &c.stalled)
			c.stall.Archive(a)
		})
	}
	if a.Loading() && c.launch != nil {
		c.launch.stop()
	}
	archive.Optional(a, "launch", &c.launch, func(l *launch) {
		a.Field("program", &l.program)
		if a.Field("set-prefix", &l.setPrefix); a.Loading() {
			c.awaitPrompt(l)
		}
	})
}

func (c *Crate) archiveChaos(a *archive.Archive) {
	m, ids := &c.mischief, c.ids()
	archive.Optional(a, "plan", &m.plan, func(p *chaos.Plan) { p.Archive(a, ids, c.Now()) })
	a.List("lasting", &m.lasting, func(i int) { m.lasting[i].Archive(a, ids) })
	a.List("begun", &m.begun, func(i int) {
		a.Field("kind", &m.begun[i].Kind)
		a.Field("machine", &m.begun[i].Machine)
		a.Field("start-seconds", &m.begun[i].StartSeconds)
		a.Field("seconds", &m.begun[i].Seconds)
	})
}

func (b *Board) archive(a *archive.Archive) {
	explained := b.failure.of != nil && b.failure.of == b.console.Failure
	a.Group("machine", func() { b.Machine.Archive(a) })
	a.Group("card", func() { b.Card.Archive(a) })
	a.Group("console", func() { b.console.Archive(a) })
	if b.profile != nil {
		a.Group("profile", func() { b.profile.Archive(a) })
	}
	a.Field("cold-ram", &b.coldRAM)
	a.Field("reset-at", &b.resetAt)
	a.Field("powered-at", &b.poweredAt)
	a.Group("last-request", func() { archiveOperation(a, &b.lastRequest) })
	refusal := ""
	if b.refusal != nil {
		refusal = b.refusal.Error()
	}
	if a.Field("refusal", &refusal); a.Loading() {
		b.failure, b.refusal = failure{}, nil
		if refusal != "" {
			b.refusal = errors.New(refusal)
		}
	}
	if explained || a.Loading() {
		a.Group("failure", func() { b.archiveFailure(a, b.console.Failure) })
	}
}

// archiveFailure keeps the explanation, since it tells of the other machines as they were then.
func (b *Board) archiveFailure(a *archive.Archive, of *console.Failure) {
	if a.Loading() {
		b.failure = failure{of: of, err: &annotated{cause: &ProgramError{ID: b.ID}}}
		if b.refusal != nil {
			b.failure.err.cause = b.refusal
		}
	}
	if cause, ok := errors.AsType[*ProgramError](b.failure.err.cause); ok {
		a.Field("line", &cause.Line)
		a.Field("cause", &cause.Cause)
	}
	a.Strings("notes", &b.failure.err.notes)
	a.Field("announced", &b.failure.announced)
}

func archiveOperation(a *archive.Archive, op *analyser.Operation) {
	a.Field("kind", &op.Kind)
	a.Field("from", &op.From)
	a.Field("to", &op.To)
	a.Field("address", &op.Address)
	a.Field("length", &op.Length)
	a.Field("result", &op.Result)
	a.Field("start", &op.Start)
	a.Field("end", &op.End)
	a.Field("outcome", &op.Outcome)
	a.Field("retries", &op.Retries)
}

func (c *Crate) archiveStrays(a *archive.Archive, b *Board) {
	a.List("strays", &b.strays, func(i int) {
		a.Field("caller", &b.strays[i].caller)
		a.Field("to", &b.strays[i].to)
		a.Field("at", &b.strays[i].at)
	})
	if a.Loading() {
		c.watchStrays(b)
	}
}
