; The disassembler's tables. Instructions are numbered in the order below, grouped by
; the form of their operand; number 0 stands for any unknown opcode.

; In a pattern, the operand follows the "$".
PIECE patterns
pattern_immediate:  .byte "#"
pattern_plain:      .byte "$"
pattern_none:       .byte 0
pattern_by_x:       .byte "$,X", 0
pattern_by_y:       .byte "$,Y", 0
pattern_indirect:   .byte "($)", 0
pattern_indirect_x: .byte "($,X)", 0
pattern_indirect_y: .byte "($),Y", 0

BANK opcodes
        .byte $FF               ; not "opcodes - 1,y": its dummy read would hit soft switches
BANK opcode_names              ; offsets into names
        .byte 0
BANK names
        .byte "???"
BANK mode_starts               ; the first instruction of each group
BANK mode_forms                ; its pattern's offset * 4 + its operand's length

instructions .set 0
modes .set 0

; OPERAND starts a group. The first also holds instruction 0.
.macro OPERAND pattern, length
        .segment "BANK_mode_starts"
        .byte instructions + (modes > 0)
        .segment "BANK_mode_forms"
        .byte (pattern - patterns) * 4 + length
modes .set modes + 1
.endmacro

; OPS adds up to six instructions to the group.
.macro OPS code, name, c2, n2, c3, n3, c4, n4, c5, n5, c6, n6
    .ifblank code
        .exitmacro
    .endif
    .if .not .defined(.ident(.concat("name_", name)))
        .segment "BANK_names"
.ident(.concat("name_", name)):
        .byte name
    .endif
        .segment "BANK_opcodes"
        .byte code
        .segment "BANK_opcode_names"
        .byte .ident(.concat("name_", name)) - names
instructions .set instructions + 1
        OPS c2, n2, c3, n3, c4, n4, c5, n5, c6, n6
.endmacro

        OPERAND pattern_none, 0         ; implied and accumulator
        OPS $00,"BRK", $08,"PHP", $0A,"ASL", $18,"CLC", $28,"PLP", $2A,"ROL"
        OPS $38,"SEC", $40,"RTI", $48,"PHA", $4A,"LSR", $58,"CLI", $60,"RTS"
        OPS $68,"PLA", $6A,"ROR", $78,"SEI", $88,"DEY", $8A,"TXA", $98,"TYA"
        OPS $9A,"TXS", $A8,"TAY", $AA,"TAX", $B8,"CLV", $BA,"TSX", $C8,"INY"
        OPS $CA,"DEX", $D8,"CLD", $E8,"INX", $EA,"NOP", $F8,"SED"

        OPERAND pattern_immediate, 1
        OPS $09,"ORA", $29,"AND", $49,"EOR", $69,"ADC", $A0,"LDY", $A2,"LDX"
        OPS $A9,"LDA", $C0,"CPY", $C9,"CMP", $E0,"CPX", $E9,"SBC"

        OPERAND pattern_plain, 1        ; zero page and branches
        OPS $05,"ORA", $06,"ASL", $24,"BIT", $25,"AND", $26,"ROL", $45,"EOR"
        OPS $46,"LSR", $65,"ADC", $66,"ROR", $84,"STY", $85,"STA", $86,"STX"
        OPS $A4,"LDY", $A5,"LDA", $A6,"LDX", $C4,"CPY", $C5,"CMP", $C6,"DEC"
        OPS $E4,"CPX", $E5,"SBC", $E6,"INC", $10,"BPL", $30,"BMI", $50,"BVC"
        OPS $70,"BVS", $90,"BCC", $B0,"BCS", $D0,"BNE", $F0,"BEQ"

        OPERAND pattern_by_x, 1
        OPS $15,"ORA", $16,"ASL", $35,"AND", $36,"ROL", $55,"EOR", $56,"LSR"
        OPS $75,"ADC", $76,"ROR", $94,"STY", $95,"STA", $B4,"LDY", $B5,"LDA"
        OPS $D5,"CMP", $D6,"DEC", $F5,"SBC", $F6,"INC"

        OPERAND pattern_by_y, 1
        OPS $96,"STX", $B6,"LDX"

        OPERAND pattern_indirect_x, 1
        OPS $01,"ORA", $21,"AND", $41,"EOR", $61,"ADC", $81,"STA", $A1,"LDA"
        OPS $C1,"CMP", $E1,"SBC"

        OPERAND pattern_indirect_y, 1
        OPS $11,"ORA", $31,"AND", $51,"EOR", $71,"ADC", $91,"STA", $B1,"LDA"
        OPS $D1,"CMP", $F1,"SBC"

        OPERAND pattern_plain, 2
        OPS $0D,"ORA", $0E,"ASL", $20,"JSR", $2C,"BIT", $2D,"AND", $2E,"ROL"
        OPS $4C,"JMP", $4D,"EOR", $4E,"LSR", $6D,"ADC", $6E,"ROR", $8C,"STY"
        OPS $8D,"STA", $8E,"STX", $AC,"LDY", $AD,"LDA", $AE,"LDX", $CC,"CPY"
        OPS $CD,"CMP", $CE,"DEC", $EC,"CPX", $ED,"SBC", $EE,"INC"

        OPERAND pattern_by_x, 2
        OPS $1D,"ORA", $1E,"ASL", $3D,"AND", $3E,"ROL", $5D,"EOR", $5E,"LSR"
        OPS $7D,"ADC", $7E,"ROR", $9D,"STA", $BC,"LDY", $BD,"LDA", $DD,"CMP"
        OPS $DE,"DEC", $FD,"SBC", $FE,"INC"

        OPERAND pattern_by_y, 2
        OPS $19,"ORA", $39,"AND", $59,"EOR", $79,"ADC", $99,"STA", $B9,"LDA"
        OPS $BE,"LDX", $D9,"CMP", $F9,"SBC"

        OPERAND pattern_indirect, 2
        OPS $6C,"JMP"

opcode_count = instructions
mode_count = modes
        .assert opcode_count = 151, error, "the NMOS 6502 has 151 documented opcodes"
