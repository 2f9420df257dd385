package stall

import (
	"slices"

	"example.com/applecrate/fserver/internal/archive"
	"example.com/applecrate/fserver/internal/inspect"
)

// Archive saves or loads the detector, in mid-attempt too, so that a run stops at the same moment however it got there.
func (d *Detector) Archive(a *archive.Archive) {
	if a.Loading() {
		d.endAttempt()
	}
	a.Items("members", len(d.members), nil, func(i int) {
		id := d.members[i].ID
		a.Field("id", &id)
		at := slices.IndexFunc(d.members[i:], func(m Member) bool { return m.ID == id })
		if a.Require(at >= 0, "there is no such machine"); at > 0 {
			d.members[i], d.members[i+at] = d.members[i+at], d.members[i]
		}
	})
	a.Field("events", &d.events)
	a.Field("stirred", &d.stirred)
	a.Field("quiet-since", &d.quietSince)
	a.Field("next-attempt", &d.nextAttempt)
	a.Field("failures", &d.failures)
	a.Field("answered", &d.answered)
	a.Field("last-round", &d.lastRound)
	a.Items("watches", len(d.watches), func(count int) {
		a.Require(count <= len(d.members), "there is no such machine")
	}, func(i int) {
		if a.Loading() {
			d.watches = append(d.watches, newWatch(d.members[i], 1))
		}
		d.watches[i].archive(a)
	})
}

func (w *watch) archive(a *archive.Archive) {
	a.Field("stage", &w.stage)
	a.Field("effort", &w.effort)
	a.Field("started", &w.started)
	inspect.ArchiveSnapshot(a, "mark", &w.mark)
	a.Group("marked-at", func() { w.markedAt.archive(a) })
	a.Field("patience", &w.patience)
	a.Group("lap", func() { w.lap.archive(a) })
	a.Field("visits", &w.visits)
	a.Field("most-visits", &w.mostVisits)
	a.Field("deadline", &w.deadline)
	a.Field("exact", &w.exact)
	a.Field("follows-code", &w.followsCode)
	a.Field("code-at", &w.codeAt)
	a.Field("uses-nadanet", &w.usesNadaNet)
	a.Field("command-done", &w.commandDone)
	a.Field("unanswered", &w.unanswered)
	a.List("inputs", &w.inputs, func(i int) {
		a.Field("card", &w.inputs[i].card)
		w.inputs[i].nadaNet.Archive(a, "nadanet")
	})
	if a.Require(len(w.inputs) < 100, "there are too many watchers"); !a.Loading() {
		return
	}
	for _, in := range w.inputs {
		w.watchInputs(in)
	}
	if w.followsCode {
		w.watchVisits()
	}
}

func (m *moment) archive(a *archive.Archive) {
	a.Field("visits", &m.visits)
	a.Field("cycles", &m.cycles)
	a.Field("time", &m.time)
}
