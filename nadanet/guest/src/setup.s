; Start-up work that the master and the boards share. It runs once and is not kept.

        .include "state.inc"
        .import entries, ampersand, sequences, finished, __BSS_RUN__, __BSS_SIZE__
        .export set_up

IDLE_VECTOR     = NADANET_PAGE - 2

        .segment "STARTUP"

; Clears NadaNet's variables, and sets its vectors in page 3.
; Clobbers: A, X, Y
set_up: bit     WIRE_LOW
        .assert __BSS_SIZE__ < 256, lderror, "the loop clears less than a page"
        lda     #0
        ldx     #<__BSS_SIZE__
:       sta     __BSS_RUN__-1,x
        dex
        bne     :-
        ldx     #MAX_ID
:       lda     #UNSURE | 1
        sta     sequences,x
        lda     #$FF
        sta     finished,x
        dex
        bpl     :-
.ifndef CARD
        lda     #OPCODE_JMP
        sta     IDLE_VECTOR
        sta     AMPERV
        store_word entries, IDLE_VECTOR+1
        store_word ampersand, AMPERV+1
.endif
        rts
