; Multiplication, a bit at a time.

        .include "float.inc"

MULTIPLIER = RESULT             ; 5 bytes, high first

; FAC = the float at A,Y * FAC.
fixed FMULT
        jsr CONUPK
; FAC = ARG * FAC, all 40 bits of it. In: Z from FAC's exponent, and SGNCPR.
; The product is cut off at 40 bits.
pinned FMULTT
        beq @done
        lda ARG
        beq @zero
        jsr add_exponent
        bcc @zero
        beq @zero
        lda SGNCPR
        sta FACSIGN
        lda FACEXT
        sta MULTIPLIER+4
        ldy #0
        ldx #3
@move:  lda FAC+1,x
        sta MULTIPLIER,x
        sty FAC+1,x
        dex
        bpl @move
        jmp multiply_fractions
@zero:  jmp ZEROFAC
@done:  rts

; Adds ARG * MULTIPLIER into FAC's cleared fraction, and normalises.
; FACEXT holds each byte of the multiplier in turn: its bits leave as the product's come in.
; Seen in Applesoft: a zero byte after another one halves the product so far once too often.
routine multiply_fractions
        ldx #4
@byte:  lda MULTIPLIER,x
        beq @zero
        lsr a
        sta FACEXT
        jsr multiply_by_byte
@next:  dex
        bpl @byte
        jmp NORMALIZE
@zero:  cpx #4
        beq @next               ; there is no product yet
        cmp MULTIPLIER+1,x
        adc #8                  ; C = 1 after a zero
        jsr shift_right
        bcc @next

; FAC's 40 bits = (its top 32 + ARG * a byte) / 256.
; In: the byte's low bit in C, and the others in FACEXT. Keeps X.
routine multiply_by_byte
        ldy #8
@bit:   bcc @shift
        clc
        .repeat 4, i
        lda ARG+4-i
        adc FAC+4-i
        sta FAC+4-i
        .endrepeat
@shift:
        .repeat 4, i
        ror FAC+1+i
        .endrepeat
        ror FACEXT
        dey
        bne @bit
        rts

; Adds the biased exponent in A to FAC's.
; Out: C = 0 on underflow; otherwise Z from the new exponent. Keeps X and Y.
routine add_exponent
        clc
        adc FAC
        bcs @large
        sbc #BIAS - 1           ; C = 0
        sta FAC
        rts
@large: adc #BIAS - 1           ; C = 1
        bcs @overflow
        sta FAC
        sec
        rts
@overflow:
        jmp OVERFLOW

; FAC = FAC * 10, as (4 * FAC + FAC) * 2.
service MUL10
        jsr MOVAF
        tax
        beq @done
        inx
        beq @overflow
        inx
        beq @overflow
        stx ARG
        jsr compare_signs
        jsr FADDT
        jmp double_fac
@overflow:
        jmp OVERFLOW
@done:  rts
