package main

import (
	"slices"
	"strings"
)

// The quick loop keeps the busiest registers in local variables, and makes no call while it holds
// them, so that the compiler leaves them in the host's registers. It takes the documented
// instructions, in plain memory. For anything else it goes to "slow" with nothing changed, and
// the exact step runs that instruction.
//
// Its instruction is at code[ip], in the page that c.PC names, and left is the time up to c.Limit.
// It goes no further in the page than last, where a watched address or the page's end comes next.

var locals = strings.NewReplacer("c.P()", packFlags, "c.SetP(v)", unpackFlags,
	"c.A", "a", "c.nz", "nz", "c.carry", "carry")

const (
	// The compiler would not put State.P and State.SetP in line in a function so large.
	packFlags   = "flagsPushed | c.modes | carry | c.overflow>>1&flagOverflow | byte(nz|nz>>8)&flagNegative | byte((nz&0xFF-1)>>8)&flagZero"
	unpackFlags = "nz, carry = uint16(v&flagNegative)<<8|uint16(^v&flagZero), v&flagCarry\nc.overflow, c.modes = v<<1, v&(flagDecimal|flagInterrupt)"

	mayGoOn     = "left > 0 && ip <= last"
	loadLocals  = "a, nz, carry, left = c.A, c.nz, c.carry, c.Limit-c.Now"
	storeLocals = "c.A, c.nz, c.carry, c.Now = a, nz, carry, c.Limit-left\nc.PC = c.PC&0xFF00 + uint16(ip)"
)

// rare lists the instructions that are left to the exact step.
var rare = strings.Fields("BRK RTI JAM NOP1 NOP8 LAX LAS ANC ALR ARR ANE LXA SBX SAX SHA TAS SHX SHY SLO RLA SRE RRA DCP ISC")

type quickEmitter struct {
	*emitter
	present instruction
	depth   int // how many instructions come before it in its case
}

// local emits statements from the tables, on the local variables.
func (q quickEmitter) local(statements string) { q.line("%s", locals.Replace(statements)) }

func (q quickEmitter) loop() {
	q.line("// Run%s runs %s until Limit, or until the Bus refuses an access.", q.name, q.doc)
	q.line("// After a refusal, Now is stale: the Bus knows the time of that access.")
	q.line("func (c *CPU) Run%s() {", q.name)
	q.line("var (\ncode *Page\nip, last uint\nleft Clock\na, carry byte\nnz uint16\n)")
	q.line("load:\n%s", loadLocals)
	q.line(`enter:
		ip, last, c.firstUnwatched = uint(byte(c.PC)), lastWhole, 0
		if code = c.unwatched[c.PC>>8]; code == nil {
			if code = c.ReadPages[c.PC>>8]; code == nil {
				goto slow
			}
			free := c.watched[c.PC>>8][ip]
			if free.first > free.last {
				goto slow
			}
			c.firstUnwatched, last = uint(free.first), uint(free.last)
		}
		last = min(last, lastWhole)`)
	q.line("for %s {\nswitch code[ip] {", mayGoOn)
	q.cases(q.instruction)
	q.line("}\n}\nslow:\n%s", storeLocals)
	q.line("if left > 0 && c.step%s() {\ngoto load\n}\n}", q.name)
}

func (q quickEmitter) instruction(in instruction) {
	q.present, q.cycles = in, 2
	switch {
	case slices.Contains(rare, in.name) || in.name == "NOP" && in.mode != "" || strings.HasPrefix(in.mode, "("):
		q.line("goto slow")
	case in.mode == "" && has(implied, in.name):
		q.local(implied[in.name])
		q.next(1)
	case has(reads, in.name):
		q.read(in)
	case has(stores, in.name):
		operand, length := q.address(in.mode, true)
		q.page("to", "Write", operand.page)
		q.local("to[" + operand.offset + "] = " + stores[in.name])
		q.cycles++
		q.next(length)
	case has(modifications, in.name):
		q.modify(in)
	case has(pushes, in.name):
		q.page("stack", "Write", "1")
		q.local("stack[c.S] = " + pushes[in.name])
		q.line("c.S--")
		q.cycles++
		q.next(1)
	case has(pulls, in.name):
		q.page("stack", "Read", "1")
		q.line("c.S++\nv := stack[c.S]")
		q.local(pulls[in.name])
		q.cycles += 2
		q.next(1)
	default:
		q.flow(in)
	}
}

// page emits the look-up of a page of plain memory in the table for "Read" or "Write".
func (q quickEmitter) page(variable, table, number string) {
	q.line("%s := c.%sPages[%s]\nif %[1]s == nil {\ngoto slow\n}", variable, table, number)
}

func (q quickEmitter) spend() { q.line("left -= %d * Cycle", q.cycles) }

func (q quickEmitter) next(length int) {
	q.spend()
	q.line("ip += %d", length)
	q.follow()
}

// address emits the way to an operand, and counts its cycles but for a carry that may not happen.
func (q quickEmitter) address(mode string, alwaysCarry bool) (operand address, length int) {
	index := ""
	if len(mode) == 2 {
		index = indexOf(mode)
	}
	switch mode {
	case "z":
		return zeroPage("code[ip+1]"), 2
	case "zx", "zy":
		q.line("if c.ReadPages[0] == nil {\ngoto slow\n}")
		q.cycles++
		return zeroPage("code[ip+1] + " + index), 2
	case "a":
		q.cycles++
		return address{"word(code, ip+1)", "code[ip+2]", "code[ip+1]"}, 3
	case "ax", "ay":
		q.line("base := word(code, ip+1)")
		q.cycles++
		length = 3
	case "ix":
		q.pointer("addr", "code[ip+1] + c.X")
		q.cycles++
		return at("addr"), 2
	case "i":
		q.pointer("addr", "code[ip+1]")
		return at("addr"), 2
	case "iy":
		q.pointer("base", "code[ip+1]")
		length = 2
	}
	q.line("addr := base + uint16(%s)", index)
	if !q.cmos {
		q.line("if c.ReadPages[base>>8] == nil {\ngoto slow\n}")
	}
	if alwaysCarry {
		q.cycles++
	}
	return at("addr"), length
}

func (q quickEmitter) pointer(variable, offset string) {
	q.page("zero", "Read", "0")
	q.line("pointer := %s\n%s := %s", offset, variable, word("zero[pointer]", "zero[pointer+1]"))
	q.cycles += 2
}

func (q quickEmitter) mayCarry(mode string) {
	if mode == "ax" || mode == "ay" || mode == "iy" {
		q.line("if addr^base > 0xFF {\nleft -= Cycle\n}")
	}
}

func (q quickEmitter) read(in instruction) {
	effects := reads[in.name]
	if binary, adds := binaryAdds[in.name]; adds {
		q.line("if c.modes&flagDecimal != 0 {\ngoto slow\n}")
		effects = binary
	}
	if in.mode == "#" {
		if in.name == "BIT" {
			effects = bitImmediate
		}
		q.line("v := code[ip+1]")
		q.local(effects)
		q.next(2)
		return
	}
	operand, length := q.address(in.mode, false)
	if in.mode == "a" || in.name == "LDA" && strings.HasPrefix(in.mode, "a") {
		q.line("from := c.ReadPages[%s]\nif from == nil {", operand.page)
		q.readDevice(in.mode, operand, effects)
		q.line("}")
	} else {
		q.page("from", "Read", operand.page)
	}
	q.line("v := from[%s]", operand.offset)
	q.local(effects)
	q.mayCarry(in.mode)
	q.cycles++
	q.next(length)
}

// readDevice emits the usual way to a soft switch, which is too frequent for the exact step.
func (q quickEmitter) readDevice(mode string, operand address, effects string) {
	if mode != "a" {
		q.line("if addr^base > 0xFF {\ngoto slow\n}")
	}
	q.line("%s\nv, end := c.Bus.Read(%s, c.Now+4*Cycle, AbsoluteOperand)", storeLocals, operand.full)
	q.line("if end < 0 {\nreturn\n}\n%s\nc.PC, c.Now = c.PC+3, end\ngoto load", effects)
}

func (q quickEmitter) modify(in instruction) {
	change := modifications[in.name]
	if in.mode == "" {
		q.local("v := c.A\nr := " + change.result + "\nc.A = r\n" + change.effects)
		q.next(1)
		return
	}
	alwaysCarry := !q.cmos || in.name == "INC" || in.name == "DEC"
	operand, length := q.address(in.mode, alwaysCarry)
	q.page("from", "Read", operand.page)
	q.page("to", "Write", operand.page)
	q.line("offset := %s\nv := from[offset]", operand.offset)
	q.local("r := " + change.result + "\nto[offset] = r\n" + change.effects)
	if !alwaysCarry {
		q.mayCarry(in.mode)
	}
	q.cycles += 3
	q.next(length)
}

func (q quickEmitter) flow(in instruction) {
	if in.name == "JMP" || in.name == "JSR" {
		// This is Strays.picks, which the compiler would not put in line.
		q.line("if c.PC < firstHigh && code[ip+2] >= firstHigh>>8 && c.Strays.chosen[word(code, ip+1)%%romSpan] {\ngoto slow\n}")
	}
	switch in.name {
	case "JMP":
		q.line("c.PC = word(code, ip+1)")
		q.cycles = 3
	case "JSR":
		q.page("stack", "Write", "1")
		q.line("if c.ReadPages[1] == nil {\ngoto slow\n}")
		q.line("low := code[ip+1]\nstack[c.S], stack[c.S-1] = byte(c.PC>>8), byte(ip+2)\nc.S -= 2")
		q.line("c.PC = %s", word("low", "code[ip+2]"))
		q.cycles = 6
	case "RTS":
		q.page("stack", "Read", "1")
		q.line("addr := %s", word("stack[c.S+1]", "stack[c.S+2]"))
		q.line("if c.ReadPages[addr>>8] == nil {\ngoto slow\n}\nc.S += 2\nc.PC = addr + 1")
		q.cycles = 6
	default:
		q.branch(in)
		return
	}
	q.spend()
	q.line("goto enter")
}

func (q quickEmitter) branch(in instruction) {
	if notTaken := branches[in.name]; notTaken != "" {
		q.local("if " + notTaken + " {")
		q.next(2)
		q.line("continue\n}")
	}
	q.line("distance := int8(code[ip+1])\nip += 2 + uint(distance)\nleft -= 3 * Cycle")
	q.line("if ip > 0xFF {\nc.PC = c.PC&0xFF00 + uint16(ip)\nleft -= Cycle\ngoto enter\n}")
	q.line("if ip < c.firstUnwatched {\nc.PC = c.PC&0xFF00 + uint16(ip)\ngoto enter\n}")
	if in.name == "BNE" {
		q.line("if distance == -3 {\n%s\nc.Now = c.skipCountdown(c.PC, c.Now)\ngoto load\n}", storeLocals)
	}
}
