package main

// Instructions that set the program counter themselves.

func (e *emitter) branch(in instruction) {
	if notTaken := branches[in.name]; notTaken != "" {
		e.line("if %s {\npc += 2", notTaken)
		e.countCycles()
		e.line("continue\n}")
	}
	e.line("base := pc + 2\naddr := base + uint16(int8(arg))")
	e.dummyRead(at("base"))
	e.extraCycle("addr^base > 0xFF", at("base&0xFF00 | addr&0xFF"))
	if in.name == "BNE" && !e.cached {
		e.line("if arg == 0xFD && addr^base <= 0xFF {\nnow = c.skipCountdown(addr, now)\n}")
	}
	e.line("pc = addr")
}

func (e *emitter) jump(mode string) {
	e.absolute("addr")
	switch mode {
	case "":
		e.goToAddr("picks")
		return
	case "(ax)":
		e.dummyRead(at("pc+1"))
		e.line("addr += uint16(c.X)")
		e.read("lo", at("addr"))
		e.read("hi", at("addr+1"))
	case "(a)":
		// The pointer does not carry into its high byte; the 65C02 then reads again where it should.
		e.read("lo", at("addr"))
		e.read("hi", at("addr&0xFF00 | (addr+1)&0xFF"))
		if e.cmos {
			e.read("hi", at("addr+1"))
		}
	}
	e.line("addr = %s", word("lo", "hi"))
	e.goToAddr("picksIndirect")
}

// goToAddr ends a JMP or a JSR.
func (e *emitter) goToAddr(test string) {
	e.line("if c.Strays.%s(pc, addr) {\nc.Strays.Notify(pc, addr, now)\n}\npc = addr", test)
}

func (e *emitter) pushReturnAddress() {
	e.write(stack("c.S"), "byte((pc+2)>>8)")
	e.write(stack("c.S - 1"), "byte(pc+2)")
}

func (e *emitter) call() {
	e.dummyRead(stack("c.S"))
	e.pushReturnAddress()
	e.absolute("addr")
	e.line("c.S -= 2")
	e.goToAddr("picks")
}

func (e *emitter) returnFromCall() {
	e.dummyRead(stack("c.S"))
	e.pullAddress("c.S + 1", "c.S + 2")
	e.dummyRead(at("addr"))
	e.line("c.S += 2\npc = addr + 1")
}

func (e *emitter) returnFromInterrupt() {
	e.dummyRead(stack("c.S"))
	e.read("v", stack("c.S + 1"))
	e.pullAddress("c.S + 2", "c.S + 3")
	e.line("c.SetP(v)\nc.S += 3\npc = addr")
}

func (e *emitter) pullAddress(low, high string) {
	e.read("lo", stack(low))
	e.read("hi", stack(high))
	e.line("addr := %s", word("lo", "hi"))
}

func (e *emitter) breakInstruction() {
	e.pushReturnAddress()
	e.write(stack("c.S - 2"), "c.P()")
	e.read("lo", address{"0xFFFE", "0xFF", "0xFE"})
	e.read("hi", address{"0xFFFF", "0xFF", "0xFF"})
	e.line("c.S -= 3\nc.modes |= flagInterrupt")
	if e.cmos {
		e.line("c.modes &^= flagDecimal")
	}
	e.line("pc = %s", word("lo", "hi"))
}

// oneCycleNOP gives back the second cycle, which the fetch has counted.
func (e *emitter) oneCycleNOP() {
	e.cycles--
	if e.cached {
		e.line("now--")
	} else {
		e.line("now -= Cycle")
	}
	e.line("pc++")
}

func (e *emitter) eightCycleNOP() {
	e.dummyRead(at("pc+2"))
	e.dummyRead(at("0xFF00 | uint16(arg)"))
	for range 4 {
		e.dummyRead(address{"0xFFFF", "0xFF", "0xFF"})
	}
	e.line("pc += 3")
}
