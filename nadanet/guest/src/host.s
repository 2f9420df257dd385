; What only a machine with a disk system has: a server's side of tickets (see ask.s), and a
; memory map that ProDOS keeps.

        .include "state.inc"
        .import perform, ask_one, sequences, drop_ticket
        .export perform_any, load_limit, hide_cursor, on_reset, other_reset

FIRST_PROGRAM_PAGE = $08

        .code

; Is `perform` with a server's commands added.
perform_any:
        cmp     #COMMAND_AGAIN
        beq     again
        bcs     locate_numbers
        cmp     #COMMAND_CLAIM
        beq     :+
        jmp     perform
:       jmp     ask_one
        .assert COMMAND_CLAIM = KIND_CLAIM && COMMAND_AGAIN > COMMAND_BRUN, error

locate_numbers:
        store_word sequences, result
        bcs     succeed         ; always

; Gives the next request to a machine the number of the last, which got no answer. If that was
; carried out after all, the next is answered as its retry.
again:  lda     arg_machine
        and     #MAX_ID
        tax
        lda     sequences,x
        and     #NUMBER
        sta     sequences,x
succeed:
        lda     #0
        clc
; The master does not serve at its prompt, so it has no cursor to hide.
hide_cursor:
        rts

; Out:      Y = the first page above the screen that ProDOS protects; NadaNet's are among them
; Clobbers: A, X
load_limit:
        ldy     #FIRST_PROGRAM_PAGE
        ldx     #FIRST_PROGRAM_PAGE / 8
@eight: lda     MEMORY_BITMAP,x
        bne     @page
        inx
        txa
        asl     a
        asl     a
        asl     a
        tay
        bne     @eight
@next:  iny
@page:  asl     a
        bcc     @next
        rts

on_reset:
        jsr     drop_ticket
        jmp     WARM_VECTOR     ; or whoever had the reset vector before
other_reset = * - 2
