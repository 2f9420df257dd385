; The way from $F800-$FFFF into the pieces that are there only while INTCXROM is on. The slots'
; ROMs are hidden meanwhile, so those pieces must not call a hook.

BANK far_low
BANK far_high

far_count .set 0
; FAR_ROUTINES lets FAR reach up to four routines.
.macro FAR_ROUTINES name, n2, n3, n4
    .ifblank name
        .exitmacro
    .endif
.ident(.concat("far_", .string(name))) = far_count
far_count .set far_count + 1
        .segment "BANK_far_low"
        .byte <(name - 1)
        .segment "BANK_far_high"
        .byte >(name - 1)
        FAR_ROUTINES n2, n3, n4
.endmacro

        FAR_ROUTINES open_window, home_window, scroll_window, clear_line
        FAR_ROUTINES clear_page, clear_blocks, show_title, default_vectors
        FAR_ROUTINES print_character, flip_wide_cursor, plain_escape, set_hook
        FAR_ROUTINES find_command, find_edit, scan_digits, append_and_open
        FAR_ROUTINES end_of_dump_row, describe_opcode, get_glyph

; FAR calls such a routine, with jsr or jmp. It gets A and the carry, and returns A and Y.
; X and the flags are kept.
.macro FAR instruction, name
        ldy #.ident(.concat("far_", .string(name)))
        instruction call_bank
.endmacro

; In: Y, the routine's number.
PIECE call_bank
        php
        sei                     ; a handler may need its card's ROM
        bit RDCXROM
        php
        sta INTCX_ON
        jsr call_far_routine
        plp
        bmi @done
        sta INTCX_OFF
@done:  plp
        rts

; This uses no zero page: boot loaders keep their slot at BAS2H across HOME.
BANK call_far_routine
        pha
        txa
        pha
        tsx
        lda STACK + 2,x
        tax
        jsr @go
        tsx
        sta STACK + 2,x
        pla
        tax
        pla
        rts
@go:    lda far_high,y
        pha
        lda far_low,y
        pha
        txa
        rts
