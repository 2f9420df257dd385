package fserver

import (
	"slices"

	"example.com/applecrate/fserver/internal/checkpoint"
	"example.com/applecrate/fserver/internal/medium"
)

// The host's files stay at the latest moment, the front. A crate that comes back there is put exactly as it
// left, so that it fits them even if somebody has changed it without Do. One that starts a new future has to
// let go of those that are ahead of it.

const (
	noteNotUndone    = "going back does not undo what was saved to the host's files, and a replay does not save it again"
	noteDetached     = "the host's files keep what the old future saved, so from now on changes to that disk stay in memory"
	noteWaveformEnds = "the waveform ends with the old future"
)

func (h *History) leaveFront() {
	front := h.checkpoint()
	if h.err != nil {
		h.store.Remove(front)
		return
	}
	h.front, h.frontDisk = front, h.crate.master().media[servedDrive-1]
	for _, m := range h.media {
		m.GoBack(m.Position())
	}
}

func (h *History) returnToFront() {
	h.restore(h.front)
	h.goOn()
}

func (h *History) goOn() {
	h.store.Remove(h.front)
	h.front = nil
	for _, m := range h.media {
		m.GoOn()
	}
	if h.crate.master().media[servedDrive-1] != h.frontDisk {
		h.crate.noteServedDisk()
	}
}

// diverge drops the future.
func (h *History) diverge() {
	c := h.crate
	detached := slices.ContainsFunc(h.media, (*medium.Medium).Ahead)
	if floppies := c.master().floppyCard(); floppies != nil && floppies.Diverge() {
		detached = true
	}
	if detached {
		h.notes = append(h.notes, noteDetached)
	}
	if c.analyser.Diverge() {
		h.notes = append(h.notes, noteWaveformEnds)
	}
	if c.printer != nil {
		c.printer.Diverge()
	}
	if c.sound != nil {
		c.sound.Skip(c.Now())
	}
	h.inputs = slices.Delete(h.inputs, h.nextInput, len(h.inputs))
	h.checkpoints = slices.DeleteFunc(h.checkpoints, func(later *checkpoint.Checkpoint) bool {
		if later.At > c.Now() {
			h.store.Remove(later)
		}
		return later.At > c.Now()
	})
	h.goOn()
}

// noteFiles speaks once, when the crate first stands before a write that the host has.
func (h *History) noteFiles() {
	if !h.toldOfFiles && slices.ContainsFunc(h.media, (*medium.Medium).Ahead) {
		h.toldOfFiles, h.notes = true, append(h.notes, noteNotUndone)
	}
}
