; Moving floats between memory, FAC and ARG, and rounding on the way.

        .include "float.inc"

; Unpacks the float at A,Y into ARG, ready for an operator's T form.
; Out: SGNCPR; A and Z from FAC's exponent; Y = 0. Keeps X.
fixed CONUPK
        sty INDEX+1
        sta INDEX
        ldy #1
        lda (INDEX),y
        sta ARGSIGN
        ora #$80
        sta ARG+1
        .repeat 3, i
        iny
        lda (INDEX),y
        sta ARG+2+i
        .endrepeat
        ldy #0
        lda (INDEX),y
        sta ARG
; The same outputs, for operands that are already in place. Keeps X and Y.
public compare_signs
        lda ARGSIGN
; The same, with ARG's sign in A.
entry SETSGNCPR
        eor FACSIGN
        sta SGNCPR
        lda FAC
        rts

; Unpacks the float at A,Y into FAC.
; Out: A and Z from the exponent; Y = 0. Keeps X and ARG.
service MOVFM
        sty INDEX+1
        sta INDEX
        ldy #1
        lda (INDEX),y
        sta FACSIGN
        ora #$80
        sta FAC+1
        .repeat 3, i
        iny
        lda (INDEX),y
        sta FAC+2+i
        .endrepeat
        ldy #0
        sty FACEXT
        lda (INDEX),y
        sta FAC
        rts

; Rounds FAC and packs it into TEMP2 (MOV2F), TEMP1 (MOV1F), the zero page at X
; (MOVML), the variable at FORPNT (SETFOR) or the address X,Y (MOVMF).
; Out: A and Z from the exponent; Y = 0. Keeps ARG.
fixed MOV2F
        jmp store_temp2
pinned MOV1F
        ldx #TEMP1
pinned MOVML
        ldy #0
        beq MOVMF
pinned SETFOR
        ldy FORPNT+1
        ldx FORPNT
pinned MOVMF
        sty INDEX+1
        stx INDEX
        jsr ROUND
        ldy #2
        lda FAC+2
        sta (INDEX),y
        .repeat 2, i
        iny
        lda FAC+3+i
        sta (INDEX),y
        .endrepeat
        jmp store_head

routine store_head
        ldy #1
        lda FACSIGN
        ora #$7F
        and FAC+1
        sta (INDEX),y
        dey
        sty FACEXT
        lda FAC
        sta (INDEX),y
        rts

routine store_temp2
        ldx #TEMP2
        jmp MOVML

; Copies ARG to FAC. Out: A = the exponent. Keeps Y and ARG.
fixed MOVFA
        ldx #FACSIGN - FAC
@copy:  lda ARG,x
        sta FAC,x
        dex
        bpl @copy
copied: ldx #0
        stx FACEXT
        rts

        .res AT_MOVAF - AT_MOVFA - (* - MOVFA)

; Rounds FAC and copies it to ARG. Out: A = the exponent. Keeps Y.
pinned MOVAF
        jsr ROUND
        ldx #FACSIGN - FAC
@copy:  lda FAC,x
        sta ARG,x
        dex
        bpl @copy
        bmi copied

; Rounds FAC to 32 bits, halves away from zero. FACEXT is left meaningless.
; Keeps X, Y, INDEX and ARG.
fixed ROUND
        lda FAC
        beq @done
        asl FACEXT
        bcs @up
@done:  rts
@up:    jmp increment_fraction

; Adds one to the last of FAC's 32 bits. Keeps A, X and Y.
routine increment_fraction
        .repeat 3, i
        inc FAC+4-i
        bne @done
        .endrepeat
        inc FAC+1
        beq @carry
@done:  rts
@carry: sec
        jmp absorb_carry
