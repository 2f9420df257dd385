package engine

import (
	"fmt"
	"slices"
	"strings"

	"example.com/applecrate/fserver"
	"example.com/applecrate/fserver/internal/inspect"
)

// followOutput saves looking at the output of machines that have printed nothing.
func (m *machine) followOutput() {
	const printAnywhere, printOnScreen = 0xFDED, 0xFDF0
	for _, entry := range []uint16{printAnywhere, printOnScreen} {
		inspect.WatchROM(m.Machine, entry, func() { m.prints = true })
	}
}

// passOnOutput gives what the programs have printed, once however often that is replayed.
// Unfinished lines wait for a stop.
func (d *Debugger) passOnOutput(stopped bool) {
	labelled := len(slices.DeleteFunc(slices.Clone(d.machines), d.runsOurSoftware)) > 1
	for _, m := range d.machines {
		if !m.prints && !stopped || d.runsOurSoftware(m) {
			continue
		}
		text := m.Output()
		if m.prints = false; !stopped {
			text = text[:strings.LastIndexByte(text, '\n')+1]
		}
		for line := range strings.Lines(text[min(m.printed, len(text)):]) {
			if labelled {
				line = fmt.Sprintf("%02d| %s\n", m.ID, strings.TrimSuffix(line, "\n"))
			}
			d.config.Print(line)
		}
		m.printed = max(m.printed, len(text))
	}
}

func (d *Debugger) runsOurSoftware(m *machine) bool {
	return m.Role == fserver.RoleMessageServer || m.Role == fserver.RoleServer && d.config.Programs[m.ID] == "" && m.Status() != fserver.StatusRunning
}
