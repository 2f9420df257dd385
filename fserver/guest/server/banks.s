; Copies between main and auxiliary memory.

        .include "server.inc"
        .export prepare_copies, copy_to_aux, copy_from_aux, copy_with_card

COPIER          = $0130         ; the stack's page stays in place while auxiliary memory is read

; Copies X pages, with its operands at base. Clobbers A, X, Y.
.macro  page_loop base
        .local  page, byte
page:   ldy #$7F
byte:   lda a:$0000,y
        sta a:$0000,y
        lda a:$0080,y
        sta a:$0080,y
        dey
        bpl byte
        .repeat 4, operand
        inc base + 4 + 3 * operand
        .endrepeat
        dex
        bne page
.endmacro

; Aims that loop from page A to page Y.
.macro  aim_loop base
        .repeat 2, half
        sta base + 4 + 6 * half
        sty base + 7 + 6 * half
        .endrepeat
.endmacro

        .code

prepare_copies:
        ldx #copier_end - copier
:       lda copier-1,x
        sta COPIER-1,x
        dex
        bne :-
        rts

; These two copy X pages from page A of one bank to page Y of the other.
; Clobbers: A, X, Y
copy_to_aux:
        aim_loop COPIER + 3
        sta WRITE_AUX
        jmp COPIER + 3
copy_from_aux:
        aim_loop COPIER + 3
        jmp COPIER

copier: sta READ_AUX
        page_loop COPIER + 3
        sta READ_MAIN
        sta WRITE_MAIN
        rts
copier_end:

; copy_with_card does the same between main memory and the auxiliary language card, either way.
copy_with_card:
        aim_loop card_loop
        bit UPPER_RAM
        bit UPPER_RAM
        sta AUX_CARD
card_loop:
        page_loop card_loop
        sta MAIN_CARD
        bit UPPER_ROM
        rts
