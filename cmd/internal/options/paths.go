package options

import (
	"fmt"
	"slices"
	"strings"

	"example.com/applecrate/cmd/internal/idlist"
)

// An assignment gives a file to one machine.
type assignment struct {
	id   int
	path string
}

// paths are the files that a run reads.
type paths struct {
	program  string
	programs []assignment // --on
	servers  []assignment // --add-server
}

func (o *Options) paths(program string) (p paths, err error) {
	// An unset shell variable must not pass for "no disk".
	for _, name := range []string{"disk", "files", "boot", "net-boot", "board-rom", "trace", "vcd", "wav", "screens", "save-state", "load-state"} {
		if flag := o.flags.Lookup(name); flag.Changed && flag.Value.String() == "" {
			return p, fmt.Errorf("--%s has an empty path", name)
		}
	}
	p.program = program
	if p.programs, err = parseAssignments("on", "ID=PROG.bas, as in 4=other.bas or 4-9=worker.bas", o.on); err != nil {
		return p, err
	}
	if p.servers, err = parseAssignments("add-server", "ID=PATH, as in 20=second.po", o.addServer); err != nil {
		return p, err
	}
	inputs := append([]string{program, o.disk, o.boot, o.netBoot, o.boardROM}, o.floppies...)
	for _, a := range slices.Concat(p.programs, p.servers) {
		inputs = append(inputs, a.path)
	}
	return p, o.checkOutputs(inputs)
}

func parseAssignments(flag, form string, values []string) ([]assignment, error) {
	var list []assignment
	for _, value := range values {
		machines, path, _ := strings.Cut(value, "=")
		ids := idlist.Parse(machines)
		if ids == nil || path == "" || len(ids) > 1 && flag != "on" {
			return nil, fmt.Errorf("--%s takes %s, not %q", flag, form, value)
		}
		for _, id := range ids {
			if slices.ContainsFunc(list, func(a assignment) bool { return a.id == id }) {
				return nil, fmt.Errorf("--%s names machine %d twice", flag, id)
			}
			list = append(list, assignment{id, path})
		}
	}
	return list, nil
}

// programOf returns the file that a machine's program comes from, or "".
func (p paths) programOf(id int) string {
	for _, a := range p.programs {
		if a.id == id {
			return a.path
		}
	}
	return p.program
}
