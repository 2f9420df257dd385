; Polynomials, by Horner's rule. A series is its degree in one byte, then its
; packed coefficients, highest first.

        .include "float.inc"

; FAC = x * P(x * x), for x in FAC and the series P at A,Y.
; Out: TEMP1 = x, rounded. Clobbers TEMP2.
service POLYX
        sta SERPNT
        sty SERPNT+1
        jsr formula
        step MOV1F
        step FMULT, TEMP1
        step horner
        step FMULT, TEMP1
        done

; FAC = P(FAC), for the series P at A,Y. Clobbers TEMP2.
fixed POLY
        sty SERPNT+1
        sta SERPNT
public horner
        jsr store_temp2
        lda (SERPNT),y          ; Y = 0
        sta SERLEN
        lda #1
        jsr advance
@term:  jsr FMULT
        lda #PACKED
        jsr advance
        jsr FADD
        lda #<TEMP2
        ldy #>TEMP2
        dec SERLEN
        bne @term
        rts

; Moves SERPNT on by A bytes. Out: A,Y = SERPNT.
advance:
        clc
        adc SERPNT
        sta SERPNT
        bcc @same_page
        inc SERPNT+1
@same_page:
        ldy SERPNT+1
        rts
