; Placement. The documented entry points cut the ROM into gaps, so code is written
; as small blocks, and roms/internal/linkmap packs the blocks into the gaps.
; A block is one segment, whose name tells the packer where it may go. Control
; never falls or branches out of a block; it leaves by JMP or RTS.
; Every label that these macros define is exported.

; Starts a block that may go anywhere in $D000-$F7FF.
.macro routine name
        .segment .sprintf("ROM_%s", .string(name))
        public name
.endmacro

; Starts a block in $C400-$C7FF, which is visible only while INTCXROM is on.
.macro banked name
        .segment .sprintf("BANK_%s", .string(name))
        public name
.endmacro

; Starts a block at the address that entries.inc gives for the name.
.macro fixed name
        .segment .sprintf("AT_%04X_%s", .ident(.concat("AT_", .string(name))), .string(name))
        pinned name
.endmacro

; A label inside a fixed block that must land on its address in entries.inc.
.macro pinned name
        .assert * = .ident(.concat("AT_", .string(name))), lderror, .concat(.string(name), " is off its address")
        public name
.endmacro

; A label in any block, with a JMP to it at its address in entries.inc.
; Our own callers use the label, and so skip the JMP.
.macro entry name
        .pushseg
        .segment .sprintf("AT_%04X_%s", .ident(.concat("AT_", .string(name))), .string(name))
        .assert * = .ident(.concat("AT_", .string(name))), lderror, .concat(.string(name), " is off its address")
        jmp name
        .popseg
        public name
.endmacro

; Starts a block that may go anywhere, and makes its start an entry.
.macro service name
        .segment .sprintf("ROM_%s", .string(name))
        entry name
.endmacro

; A label that other files may use.
.macro public name
        .export name
name:
.endmacro

; Calls a banked routine from the main ROM. See bank.s.
.macro far name
        ldx #<name
        ldy #>name
        jsr call_bank
.endmacro
