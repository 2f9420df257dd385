package console

import (
	"time"

	"example.com/applecrate/emulator"
	"example.com/applecrate/fserver/internal/inspect"
)

// endlessLoop finds out whether a machine that gets no input has come round to an earlier state,
// and so will go round for ever. A program that polls the keyboard while it works never does.
type endlessLoop struct {
	looks    int
	mark     *inspect.Snapshot
	markedAt time.Duration
}

// found compares the machine with a copy that is renewed at doubling intervals, which finds
// a loop of any length.
func (l *endlessLoop) found(m *emulator.Machine) bool {
	// A loop that also waits for the vertical blank or a paddle repeats for a shorter time than this.
	const lasting = 50 * time.Millisecond
	age := m.Now() - l.markedAt
	if l.looks++; l.mark == nil || l.looks&(l.looks-1) == 0 && age > 2*lasting {
		l.mark, l.markedAt = inspect.Take(m), m.Now()
		return false
	}
	return age > lasting && l.mark.Matches(m)
}
