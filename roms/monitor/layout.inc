; Placement. Entry points are fixed and leave odd gaps between them, so every piece of code is a
; segment, whose name tells roms/internal/linkmap where it may go.

; ENTRY starts a piece at the address that entries.inc gives for its name.
.macro ENTRY name
        .segment .sprintf("AT_%04X_%s", .ident(.concat("AT_", .string(name))), .string(name))
        ALSO name
.endmacro

; ALSO marks an entry point that the code above runs into.
.macro ALSO name
name:
        .assert * = .ident(.concat("AT_", .string(name))), lderror, .concat(.string(name), " is not at its address")
.endmacro

; PIECE starts code or data that may go anywhere in $F882-$FFFF, or else at the given address.
.macro PIECE name, address
    .ifblank address
        .segment .concat("ROM_", .string(name))
    .else
        .segment .sprintf("AT_%04X_%s", address, .string(name))
    .endif
name:
.endmacro

; LORES_PIECE starts one among the lo-res entries, which some programs overwrite in a copy of the ROM.
.macro LORES_PIECE name
        .segment .concat("LORES_", .string(name))
name:
.endmacro

; SLOT starts a piece in $C300-$C3FF, which is there whoever has $C800.
.macro SLOT name
        .segment .concat("SLOT_", .string(name))
name:
.endmacro

; CARD starts a piece that is there once slot 3 has taken $C800-$CFFE, or while INTCXROM is on.
.macro CARD name
        .segment .concat("CARD_", .string(name))
name:
.endmacro

; BANK starts a piece that is there only while INTCXROM is on.
.macro BANK name
        .segment .concat("BANK_", .string(name))
name:
.endmacro

; ACROSS branches to another piece, which ca65 will not do by itself. Both must have fixed addresses.
.macro ACROSS branch, target
        .byte .ident(.concat("opcode_", .string(branch)))
        .assert target - (* + 1) >= -128 && target - (* + 1) < 128, lderror, "a branch is out of range"
        .byte <(target - (* + 1))
.endmacro
opcode_bit = $24
opcode_bpl = $10
opcode_bmi = $30
opcode_bvc = $50
opcode_bcc = $90
opcode_bcs = $B0
opcode_bne = $D0
opcode_beq = $F0
