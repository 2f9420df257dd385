package main

import "strings"

// The opcode matrices: sixteen opcodes a row, each a mnemonic and an addressing mode.
// In a mode, z is zero page, a is absolute, i is indirect through zero page, and x or y is the index.

const nmosMatrix = `
BRK ORA.ix JAM SLO.ix NOP.z ORA.z ASL.z SLO.z PHP ORA.# ASL ANC.# NOP.a ORA.a ASL.a SLO.a
BPL ORA.iy JAM SLO.iy NOP.zx ORA.zx ASL.zx SLO.zx CLC ORA.ay NOP SLO.ay NOP.ax ORA.ax ASL.ax SLO.ax
JSR AND.ix JAM RLA.ix BIT.z AND.z ROL.z RLA.z PLP AND.# ROL ANC.# BIT.a AND.a ROL.a RLA.a
BMI AND.iy JAM RLA.iy NOP.zx AND.zx ROL.zx RLA.zx SEC AND.ay NOP RLA.ay NOP.ax AND.ax ROL.ax RLA.ax
RTI EOR.ix JAM SRE.ix NOP.z EOR.z LSR.z SRE.z PHA EOR.# LSR ALR.# JMP EOR.a LSR.a SRE.a
BVC EOR.iy JAM SRE.iy NOP.zx EOR.zx LSR.zx SRE.zx CLI EOR.ay NOP SRE.ay NOP.ax EOR.ax LSR.ax SRE.ax
RTS ADC.ix JAM RRA.ix NOP.z ADC.z ROR.z RRA.z PLA ADC.# ROR ARR.# JMP.(a) ADC.a ROR.a RRA.a
BVS ADC.iy JAM RRA.iy NOP.zx ADC.zx ROR.zx RRA.zx SEI ADC.ay NOP RRA.ay NOP.ax ADC.ax ROR.ax RRA.ax
NOP.# STA.ix NOP.# SAX.ix STY.z STA.z STX.z SAX.z DEY NOP.# TXA ANE.# STY.a STA.a STX.a SAX.a
BCC STA.iy JAM SHA.iy STY.zx STA.zx STX.zy SAX.zy TYA STA.ay TXS TAS.ay SHY.ax STA.ax SHX.ay SHA.ay
LDY.# LDA.ix LDX.# LAX.ix LDY.z LDA.z LDX.z LAX.z TAY LDA.# TAX LXA.# LDY.a LDA.a LDX.a LAX.a
BCS LDA.iy JAM LAX.iy LDY.zx LDA.zx LDX.zy LAX.zy CLV LDA.ay TSX LAS.ay LDY.ax LDA.ax LDX.ay LAX.ay
CPY.# CMP.ix NOP.# DCP.ix CPY.z CMP.z DEC.z DCP.z INY CMP.# DEX SBX.# CPY.a CMP.a DEC.a DCP.a
BNE CMP.iy JAM DCP.iy NOP.zx CMP.zx DEC.zx DCP.zx CLD CMP.ay NOP DCP.ay NOP.ax CMP.ax DEC.ax DCP.ax
CPX.# SBC.ix NOP.# ISC.ix CPX.z SBC.z INC.z ISC.z INX SBC.# NOP SBC.# CPX.a SBC.a INC.a ISC.a
BEQ SBC.iy JAM ISC.iy NOP.zx SBC.zx INC.zx ISC.zx SED SBC.ay NOP ISC.ay NOP.ax SBC.ax INC.ax ISC.ax
`

// The Enhanced //e's part has no bit instructions, WAI or STP. NOP1 and NOP8 take that many cycles.
const cmosMatrix = `
BRK ORA.ix NOP.# NOP1 TSB.z ORA.z ASL.z NOP1 PHP ORA.# ASL NOP1 TSB.a ORA.a ASL.a NOP1
BPL ORA.iy ORA.i NOP1 TRB.z ORA.zx ASL.zx NOP1 CLC ORA.ay INC NOP1 TRB.a ORA.ax ASL.ax NOP1
JSR AND.ix NOP.# NOP1 BIT.z AND.z ROL.z NOP1 PLP AND.# ROL NOP1 BIT.a AND.a ROL.a NOP1
BMI AND.iy AND.i NOP1 BIT.zx AND.zx ROL.zx NOP1 SEC AND.ay DEC NOP1 BIT.ax AND.ax ROL.ax NOP1
RTI EOR.ix NOP.# NOP1 NOP.z EOR.z LSR.z NOP1 PHA EOR.# LSR NOP1 JMP EOR.a LSR.a NOP1
BVC EOR.iy EOR.i NOP1 NOP.zx EOR.zx LSR.zx NOP1 CLI EOR.ay PHY NOP1 NOP8 EOR.ax LSR.ax NOP1
RTS ADC.ix NOP.# NOP1 STZ.z ADC.z ROR.z NOP1 PLA ADC.# ROR NOP1 JMP.(a) ADC.a ROR.a NOP1
BVS ADC.iy ADC.i NOP1 STZ.zx ADC.zx ROR.zx NOP1 SEI ADC.ay PLY NOP1 JMP.(ax) ADC.ax ROR.ax NOP1
BRA STA.ix NOP.# NOP1 STY.z STA.z STX.z NOP1 DEY BIT.# TXA NOP1 STY.a STA.a STX.a NOP1
BCC STA.iy STA.i NOP1 STY.zx STA.zx STX.zy NOP1 TYA STA.ay TXS NOP1 STZ.a STA.ax STZ.ax NOP1
LDY.# LDA.ix LDX.# NOP1 LDY.z LDA.z LDX.z NOP1 TAY LDA.# TAX NOP1 LDY.a LDA.a LDX.a NOP1
BCS LDA.iy LDA.i NOP1 LDY.zx LDA.zx LDX.zy NOP1 CLV LDA.ay TSX NOP1 LDY.ax LDA.ax LDX.ay NOP1
CPY.# CMP.ix NOP.# NOP1 CPY.z CMP.z DEC.z NOP1 INY CMP.# DEX NOP1 CPY.a CMP.a DEC.a NOP1
BNE CMP.iy CMP.i NOP1 NOP.zx CMP.zx DEC.zx NOP1 CLD CMP.ay PHX NOP1 NOP.a CMP.ax DEC.ax NOP1
CPX.# SBC.ix NOP.# NOP1 CPX.z SBC.z INC.z NOP1 INX SBC.# NOP NOP1 CPX.a SBC.a INC.a NOP1
BEQ SBC.iy SBC.i NOP1 NOP.zx SBC.zx INC.zx NOP1 SED SBC.ay PLX NOP1 NOP.a SBC.ax INC.ax NOP1
`

// instruction is a cell of a matrix.
type instruction struct{ name, mode string }

func parseCell(cell string) instruction {
	name, mode, _ := strings.Cut(cell, ".")
	return instruction{name, mode}
}

func (in instruction) cell() string { return strings.TrimSuffix(in.name+"."+in.mode, ".") }

func (v variant) matrix() string {
	if v.cmos {
		return cmosMatrix
	}
	return nmosMatrix
}

// instructions lists a matrix's distinct instructions, and the opcodes of each.
func instructions(matrix string) ([]instruction, map[instruction][]int) {
	var order []instruction
	opcodes := map[instruction][]int{}
	for opcode, cell := range strings.Fields(matrix) {
		in := parseCell(cell)
		if opcodes[in] == nil {
			order = append(order, in)
		}
		opcodes[in] = append(opcodes[in], opcode)
	}
	return order, opcodes
}
