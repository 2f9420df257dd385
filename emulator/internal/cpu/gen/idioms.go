package main

import "strings"

// A host predicts a comparison much better than the jump through the table of all opcodes. So
// after an instruction, the quick loop first looks for those that usually follow it in 6502
// code, and has their cases repeated in line. The table changes the speed and nothing else.
var followers = map[string]string{
	"LDA.z": "ADC.z SBC.z", "LDA.a": "CMP.#", "LDA.#": "STA.z", "LDA.zx": "STA.zx", "LDA.ax": "BMI STA.iy",
	"STA.z": "LDA.z", "STA.zx": "DEX", "STA.iy": "INY",
	"ADC.z": "STA.z", "SBC.z": "STA.z BCS", "EOR.z": "STA.z", "ADC.#": "BCC", "SEC": "SBC.#",
	"CMP.#": "BCS BEQ BNE", "CMP.z": "BEQ", "BIT.z": "BMI", "BIT.a": "BMI BPL", "CPX.a": "ROL",
	"ROL": "BCC NOP", "ASL.z": "ROL.z", "ROL.z": "ROL.z", "ROR.z": "ROR.z", "ROR.zx": "ROR.zx",
	"DEX": "BNE BPL", "DEY": "BNE", "INY": "BNE",
}

// longestIdiom bounds how many instructions stand in line in one case.
const longestIdiom = 4

// follow emits the likely successors of the present instruction.
func (q quickEmitter) follow() {
	if q.depth++; q.depth == longestIdiom {
		return
	}
	_, opcodes := instructions(q.matrix())
	for _, cell := range strings.Fields(followers[q.present.cell()]) {
		next := parseCell(cell)
		q.line("if %s && code[ip] == 0x%02X { // %s", mayGoOn, opcodes[next][0], cell)
		q.instruction(next)
		q.line("continue\n}")
	}
}
