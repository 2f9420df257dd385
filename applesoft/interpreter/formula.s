; The functions are chains of arithmetic whose order and roundings decide the last bit.
; Each is written as a list of steps (float.inc has the macros), which this routine follows.

        .include "float.inc"

STEP_SIZE = 4

; Follows the steps after the JSR, and returns from the routine that they belong to.
; The place in the list is on the stack, so a step may have a formula of its own.
routine formula
@step:  pla
        sta INDEX
        clc
        adc #STEP_SIZE
        tax
        pla
        sta INDEX+1
        adc #0
        pha
        txa
        pha
        ldy #1
        lda (INDEX),y
        beq @done
        jsr @call
        jmp @step
@done:  pla
        pla
        rts
@call:  pha
        iny
        lda (INDEX),y
        pha
        iny
        lda (INDEX),y
        tax
        iny
        lda (INDEX),y
        tay
        txa
        rts
