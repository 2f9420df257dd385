package fserver

import (
	"cmp"
	"reflect"
	"slices"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/checkpoint"
	"example.com/applecrate/fserver/internal/medium"
)

// inputSize is about what an input takes, with what it has captured.
const inputSize = 96

func (h *History) record() (data []byte, cuts []int, err error) {
	h.archive.Record()
	h.archiveAll()
	return h.archive.Recorded()
}

func (h *History) archiveAll() {
	c, a := h.crate, &h.archive
	served := slices.Index(h.media, c.master().media[servedDrive-1])
	if a.Field("served-disk", &served); a.Loading() && c.master().drives != nil {
		var m *medium.Medium
		if served >= 0 {
			m = h.media[served]
		}
		c.master().mount(servedDrive, m) // before the card's own state, which this disturbs
	}
	c.archive(a)
	if c.printer != nil {
		a.Group("printer", func() { c.printer.Archive(a) })
	}
}

func (h *History) checkpoint() *checkpoint.Checkpoint {
	data, cuts, err := h.record()
	h.err = cmp.Or(h.err, err)
	c := h.store.Add(h.crate.Now(), data, cuts)
	c.Inputs = h.droppedInputs + h.nextInput
	for _, m := range h.media {
		c.Writes = append(c.Writes, m.Position())
	}
	return c
}

func (h *History) restore(c *checkpoint.Checkpoint) {
	if h.err != nil {
		return
	}
	h.err = h.archive.Load(c.AppendTo(h.archive.Spare()), h.archiveAll)
	h.nextInput = c.Inputs - h.droppedInputs
	for i, m := range h.media {
		m.GoBack(writesAt(c, i))
	}
}

// writesAt allows for a disk that came after the checkpoint.
func writesAt(c *checkpoint.Checkpoint, disk int) int {
	if disk < len(c.Writes) {
		return c.Writes[disk]
	}
	return 0
}

func (h *History) addCheckpoint() {
	h.checkpoints = append(h.checkpoints, h.checkpoint())
	for logs := h.logSize(); h.store.Size()+logs > h.memory && len(h.checkpoints) > 1; logs = h.logSize() {
		drop := 0
		if logs < h.memory/2 {
			drop = checkpoint.LeastUseful(h.checkpoints)
		}
		h.store.Remove(h.checkpoints[drop])
		if h.checkpoints = slices.Delete(h.checkpoints, drop, drop+1); drop == 0 {
			h.trimLogs()
		}
	}
}

func (h *History) logSize() int {
	size := len(h.inputs) * inputSize
	for _, m := range h.media {
		size += m.LogSize()
	}
	return size
}

// trimLogs forgets what came before the first checkpoint.
func (h *History) trimLogs() {
	first := h.checkpoints[0]
	count := first.Inputs - h.droppedInputs
	h.inputs, h.droppedInputs, h.nextInput = slices.Delete(h.inputs, 0, count), first.Inputs, h.nextInput-count
	for i, m := range h.media {
		m.Forget(writesAt(first, i))
	}
}

// mediumOf gives a disk that comes back the medium that it had, with its log.
func (h *History) mediumOf(disk emulator.BlockDevice) *medium.Medium {
	if h != nil && disk != nil && reflect.ValueOf(disk).Comparable() {
		if at := slices.IndexFunc(h.media, func(m *medium.Medium) bool { return m.Disk() == disk }); at >= 0 {
			return h.media[at]
		}
	}
	return newMedium(disk)
}

func (h *History) keep(m *medium.Medium) {
	if h != nil && m != nil && !slices.Contains(h.media, m) {
		m.Keep()
		h.media = append(h.media, m)
	}
}
