package engine

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// condition is what a breakpoint asks beyond its place, as in "@4 N > 2".
type condition struct {
	machines []int // nil for all
	text     string
}

var (
	machineList  = regexp.MustCompile(`^@(\d[\d,-]*)(?:\s+|$)`)
	machineRange = regexp.MustCompile(`^(\d{1,2})(?:-(\d{1,2}))?$`)
)

func (d *Debugger) parseCondition(text string) (c condition, err error) {
	c.text = strings.TrimSpace(text)
	list := machineList.FindStringSubmatch(c.text)
	if list == nil {
		return c, nil
	}
	c.text = c.text[len(list[0]):]
	for item := range strings.SplitSeq(list[1], ",") {
		ends := machineRange.FindStringSubmatch(item)
		if ends == nil {
			return c, fmt.Errorf("machines are listed like @4 or @3,5-9, not @%s", list[1])
		}
		first, _ := strconv.Atoi(ends[1])
		last, _ := strconv.Atoi(ends[2])
		if _, err := d.machine(first); err != nil {
			return c, err
		}
		for id := first; id <= max(first, last); id++ {
			c.machines = append(c.machines, id)
		}
	}
	return c, nil
}

func (d *Debugger) covers(b *Breakpoint, m *machine) bool {
	if b.condition.machines != nil {
		return slices.Contains(b.condition.machines, m.ID)
	}
	return !b.sparesServers || !d.runsOurSoftware(m)
}

// test works the condition out in a machine's present frame. One that fails to work stops the crate, and says why.
func (d *Debugger) test(c condition, frame func() Frame) (holds bool, trouble string) {
	if c.text == "" {
		return true, ""
	}
	result, err := d.Evaluate(frame(), c.text)
	if err != nil {
		return true, fmt.Sprintf("the condition %s failed: %v", c.text, err)
	}
	return result.True, ""
}
