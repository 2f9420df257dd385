; Changes to the message server's store that outlast a Reset.
;
; Reset may come between any two instructions. So each change is planned first, in variables, and
; then made by a routine that reads only the plan. That routine can be run again from its start.

        .include "cells.inc"
        .export finish_change

        .segment "MESSAGES"

; In:       A (low), X = the routine
; Clobbers: A, X, Y
make_change:
        sta     unfinished
        stx     unfinished+1

; Makes the change that a Reset cut into, if any.
; Clobbers: A, X, Y
finish_change:
        lda     unfinished+1
        beq     :+
        jsr     @run
        lda     #0
        sta     unfinished+1
:       rts
@run:   jmp     (unfinished)

unfinished:
        .addr   0
        .assert <unfinished <> $FF, lderror, "a 6502 cannot jump through this"
