// Package disasm spells the instructions of the 6502 and the Enhanced //e's 65C02.
package disasm

import (
	"fmt"
	"strconv"
	"strings"

	"example.com/applecrate/fserver/internal/inspect"
)

// The opcodes that a debugger follows.
const (
	JSR = 0x20
	JMP = 0x4C
)

// modes lists the documented opcodes by how their operand is written.
var modes = []struct {
	operand string
	size    uint16
	opcodes string
}{
	{"", 1, `BRK00 PHP08 CLC18 PLP28 SEC38 RTI40 PHA48 CLI58 PHY5A RTS60 PLA68 SEI78 PLY7A DEY88 TXA8A TYA98 TXS9A
		TAYA8 TAXAA CLVB8 TSXBA INYC8 DEXCA CLDD8 PHXDA INXE8 NOPEA SEDF8 PLXFA ASL0A INC1A ROL2A DEC3A LSR4A ROR6A`},
	{branch, 2, "BPL10 BMI30 BVC50 BVS70 BRA80 BCC90 BCSB0 BNED0 BEQF0"},
	{immediate, 2, "ORA09 AND29 EOR49 ADC69 BIT89 LDYA0 LDXA2 LDAA9 CPYC0 CMPC9 CPXE0 SBCE9"},
	{"%s", 2, `TSB04 ORA05 ASL06 TRB14 BIT24 AND25 ROL26 EOR45 LSR46 STZ64 ADC65 ROR66 STY84 STA85 STX86 LDYA4 LDAA5 LDXA6
		CPYC4 CMPC5 DECC6 CPXE4 SBCE5 INCE6`},
	{"%s,X", 2, "ORA15 ASL16 BIT34 AND35 ROL36 EOR55 LSR56 STZ74 ADC75 ROR76 STY94 STA95 LDYB4 LDAB5 CMPD5 DECD6 SBCF5 INCF6"},
	{"%s,Y", 2, "STX96 LDXB6"},
	{"(%s,X)", 2, "ORA01 AND21 EOR41 ADC61 STA81 LDAA1 CMPC1 SBCE1"},
	{"(%s),Y", 2, "ORA11 AND31 EOR51 ADC71 STA91 LDAB1 CMPD1 SBCF1"},
	{"(%s)", 2, "ORA12 AND32 EOR52 ADC72 STA92 LDAB2 CMPD2 SBCF2"},
	{"%s", 3, `TSB0C ORA0D ASL0E TRB1C JSR20 BIT2C AND2D ROL2E JMP4C EOR4D LSR4E ADC6D ROR6E STY8C STA8D STX8E STZ9C LDYAC
		LDAAD LDXAE CPYCC CMPCD DECCE CPXEC SBCED INCEE`},
	{"%s,X", 3, "ORA1D ASL1E BIT3C AND3D ROL3E EOR5D LSR5E ADC7D ROR7E STA9D STZ9E LDYBC LDABD CMPDD DECDE SBCFD INCFE"},
	{"%s,Y", 3, "ORA19 AND39 EOR59 ADC79 STA99 LDAB9 LDXBE CMPD9 SBCF9"},
	{"(%s)", 3, "JMP6C"},
	{"(%s,X)", 3, "JMP7C"},
}

const branch, immediate = "branch", "#%s"

type opcode struct {
	name, operand string
	size          uint16
}

var opcodes = func() (table [256]opcode) {
	for code := range table {
		table[code] = opcode{fmt.Sprintf(".byte $%02X", code), "", 1}
	}
	for _, mode := range modes {
		for entry := range strings.FieldsSeq(mode.opcodes) {
			code, _ := strconv.ParseUint(entry[3:], 16, 8)
			table[code] = opcode{entry[:3], mode.operand, mode.size}
		}
	}
	return table
}()

// Size returns the length of the instruction at an address.
func Size(m inspect.Memory, at uint16) uint16 { return opcodes[m.Peek(at)].size }

// Spell returns the instruction at an address. Label names an address, or returns "".
func Spell(m inspect.Memory, at uint16, label func(uint16) string) string {
	op := opcodes[m.Peek(at)]
	number, width, form := uint16(m.Peek(at+1)), 2, op.operand
	switch {
	case op.size == 1:
		return op.name
	case op.size == 3:
		number, width = inspect.Word(m, at+1), 4
	case form == branch:
		number, width, form = at+op.size+uint16(int8(number)), 4, "%s"
	}
	operand := label(number)
	if operand == "" || form == immediate {
		operand = fmt.Sprintf("$%0*X", width, number)
	}
	return op.name + " " + fmt.Sprintf(form, operand)
}

// Before returns the addresses of up to count instructions that lead to an address. Code cannot be
// read backwards, so this takes the earliest start that falls into step with it.
func Before(m inspect.Memory, end uint16, count int) []uint16 {
	const longest, leadIn = 3, 16
	for start := max(0, int(end)-longest*count-leadIn); start < int(end); start++ {
		var starts []uint16
		at := start
		for ; at < int(end); at += int(Size(m, uint16(at))) {
			starts = append(starts, uint16(at))
		}
		if at == int(end) {
			return starts[max(0, len(starts)-count):]
		}
	}
	return nil
}
