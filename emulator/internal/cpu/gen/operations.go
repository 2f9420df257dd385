package main

// What each instruction does, as Go statements. The operand is v, and a modified operand is r.

func load(register, value string) string {
	return "c." + register + " = " + value + "\nc.nz = uint16(c." + register + ")"
}

func compare(value, with string) string {
	return "diff := uint16(" + value + ") + uint16(^" + with + ") + 1\nc.carry, c.nz = byte(diff>>8), diff&0xFF"
}

// addBinary takes the operand as the binary adder sees it.
func addBinary(addend string) string {
	return `sum := uint16(c.A) + uint16(` + addend + `) + uint16(c.carry)
		c.overflow = (c.A ^ byte(sum)) & (` + addend + ` ^ byte(sum))
		c.A, c.carry, c.nz = byte(sum), byte(sum>>8), sum&0xFF`
}

var binaryAdds = map[string]string{"ADC": addBinary("v"), "SBC": addBinary("^v")}

func add(decimalMethod, operand, addend string) string {
	return "if c.modes&flagDecimal != 0 {\nc." + decimalMethod + "(" + operand + ", cmos)\n} else {\n" + addBinary(addend) + "\n}"
}

// unstableBits stands for the analogue behaviour of ANE and LXA, with its most common value.
const unstableBits = "0xEE"

var reads = map[string]string{
	"LDA": load("A", "v"),
	"LDX": load("X", "v"),
	"LDY": load("Y", "v"),
	"ORA": load("A", "v | c.A"),
	"AND": load("A", "v & c.A"),
	"EOR": load("A", "v ^ c.A"),
	"ADC": add("addDecimal", "v", "v"),
	"SBC": add("subtractDecimal", "v", "^v"),
	"CMP": compare("c.A", "v"),
	"CPX": compare("c.X", "v"),
	"CPY": compare("c.Y", "v"),
	"BIT": "c.nz, c.overflow = uint16(v&0x80)<<8|uint16(v&c.A), v<<1",
	"NOP": "_ = v",
	"LAX": load("A", "v") + "\nc.X = v",
	"LAS": load("A", "v & c.S") + "\nc.X, c.S = c.A, c.A",
	"ANC": load("A", "v & c.A") + "\nc.carry = c.A >> 7",
	"ALR": "c.carry = v & c.A & 1\n" + load("A", "v & c.A >> 1"),
	"ARR": "c.andRotate(v)",
	"ANE": load("A", "v & c.X & (c.A | "+unstableBits+")"),
	"LXA": load("A", "v & (c.A | "+unstableBits+")") + "\nc.X = c.A",
	"SBX": compare("c.A&c.X", "v") + "\nc.X = byte(diff)",
}

// bitImmediate changes Z alone.
const bitImmediate = "c.nz = (c.nz|c.nz<<8)&0x8000 | uint16(min(v&c.A, 1))"

var stores = map[string]string{"STA": "c.A", "STX": "c.X", "STY": "c.Y", "STZ": "0", "SAX": "c.A & c.X"}

// maskedStores are undocumented: the value is ANDed with the base address's high byte plus one.
var maskedStores = map[string]string{"SHA": "c.A & c.X", "TAS": "c.A & c.X", "SHX": "c.X", "SHY": "c.Y"}

// modification has its effects apart from its result, because the write may be refused.
type modification struct{ result, effects string }

const (
	setNZ      = "c.nz = uint16(r)"
	carryLeft  = "c.carry = v >> 7\n"
	carryRight = "c.carry = v & 1\n"
)

var modifications = map[string]modification{
	"ASL": {"v << 1", carryLeft + setNZ},
	"ROL": {"v<<1 | c.carry", carryLeft + setNZ},
	"LSR": {"v >> 1", carryRight + setNZ},
	"ROR": {"v>>1 | c.carry<<7", carryRight + setNZ},
	"INC": {"v + 1", setNZ},
	"DEC": {"v - 1", setNZ},
	"TSB": {"v | c.A", bitImmediate},
	"TRB": {"v &^ c.A", bitImmediate},
	"SLO": {"v << 1", carryLeft + load("A", "r | c.A")},
	"RLA": {"v<<1 | c.carry", carryLeft + load("A", "r & c.A")},
	"SRE": {"v >> 1", carryRight + load("A", "r ^ c.A")},
	"RRA": {"v>>1 | c.carry<<7", carryRight + add("addDecimal", "r", "r")},
	"DCP": {"v - 1", compare("c.A", "r")},
	"ISC": {"v + 1", add("subtractDecimal", "r", "^r")},
}

var implied = map[string]string{
	"TAX": load("X", "c.A"),
	"TAY": load("Y", "c.A"),
	"TXA": load("A", "c.X"),
	"TYA": load("A", "c.Y"),
	"TSX": load("X", "c.S"),
	"TXS": "c.S = c.X",
	"INX": load("X", "1 + c.X"),
	"INY": load("Y", "1 + c.Y"),
	"DEX": load("X", "0xFF + c.X"),
	"DEY": load("Y", "0xFF + c.Y"),
	"CLC": "c.carry = 0",
	"SEC": "c.carry = 1",
	"CLV": "c.overflow = 0",
	"CLI": "c.modes &^= flagInterrupt",
	"SEI": "c.modes |= flagInterrupt",
	"CLD": "c.modes &^= flagDecimal",
	"SED": "c.modes |= flagDecimal",
	"NOP": "",
}

var pushes = map[string]string{"PHA": "c.A", "PHX": "c.X", "PHY": "c.Y", "PHP": "c.P()"}

var pulls = map[string]string{
	"PLA": load("A", "v"), "PLX": load("X", "v"), "PLY": load("Y", "v"), "PLP": "c.SetP(v)",
}

// branches gives the condition under which each branch is not taken.
var branches = map[string]string{
	"BPL": "c.nz&0x8080 != 0", "BMI": "c.nz&0x8080 == 0",
	"BVC": "c.overflow >= 0x80", "BVS": "c.overflow < 0x80",
	"BCC": "c.carry != 0", "BCS": "c.carry == 0",
	"BNE": "byte(c.nz) == 0", "BEQ": "byte(c.nz) != 0",
	"BRA": "",
}
