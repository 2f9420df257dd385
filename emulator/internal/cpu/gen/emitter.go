package main

import (
	"bytes"
	"fmt"
)

// variant is one of the instruction loops.
type variant struct {
	file, name, doc string
	cmos, cached    bool
}

// emitter writes a variant's source. Its code changes no register before an instruction's
// last access, so that a refused access can simply return.
type emitter struct {
	variant
	source bytes.Buffer
	step   int // the number of the instruction's next access
	cycles int // cycles that the instruction always takes up to here, and has not counted yet
}

func (e *emitter) line(format string, args ...any) {
	if text := fmt.Sprintf(format, args...); text != "" {
		e.source.WriteString(text + "\n")
	}
}

// address is a Go expression for an address, with cheaper ones for its page and offset.
type address struct{ full, page, offset string }

func at(expression string) address {
	return address{expression, "(" + expression + ")>>8", "byte(" + expression + ")"}
}

func zeroPage(offset string) address { return address{"uint16(" + offset + ")", "0", offset} }

func stack(offset string) address { return address{"0x100|uint16(" + offset + ")", "1", offset} }

func word(low, high string) string { return "uint16(" + low + ") | uint16(" + high + ")<<8" }

// read emits a read cycle into the variable, or a dummy read if that is "_".
func (e *emitter) read(variable string, a address) {
	hit, elapse, method := "", "now += Cycle", "read"
	if e.cached {
		hit = fmt.Sprintf(" && c.Cache.lines[(%s)%%cacheSize] == c.Cache.ReadTags[%s]", a.full, a.page)
		elapse, method = "now++", "readCached"
	}
	e.line("if p := c.ReadPages[%s]; p != nil%s {", a.page, hit)
	if variable != "_" {
		e.line("%s = p[%s]", variable, a.offset)
	}
	e.line("%s\n} else if %s, now = c.%s(%s, pc, now, %d); now < 0 {\nreturn\n}", elapse, variable, method, a.full, e.step)
	e.step++
	e.cycles++
}

func (e *emitter) dummyRead(a address) { e.read("_", a) }

func (e *emitter) write(a address, value string) {
	e.line("if p := c.WritePages[%s]; p != nil {\np[%s] = %s", a.page, a.offset, value)
	method := "write"
	if e.cached {
		method = "writeCached"
		e.line("c.Cache.lines[(%s)%%cacheSize] = c.Cache.WriteTags[%s]", a.full, a.page)
		e.line("now = max(now, c.Cache.BusFree) + 1\nc.Cache.BusFree = (now + 2*Cycle - 2) &^ (Cycle - 1)")
	} else {
		e.line("now += Cycle")
	}
	e.line("} else if now = c.%s(%s, %s, pc, now, %d); now < 0 {\nreturn\n}", method, a.full, value, e.step)
	e.step++
	e.cycles++
}

// extraCycle emits a dummy read that only happens under the condition.
func (e *emitter) extraCycle(condition string, a address) {
	e.line("if %s {", condition)
	e.dummyRead(a)
	e.cycles--
	if e.cached {
		e.line("cycles++")
	}
	e.line("}")
}

// countCycles keeps the cached loop's cycle count, which its clock does not tell.
func (e *emitter) countCycles() {
	if e.cached {
		e.line("c.Cache.Cycles += cycles + %d", e.cycles)
	}
}
